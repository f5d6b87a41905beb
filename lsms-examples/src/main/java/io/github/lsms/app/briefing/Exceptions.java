package io.github.lsms.app.briefing;

import io.github.lsms.app.calendar.Slot;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Summary;
import io.github.lsms.explain.Cause;
import io.github.lsms.explain.CustomerOrder;
import io.github.lsms.explain.LateOrder;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.LotChange;
import io.github.lsms.plan.Overtime;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.Shortfall;
import io.github.lsms.solve.Result;
import io.github.lsms.timetable.TimedOrder;
import io.github.lsms.timetable.Timetable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Where a plan needs a planner's eye: rules that have yielded, demand that is lost or late, stock
 * below its safety stock, overtime, orders that overrun their period, and lots that have changed.
 */
public final class Exceptions {
  private static final List<String> HEADINGS =
      List.of(
          "Exception",
          "Period",
          "Product",
          "Order",
          "Machine",
          "Note",
          "Periods late",
          "Amount",
          "Cause");
  private static final int NAME_COLUMNS = 6;

  /** So many concessions get a sentence of their own. */
  private static final int SPELLED_OUT = 5;

  private final List<String> labels;
  private final List<String> sentences = new ArrayList<>();

  /** The rows of each kind, the gravest kind first. */
  private final List<List<List<Object>>> kinds = new ArrayList<>();

  Exceptions(Result result, List<LateOrder> late, Timetable timetable) {
    Plan plan = timetable.plan();
    labels = plan.instance().periodLabels();
    addConcessions(ConcessionRun.of(result.concessions()));
    int before = kinds.size();

    for (Shortfall.Kind kind : Shortfall.Kind.values()) {
      addShortfalls(late.stream().filter(share -> share.kind() == kind).toList());
    }
    if (kinds.size() == before && plan.overtimes().isEmpty()) {
      sentences.add(
          timetable.delays().isEmpty()
              ? "All demand is served on time, with no overtime."
              : "Period by period, all demand is served on time, with no overtime.");
    }
    addSafetyStocks(SafetyStockDip.in(plan));
    addOvertime(plan.overtimes());
    addMisfits(timetable, result.timetable().isPresent());
    result.changes().ifPresent(this::addChanges);
    Summary.changes(result).ifPresent(sentences::add);
  }

  private String label(int period) {
    return period == 0 ? "before " + labels.get(0) : labels.get(period - 1);
  }

  /** An overdue line has its own date. */
  private String dueOf(CustomerOrder line) {
    return line.period() >= 1
        ? label(line.period())
        : line.dueDate()
            .map(date -> Slot.spell(date).replaceFirst(" (00:00|23:59)$", ""))
            .orElse(label(0));
  }

  private void addConcessions(List<ConcessionRun> runs) {
    if (runs.isEmpty()) {
      return;
    }
    kinds.add(
        runs.stream()
            .map(
                run ->
                    List.<Object>of(
                        "Concession",
                        label(run.first().period()),
                        run.first().product().map(Product::name).orElse(""),
                        "",
                        run.first().machine().map(Machine::name).orElse(""),
                        run.inWords(labels),
                        "",
                        run.most(),
                        ""))
            .toList());
    runs.stream().limit(SPELLED_OUT).forEach(run -> sentences.add(run.inWords(labels)));
    if (runs.size() > SPELLED_OUT) {
      sentences.add(
          "The exceptions list "
              + Figures.count(runs.size() - SPELLED_OUT, "further concession")
              + ".");
    }
  }

  private void addShortfalls(List<LateOrder> shares) {
    if (shares.isEmpty()) {
      return;
    }
    Shortfall.Kind kind = shares.get(0).kind();
    String what =
        kind == Shortfall.Kind.LOST
            ? "Lost"
            : kind == Shortfall.Kind.LATE ? "Late" : "Still late at the end";
    // The lines of one order that fare alike make one row.
    Map<List<Object>, Double> units = new LinkedHashMap<>();
    for (LateOrder late : shares) {
      units.merge(
          List.of(
              what,
              dueOf(late.order()),
              late.order().product(),
              late.order().number(),
              "",
              kind == Shortfall.Kind.LATE
                  ? "served in " + label(late.order().period() + late.periodsLate())
                  : "",
              kind == Shortfall.Kind.LOST ? "" : late.periodsLate(),
              late.cause().map(Cause::message).orElse("overdue at the start")),
          late.quantity(),
          Double::sum);
    }
    kinds.add(
        units.entrySet().stream()
            .map(
                row -> {
                  List<Object> cells = new ArrayList<>(row.getKey());
                  cells.add(cells.size() - 1, row.getValue());
                  return cells;
                })
            .toList());
    long orders =
        shares.stream()
            .map(late -> late.order().number())
            .filter(order -> !order.isEmpty())
            .distinct()
            .count();
    int longest = shares.stream().mapToInt(LateOrder::periodsLate).max().orElseThrow();
    sentences.add(
        what
            + ": "
            + Figures.quantity(shares.stream().mapToDouble(LateOrder::quantity).sum())
            + " units of "
            + Figures.count(
                shares.stream().map(share -> share.order().product()).distinct().count(), "product")
            + (orders > 0 ? " in " + Figures.count(orders, "order") : "")
            + (kind == Shortfall.Kind.LATE ? ", by up to " + Figures.count(longest, "period") : "")
            + ".");
  }

