package io.github.lsms.internal.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.ProductionProblem.Store.Kind;
import io.github.lsms.contract.RandomPlants;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Publisher;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.Duals;
import io.github.lsms.internal.sp1.Edge;
import io.github.lsms.internal.sp1.Goal;
import io.github.lsms.internal.sp1.LevelSolution;
import io.github.lsms.internal.sp1.ScaledPlant;
import io.github.lsms.internal.sp1.Sp1;
import io.github.lsms.internal.sp1.Sp1Solution;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.table.Span;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.ortools.FaultyBackend;
import io.github.lsms.ortools.OrToolsBackend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The core's bounds from the inside. They need a solver, so the test lives in this module. */
class BoundsTest {
  private final Solver solver = new Solver(OrToolsBackend.glop(), Clock.unlimited());

  private Optional<Sp1Solution> envelope(Window window) {
    try (Sp1 sp1 = new Sp1(window, solver)) {
      for (int cell = 0; cell < window.cells().count(); cell++) {
        sp1.setLoad(cell, window.curve(cell).envelope(0, window.curve(cell).most()));
      }
      return sp1.solveIfFeasible();
    }
  }

  private static Levels stock(double... byPeriod) {
    Levels levels = new Levels(1, byPeriod.length - 1);
    IntStream.range(0, byPeriod.length).forEach(t -> levels.set(0, t, byPeriod[t]));
    return levels;
  }

  /** One product on a line that is free up to 4 units and can make 10, with room for 6. */
  private static ScaledPlant line(double rate, double... demand) {
    Machine line = Machine.named("Line").unitTime(10, 25).energyRate(rate).build();
    Product felt = Product.named("Felt").route(line).holdingCost(2).demand(demand).build();
    return new ScaledPlant(
        new Network(
            Instance.builder().capacity(100).maxStock(6).machines(line).products(felt).build()),
        Goal.COST,
        true);
  }

