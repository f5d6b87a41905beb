package io.github.lsms.app.briefing;

import io.github.lsms.app.display.Figures;
import io.github.lsms.explain.Cause;
import io.github.lsms.explain.CustomerOrder;
import io.github.lsms.explain.Explanation;
import io.github.lsms.explain.Problem;
import io.github.lsms.explain.ReceiptAdvice;
import io.github.lsms.plan.Plan;
import java.util.List;

/**
 * What to do first: the causes of lateness and missed safety stock by their cost, and the receipts
 * to move.
 */
public final class Actions {
  /** So many causes make the first screen. */
  public static final int FIRST = 10;

  private final Plan plan;
  private final List<Problem> problems;
  private final List<ReceiptAdvice> advice;

  Actions(Plan plan, Explanation why) {
    this.plan = plan;
    problems = why.problems();
    advice = why.receiptAdvice();
  }

  /** The dearest first. */
  public List<Problem> problems() {
    return problems;
  }

  /** As in "Tube: 412 orders late, by up to 3 weeks; no more Tube can arrive before period 12". */
  public static String inWords(Problem problem) {
    return problem.subject() + ": " + problem.effect() + "; " + problem.cause().message() + ".";
  }

  /** What the first causes cost, against all of them and against the plan. */
  public String coverage() {
    double all = problems.stream().mapToDouble(Problem::cost).sum();
    double first = problems.stream().limit(FIRST).mapToDouble(Problem::cost).sum();
    String which =
        problems.size() == 1
            ? "The one cause costs "
            : problems.size() > FIRST
                ? "The first " + FIRST + " of " + problems.size() + " causes cost "
                : "The " + problems.size() + " causes cost ";
    return which
        + Figures.money(first)
        + (first == 0
            ? ""
            : ": "
                + (problems.size() > FIRST
                    ? percent(first / all) + " of all lateness and missed safety stock, and "
                    : "")
                + percent(first / plan.costs().avoidable())
                + " of the avoidable cost")
        + ".";
  }

  private static String percent(double share) {
    return share < 0.01 ? Figures.percent(share) : Math.round(100 * share) + "%";
  }

  public Listing causes() {
    return new Listing(
        "Causes",
        List.of("Cause", "Of", "Effect", "Why", "Cost"),
        4,
        problems.stream()
            .map(
                problem ->
                    List.<Object>of(
                        inWords(problem.cause().kind()),
                        problem.subject(),
                        problem.effect(),
                        problem.cause().message(),
                        problem.cost()))
            .toList());
  }

  private static String inWords(Cause.Kind kind) {
    return switch (kind) {
      case LEAD_TIME -> "Lead time";
      case CAPACITY -> "Capacity";
      case FIRM_LOT -> "Firm lot";
      case LIMIT -> "Limit";
      case COST -> "Cost";
    };
  }

  /** The numbers of the late orders, those of the dearest cause first. */
  public List<String> lateNumbers() {
    return problems.stream()
        .flatMap(problem -> problem.lateOrders().stream())
        .map(late -> late.order().number())
        .filter(number -> !number.isEmpty())
        .distinct()
        .toList();
  }

  public Listing receipts() {
    List<String> labels = plan.instance().periodLabels();
    return new Listing(
            "Receipts to move",
            List.of("Action", "Product", "Due in", "Needed in", "For order", "Units"),
            5,
            advice.stream()
                .map(
                    each ->
                        List.<Object>of(
                            switch (each.kind()) {
                              case BRING_FORWARD -> "Bring forward";
                              case PUT_OFF -> "Put off";
                              case CANCEL -> "Cancel";
                            },
                            each.product().name(),
                            labels.get(each.period() - 1),
                            each.neededIn().isPresent()
                                ? labels.get(each.neededIn().getAsInt() - 1)
                                : "not in the horizon",
                            each.order().map(CustomerOrder::number).orElse(""),
                            each.quantity()))
                .toList())
        .trimmed();
  }
}
