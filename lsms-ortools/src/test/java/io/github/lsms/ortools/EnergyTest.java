package io.github.lsms.ortools;

import static io.github.lsms.ortools.Plants.EXACT;
import static io.github.lsms.ortools.Plants.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class EnergyTest {
  private final Machine.Builder kiln = Machine.named("Kiln").unitTime(6, 12);
  private final Product.Builder tile = Product.named("Tile").route(kiln.build()).holdingCost(0.1);
  private final Instance.Builder plant =
      Instance.builder().capacity(120).energyPrice(Series.constant(0.5));

  private Result solve() {
    return PLANNER.solve(plant.machines(kiln.build()).products(tile.build()).build(), EXACT);
  }

  @Test
  void slowsDownAsFarAsTheMinutesAllowWhereSlowIsThriftiest() {
    kiln.power(6, 60).power(12, 15);
    tile.demand(15);
    Result result = solve();
    Plan plan = result.plan().orElseThrow();

    // 10 units at 6 kWh and 5 at 3 kWh fill the 120 minutes.
    assertThat(plan.unitTime(kiln.build(), 1)).isCloseTo(8, within(1e-9));
    assertThat(plan.totalEnergy().at(1)).isCloseTo(75, within(1e-9));
    assertThat(result.atFullSpeed().flatMap(Result::plan).orElseThrow().costs().energy())
        .isCloseTo(45, within(1e-9));
  }

  @Test
  void finishesEarlyWhereFastIsThriftiest() {
    kiln.power(6, 40).power(12, 30).idlePower(2);
    tile.demand(5);
    Plan plan = solve().plan().orElseThrow();

    assertThat(plan.unitTime(kiln.build(), 1)).isEqualTo(6);
    assertThat(plan.totalEnergy().at(1)).isCloseTo(5 * 4 + 3, within(1e-9));
  }

  @Test
  void valuesOneMoreKwhUnderTheLimit() {
    kiln.power(6, 60).power(12, 15);
    tile.demand(0, 8);
    plant.energyPrice(Series.of(0.1, 0.5)).maxEnergy(Series.of(12, 100));

    // A kWh moves a third of a unit to the cheap period, where it has to be held.
    assertThat(solve().bottlenecks())
        .singleElement()
        .returns(Bottleneck.Kind.ENERGY, Bottleneck::kind)
        .satisfies(limit -> assertThat(limit.worth()).isCloseTo(0.4 - 0.1 / 3, within(1e-6)));
  }

  @Test
  void namesThePeriodAndTheKwhOfALimitThatCannotBeKept() {
    kiln.power(6, 60).power(12, 15);
    tile.demand(5, 10, 1).maxStock(0);
    plant.maxEnergy(Series.constant(20));
    Diagnosis diagnosis = solve().diagnosis().orElseThrow();

    assertThat(diagnosis)
        .returns(Diagnosis.Cause.ENERGY, Diagnosis::cause)
        .returns(2, Diagnosis::firstPeriod);
    assertThat(diagnosis.extraEnergy())
        .extracting(row -> row.period() + ":" + (float) row.kWh())
        .containsExactly("2:10.0");
  }

  @Test
  void aDearerPeriodNeverDrawsMore() {
    List<Instance> plants =
        LongStream.iterate(0, seed -> seed + 1)
            .mapToObj(RandomPlants::rich)
            .filter(rich -> rich.energyPrice().isPresent() && rich.periods() > 1)
            .limit(40)
            .toList();
    int less = 0;
    for (Instance cheap : plants) {
      Optional<Plan> before = PLANNER.solve(cheap, EXACT).plan();
      if (before.isPresent()) {
        Instance dear =
            cheap.toBuilder()
                .energyPrice(Plants.plus(cheap.energyPrice().orElseThrow(), cheap.periods(), 2, 5))
                .build();
        double change =
            PLANNER.solve(dear, EXACT).plan().orElseThrow().totalEnergy().at(2)
                - before.get().totalEnergy().at(2);

        assertThat(change).as(cheap.name()).isLessThan(1e-3);
        less += change < -1 ? 1 : 0;
      }
    }
    assertThat(less).isGreaterThan(5);
  }

  @Test
  void aStoppedSearchGivesWayToACheaperPlanAtFullSpeed() {
    int replaced = 0;
    for (int seed = 0; seed < 40; seed++) {
      Result result =
          Plants.PLANNER.solve(
              RandomPlants.sharing(12, seed),
              SolveOptions.builder().workLimit(Duration.ofMillis(2)).threads(1).build());
      Result best = result.orCheaperAtFullSpeed();
      if (!best.equals(result)) {
        replaced++;
        Plan plan = best.plan().orElseThrow();
        assertThat(PlanChecker.check(plan)).isEmpty();
        assertThat(plan.objective())
            .isBetween(best.lowerBound().orElseThrow(), result.plan().orElseThrow().objective());
      }
    }
    assertThat(replaced).isPositive();
  }
}
