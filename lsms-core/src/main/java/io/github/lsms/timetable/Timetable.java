package io.github.lsms.timetable;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.scheduling.Job;
import io.github.lsms.internal.scheduling.OpenHours;
import io.github.lsms.internal.scheduling.Scheduler;
import io.github.lsms.internal.scheduling.ShopTime;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import java.time.LocalDateTime;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A start and an end for each lot of a plan, at which the shop can really run it. A machine runs
 * one order at a time, and no order draws a part before that is there. An order that does not fit
 * ends after its period, so every plan has a timetable.
 *
 * <p>Each has passed a checker that shares no code with the scheduler. The same plan and periods
 * give the same timetable. Immutable and thread-safe.
 */
public final class Timetable {
  private record Late(Product product, int period, double quantity) implements Delay {}

  private final Plan plan;
  private final ShopTime time;
  private final @Nullable WorkingPeriods dates;
  private final List<TimedOrder> orders;
  private final List<Delay> delays;
  private final double deliveries;
  private final double setupCost;

  private Timetable(Plan plan, ShopTime time, @Nullable WorkingPeriods dates) {
    this.plan = plan;
    this.time = time;
    this.dates = dates;
    Scheduler.Outcome found = Scheduler.run(plan, time);
    IdentityHashMap<Job, TimedOrder> known = new IdentityHashMap<>();
    found
        .jobs()
        .forEach(
            job ->
                known.put(
                    job,
                    new ScheduledOrder(
                        job, time.end(job.period), known.get(job.times().heldUpBy()))));
    orders = found.jobs().stream().<TimedOrder>map(job -> requireNonNull(known.get(job))).toList();
    delays =
        found.delays().stream()
            .<Delay>map(late -> new Late(late.product(), late.period(), late.quantity()))
            .toList();
    deliveries = found.deliveries();
    setupCost = TimetableChecker.check(plan, time, orders);
  }

  /**
   * {@return a plan's timetable, with no calendar} A period is then as long as its longest
   * machine's capacity and overtime. Each machine is open from the period's start, and all are open
   * after the horizon.
   *
   * @param plan a plan that uses no part that it does not have
   * @throws IllegalStateException if the checker refuses the timetable, as it does for any other
   *     plan
   */
  public static Timetable of(Plan plan) {
    return new Timetable(plan, ShopTime.of(plan), null);
  }

  /**
   * {@return a plan's timetable, in which the machines keep their shifts}
   *
   * @param plan a plan that uses no part that it does not have
   * @param periods the dates of its periods
   * @throws IllegalArgumentException if the plan has another number of periods
   * @throws IllegalStateException if the checker refuses the timetable
   */
  public static Timetable of(Plan plan, WorkingPeriods periods) {
    return new Timetable(plan, periods.shopTime(plan), periods);
  }

  /** {@return the plan} */
  public Plan plan() {
    return plan;
  }

  /** {@return the orders by period; those of one machine are in the order in which it runs them} */
  public List<TimedOrder> orders() {
    return orders;
  }

  /** {@return whether every order ends within its period} */
  public boolean fits() {
    return orders.stream().allMatch(order -> order.overrun() == 0);
  }

  /** {@return the deliveries that come later than the plan says, by period} */
  public List<Delay> delays() {
    return delays;
  }

  /** {@return the delayed units as a share of all that the plan delivers} */
  public double delayedShare() {
    return delays.isEmpty() ? 0 : delays.stream().mapToDouble(Delay::quantity).sum() / deliveries;
  }

  /**
   * {@return what its setups cost beyond the plan's, where a machine has to depart from its
   * sequence}
   */
  public double extraSetupCost() {
    return setupCost > plan.costs().setup() * (1 + Noise.COST)
        ? setupCost - plan.costs().setup()
        : 0;
  }

  /**
   * {@return the minute at which a period begins}
   *
   * @param period from 1
   */
  public double periodStart(int period) {
    return time.periods().get(period - 1).from();
  }

  /**
   * {@return the minute at which a period ends} With a calendar, a night shift that starts in it
   * can take that beyond the start of the next.
   *
   * @param period from 1
   */
  public double periodEnd(int period) {
    return time.end(period);
  }

  /**
   * {@return for how many minutes a machine is open between two times, overtime included}
   *
   * @param machine the machine
   * @param from minutes from the start of the horizon
   * @param to a later time
   */
  public double openMinutes(Machine machine, double from, double to) {
    OpenHours hours =
        time.hours()
            .get(plan.instance().machines().indexOf(plan.instance().machine(machine.name())));
    return hours.minuteAt(to) - hours.minuteAt(from);
  }

  /** {@return the dates of the periods, if it has a calendar} */
  public Optional<WorkingPeriods> periods() {
    return Optional.ofNullable(dates);
  }

  /**
   * {@return the local date and time of a minute, to the second, if it has a calendar}
   *
   * @param minute from the start of the horizon, as an order gives it
   */
  public Optional<LocalDateTime> dateOf(double minute) {
    return periods().map(known -> known.dateOf(minute));
  }

  @Override
  public String toString() {
    return "Timetable of "
        + orders.size()
        + " orders, of which "
        + orders.stream().filter(order -> order.overrun() > 0).count()
        + " overrun their period";
  }
}