  private void addSafetyStocks(List<SafetyStockDip> dips) {
    if (dips.isEmpty()) {
      return;
    }
    kinds.add(
        dips.stream()
            .map(
                dip ->
                    List.<Object>of(
                        "Below safety stock",
                        label(dip.first()),
                        dip.product().name(),
                        "",
                        "",
                        dip.inWords(labels),
                        "",
                        dip.mostUnits(),
                        ""))
            .toList());
    long opening = dips.stream().filter(SafetyStockDip::opensBelow).count();
    long closing = dips.stream().filter(dip -> dip.last() == labels.size()).count();
    sentences.add(
        "Below safety stock: "
            + Figures.count(dips.size(), "product")
            + ", for "
            + Figures.money(dips.stream().mapToDouble(SafetyStockDip::cost).sum())
            + ". Of these, "
            + opening
            + " began below it, and "
            + closing
            + " will end below it.");
  }

  private void addOvertime(List<Overtime> overtimes) {
    if (!overtimes.isEmpty()) {
      kinds.add(
          overtimes.stream()
              .map(
                  extra ->
                      List.<Object>of(
                          "Overtime",
                          label(extra.period()),
                          "",
                          "",
                          extra.machine().name(),
                          "minutes",
                          "",
                          extra.minutes(),
                          ""))
              .toList());
      sentences.add(
          "Overtime: "
              + Figures.quantity(overtimes.stream().mapToDouble(Overtime::minutes).sum())
              + " minutes on "
              + Figures.count(
                  overtimes.stream().map(extra -> extra.machine().name()).distinct().count(),
                  "machine")
              + ", for "
              + Figures.money(overtimes.stream().mapToDouble(Overtime::cost).sum())
              + ".");
    }
  }

  private void addMisfits(Timetable timetable, boolean wasFitted) {
    List<TimedOrder> over =
        timetable.orders().stream().filter(order -> order.overrun() > 0).toList();
    if (!timetable.delays().isEmpty()) {
      kinds.add(
          timetable.delays().stream()
              .map(
                  delay ->
                      List.<Object>of(
                          "Delayed delivery",
                          label(delay.period()),
                          delay.product().name(),
                          "",
                          "",
                          "not ready at the period's end",
                          "",
                          delay.quantity(),
                          "an order overruns its period"))
              .toList());
    }
    if (over.isEmpty()) {
      return;
    }
    kinds.add(
        over.stream()
            .map(
                order ->
                    List.<Object>of(
                        "Overrun",
                        label(order.period()),
                        order.product().name(),
                        "",
                        order.machine().map(Machine::name).orElse(""),
                        timetable
                            .dateOf(order.end())
                            .map(end -> "ends " + Slot.spell(end))
                            .orElse("ends " + Figures.quantity(order.overrun()) + " minutes after"),
                        "",
                        order.quantity(),
                        order
                            .heldUpBy()
                            .map(
                                other ->
                                    "it waits for "
                                        + other.product()
                                        + other
                                            .machine()
                                            .map(machine -> " on " + machine)
                                            .orElse(""))
                            .orElse("")))
            .toList());
    sentences.add(
        "Timetable: "
            + over.size()
            + " of "
            + Figures.count(timetable.orders().size(), "order")
            + " cannot end within their period, which delays "
            + (timetable.delays().isEmpty()
                ? "no delivery."
                : Figures.percent(timetable.delayedShare()) + " of the units delivered.")
            + (wasFitted ? "" : " --timetable changes the plan to fit."));
  }

  private void addChanges(List<LotChange> changes) {
    if (!changes.isEmpty()) {
      kinds.add(
          changes.stream()
              .map(
                  change ->
                      List.<Object>of(
                          change.before() == 0
                              ? "New lot"
                              : change.after() == 0 ? "Dropped lot" : "Changed lot",
                          label(change.period()),
                          change.product().name(),
                          "",
                          change.machine().map(Machine::name).orElse("bought"),
                          change.before() == 0 ? "" : "was " + Figures.quantity(change.before()),
                          "",
                          change.after(),
                          ""))
              .toList());
    }
  }

  /**
   * The first concessions, and then one for each kind that there is, after one that says so if all
   * demand is served on time with no overtime.
   */
  public List<String> sentences() {
    return sentences;
  }

  /** By kind, and then by period; but safety stocks by their cost, the dearest first. */
  public Listing all() {
    return listing(kinds.stream().flatMap(List::stream).toList());
  }

  /** The first of each kind, so many in all, without their causes. */
  public Listing first(int most) {
    int[] taken = new int[kinds.size()];
    for (int turn = 0, left = most; turn < most * kinds.size() && left > 0; turn++) {
      int kind = turn % kinds.size();
      if (taken[kind] < kinds.get(kind).size()) {
        taken[kind]++;
        left--;
      }
    }
    return listing(
            IntStream.range(0, kinds.size())
                .boxed()
                .flatMap(kind -> kinds.get(kind).subList(0, taken[kind]).stream())
                .toList())
        .without("Cause");
  }

  public int count() {
    return kinds.stream().mapToInt(List::size).sum();
  }

  private static Listing listing(List<List<Object>> rows) {
    return new Listing("Exceptions", HEADINGS, NAME_COLUMNS, rows).trimmed();
  }
}
