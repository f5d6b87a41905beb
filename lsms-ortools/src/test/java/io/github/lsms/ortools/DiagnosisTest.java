package io.github.lsms.ortools;

import static io.github.lsms.ortools.Plants.PLANNER;
import static io.github.lsms.ortools.Plants.TWO_PHASE;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.plan.Diagnosis.Cause;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.Status;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosisTest {
  private final Machine line = Machine.named("Line").unitTime(5, 20).build();
  private final Machine cutter = Machine.named("Cutter").unitTime(10).wipBuffer().build();
  private final Product.Builder felt =
      Product.named("Felt").route(line, cutter).demand(6, 9, 17, 30);

  private Instance.Builder plant() {
    return Instance.builder()
        .capacity(100)
        .periods(List.of("Mon", "Tue", "Wed", "Thu"))
        .machines(line, cutter)
        .products(felt.build());
  }

  private static Diagnosis diagnose(Instance.Builder plant) {
    Result result = PLANNER.solve(plant.build());
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    return result.diagnosis().orElseThrow();
  }

  @Test
  void namesTheFirstPeriodAndTheBottleneckAndPutsRemediesAsLateAsTheyHelp() {
    Diagnosis diagnosis = diagnose(plant());

    assertThat(diagnosis.message())
        .isEqualTo(
            "Period Wed is the first that cannot be met, and the bottleneck is Cutter. The largest load on Cutter goes back to the demand for 17 Felt in period Wed. Either drop 22 units of demand or add 220 minutes in all.");
    assertThat(diagnosis.unmet())
        .extracting(row -> row.period() + ":" + (float) row.quantity())
        .containsExactly("3:2.0", "4:20.0");
    assertThat(diagnosis.extraMinutes())
        .extracting(row -> row.period() + ":" + (float) row.minutes())
        .containsExactly("3:20.0", "4:200.0");
  }

  @Test
  void backlogPostponesTheFirstPeriodToTheEnd() {
    felt.backlogCost(1);

    assertThat(diagnose(plant()).firstPeriod()).isEqualTo(4);
  }

  @Test
  void droppingDemandCannotBuildAMinimumStock() {
    felt.demand(0, 0, 0, 0).minStock(12);

    Diagnosis diagnosis = diagnose(plant());

    assertThat(diagnosis.unmet()).isEmpty();
    assertThat(diagnosis.message()).contains("Add 20 minutes in all; dropping demand cannot help");
  }

  @Test
  void minimumStocksMayNotFitTheWarehouse() {
    felt.minStock(Series.of(0, 8, 0, 0));

    assertThat(diagnose(plant().maxStock(7)))
        .returns(Cause.MIN_STOCK, Diagnosis::cause)
        .returns(List.of(), Diagnosis::extraMinutes)
        .returns(
            "In period Tue, the minimum stocks add up to 8 units in stock, but maxStock is 7. Neither dropping demand nor adding minutes can help. A minStock is never drawn on; give a stock that may be used as safetyStock.",
            Diagnosis::message);
  }

  @Test
  void anEarlierMinimumStockMayNotBeUsedUpInTime() {
    felt.minStock(Series.of(12, 0, 0, 0));

    assertThat(diagnose(plant().maxStock(Series.of(20, 2, 20, 20))).message())
        .contains("Tue, earlier minimum stocks leave at least 3 units");
  }

  @Test
  void openingStockMayNotFitTheWarehouse() {
    felt.openingStock(20);

    assertThat(diagnose(plant().maxStock(10)))
        .returns(Cause.OPENING_STOCK, Diagnosis::cause)
        .returns(1, Diagnosis::firstPeriod);
  }

  @Test
  void openingWipMayFitNowhere() {
    felt.openingWip(cutter, 40);

    assertThat(diagnose(plant().maxStock(10).maxWip(Series.of(40, 5, 5, 5))))
        .returns(Cause.OPENING_WIP, Diagnosis::cause)
        .returns(2, Diagnosis::firstPeriod);
  }

  @ParameterizedTest
  @CsvSource({"0, OPTIMAL", "1e-5, INFEASIBLE"})
  void theBorderOfFeasibilityIsSharp(double excess, Status status) {
    felt.demand(10, 10, 10, 10 + excess);

    assertThat(PLANNER.solve(plant().build()).status()).isEqualTo(status);
  }

  @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
  void eachRemedyWorksAndLessOfItDoesNot(@ForAll long seed) {
    Instance roomy = RandomPlants.small(seed);
    Instance instance =
        Plants.withMachines(
            roomy,
            machine ->
                machine.toBuilder().capacity(roomy.capacity(machine).map(minutes -> minutes / 3)));
    Optional<Diagnosis> found =
        PLANNER.solve(instance).diagnosis().filter(diagnosis -> !diagnosis.unmet().isEmpty());
    Assume.that(
        found.isPresent()
            && instance.products().stream().allMatch(product -> product.openingBacklog() == 0));

    for (double share : new double[] {1 + 1e-9, 0.99}) {
      Instance less = instance;
      Instance longer = instance;
      for (Diagnosis.UnmetDemand row : found.get().unmet()) {
        Product product = less.product(row.product().name());
        Series demand =
            Plants.plus(product.demand(), less.periods(), row.period(), -share * row.quantity());
        less = less.toBuilder().replace(product.toBuilder().demand(demand).build()).build();
      }
      for (Diagnosis.ExtraMinutes row : found.get().extraMinutes()) {
        longer = Plants.withMinutes(longer, row.machine(), row.period(), share * row.minutes());
      }
      assertThat(List.of(less, longer))
          .extracting(plant -> PLANNER.solve(plant, TWO_PHASE).status())
          .containsOnly(share > 1 ? Status.FEASIBLE : Status.INFEASIBLE);
    }
  }
}
