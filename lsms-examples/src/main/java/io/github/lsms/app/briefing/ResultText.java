package io.github.lsms.app.briefing;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.PlanTables;
import io.github.lsms.app.display.Remedy;
import io.github.lsms.app.display.Summary;
import io.github.lsms.app.display.Table;
import io.github.lsms.explain.LateOrder;
import io.github.lsms.explain.Problem;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Costs;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.Violation;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.Status;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A result, or the check of a plan, for a terminal. */
public final class ResultText {
  private static final int MOST_ROWS = 40;
  private static final int BRIEF_ROWS = 8;
  private static final int BUSIEST = 5;
  private static final int MOST_COLUMNS = 33;
  private static final int MOST_BOTTLENECKS = 10;
  private static final int MOST_VIOLATIONS = 100;

  private ResultText() {}

  public static void print(Briefing briefing, PrintWriter out) {
    Result result = briefing.result();
    Instance instance = result.instance();
    out.println(
        Table.harmless(instance.name())
            + ": "
            + result.status()
            + " ("
            + Summary.size(instance)
            + "; "
            + Figures.seconds(result.elapsed())
            + ")");
    out.println(Table.harmless(Summary.verdict(result)));
    result.plan().ifPresent(plan -> out.println(totalAndBound(result, plan.costs())));
    if (result.status() == Status.NO_PLAN) {
      printAttempt(result, out);
    }
    Summary.saving(result)
        .ifPresent(saving -> out.println("Saving over Two-Phase: " + Figures.money(saving) + "."));

    Summary.energy(result).ifPresent(out::println);
    result
        .diagnosis()
        .ifPresent(
            found ->
                Remedy.tables(instance, found)
                    .forEach(
                        table ->
                            print(
                                table,
                                instance.products().size() > MOST_ROWS ? BRIEF_ROWS : MOST_ROWS,
                                out)));
    result.plan().ifPresent(plan -> printPlan(briefing, plan, out));
  }

  private static void printAttempt(Result result, PrintWriter out) {
    result
        .lowerBound()
        .ifPresent(
            bound -> out.println("No plan has an objective below " + Figures.money(bound) + "."));
    List<Violation> hardest = result.hardestLimits();
    if (!hardest.isEmpty()) {
      out.println("The limits that were hardest to keep:");
      hardest.stream()
          .limit(MOST_BOTTLENECKS)
          .forEach(limit -> out.println("  " + Table.harmless(limit.message())));
    }
  }

  /** The bound is on the objective, which differs from the total by a constant. */
  private static String totalAndBound(Result result, Costs costs) {
    String total = "Total cost: " + Figures.money(costs.total()) + ".";
    if (result.lowerBound().isEmpty()) {
      return total;
    }
    double least = costs.total() - (costs.objective() - result.lowerBound().getAsDouble());
    return total
        + " No plan costs less than "
        + Figures.money(least)
        + ": a gap of "
        + Figures.percent(result.gap().orElseThrow())
        + " of the avoidable cost.";
  }

  /** A plant whose grids would not fit gets only what a planner reads first. */
  private static void printPlan(Briefing briefing, Plan plan, PrintWriter out) {
    Result result = briefing.result();
    Exceptions exceptions = briefing.exceptions();
    Actions actions = briefing.actions();
    out.println();
    exceptions.sentences().forEach(sentence -> out.println(Table.harmless(sentence)));
    printActions(actions, out);
    printFirst(exceptions.first(BRIEF_ROWS).table(), exceptions.count(), out);
    Table receipts = actions.receipts().table();
    printFirst(receipts.first(BRIEF_ROWS, MOST_COLUMNS), receipts.rows().size(), out);
    Summary.costTable(plan.costs()).print(out);
    Instance instance = plan.instance();
    if (instance.products().size() > MOST_ROWS || instance.machines().size() > MOST_ROWS) {
      briefing.busiest(BUSIEST).narrowed().print(out);
      printFirst(
          Summary.bottleneckTable(result).first(BUSIEST, MOST_COLUMNS).titled("Bottlenecks"),
          result.bottlenecks().size(),
          out);
      out.println();
      int purchases = plan.purchaseOrders().size();
      out.println(
          "--out FILE.xlsx has the "
              + Figures.count(plan.productionOrders().size(), "production order")
              + (purchases > 0 ? " and " + Figures.count(purchases, "purchase order") : "")
              + "; FILE.html has charts.");
      return;
    }
    Stream.concat(PlanTables.of(plan).stream(), Stream.of(PlanTables.sequences(plan)))
        .filter(table -> !table.rows().isEmpty())
        .forEach(table -> print(table, MOST_ROWS, out));
    if (result.bottlenecks().isEmpty()) {
      out.println();
      out.println(
          actions.problems().isEmpty()
              ? "The plant is nowhere tight: no machine is at full speed and no storage limit is reached."
              : "No machine is full and no limit is reached; the causes above say what holds the plan back.");
    } else {
      print(Summary.bottleneckTable(result), MOST_BOTTLENECKS, out);
      out.println("  " + Summary.localValues(result));
    }
  }

