package io.github.lsms.app.report;

import io.github.lsms.app.briefing.Actions;
import io.github.lsms.app.briefing.Briefing;
import io.github.lsms.app.briefing.Exceptions;
import io.github.lsms.app.briefing.Listing;
import io.github.lsms.app.briefing.OrderLists;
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
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A result as one HTML page, with what a planner reads first at its top. */
public final class Report {
  private static final int LONG_HORIZON = 40;
  private static final int FIRST_SCREEN_ROWS = 8;
  private static final int OPEN_ROWS = 60;
  private static final int SHOWN_BOTTLENECKS = 12;
  private static final int SHOWN_LATE_ORDERS = 50;

  /** No list of orders shows more rows than this. */
  private static final int PEGGED_ROWS = 5000;

  /** Below this, a gap is only rounding. */
  private static final double NO_GAP = 1e-8;

  private Report() {}

  public static void write(Briefing briefing, OutputStream out) throws IOException {
    Result result = briefing.result();
    Instance instance = result.instance();
    Map<String, Object> view = new HashMap<>();
    view.put("name", instance.name());
    view.put("size", Summary.size(instance) + "; solved in " + Figures.seconds(result.elapsed()));
    view.put("status", result.status().name());
    view.put("verdict", Summary.verdict(result));
    view.put("routes", Routes.of(instance));
    view.put("buffers", instance.machines().stream().anyMatch(Machine::hasWipBuffer));
    BillDrawing.of(instance).ifPresent(bill -> view.put("bill", bill));
    result
        .diagnosis()
        .ifPresent(
            found ->
                view.put(
                    "remedies",
                    Remedy.tables(instance, found).stream()
                        .map(table -> Excerpts.list(table, OPEN_ROWS))
                        .toList()));
    result.plan().ifPresent(plan -> view.put("plan", plan(briefing, plan)));
    Page.write("report", view, out);
  }

  private static Map<String, Object> plan(Briefing briefing, Plan plan) {
    Result result = briefing.result();
    Map<String, Object> view = new HashMap<>();
    addLists(briefing, view);
    view.put("concedes", !result.concessions().isEmpty());
    view.put("headlines", headlines(result, plan));
    view.put(
        "costs",
        Summary.costs(plan.costs()).entrySet().stream()
            .map(cost -> Map.of("what", cost.getKey(), "amount", Figures.money(cost.getValue())))
            .toList());
    addCharts(briefing, plan, view);
    view.put("localValues", Summary.localValues(result));
    Table tight = Summary.bottleneckTable(result);
    if (!tight.rows().isEmpty()) {
      view.put("bottlenecks", Page.table(tight.first(SHOWN_BOTTLENECKS, Integer.MAX_VALUE), 1));
    }
    if (tight.rows().size() > SHOWN_BOTTLENECKS) {
      view.put(
          "allBottlenecks",
          Excerpts.list(tight.titled("All " + tight.rows().size() + " bottlenecks"), 0));
    }
    view.put("tables", PlanTables.of(plan).stream().map(Excerpts::grid).toList());
    return view;
  }

  private static void addLists(Briefing briefing, Map<String, Object> view) {
    OrderLists lists = briefing.orders();
    addActions(briefing.actions(), lists, view);
    Exceptions exceptions = briefing.exceptions();
    view.put("sentences", exceptions.sentences());
    if (exceptions.count() > 0) {
      view.put("firstExceptions", Excerpts.list(exceptions.first(FIRST_SCREEN_ROWS).table(), 0));
    }
    if (exceptions.count() > FIRST_SCREEN_ROWS) {
      view.put(
          "allExceptions",
          Excerpts.list(
              exceptions.all().table().titled("All " + exceptions.count() + " exceptions"), 0));
    }
    view.put("busiest", Excerpts.list(briefing.busiest(FIRST_SCREEN_ROWS), 0));
    view.put(
        "orders",
        Stream.of(lists.production(PEGGED_ROWS), lists.purchases(PEGGED_ROWS))
            .filter(orders -> !orders.rows().isEmpty())
            .map(
                orders ->
                    Excerpts.list(
                        orders.table().titled(orders.title() + " (" + orders.rows().size() + ")"),
                        OPEN_ROWS))
            .toList());
  }

  private static void addActions(Actions actions, OrderLists orders, Map<String, Object> view) {
    List<Problem> problems = actions.problems();
    if (!problems.isEmpty()) {
      view.put(
          "causes",
          Map.of(
              "coverage",
              actions.coverage(),
              "dearest",
              problems.stream().limit(Actions.FIRST).map(Report::problem).toList()));
    }
    view.put(
        "folded",
        Stream.of(
                problems.size() > Actions.FIRST
                    ? Stream.of(actions.causes())
                    : Stream.<Listing>empty(),
                Stream.of(
                    actions.receipts(),
                    orders.supply("Supply of late orders", actions.lateNumbers(), PEGGED_ROWS)))
            .flatMap(lists -> lists)
            .filter(list -> !list.rows().isEmpty())
            .map(list -> Excerpts.list(list.table(), 0))
            .toList());
  }

