package io.github.lsms.internal.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.lagrangian.ElasticFlow;
import io.github.lsms.internal.lagrangian.FarkasSearch;
import io.github.lsms.internal.lagrangian.LagrangianDual;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Shortage;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.Goal;
import io.github.lsms.internal.sp1.PlanAssembly;
import io.github.lsms.internal.sp1.ScaledPlant;
import io.github.lsms.internal.sp1.Sp1;
import io.github.lsms.internal.sp1.Sp1Solution;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.table.Grid;
import io.github.lsms.internal.table.Production;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Costs;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.solve.Method;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.SolveOptions;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The methods of large plants, on small ones whose right answers are known. */
class PriceStepsTest {
  private static final int PLANTS = Integer.getInteger("plants", 150);
  private static final Clock CLOCK = Clock.unlimited();

  private final Planner planner = Planner.using(OrToolsBackend.auto());

  private static Instance plant(long seed, double capacityShare) {
    Instance plant = RandomPlants.withPeriods(2 + (int) (seed % 7), seed);
    return changed(plant, (machine, t) -> plant.capacity(machine).at(t) * capacityShare);
  }

  private static Instance changed(Instance plant, ToDoubleBiFunction<Machine, Integer> minutes) {
    return plant.toBuilder()
        .machines(
            plant.machines().stream()
                .map(
                    machine ->
                        machine.toBuilder()
                            .capacity(
                                Series.tabulate(
                                    plant.periods(), t -> minutes.applyAsDouble(machine, t)))
                            .build())
                .toList())
        .build();
  }

  private static LagrangianDual search(Instance plant) {
    return new LagrangianDual(new Network(plant));
  }

  private static Plan planOf(Instance plant, Production made) {
    Window whole = Window.whole(new ScaledPlant(new Network(plant), Goal.COST, true));
    return PlanAssembly.builder(whole.plant(), whole.levels(made).orElseThrow()).build();
  }

  /** The optimum of the envelope's linear program, as a total cost. */
  private static double envelope(Instance plant) {
    Window whole = Window.whole(new ScaledPlant(new Network(plant), Goal.COST, true));
    try (Sp1 sp1 = new Sp1(whole, new Solver(OrToolsBackend.glop(), CLOCK))) {
      for (int cell = 0; cell < whole.cells().count(); cell++) {
        sp1.setLoad(cell, whole.curve(cell).envelope(0, whole.curve(cell).most()));
      }
      Sp1Solution found = sp1.solve();
      double below = found.cost(whole) - found.prices().boundOn(whole);
      return PlanAssembly.builder(whole.plant(), found.levels()).build().costs().total()
          - below * whole.plant().units().money();
    }
  }

  @Test
  void pricesReachTheEnvelopeAndOrderPricesPassItButNeverTheOptimum() {
    int plants = 0;
    int close = 0;
    int above = 0;
    for (long seed = 0; seed < PLANTS; seed++) {
      Instance plant = plant(seed, 1);
      Optional<Costs> optimum =
          planner.solve(plant, SolveOptions.builder().gap(1e-6).build()).plan().map(Plan::costs);
      if (optimum.isEmpty()) {
        continue;
      }
      double noise = 1e-7 * (1 + optimum.get().total());
      double envelope = envelope(plant);
      LagrangianDual search = search(plant);
      for (int step = 0; step < 600 && !search.isSettled(); step++) {
        search.step(1, CLOCK);
      }
      assertThat(search.bound()).as(plant.name()).isLessThan(envelope + noise);
      close += search.bound() > envelope - 0.02 * optimum.get().avoidable() - noise ? 1 : 0;
      search = search(plant);
      for (int step = 0; step < 600 && !search.isNear(); step++) {
        search.step(1, CLOCK);
      }
      for (int step = 0; step < 200; step++) {
        search.refine(Math.pow(0.98, step), 1, CLOCK);
      }
      assertThat(search.bound()).as(plant.name()).isLessThan(optimum.get().total() + noise);
      above += search.bound() > envelope + noise ? 1 : 0;
      plants++;
    }
    assertThat(close).isGreaterThan(plants * 3 / 4);
    assertThat(above).isGreaterThan(plants / 5);
  }

