package io.github.lsms.internal.formulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.LinearModel.Row;
import io.github.lsms.internal.mip.LinearSolve;
import io.github.lsms.internal.mip.MixedSolve;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.ortools.OrToolsBackend;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CapacityCutsTest {
  private static final Solver SOLVER = new Solver(OrToolsBackend.auto(), Clock.unlimited());
  private static final Machine PRESS = Machine.named("Press").unitTime(1).build();

  private static Product.Builder product(String name, Machine machine) {
    return Product.named(name).route(machine).setupCost(100).holdingCost(0);
  }

  private static double bound(Instance plant, boolean withCapacityCuts) {
    Formulation formulation =
        new Formulation(new Network(plant), Objective.COST, Clock.unlimited());
    try (LinearSolve program = new LinearSolve(formulation.model(), SOLVER)) {
      while (true) {
        LinearSolve.Answer answer = program.solve().orElseThrow();
        List<Row> cuts = formulation.cutsAgainst(answer.point());
        if (cuts.isEmpty() && withCapacityCuts) {
          cuts = formulation.capacityCutsAgainst(answer.point());
        }
        if (cuts.isEmpty()) {
          return answer.bound();
        }
        cuts.forEach(program::addRow);
      }
    }
  }

  @Test
  void spareMinutesForOneAndAHalfLotsSaveOneSetup() {
    Instance plant =
        Instance.builder()
            .capacity(35)
            .machines(PRESS)
            .products(
                product("A", PRESS).demand(10, 10).build(),
                product("B", PRESS).demand(10, 10).build())
            .build();

    assertThat(bound(plant, false)).isCloseTo(250, within(1e-4));
    assertThat(bound(plant, true)).isCloseTo(300, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"0, 250, 300", "5, 200, 200"})
  void aPartsMachineAndReceiptsLimitHowFarItsParentsCanWorkAhead(
      double receipts, double without, double with) {
    Machine bench = Machine.named("Bench").unitTime(0.01).build();
    Instance plant =
        Instance.builder()
            .capacity(35)
            .machines(PRESS, bench)
            .products(
                product("A", bench).demand(10, 10).component("Part", 1).build(),
                product("B", bench).demand(10, 10).component("Part", 1).build(),
                product("Part", PRESS)
                    .setupCost(0)
                    .noDemand()
                    .receipts(Series.of(receipts, 0))
                    .build())
            .build();

    assertThat(bound(plant, false)).isCloseTo(without, within(1e-4));
    assertThat(bound(plant, true)).isCloseTo(with, within(1e-4));
  }

  /** A cut is found for any partial setups, and a solver then looks for a plan that breaks it. */
  @Test
  void noPlanBreaksACut() {
    int tried = 0;
    for (long seed = 0; tried < Integer.getInteger("plants", 150); seed++) {
      Instance plant = RandomPlants.rich(seed);
      Formulation formulation =
          new Formulation(new Network(plant), Objective.COST, Clock.unlimited());
      for (Row cut : formulation.capacityCutsAgainst(partial(formulation, new Random(seed)))) {
        LinearModel model = formulation.model();
        model.clearCost();
        model.addCost(cut.sum(), 1, 0);

        MixedSolve.Answer worst = MixedSolve.of(model, null, 1e-7, MixedSolve.NO_LIMIT, SOLVER);

        assertThat(worst.bound()).as(plant.name()).isGreaterThan(cut.min() - 1e-5);
        tried += worst.isInfeasible() ? 0 : 1;
      }
    }
  }

  private static Point partial(Formulation formulation, Random random) {
    Point point = new Point(formulation.columns());
    for (LotColumns lots : formulation.lots()) {
      for (int t = 1; t <= formulation.periods(); t++) {
        if (lots.setup(t) != LinearModel.NONE) {
          point.set(lots.setup(t), Math.min(1, 1.2 * Math.pow(random.nextDouble(), 2)));
        }
      }
    }
    return point;
  }
}
