package io.github.lsms.app.benchmark;

import io.github.lsms.app.briefing.Background;
import io.github.lsms.app.briefing.Briefing;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.plants.Factories;
import io.github.lsms.app.report.Report;
import io.github.lsms.explain.CustomerOrder;
import io.github.lsms.explain.Explanation;
import io.github.lsms.explain.Promise;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.timetable.Timetable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What follows a solve: the timetable, the causes and the pegging, a promise and the report. */
final class Explaining {
  private static final int WEEKS = 52;
  private static final int LINES_PER_ITEM = 20;

  private final Benchmark benchmark;

  Explaining(Benchmark benchmark) {
    this.benchmark = benchmark;
  }

  Table run() {
    row(200);
    return new Table(
        "After the solve, for a busy factory over " + WEEKS + " weeks",
        List.of(
            "Items",
            "Lots",
            "Order lines",
            "Timetable, s",
            "Causes and pegging, s",
            "Live heap, MB",
            "Promise, s",
            "Report, MB"),
        1,
        List.of(row(500), row(5000)));
  }

  private List<String> row(int items) {
    Instance plant = Factories.of(items, 48, WEEKS, 0.8, benchmark.seed);
    Result result =
        benchmark.planner.solve(
            plant,
            SolveOptions.builder()
                .threads(2)
                .bestEffort(true)
                .timeLimit(Duration.ofSeconds(3 + items / 700))
                .build());
    Plan plan = result.plan().orElseThrow();
    List<CustomerOrder> orders = ordersOf(plant, LINES_PER_ITEM * items);
    double timetable = Benchmark.millis(() -> Timetable.of(plan));
    Explanation why = Explanation.of(plan, orders);
    double explaining =
        Benchmark.millis(
            () -> {
              why.problems();
              plan.productionOrders()
                  .forEach(
                      lot -> why.ordersServedBy(lot.product(), lot.machine(), lot.period(), 3));
            });
    double heap;
    try {
      heap = LiveHeap.megabytes();
    } finally {
      Reference.reachabilityFence(why);
    }
    double promise = Benchmark.millis(() -> Promise.of(plan, plant.products().get(0).name(), 50));
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    try {
      Report.write(
          new Briefing(result, new Background(Optional.empty(), products -> orders, List.of())),
          page);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return Stream.concat(
            Stream.of(items, plan.productionOrders().size(), orders.size()).map(String::valueOf),
            Stream.of(timetable / 1000, explaining / 1000, heap, promise / 1000, page.size() / 1e6)
                .map(Figures::significant))
        .toList();
  }

  /** Each period's demand is split evenly, into at least so many lines in all. */
  private static List<CustomerOrder> ordersOf(Instance plant, int least) {
    List<CustomerOrder> whole =
        plant.products().stream()
            .flatMap(
                product ->
                    IntStream.rangeClosed(1, WEEKS)
                        .filter(t -> product.demand().at(t) > 0)
                        .mapToObj(
                            t -> CustomerOrder.of("", product.name(), product.demand().at(t), t)))
            .toList();
    int parts = (least + whole.size() - 1) / whole.size();
    return IntStream.range(0, parts * whole.size())
        .mapToObj(
            k -> {
              CustomerOrder due = whole.get(k / parts);
              return CustomerOrder.of(
                  "SO-" + k, due.product(), due.quantity() / parts, due.period());
            })
        .toList();
  }
}
