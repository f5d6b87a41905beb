package io.github.lsms.internal.formulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.network.Network;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequenceCutsTest {
  private static final int PERIODS = 12;

  private static Formulation of(boolean keeps, boolean table, int periods, Random random) {
    Machine.Builder builder = Machine.named("Line").unitTime(1).capacity(1000).keepsSetup(keeps);
    if (table) {
      builder.changeoverCost("P0", "P1", 7).changeoverCost("P2", "P0", 3);
    }
    Machine line = builder.build();
    List<Product> products =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    Product.named("P" + i)
                        .route(line)
                        .setupCost(9)
                        .holdingCost(1)
                        .demand(Series.tabulate(periods, t -> t == 1 ? 5 : random.nextInt(3) * 4))
                        .build())
            .toList();
    Instance plant = Instance.builder().machines(line).products(products).build();
    return new Formulation(new Network(plant), Objective.COST, Clock.unlimited());
  }

  /** Lots that last until the next, in any order that begins with the kept setup. */
  private static Plan draw(Instance plant, Random random) {
    Machine line = plant.machines().get(0);
    Plan.Builder plan = Plan.builder(plant);
    List<List<Product>> sequences =
        Stream.<List<Product>>generate(ArrayList::new).limit(PERIODS).toList();
    for (Product product : plant.products()) {
      double[] lots = new double[PERIODS];
      for (int t = 1, made = 1; t <= PERIODS; t++) {
        made = random.nextInt(3) == 0 && product.demand().at(t) > 0 ? t : made;
        lots[made - 1] += product.demand().at(t);
        if (made == t) {
          sequences.get(t - 1).add(product);
        }
      }
      plan.production(product, Series.of(lots));
    }
    Product last = null;
    for (int t = 1; t <= PERIODS; t++) {
      List<Product> sequence = sequences.get(t - 1);
      Collections.shuffle(sequence, random);
      if (sequence.remove(last)) {
        sequence.add(0, last);
      }
      last = sequence.isEmpty() ? last : sequence.get(sequence.size() - 1);
      plan.sequence(line, t, sequence);
    }
    return plan.build();
  }

  /** A cut must hold whatever point it was found for, so any will do. */
  private static Point blurred(Formulation formulation, Point point, Random random) {
    Point blurred = point.resized(formulation.columns());
    for (int column = 0; column < formulation.columns(); column++) {
      if (formulation.isInSequence(column) && random.nextInt(3) == 0) {
        blurred.set(column, random.nextDouble());
      }
    }
    return blurred;
  }

  @ParameterizedTest
  @CsvSource({"true, false", "true, true", "false, true"})
  void everyPlanKeepsEveryRowAndCutAtItsOwnCost(boolean keeps, boolean table) {
    Random random = new Random(1);
    Formulation formulation = of(keeps, table, PERIODS, random);
    LinearModel model = formulation.model();
    List<Point> points = new ArrayList<>();
    for (int k = 0; k < 60; k++) {
      Plan plan = draw(formulation.network().instance(), random);
      Point point = PlanPoints.pointOf(formulation, plan);
      points.add(point);
      assertThat(PlanChecker.check(plan)).isEmpty();
      assertThat(model.violation(point)).isLessThan(1e-9);
      assertThat(model.cost(point)).isCloseTo(plan.objective(), within(1e-6));
      assertThat(formulation.cutsAgainst(point)).isEmpty();
    }

    List<LinearModel.Row> cuts =
        points.stream()
            .flatMap(point -> formulation.cutsAgainst(blurred(formulation, point, random)).stream())
            .toList();

    assertThat(cuts)
        .hasSizeGreaterThan(500)
        .allMatch(cut -> points.stream().allMatch(point -> cut.sum().at(point) > cut.min() - 1e-9));
  }

  /** The start leads to product 0, which has a share of a way into a cycle of 1, 2 and 3. */
  private static List<Double> shortfallsOfCycle(double wayIn) {
    Formulation formulation = of(false, true, 1, new Random(1));
    PathColumns path = (PathColumns) formulation.sequences().iterator().next();
    Point point = new Point(formulation.columns());
    for (int s = 0; s < 4; s++) {
      point.set(path.ready[s][1], 1);
      point.set(path.entered[s][1], 1);
    }
    point.set(path.arc(1, -1, 0), 1);
    point.set(path.arc(1, 0, 1), wayIn);
    point.set(path.arc(1, 1, 2), 1);
    point.set(path.arc(1, 2, 3), 1);
    point.set(path.arc(1, 3, 1), 1 - wayIn);
    List<Double> shortfalls = new ArrayList<>();
    path.cutsAgainst(point, 1, cut -> shortfalls.add(cut.min() - cut.sum().at(point)));
    return shortfalls;
  }

  @Test
  void aCycleIsCutOffByWhatItLacksOfAWayIn() {
    assertThat(shortfallsOfCycle(0)).containsExactly(1.0);
    assertThat(shortfallsOfCycle(0.75)).containsExactly(0.25);
    assertThat(shortfallsOfCycle(1)).isEmpty();
  }

  @Test
  void aSetupThatIsCarriedOnCountsOnceForLotsInTwoPeriods() {
    Machine line = Machine.named("Line").unitTime(1).capacity(1000).keepsSetup().build();
    Product felt = Product.named("Felt").route(line).setupCost(9).demand(0, 0, 8).build();
    Formulation formulation =
        new Formulation(
            new Network(Instance.builder().machines(line).products(felt).build()),
            Objective.COST,
            Clock.unlimited());
    Plan plan =
        Plan.builder(formulation.network().instance())
            .production(felt, Series.of(0, 4, 4))
            .completeSequences()
            .build();
    Point point = PlanPoints.pointOf(formulation, plan);
    SequenceColumns setups = formulation.sequences().iterator().next();
    IntStream.of(setups.entered[0][2], setups.ready[0][2], setups.carried[0][3], setups.ready[0][3])
        .forEach(column -> point.set(column, 0.5));

    assertThat(formulation.cutsAgainst(point))
        .extracting(cut -> cut.min() - cut.sum().at(point))
        .containsExactly(4.0);
  }
}
