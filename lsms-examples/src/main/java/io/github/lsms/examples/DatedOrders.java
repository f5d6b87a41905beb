package io.github.lsms.examples;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.timetable.TimedOrder;
import io.github.lsms.timetable.Timetable;
import io.github.lsms.timetable.WorkCalendar;
import io.github.lsms.timetable.WorkingPeriods;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;

/** Gives a workshop its shifts, and prints the time at which each order starts and ends. */
public final class DatedOrders {
  private DatedOrders() {}

  public static void main(String[] args) {
    WorkingPeriods days =
        WorkCalendar.builder()
            .shift(
                EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY),
                LocalTime.of(6, 0),
                LocalTime.of(14, 0))
            .closed(LocalDate.of(2027, 3, 2))
            .build()
            .periods(LocalDate.of(2027, 3, 1).atStartOfDay(), ChronoUnit.DAYS, 3);
    Machine saw = Machine.named("Saw").unitTime(2).build();
    Machine bench = Machine.named("Bench").unitTime(3).build();
    Product shelf =
        Product.named("Shelf")
            .route(saw, bench)
            .transferLot(10)
            .holdingCost(1)
            .demand(40, 60, 120)
            .build();
    Instance shop =
        days.applyTo(
            Instance.builder()
                .periods(days.labels())
                .capacity(0)
                .machines(saw, bench)
                .products(shelf)
                .build());

    Result result =
        Planner.using(OrToolsBackend.auto())
            .solve(shop, SolveOptions.builder().timetable(days).build());
    Timetable timetable = result.timetable().orElseThrow();
    for (TimedOrder order : timetable.orders()) {
      System.out.printf(
          "%s makes %.0f from %s to %s%n",
          order.machine().orElseThrow(),
          order.quantity(),
          timetable.dateOf(order.start()).orElseThrow(),
          timetable.dateOf(order.end()).orElseThrow());
    }
  }
}
