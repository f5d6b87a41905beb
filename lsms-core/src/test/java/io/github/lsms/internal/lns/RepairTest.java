package io.github.lsms.internal.lns;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.Objective;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.solver.NoBackend;
import io.github.lsms.internal.strategy.GeneralSearch;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.PlanChecker;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RepairTest {
  private static final int PERIODS = 6;
  private static final int SPARE_MINUTES = 8;

  /** Each of three alternates has little more than the minutes of one hidden plan. */
  private static Instance packed(long seed) {
    Random random = new Random(seed);
    List<Machine> machines =
        IntStream.range(0, 3).mapToObj(m -> Machine.named("M" + m).unitTime(1).build()).toList();
    double[][] minutes = new double[machines.size()][PERIODS];
    List<Product> products = new ArrayList<>();
    for (int i = 0; i < 7; i++) {
      double[] demand = random.ints(PERIODS, 20, 60).asDoubleStream().toArray();
      int setup = random.nextInt(20, 60);
      for (int t = 0; t < PERIODS; t++) {
        minutes[random.nextInt(machines.size())][t] += demand[t] + setup;
      }
      products.add(
          Product.named("P" + i)
              .route(machines.get(0))
              .alternates(machines.get(0), machines.get(1), machines.get(2))
              .setupTime(setup)
              .setupCost(random.nextInt(50, 200))
              .holdingCost(1)
              .demand(demand)
              .build());
    }
    List<Machine> limited = new ArrayList<>();
    for (Machine machine : machines) {
      double[] needed = minutes[limited.size()];
      limited.add(
          machine.toBuilder()
              .capacity(Series.tabulate(PERIODS, t -> SPARE_MINUTES + needed[t - 1]))
              .build());
    }
    return Instance.builder().maxStock(0).machines(limited).products(products).build();
  }

  @Test
  void aPlantThatBarelyFitsGetsAPlanEvenWhereTheFirstTryFails() {
    for (long seed = 0; seed < 3; seed++) {
      Formulation formulation =
          new Formulation(new Network(packed(seed)), Objective.COST, Clock.unlimited());
      Incumbent best =
          GeneralSearch.briefly(
              formulation, NoBackend.SOLVER, found -> OptionalDouble.of(found.cost()), 300_000_000);

      assertThat(best.hasSolution()).as("seed %d", seed).isTrue();
      assertThat(PlanChecker.check(best.solution().plan())).isEmpty();
    }
  }
}