  private boolean hasPlan(Instance plant) {
    return planner
        .solve(plant, SolveOptions.builder().method(Method.TWO_PHASE).build())
        .plan()
        .isPresent();
  }

  @Test
  void aShortageIsNeverFalseOrTooEarlyAndASqueezedPlanIsValid() {
    Map<String, Integer> seen = new HashMap<>();
    for (long seed = 0; seed < 2L * PLANTS; seed++) {
      Instance plant = plant(seed, 0.55 + seed % 5 * 0.1);
      Optional<Diagnosis> truth =
          planner.solve(plant, SolveOptions.builder().gap(1).build()).diagnosis();
      FarkasSearch squeeze = FarkasSearch.of(new Network(plant), CLOCK);
      Map.of("arithmetic", Shortage.byArithmetic(new Network(plant)), "prices", squeeze.shortage())
          .forEach(
              (how, proof) ->
                  proof.ifPresent(
                      shortage -> {
                        assertThat(truth).as(plant.name()).isPresent();
                        if (truth.get().cause() == Diagnosis.Cause.CAPACITY) {
                          assertThat(shortage.period())
                              .as(plant.name())
                              .isGreaterThanOrEqualTo(truth.get().firstPeriod());
                        }
                        seen.merge(how, 1, Integer::sum);
                      }));
      squeeze
          .plan()
          .ifPresent(
              made -> {
                assertThat(PlanChecker.check(planOf(plant, made))).as(plant.name()).isEmpty();
                seen.merge("plan", 1, Integer::sum);
              });
    }
    assertThat(seen.get("prices")).isGreaterThan(seen.get("arithmetic"));
    assertThat(seen.get("plan")).isGreaterThan(PLANTS / 5);
  }

  @Test
  void quickRemediesWorkAndAreNearTheLeast() {
    double[] quick = new double[2];
    double[] least = new double[2];
    for (long seed = 0; seed < PLANTS; seed++) {
      Instance plant = plant(seed, 0.5);
      Diagnosis truth =
          planner.solve(plant, SolveOptions.builder().gap(1).build()).diagnosis().orElse(null);
      if (truth == null) {
        continue;
      }
      ElasticFlow.minutes(new Network(plant), CLOCK)
          .ifPresent(
              more -> {
                assertThat(
                        hasPlan(
                            changed(
                                plant,
                                (machine, t) ->
                                    plant.capacity(machine).at(t)
                                        + more.at(plant.machines().indexOf(machine), t))))
                    .as(plant.name())
                    .isTrue();
                quick[0] += total(more);
                least[0] +=
                    truth.extraMinutes().stream()
                        .mapToDouble(Diagnosis.ExtraMinutes::minutes)
                        .sum();
              });
      ElasticFlow.demand(new Network(plant), CLOCK)
          .ifPresent(
              dropped -> {
                assertThat(hasPlan(without(plant, dropped))).as(plant.name()).isTrue();
                quick[1] += total(dropped);
                least[1] +=
                    truth.unmet().stream().mapToDouble(Diagnosis.UnmetDemand::quantity).sum();
              });
    }
    assertThat(quick[0] / least[0]).isBetween(1.0, 1.05);
    assertThat(quick[1] / least[1]).isBetween(1.0, 1.1);
  }

  private static Instance without(Instance plant, Grid dropped) {
    Instance.Builder less = plant.toBuilder();
    for (Product product : plant.products()) {
      int i = plant.products().indexOf(product);
      less.replace(
          product.toBuilder()
              .demand(
                  Series.tabulate(
                      plant.periods(), t -> Math.max(0, product.demand().at(t) - dropped.at(i, t))))
              .openingBacklog(
                  Math.max(
                      0,
                      product.openingBacklog()
                          - Math.max(0, dropped.at(i, 1) - product.demand().at(1))))
              .build());
    }
    return less.build();
  }

  private static double total(Grid grid) {
    return IntStream.range(0, grid.columns())
        .mapToDouble(
            c -> IntStream.rangeClosed(1, grid.periods()).mapToDouble(t -> grid.at(c, t)).sum())
        .sum();
  }
}
