package io.github.lsms.app.benchmark;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.plants.Factories;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.SolveOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/**
 * A year of weekly runs on a factory, by LSMS and by MRP. Each Monday's plan sees a quarter ahead
 * through a forecast, and only its first week is carried out, against the real demand. Both
 * planners meet the same forecasts, stock counts and breakdowns.
 */
final class Mondays {
  private static final int HORIZON = 13;

  /**
   * The forecast of a week is off by up to this share for each week until it has passed, and at
   * most by the second.
   */
  private static final double ERROR_PER_WEEK = 0.05;

  private static final double MOST_ERROR = 0.4;

  /** In this share of the weeks, one machine has only the second share of its minutes. */
  private static final double BREAKDOWNS = 0.3;

  private static final double LEFT_RUNNING = 0.4;

  /** Each Monday's count finds only the second share of the stock of this share of the products. */
  private static final double MISCOUNTS = 0.03;

  private static final double FOUND = 0.95;

  /** Lots are compared in so many weeks, from the one that is about to run. */
  private static final int NEAR_WEEKS = 4;

  /** What a year came to. The last two are shares: of the units ordered, and of the near lots. */
  record Year(double cost, double onTime, double changed) {}

  private final Instance truth;
  private final long seed;

  /**
   * The factory has a quarter more than the weeks to run. Its minimum stocks become safety stocks,
   * as MRP knows them.
   */
  Mondays(Instance factory, long seed) {
    this.seed = seed;
    truth =
        factory.toBuilder()
            .products(factory.products().stream().map(Mondays::asAnErpHasIt).toList())
            .build();
  }

  private static Product asAnErpHasIt(Product product) {
    Product.Builder changed = product.toBuilder().minStock(0).safetyStock(product.minStock());
    product.backlogCost().ifPresent(cost -> changed.closingBacklogCost(HORIZON * cost));
    return changed.build();
  }

  static Table run(Benchmark benchmark) {
    List<List<String>> rows = new ArrayList<>();
    SolveOptions options =
        SolveOptions.builder().threads(2).timeLimit(Duration.ofSeconds(1)).bestEffort(true).build();
    for (double busy : List.of(0.5, 0.8)) {
      Mondays year =
          new Mondays(
              Factories.of(200, 12, 52 + HORIZON - 1, busy, benchmark.seed), benchmark.seed);
      Year mrp = year.with((plant, last) -> Mrp.of(plant));
      Year ours =
          year.with(
              (plant, last) -> {
                SolveOptions.Builder monday = options.toBuilder();
                last.ifPresent(monday::start);
                return benchmark.planner.solve(plant, monday.build()).plan().orElseThrow();
              });
      rows.add(row(busy, "MRP", mrp, mrp));
      rows.add(row(busy, "LSMS", ours, mrp));
    }
    return new Table(
        "52 Mondays of a factory of 200 items; LSMS has 1 s for each, on 2 threads",
        List.of("Busy", "Planner", "Cost paid", "Against MRP", "On time", "Lots changed"),
        2,
        rows);
  }

  private static List<String> row(double busy, String planner, Year year, Year mrp) {
    return List.of(
        Figures.percent(busy),
        planner,
        Figures.money(year.cost),
        Figures.percent(year.cost / mrp.cost - 1),
        Figures.percent(year.onTime),
        Figures.percent(year.changed));
  }

  /** The planner gets each Monday's plant, and its own plan of the week before. */
  Year with(BiFunction<Instance, Optional<Plan>, Plan> planner) {
    Optional<Plan> last = Optional.empty();
    Optional<Plan> done = Optional.empty();
    double cost = 0;
    double ordered = 0;
    double late = 0;
    double changed = 0;
    int weeks = truth.periods() - HORIZON + 1;
    for (int week = 1; week <= weeks; week++) {
      Instance real = realFrom(week, done);
      Plan plan = planner.apply(forecast(real, week), last);
      changed += last.map(old -> shareChanged(old, plan)).orElse(0.0);
      Plan run = ShopFloor.carryOut(plan, real);
      for (Product product : real.products()) {
        ordered += product.demand().at(1);
        late += Math.min(product.demand().at(1), run.backlog(product, 1) + run.lost(product).at(1));
        cost +=
            Math.max(
                    0,
                    product.safetyStock().at(1) - run.stock(product, 1) + run.backlog(product, 1))
                * real.safetyStockCosts(product).at(1);
      }
      cost += run.costs().total();
      last = Optional.of(plan);
      done = Optional.of(run);
    }
    return new Year(cost, 1 - late / ordered, changed / (weeks - 1));
  }

  /** The plant with its real demand, as the week before and this Monday's mishaps leave it. */
  private Instance realFrom(int week, Optional<Plan> done) {
    SplittableRandom random = new SplittableRandom(31 * seed + week);
    Instance ahead = truth.withPeriods(truth.periodLabels().subList(week - 1, week - 1 + HORIZON));
    List<Product> products = new ArrayList<>();
    for (Product product : ahead.products()) {
      Product.Builder counted = product.toBuilder();
      double found = random.nextDouble() < MISCOUNTS ? FOUND : 1;
      done.ifPresent(
          run -> {
            counted
                .openingStock(found * Math.max(0, run.stock(product, 1)))
                .openingBacklog(run.backlog(product, 1));
            ahead.route(product).stream()
                .skip(1)
                .filter(Machine::hasWipBuffer)
                .forEach(step -> counted.openingWip(step, Math.max(0, run.wip(product, step, 1))));
          });
      products.add(counted.build());
    }
    Machine unlucky = ahead.machines().get(random.nextInt(ahead.machines().size()));
    double share = random.nextDouble() < BREAKDOWNS ? LEFT_RUNNING : 1;
    return ahead.toBuilder()
        .products(products)
        .replace(
            unlucky.toBuilder()
                .capacity(
                    Series.tabulate(
                        HORIZON, t -> (t == 1 ? share : 1) * ahead.capacity(unlucky).at(t)))
                .build())
        .build();
  }

  /** Each week's error keeps its sign, and shrinks as the week comes nearer. */
  private Instance forecast(Instance real, int week) {
    return real.withDemand(
        product ->
            Series.tabulate(
                HORIZON,
                t ->
                    Math.rint(
                        product.demand().at(t)
                            * (1
                                + Math.min(MOST_ERROR, ERROR_PER_WEEK * t)
                                    * new SplittableRandom(
                                            Objects.hash(seed, product.name(), week + t))
                                        .nextDouble(-1, 1)))));
  }

  private static double shareChanged(Plan old, Plan plan) {
    long changes =
        plan.changesFrom(old).stream().filter(change -> change.period() <= NEAR_WEEKS).count();
    long dropped =
        plan.changesFrom(old).stream()
            .filter(change -> change.period() <= NEAR_WEEKS && change.after() == 0)
            .count();
    return (double) changes
        / Math.max(
            1,
            dropped
                + plan.productionOrders().stream()
                    .filter(order -> order.period() <= NEAR_WEEKS)
                    .count());
  }
}
