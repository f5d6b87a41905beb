package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.plan.ProductionOrder;
import io.github.lsms.solve.Method;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import org.junit.jupiter.api.Test;

class ChangeoversTest {
  private static final Planner PLANNER = Planner.using(OrToolsBackend.auto());
  private static final Machine LINE =
      Machine.named("Line").unitTime(1).keepsSetup().openingSetup("Black").build();

  private static Instance paints(Machine.Builder line, double... white) {
    return Instance.builder()
        .capacity(60)
        .machines(line.build())
        .products(
            Product.named("Black").route(LINE).holdingCost(1).noDemand().build(),
            Product.named("Grey").route(LINE).holdingCost(1).noDemand().build(),
            Product.named("White").route(LINE).holdingCost(1).demand(white).build())
        .build();
  }

  @Test
  void aLineGoesThroughGreyWhereThatIsCheaperThanAWash() {
    Plan plan =
        PLANNER
            .solve(
                paints(
                    LINE.toBuilder()
                        .changeoverCost("*", "White", 100)
                        .changeoverCost("Grey", "White", 5),
                    10))
            .plan()
            .orElseThrow();

    assertThat(plan.productionOrders())
        .extracting(order -> order.place() + " " + order.product() + " " + order.quantity())
        .containsExactly("1 Grey 0.0", "2 White 10.0");
    assertThat(plan.costs().total()).isEqualTo(5);
  }

  @Test
  void itIsSetUpEarlyForAPeriodThatItNeedsWhole() {
    Plan plan =
        PLANNER
            .solve(paints(LINE.toBuilder().changeoverTime("*", "White", 45), 0, 60))
            .plan()
            .orElseThrow();

    assertThat(plan.setupMinutes(LINE)).isEqualTo(Series.of(45, 0));
    assertThat(plan.costs().total()).isZero();
  }

  @Test
  void firmLotsAreStillPutInTheirBestOrder() {
    Instance plant =
        paints(
            LINE.toBuilder().changeoverCost("*", "White", 100).changeoverCost("Grey", "White", 5),
            10);
    Instance firm = Plants.withProducts(plant, product -> product.toBuilder().firmLot(LINE, 1, 10));

    assertThat(PLANNER.solve(firm).plan().orElseThrow().costs().setup()).isEqualTo(5);
  }

  @Test
  void aChangeoverLongerThanAnyPeriodIsNamedAsTheCause() {
    Diagnosis diagnosis =
        PLANNER
            .solve(
                paints(
                    LINE.toBuilder()
                        .changeoverTime("*", "White", 120)
                        .changeoverTime("Black", "White", 90),
                    0,
                    0,
                    10))
            .diagnosis()
            .orElseThrow();

    assertThat(diagnosis.cause()).isEqualTo(Diagnosis.Cause.SETUP_TIME);
    assertThat(diagnosis.message())
        .contains(
            "The changeover on Line from Black to White takes 90 minutes, but no period has more than 60");
  }

  @Test
  void anOpeningRunThatLeavesNoTimeIsALotRule() {
    assertThat(
            PLANNER
                .solve(paints(LINE.toBuilder().openingRun(55), 10))
                .diagnosis()
                .orElseThrow()
                .cause())
        .isEqualTo(Diagnosis.Cause.LOT_RULE);
  }

  @Test
  void bothMethodsAndAllThatFollowsAPlanKeepTheSequences() {
    int planned = 0;
    for (long seed = 0; seed < Integer.getInteger("plants", 24); seed++) {
      Instance plant = RandomPlants.sequenced(seed);
      Result best = PLANNER.solve(plant);
      if (best.plan().isEmpty()) {
        assertThat(best.status()).as("seed %d", seed).isEqualTo(Status.INFEASIBLE);
        continue;
      }
      Plan plan = best.plan().get();
      PLANNER
          .solve(plant, SolveOptions.builder().method(Method.TWO_PHASE).build())
          .plan()
          .ifPresent(
              quick ->
                  assertThat(quick.objective())
                      .isGreaterThan(best.lowerBound().orElseThrow() - 1e-4));
      assertThat(best.bottlenecks()).allSatisfy(limit -> assertThat(limit.worth()).isNotNegative());
      assertThat(PlanChecker.check(plan.movedTo(plan.remainingFrom(plant.periods()))))
          .as("seed %d", seed)
          .isEmpty();
      assertThat(
              PLANNER
                  .solve(plan.frozenIn(plant, 1), SolveOptions.builder().start(plan).build())
                  .changes()
                  .orElseThrow())
          .as("seed %d", seed)
          .isEmpty();
      for (Machine machine : plant.machines()) {
        assertThat(
                plan.productionOrders().stream()
                    .filter(order -> order.machine().equals(machine) && order.period() == 1)
                    .mapToDouble(ProductionOrder::changeoverMinutes)
                    .sum())
            .isCloseTo(plan.setupMinutes(machine).at(1), within(1e-9));
      }
      planned++;
    }
    assertThat(planned).isGreaterThan(10);
  }
}
