package io.github.lsms.app.report;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.PlanTables;
import io.github.lsms.app.display.Remedy;
import io.github.lsms.app.display.Summary;
import io.github.lsms.app.display.Table;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A result as one HTML page. On a large plant the long parts start folded. */
public final class Report {
  private static final int SHOWN_CHARTS = 6;
  private static final int LONG_HORIZON = 40;
  private static final int SHOWN_ROUTES = 12;
  private static final int SHOWN_BOTTLENECKS = 12;
  private static final int SHOWN_TABLE_CELLS = 2000;
  private static final int BLOCK_CHARACTERS = 96;

  private Report() {}

  public static void write(Result result, OutputStream out) throws IOException {
    Instance instance = result.instance();
    Map<String, Object> view = new HashMap<>();
    view.put("name", instance.name());
    view.put("size", Summary.size(instance) + "; solved in " + Figures.seconds(result.elapsed()));
    view.put("status", result.status().name());
    view.put("verdict", Summary.verdict(result));
    view.put("routes", folded(routes(instance), SHOWN_ROUTES));
    BillDrawing.of(instance).ifPresent(bill -> view.put("bill", bill));
    result
        .diagnosis()
        .ifPresent(
            found ->
                view.put(
                    "remedies",
                    Remedy.tables(instance, found).stream()
                        .map(table -> Page.table(table, 1))
                        .toList()));
    result.plan().ifPresent(plan -> view.put("plan", plan(result, plan)));
    Page.write("report", view, out);
  }

  private static Map<String, Object> plan(Result result, Plan plan) {
    PlanCharts charts = new PlanCharts(plan);
    Map<String, Object> view = new HashMap<>();
    view.put("headlines", headlines(result, plan));
    view.put(
        "costs",
        Summary.costs(plan.costs()).entrySet().stream()
            .map(cost -> Map.of("what", cost.getKey(), "amount", Figures.money(cost.getValue())))
            .toList());
    view.put("longHorizon", plan.instance().periods() > LONG_HORIZON);
    view.put("machineCharts", charts.machines());
    view.put("totalCharts", charts.totals());
    view.put("productCharts", folded(charts.products(), SHOWN_CHARTS));
    view.put("heatMap", charts.heatMap());
    view.put("localValues", Summary.localValues(result));
    LotCharts lots = new LotCharts(plan);
    if (lots.isWanted()) {
      view.put("lots", Map.of("charts", lots.minutes()));
    }
    if (!lots.shares().isEmpty()) {
      view.put("shares", folded(lots.shares(), SHOWN_CHARTS));
    }
    EnergyCharts energy = new EnergyCharts(plan);
    Summary.energy(result)
        .ifPresent(
            words ->
                view.put(
                    "energy",
                    Map.of(
                        "words", words, "overTime", energy.overTime(), "curves", energy.curves())));
    Table tight = Summary.bottleneckTable(result);
    if (!tight.rows().isEmpty()) {
      view.put("bottlenecks", Page.table(tight.first(SHOWN_BOTTLENECKS, Integer.MAX_VALUE), 1));
    }
    if (tight.rows().size() > SHOWN_BOTTLENECKS) {
      view.put(
          "allBottlenecks", Map.of("count", tight.rows().size(), "table", Page.table(tight, 1)));
    }
    view.put("tables", PlanTables.of(plan).stream().map(Report::table).toList());
    return view;
  }

  private static Object table(Table table) {
    int widest =
        Stream.concat(Stream.of(table.headings()), table.rows().stream())
            .flatMap(row -> row.stream().skip(table.nameColumns()))
            .mapToInt(String::length)
            .max()
            .orElse(1);
    Map<String, Object> view =
        new HashMap<>(Page.table(table, Math.max(1, BLOCK_CHARACTERS / (widest + 1))));
    view.put("open", table.rows().size() * table.headings().size() <= SHOWN_TABLE_CELLS);
    return view;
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
                            + Figures.money(gap * plan.costs().avoidable()))),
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
    Summary.savingOverFullSpeed(result)
        .ifPresent(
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

  private static List<Object> routes(Instance instance) {
    Map<List<List<Machine>>, List<String>> products = new LinkedHashMap<>();
    instance
        .products()
        .forEach(
            product ->
                products
                    .computeIfAbsent(
                        instance.route(product).stream()
                            .map(step -> instance.machines(product, step))
                            .toList(),
                        route -> new ArrayList<>())
                    .add(product.name()));
    List<Object> routes = new ArrayList<>();
    products.forEach(
        (route, names) -> {
          List<?> steps =
              IntStream.range(0, route.size())
                  .mapToObj(
                      k ->
                          Map.of(
                              "machine",
                              route.get(k).stream()
                                  .map(Machine::name)
                                  .collect(Collectors.joining(" or ")),
                              "later",
                              k > 0,
                              "buffer",
                              k > 0 && route.get(k).get(0).hasWipBuffer()))
                  .toList();
          routes.add(
              Map.of(
                  "products", String.join(", ", names), "steps", steps, "bought", route.isEmpty()));
        });
    return routes;
  }

  private static Map<String, Object> folded(List<Object> items, int shown) {
    int cut = Math.min(shown, items.size());
    return Map.of(
        "shown",
        items.subList(0, cut),
        "rest",
        items.subList(cut, items.size()),
        "folds",
        cut < items.size(),
        "more",
        items.size() - cut);
  }
}