  private static void printActions(Actions actions, PrintWriter out) {
    List<Problem> problems = actions.problems();
    if (problems.isEmpty()) {
      return;
    }
    out.println();
    out.println("Causes, the dearest first");
    List<String> costs =
        problems.stream()
            .limit(Actions.FIRST)
            .map(problem -> Figures.money(problem.cost()))
            .toList();
    for (int k = 0; k < costs.size(); k++) {
      int indent = 2 + Math.max(costs.get(0).length(), costs.get(k).length());
      Table.printWrapped(
          " ".repeat(indent - costs.get(k).length()) + costs.get(k) + "  ",
          Actions.inWords(problems.get(k)),
          out);
    }
    Table.printWrapped("", actions.coverage(), out);
  }

  /** The first rows of a list, unless it is empty. */
  private static void printFirst(Table first, int whole, PrintWriter out) {
    if (whole > 0) {
      first
          .titled(
              whole > first.rows().size()
                  ? first.rows().size()
                      + " of "
                      + whole
                      + " "
                      + first.title().toLowerCase(Locale.ROOT)
                  : first.title())
          .narrowed()
          .print(out);
    }
  }

  /** Why an order is late, if it is, and what serves it. */
  public static void printOrder(Briefing briefing, String number, PrintWriter out) {
    List<LateOrder> late =
        briefing.pegging().lateOrders().stream()
            .filter(each -> each.order().number().equals(number))
            .toList();
    out.println();
    (late.isEmpty()
            ? Stream.of(number + " is served on time.")
            : late.stream().map(LateOrder::message))
        .map(Table::harmless)
        .forEach(out::println);
    briefing
        .orders()
        .supply("What serves it", List.of(number), Integer.MAX_VALUE)
        .without("Order")
        .table()
        .print(out);
  }

  private static void print(Table table, int mostRows, PrintWriter out) {
    Table shown = table.first(mostRows, MOST_COLUMNS);
    shown.print(out);
    if (shown.rows().size() < table.rows().size()
        || shown.headings().size() < table.headings().size()) {
      out.println(
          "  Only the start of this table is shown; --out FILE.xlsx has all "
              + Figures.count(table.rows().size(), "row")
              + ".");
    }
  }

  public static void printCheck(Plan plan, List<Violation> violations, PrintWriter out) {
    out.println(
        Table.harmless(plan.instance().name())
            + (violations.isEmpty()
                ? ": the plan keeps every rule."
                : ": the plan breaks the rules in "
                    + Figures.count(violations.size(), "place")
                    + "."));
    violations.stream()
        .limit(MOST_VIOLATIONS)
        .forEach(violation -> out.println("  " + Table.harmless(violation.message())));
    if (violations.size() > MOST_VIOLATIONS) {
      out.println("  ... --json lists them all.");
    }
    if (violations.stream()
        .anyMatch(
            found ->
                found.rule() == Violation.Rule.STOCK_BALANCE
                    || found.rule() == Violation.Rule.WIP_BALANCE)) {
      out.println(
          "If you edited only the production, --recompute works out stock, WIP, backlog and speeds from it.");
    }
    if (violations.stream().anyMatch(found -> found.rule() == Violation.Rule.SEQUENCE)) {
      out.println("Give each lot a place in its sequence, or let --recompute put the others last.");
    }
    printAssumedOrders(plan, out);
    Summary.costTable(plan.costs()).print(out);
  }

  private static void printAssumedOrders(Plan plan, PrintWriter out) {
    Instance instance = plan.instance();
    List<String> lines = new ArrayList<>();
    for (Machine machine : instance.machines()) {
      for (int t = 1; t <= instance.periods(); t++) {
        if (plan.isSequenceAssumed(machine, t)) {
          lines.add(
              "  period "
                  + instance.periodLabels().get(t - 1)
                  + ", machine \""
                  + machine
                  + "\": "
                  + plan.sequence(machine, t).stream()
                      .map(Product::name)
                      .collect(Collectors.joining(", ")));
        }
      }
    }
    if (!lines.isEmpty()) {
      out.println(
          "The sequence of some lots is not given. This order is assumed: the product that a machine is set up for first, and other such lots last, in the plant's order.");
    }
    lines.stream().limit(MOST_VIOLATIONS).forEach(line -> out.println(Table.harmless(line)));
    if (lines.size() > MOST_VIOLATIONS) {
      out.println("  ... --json lists them all.");
    }
  }
}
