package io.github.lsms.timetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkCalendarTest {
  private static final Set<DayOfWeek> WEEKDAYS = EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY);
  private static final Set<DayOfWeek> ALL_DAYS = EnumSet.allOf(DayOfWeek.class);
  private static final LocalDateTime FRIDAY = LocalDateTime.parse("2027-01-08T00:00");
  private static final Machine OVEN = Machine.named("Oven").unitTime(1).maxOvertime(300).build();
  private static final Machine PACKER = Machine.named("Packer").unitTime(1).build();

  private static WorkCalendar.Builder calendar(Set<DayOfWeek> days, int from, int to) {
    return WorkCalendar.builder().shift(days, LocalTime.of(from, 0), LocalTime.of(to, 0));
  }

  private static List<String> dates(WorkingPeriods periods, Product.Builder bread, double... lots) {
    Product product = bread.demand(lots).build();
    Instance plant =
        periods.applyTo(
            Instance.builder().capacity(0).machines(OVEN, PACKER).products(product).build());
    Timetable timetable =
        Timetable.of(Plan.builder(plant).production(product, Series.of(lots)).build(), periods);
    return timetable.orders().stream()
        .map(
            order ->
                timetable.dateOf(order.start()).orElseThrow()
                    + " "
                    + timetable.dateOf(order.end()).orElseThrow())
        .toList();
  }

  @Test
  void overtimeFollowsANightShiftThatReachesIntoItsDay() {
    WorkingPeriods days = calendar(WEEKDAYS, 22, 6).build().periods(FRIDAY, ChronoUnit.DAYS, 2);
    assertThat(dates(days, Product.named("Bread").route(OVEN), 480, 120))
        .containsExactly("2027-01-08T22:00 2027-01-09T06:00", "2027-01-09T06:00 2027-01-09T08:00");
  }

  @Test
  void threeShiftsLeaveNoTimeForOvertime() {
    WorkingPeriods days =
        calendar(WEEKDAYS, 6, 6).build().periods(FRIDAY.minusDays(1), ChronoUnit.DAYS, 4);
    Instance plant =
        days.applyTo(
            Instance.builder()
                .periods(days.labels())
                .capacity(0)
                .machines(OVEN)
                .products(Product.named("Bread").route(OVEN).noDemand().build())
                .build());
    assertThat(plant.capacity(OVEN)).isEqualTo(Series.of(1440, 1440, 0, 0));
    assertThat(plant.machine("Oven").maxOvertime()).isEqualTo(Series.of(0, 0, 300, 300));
  }

  @Test
  void aMachineOnAnEarlierShiftWaitsForTheNextDay() {
    WorkingPeriods week =
        calendar(WEEKDAYS, 6, 14)
            .machine("Oven")
            .shift(WEEKDAYS, LocalTime.of(14, 0), LocalTime.of(22, 0))
            .build()
            .periods(FRIDAY.plusDays(3), ChronoUnit.WEEKS, 1);
    assertThat(dates(week, Product.named("Bread").route(OVEN, PACKER), 600))
        .containsExactly("2027-01-11T14:00 2027-01-12T16:00", "2027-01-12T06:00 2027-01-13T08:00");
  }

  @ParameterizedTest
  @CsvSource({"2027-03-27, 420, 2027-03-28T06:00", "2027-10-30, 540, 2027-10-31T06:00"})
  void aNightShiftIsShorterOrLongerWhenTheClocksChange(LocalDate day, double minutes, String end) {
    WorkingPeriods night =
        calendar(ALL_DAYS, 22, 6)
            .zone(ZoneId.of("Europe/Berlin"))
            .build()
            .periods(day.atStartOfDay(), ChronoUnit.DAYS, 1);
    assertThat(night.capacity(OVEN)).isEqualTo(Series.of(minutes));
    assertThat(dates(night, Product.named("Bread").route(OVEN), minutes))
        .containsExactly(day + "T22:00 " + end);
  }

  @Test
  void theHourThatRepeatsIsTwoPeriodsAndTheOneThatIsSkippedIsNone() {
    WorkCalendar always = calendar(ALL_DAYS, 0, 0).zone(ZoneId.of("Europe/Berlin")).build();
    WorkingPeriods autumn =
        always.periods(LocalDateTime.parse("2027-10-31T01:00"), ChronoUnit.HOURS, 4);
    assertThat(autumn.labels())
        .containsExactly(
            "2027-10-31 01:00", "2027-10-31 02:00", "2027-10-31 02:00 (2)", "2027-10-31 03:00");
    assertThat(autumn.capacity(OVEN)).isEqualTo(Series.of(60, 60, 60, 60));
    assertThat(dates(autumn, Product.named("Bread").route(PACKER), 0, 0, 0, 30))
        .containsExactly("2027-10-31T03:00 2027-10-31T03:30");
    assertThat(
            always.periods(LocalDateTime.parse("2027-03-28T01:00"), ChronoUnit.HOURS, 2).labels())
        .containsExactly("2027-03-28 01:00", "2027-03-28 03:00");
  }

  @Test
  void aPurchaseIsDatedOnAWorkingDay() {
    WorkCalendar calendar = calendar(WEEKDAYS, 6, 14).closed(LocalDate.parse("2027-01-11")).build();
    assertThat(calendar.periods(FRIDAY.plusDays(3), ChronoUnit.WEEKS, 1).workingDay(1))
        .isEqualTo("2027-01-12");
    assertThat(calendar.periods(FRIDAY, ChronoUnit.DAYS, 4).workingDay(4)).isEqualTo("2027-01-08");
    assertThat(calendar.periods(FRIDAY.plusDays(1), ChronoUnit.DAYS, 4).workingDay(1))
        .isEqualTo("2027-01-12");
  }

  @Test
  void periodsThatOverlapAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                WorkCalendar.builder()
                    .build()
                    .periods(
                        List.of(FRIDAY, FRIDAY.plusDays(1)),
                        List.of(FRIDAY.plusDays(2), FRIDAY.plusDays(3))))
        .withMessageContaining("does not follow");
  }
}