  /** A concave cost is least at a vertex, and with whole numbers those are whole: try them all. */
  private static double leastCost(double rate, double[] demand, int period, int stock) {
    if (period == demand.length) {
      return 0;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int next = 0; next <= 6; next++) {
      double made = demand[period] + next - stock;
      if (made >= 0 && made <= 10) {
        least =
            Math.min(
                least,
                2 * next
                    + rate * (25 - 100 / Math.max(4, made))
                    + leastCost(rate, demand, period + 1, next));
      }
    }
    return least;
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1.5, 0", "6, 0", "0, 0.4"})
  void branchAndBoundEnclosesTheOptimumAfterEveryNode(double tolerance, double falselyInfeasible) {
    Random random = new Random(1);
    LpBackend lying =
        new FaultyBackend(
            FaultyBackend.Fault.CLAIMS_INFEASIBLE,
            () -> random.nextDouble() < falselyInfeasible,
            OrToolsBackend.clp());
    for (int k = 0; k < 60; k++) {
      double[] demand = random.ints(6, 3, 10).asDoubleStream().toArray();
      double rate = 1 + random.nextInt(6);
      Window whole = Window.whole(line(rate, demand));
      double money = whole.plant().units().money();
      double optimum = leastCost(rate, demand, 0, 0);
      Levels justInTime = stock(new double[demand.length + 1]);

      try (SpatialBranchAndBound tree =
          new SpatialBranchAndBound(
              new Sp1(whole, new Solver(lying, Clock.unlimited())),
              justInTime,
              0,
              tolerance / money)) {
        while (!tree.isFinished()) {
          assertThat(tree.bound() * money).isLessThan(optimum + 1e-6);
          assertThat(tree.nodes()).isLessThan(1000);
          tree.step();
        }

        assertThat(tree.bound() * money)
            .isBetween(whole.cost(tree.best()) * money - tolerance - 1e-6, optimum + 1e-6);
      }
    }
  }

  @Test
  void windowsCutAtTheEnvelopesPricesAddUpToItsBoundWithOrWithoutASolve() {
    for (long seed = 0; seed < 80; seed++) {
      ScaledPlant plant =
          new ScaledPlant(new Network(RandomPlants.withPeriods(7, seed)), Goal.COST, true);
      Window whole = Window.whole(plant);
      Duals prices = envelope(whole).map(Sp1Solution::prices).orElse(null);
      if (prices == null) {
        continue;
      }
      double unsolved = 0;
      double solved = 0;
      for (Span span : Span.tile(7, 2, 3)) {
        Window window = new Window(plant, span, Edge.priced(prices), Edge.priced(prices));
        Duals own = envelope(window).orElseThrow().prices();
        unsolved += prices.boundOn(window);
        solved +=
            envelope(window).map(found -> found.linearBound() + cellsAt(window, own)).orElseThrow();
      }

      assertThat(new double[] {unsolved, solved})
          .as("seed %d", seed)
          .containsOnly(new double[] {prices.boundOn(whole)}, within(1e-6));
    }
  }

  private static double cellsAt(Window window, Duals prices) {
    return IntStream.range(0, window.cells().count())
        .mapToDouble(
            cell -> window.curve(cell).leastNet(0, window.curve(cell).most(), prices.load(cell)))
        .sum();
  }

  @Test
  void pricesShowWhereASeamFailsAndWhereNothingIsCarried() {
    ScaledPlant plant = line(0, 5, 5, 5, 13);
    double unit = plant.stages().get(0).unit();
    double money = plant.units().money();
    Sp1Solution best = envelope(Window.whole(plant)).orElseThrow();
    Levels twoTooMany = stock(0, 2 / unit, 0, 3 / unit, 0);

    assertThat(IntStream.rangeClosed(1, 3).mapToObj(best.prices()::keepEmpty))
        .containsExactly(true, true, false);
    assertThat(best.prices().regret(best.levels(), 3)).isZero();
    assertThat(best.prices().regret(twoTooMany, 1) * money).isCloseTo(2 * 2, within(1e-9));

    // Planned apart, the last period values a unit at 5 in speed, but the one before makes none for
    // it.
    ScaledPlant hurried = line(2, 4, 4, 4, 8);
    Span last = new Span(3, 4);
    Duals apart = new Duals(hurried, 4);
    apart.paste(
        envelope(new Window(hurried, last, Edge.fixed(stock(new double[5])), Edge.FREE))
            .orElseThrow()
            .prices(),
        last);
    assertThat(apart.regret(stock(new double[5]), 3) * hurried.units().money())
        .isCloseTo((5 - 2) * 8, within(1e-9));
    assertThat(apart.load(3) * hurried.units().money() / hurried.units().load(hurried.machine(0)))
        .isCloseTo(5, within(1e-9));
  }

  @Test
  void pastedPricesKeepTheirPeriods() {
    ScaledPlant plant = line(9, 0, 0, 0, 0, 10, 10);
    Span span = new Span(1, 6);
    Duals part =
        envelope(new Window(plant, span, Edge.fixed(stock(new double[7])), Edge.FREE))
            .orElseThrow()
            .prices();
    Duals whole = new Duals(plant, 6);

    whole.paste(part, span);

    double[] room =
        IntStream.rangeClosed(1, 5).mapToDouble(t -> part.storage(Kind.STOCK, t)).toArray();
    assertThat(Arrays.stream(room).sum()).isPositive();
    assertThat(IntStream.rangeClosed(2, 6).mapToDouble(t -> whole.storage(Kind.STOCK, t)).toArray())
        .containsExactly(room);
    assertThat(IntStream.range(1, 6).mapToDouble(whole::load).toArray())
        .containsExactly(IntStream.range(0, 5).mapToDouble(part::load).toArray());
  }

  @Test
  void theIncumbentTakesOnlyWhatIsBetterAndIsProvedWithinItsTolerance() {
    ScaledPlant plant = line(3, 7, 7);
    Window whole = Window.whole(plant);
    double unit = plant.stages().get(0).unit();
    double money = plant.units().money();
    List<Double> heard = new ArrayList<>();
    try (Sp1 sp1 = new Sp1(whole, solver)) {
      Publisher publisher =
          new Publisher(
              plant.network(),
              0.1,
              solver.clock(),
              (plan, bound) -> heard.add(Math.rint(plan.objective() - bound.orElseThrow())),
              step -> {});
      WindowSearch incumbent =
          new WindowSearch(
              new Search(plant.network(), solver, 1, publisher, Search.NO_LIMIT), plant);
      incumbent.offer(new LevelSolution(whole, sp1.solve().levels()));
      // Making 7 and 7 costs 64.3; 10 and 4 cost 45 in speed and 6 in stock; 8 and 6 cost 64.5.
      incumbent.offer(whole, stock(0, 1 / unit, 0));
      incumbent.offer(whole, stock(0, 3 / unit, 0));
      incumbent.raiseBound(45 / money);
      incumbent.raiseBound(40 / money);
      assertThat(incumbent.isProved()).isFalse();
      incumbent.raiseBound(46 / money);

      assertThat(incumbent.isProved()).isTrue();
      assertThat(heard).containsExactly(64.0, 51.0, 6.0, 5.0);
    }
  }
}