  private static Object problem(Problem problem) {
    List<String> details =
        Stream.concat(
                problem.lateOrders().stream().map(LateOrder::message),
                problem.belowSafetyStock().stream()
                    .map(product -> product + " is below its safety stock."))
            .limit(SHOWN_LATE_ORDERS)
            .toList();
    int more = problem.lateOrders().size() + problem.belowSafetyStock().size() - details.size();
    return Map.of(
        "cost",
        Figures.money(problem.cost()),
        "words",
        Actions.inWords(problem),
        "details",
        details,
        "more",
        more > 0 ? List.of(more) : List.of());
  }

  private static void addCharts(Briefing briefing, Plan plan, Map<String, Object> view) {
    Instance instance = plan.instance();
    int periods = instance.periods();
    // Where only some fit, the busiest machines and the products that fall short come first.
    List<Machine> machines =
        instance.machines().size() <= FIRST_SCREEN_ROWS
            ? instance.machines()
            : briefing.machines().stream().map(Briefing.Busy::machine).toList();
    List<Product> products =
        Stream.concat(
                plan.shortfalls().stream().map(late -> late.product().name()),
                instance.products().stream().map(Product::name))
            .distinct()
            .map(instance::product)
            .toList();
    PlanCharts charts = new PlanCharts(plan);
    LotCharts lots = new LotCharts(plan);
    view.put("longHorizon", periods > LONG_HORIZON);
    new Gantt(briefing, plan).view().ifPresent(gantt -> view.put("gantt", gantt));
    view.put("heatMap", charts.heatMap(machines));
    view.put(
        "lots",
        Excerpts.charts(
            lots.isWanted() ? machines : List.of(), lots::minutes, periods, "machines"));
    view.put(
        "states",
        Excerpts.charts(
            machines.stream().filter(Machine::switches).toList(),
            charts::states,
            periods,
            "machines"));
    view.put("resources", Excerpts.charts(instance.resources(), charts::use, periods, "resources"));
    view.put("shares", Excerpts.charts(lots.sharedSteps(), lots::share, periods, "steps"));
    view.put(
        "speeds",
        Excerpts.charts(
            machines.stream()
                .filter(machine -> machine.minUnitTime() < machine.maxUnitTime())
                .toList(),
            charts::speed,
            periods,
            "machines"));
    view.put("totalCharts", Excerpts.charts(charts.totals(), chart -> chart, periods, "totals"));
    view.put("productCharts", Excerpts.charts(products, charts::product, periods, "products"));
    EnergyCharts energy = new EnergyCharts(plan);
    Summary.energy(briefing.result())
        .ifPresent(
            words ->
                view.put(
                    "energy",
                    Map.of(
                        "words",
                        words,
                        "overTime",
                        energy.overTime(),
                        "curves",
                        energy.curves(),
                        "hasCurves",
                        !energy.curves().isEmpty())));
  }

  private static List<Object> headlines(Result result, Plan plan) {
    List<Object> tiles = new ArrayList<>();
    tiles.add(tile("Total cost", Figures.money(plan.costs().total()), "all the costs below"));
    tiles.add(
        tile("Avoidable cost", Figures.money(plan.costs().avoidable()), "all but production"));
    result
        .gap()
        .ifPresentOrElse(
            gap ->
                tiles.add(
                    tile(
                        "Gap",
                        Figures.percent(gap),
                        "no plan saves more than "
                            + Figures.money(gap < NO_GAP ? 0 : gap * plan.costs().avoidable()))),
            () -> tiles.add(tile("Gap", "unknown", "Two-Phase gives no bound")));
    Summary.saving(result)
        .ifPresent(
            saving -> {
              double share = saving > 0 ? saving / (plan.costs().avoidable() + saving) : 0;
              tiles.add(
                  tile(
                      "Saving over Two-Phase",
                      Figures.money(saving),
                      Figures.percent(share) + " of its avoidable cost"));
            });
    Summary.savingOverFullSpeed(result).stream()
        .filter(saving -> saving >= 0)
        .forEach(
            saving ->
                tiles.add(
                    tile(
                        "Saving over full speed",
                        Figures.money(saving),
                        "by choosing the speeds")));
    result
        .changes()
        .ifPresent(
            changes ->
                tiles.add(
                    tile("Lots changed", String.valueOf(changes.size()), "from the earlier plan")));
    return tiles;
  }

  private static Object tile(String what, String value, String note) {
    return Map.of("what", what, "value", value, "note", note);
  }
}
