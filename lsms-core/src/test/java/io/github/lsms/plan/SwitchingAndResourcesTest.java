package io.github.lsms.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The costs and the checker's rules for starts and stops, the peak, and resources. */
class SwitchingAndResourcesTest {
  private static final Resource CREW = Resource.named("Crew").capacity(30).excessCost(2).build();

  private static Machine.Builder mill() {
    return Machine.named("Mill")
        .unitTime(1)
        .power(1, 120)
        .idlePower(60)
        .startCost(50)
        .startTime(10);
  }

  private static Plan.Builder plan(Machine.Builder mill, double... lots) {
    Machine machine = mill.build();
    Product flour =
        Product.named("Flour")
            .route(machine)
            .setupTime(5)
            .demand(Series.constant(0))
            .use("Crew", Resource.Use.UNIT, 0.5)
            .build();
    Instance plant =
        Instance.builder()
            .periods(lots.length)
            .capacity(60)
            .energyPrice(Series.constant(0.5))
            .peakEnergyCost(3)
            .paidPeakEnergy(70)
            .resources(CREW)
            .machines(machine)
            .products(flour)
            .build();
    return Plan.builder(plant).production(flour, Series.of(lots));
  }

  private static List<Violation.Rule> broken(Plan.Builder plan) {
    return PlanChecker.check(plan.build()).stream().map(Violation::rule).toList();
  }

  @Test
  void aMachineIdlesOnlyWhereThatIsCheaperThanAStart() {
    Plan plan = plan(mill(), 20, 0, 20, 0, 0, 30).build();
    Machine mill = plan.instance().machine("Mill");
    assertThat(plan.on(mill)).isEqualTo(Series.of(1, 1, 1, 0, 0, 1));
    assertThat(plan.setupMinutes(mill)).isEqualTo(Series.of(15, 0, 5, 0, 0, 15));
    assertThat(plan.energy(mill)).isEqualTo(Series.of(80, 60, 80, 0, 0, 90));
    assertThat(plan.costs().starts()).isEqualTo(100);
    assertThat(plan.costs().peakEnergy()).isEqualTo(60);
    assertThat(plan.costs().total()).isEqualTo(100 + 60 + 155);
  }

  @Test
  void everyKindOfUseAddsToItsResource() {
    Plan plan =
        plan(
                mill()
                    .use("Crew", Resource.Use.LOAD, 1)
                    .use("Crew", Resource.Use.SETUP, 4)
                    .use("Crew", Resource.Use.SETUP_MINUTE, 0.2)
                    .use("Crew", Resource.Use.ON, 7),
                20,
                0)
            .build();
    assertThat(plan.use(CREW)).isEqualTo(Series.of(10 + 20 + 4 + 3 + 7, 0));
    assertThat(plan.costs().resources()).isEqualTo(28);
    Instance hard =
        plan.instance().toBuilder().resources(Resource.named("Crew").capacity(30).build()).build();
    assertThat(PlanChecker.check(plan.movedTo(hard)))
        .singleElement()
        .satisfies(
            broken -> {
              assertThat(broken.resource()).map(Resource::name).contains("Crew");
              assertThat(broken.amount()).isEqualTo(14);
            });
  }

  @Test
  void theCheckerHoldsTheLeastTimesAndTheLeastLoad() {
    assertThat(broken(plan(mill().minLoad(9).minOn(2), 9, 0, 0, 9)))
        .containsExactly(Violation.Rule.MIN_ON);
    assertThat(broken(plan(mill().minLoad(9).minOff(3), 9, 0, 0, 8)))
        .containsExactly(Violation.Rule.MIN_LOAD, Violation.Rule.MIN_OFF);
    assertThat(broken(plan(mill().minOff(3).openingOff(2), 9, 0)))
        .containsExactly(Violation.Rule.MIN_OFF);
    assertThat(broken(plan(mill(), 9, 0).on(mill().build(), Series.of(0, 1))))
        .containsExactly(Violation.Rule.OFF);
    assertThat(broken(plan(mill(), 46))).containsExactly(Violation.Rule.CAPACITY);
    assertThat(broken(plan(mill().openingOn(1), 55))).isEmpty();
  }

  @Test
  void theRestOfAPlanOpensInTheStateThatItLeft() {
    Plan plan = plan(mill().openingOn(4), 20, 20, 0, 0, 0, 20).build();
    assertThat(plan.remainingFrom(3).machine("Mill").openingOn()).hasValue(6);
    assertThat(plan.remainingFrom(5).machine("Mill").openingOff()).hasValue(2);
    assertThat(plan(mill(), 0, 0, 20).build().remainingFrom(3).machine("Mill").openingOff())
        .isEmpty();
  }
}
