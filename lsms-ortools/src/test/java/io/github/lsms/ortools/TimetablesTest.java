package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import io.github.lsms.timetable.Timetable;
import io.github.lsms.timetable.WorkCalendar;
import io.github.lsms.timetable.WorkingPeriods;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Timetables of the planner's own plans. Each has passed the checker, or there would be none. */
class TimetablesTest {
  private static final int PLANTS = Integer.getInteger("plants", 40);
  private static final SolveOptions ANY =
      SolveOptions.builder()
          .bestEffort(true)
          .gap(0.2)
          .threads(1)
          .workLimit(Duration.ofMillis(100))
          .build();

  private static WorkingPeriods shifts(Instance plant, Random random) {
    WorkCalendar.Builder calendar = WorkCalendar.builder().zone(ZoneId.of("Europe/Berlin"));
    for (Machine machine : plant.machines()) {
      LocalTime from = LocalTime.of(random.nextInt(24), 0);
      calendar
          .machine(machine.name())
          .shift(
              EnumSet.complementOf(EnumSet.of(DayOfWeek.of(random.nextInt(1, 8)))),
              from,
              from.plusHours(5))
          .shift(EnumSet.allOf(DayOfWeek.class), from.plusHours(6), from.plusHours(11));
    }
    return calendar
        .build()
        .periods(
            LocalDateTime.parse(random.nextBoolean() ? "2027-03-26T00:00" : "2027-10-29T00:00"),
            ChronoUnit.DAYS,
            plant.periods());
  }

  @Test
  void everyPlanHasATimetableWithOrWithoutShifts() {
    int overruns = 0;
    for (long seed = 0; seed < PLANTS; seed++) {
      Random random = new Random(seed);
      Instance plant =
          Plants.withProducts(
              seed % 2 == 0 ? RandomPlants.sharing(5, seed) : RandomPlants.awkward(5, seed),
              product ->
                  product.toBuilder().transferLot(List.of(0, 0, 1, 1000).get(random.nextInt(4))));
      Plan plan = Plants.PLANNER.solve(plant, ANY).plan().orElseThrow();
      Timetable timetable = Timetable.of(plan);
      assertThat(timetable.orders().stream().filter(order -> order.machine().isPresent()))
          .as("seed %d", seed)
          .hasSameSizeAs(plan.productionOrders());
      assertThat(timetable.delays().isEmpty() || !timetable.fits()).as("seed %d", seed).isTrue();
      overruns += timetable.fits() ? 0 : 1;
      WorkingPeriods days = shifts(plant, random);
      Result dated =
          Plants.PLANNER.solve(days.applyTo(plant), ANY.toBuilder().timetable(days).build());
      assertThat(dated.timetable().orElseThrow().plan()).isEqualTo(dated.plan().orElseThrow());
      assertThat(
              PlanChecker.check(dated.plan().orElseThrow()).isEmpty()
                  || !dated.concessions().isEmpty())
          .as("seed %d", seed)
          .isTrue();
    }
    assertThat(overruns).isBetween(1, PLANTS - 1);
  }

  @Test
  void theSearchMakesAPartEarlierSoThatItsParentFits() {
    Machine saw = Machine.named("Saw").unitTime(1).build();
    Machine bench = Machine.named("Bench").unitTime(1).build();
    Instance plant =
        Instance.builder()
            .capacity(100)
            .machines(saw, bench)
            .products(
                Product.named("Frame")
                    .route(bench)
                    .component("Tube", 1)
                    .holdingCost(2)
                    .setupCost(5)
                    .demand(0, 80)
                    .build(),
                Product.named("Tube")
                    .route(saw)
                    .transferLot(1000)
                    .holdingCost(0.01)
                    .setupCost(5)
                    .noDemand()
                    .build())
            .build();
    Result plain = Plants.PLANNER.solve(plant);
    assertThat(Timetable.of(plain.plan().orElseThrow()).fits()).isFalse();
    assertThat(plain.timetable()).isEmpty();
    Result fitted = Plants.PLANNER.solve(plant, SolveOptions.builder().timetable(true).build());
    assertThat(fitted.timetable().orElseThrow().fits()).isTrue();
    assertThat(fitted.status()).isEqualTo(Status.FEASIBLE);
    assertThat(fitted.lowerBound()).isEqualTo(plain.lowerBound());
  }
}
