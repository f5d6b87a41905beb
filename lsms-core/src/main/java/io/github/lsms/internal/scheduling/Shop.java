package io.github.lsms.internal.scheduling;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the jobs so far have left of the stores and the machines, and the rules by which one more
 * job is placed.
 */
final class Shop {
  /** A job that ends no more than so many minutes after its period still counts as within it. */
  static final double GRACE = 0.01;

  /** A machine is free from a minute and a time on, and last ran a job. */
  private record State(
      double free, double freeTime, @Nullable Product product, @Nullable Job last) {}

  private final ShopTime time;
  final Supply[] stores;
  private final State[] machines;

  /** What the setups so far have cost. */
  double setupCost;

  Shop(Instance plant, ShopTime time, int stores) {
    this.time = time;
    this.stores = new Supply[stores];
    Arrays.fill(this.stores, Supply.NONE);
    machines =
        plant.machines().stream()
            .map(
                machine ->
                    new State(0, 0, machine.openingSetup().map(plant::product).orElse(null), null))
            .toArray(State[]::new);
  }

  Shop(Shop other) {
    time = other.time;
    stores = other.stores.clone();
    machines = other.machines.clone();
    setupCost = other.setupCost;
  }

  int machineCount() {
    return machines.length;
  }

  /** When a machine can begin its next job of a period, but for the setup. */
  double freeAt(int machine, int period) {
    OpenHours hours = time.hours().get(machine);
    return hours.startAt(Math.max(machines[machine].free, hours.firstMinute(period)));
  }

  /** The first store that cannot give a job all that it needs, or -1. */
  int lacking(Job job) {
    for (Stores.Draw draw : job.step.draws()) {
      if (stores[draw.store()].total() < draw.units() * job.quantity * (1 - 10 * Job.TOLERANCE)) {
        return draw.store();
      }
    }
    return -1;
  }

  /** The earliest time at which a job's parts let it start and then run at full pace. */
  double readyAt(Job job) {
    if (job.machine == null) {
      return Math.max(
          time.begin(job.period),
          job.step.draws().stream()
              .mapToDouble(draw -> stores[draw.store()].timeOf(draw.units() * job.quantity))
              .max()
              .orElse(0));
    }
    OpenHours hours = time.hours().get(job.machineIndex);
    return hours.startAt(
        new Pace(job, hours, stores, time.begin(job.period))
                .earliestEnd(hours.firstMinute(job.period))
            - job.minutes);
  }

  /**
   * Lets a job end as early as its machine and its parts allow, and then start as early as that end
   * allows.
   */
  Job.Times place(Job job) {
    Job.Times times = job.machine == null ? atOnce(job) : onMachine(job, job.machine);
    for (Stores.Draw draw : job.step.draws()) {
      stores[draw.store()] =
          job.quantity > 0
              ? stores[draw.store()].less(draw.units() * job.quantity)
              : stores[draw.store()];
    }
    if (!hasLeadTime(job)) {
      forEachInflow(
          job, times, inflow -> stores[job.step.output()] = stores[job.step.output()].plus(inflow));
    }
    return times;
  }

  private Job.Times atOnce(Job job) {
    double ready = readyAt(job);
    return new Job.Times(
        ready, 0, ready, ready, new Pace(job, null, stores, time.begin(job.period)).lastMaker());
  }

  private Job.Times onMachine(Job job, Machine machine) {
    OpenHours hours = time.hours().get(job.machineIndex);
    State state = machines[job.machineIndex];
    double first = hours.firstMinute(job.period);
    boolean isKept =
        machine.keepsSetup() || (state.last != null && state.last.period == job.period);
    Product before = isKept ? state.product : null;
    boolean setsUp = before == null || !before.name().equals(job.product.name());
    double setup =
        setsUp ? job.product.setupTime(machine) + machine.changeoverTime(before, job.product) : 0;
    setupCost +=
        setsUp
            ? job.product.setupCost(machine).at(job.period)
                + machine.changeoverCost(before, job.product)
            : 0;
    double free =
        Math.max(first, (machine.keepsSetup() ? state.free : Math.max(state.free, first)) + setup);
    Pace pace = new Pace(job, hours, stores, time.begin(job.period));
    double end = pace.earliestEnd(free);
    double start = pace.earliestStart(free, end);
    double earliest = Math.max(time.begin(job.period), state.freeTime);
    double endTime = Math.max(earliest, hours.endAt(end));
    double startTime = Math.max(earliest, Math.min(endTime, hours.startAt(start)));
    machines[job.machineIndex] = new State(end, endTime, job.product, job);
    return new Job.Times(
        setup > 0 ? Math.min(startTime, hours.startAt(Math.max(0, start - setup))) : startTime,
        setup,
        startTime,
        endTime,
        end > free + job.minutes ? pace.lastMaker() : state.last);
  }

  static boolean hasLeadTime(Job job) {
    return job.step.isLast() && job.product.leadTime() > 0;
  }

  /**
   * Hears when a job's units can be drawn: each as soon as a transfer lot has followed it, and the
   * last at its end.
   */
  void forEachInflow(Job job, Job.Times times, Consumer<Supply.Inflow> inflow) {
    OpenHours hours = job.machine == null ? null : time.hours().get(job.machineIndex);
    double minutes =
        hours == null ? 0 : hours.minuteAt(times.end()) - hours.minuteAt(times.start());
    double held = minutes > 0 ? Math.min(job.quantity, job.product.transferLot()) : job.quantity;
    if (hours != null && held < job.quantity) {
      double from = hours.startAt(hours.minuteAt(times.start()) + minutes * held / job.quantity);
      hours.forEachPart(
          from,
          times.end(),
          (open, close) ->
              inflow.accept(
                  new Supply.Inflow(open, close, job.quantity * (close - open) / minutes, job)));
    }
    inflow.accept(new Supply.Inflow(times.end(), times.end(), held, job));
  }

  /**
   * The period with which the units of a job with a lead time arrive; the one after the last if
   * that is too late.
   */
  int arrivalPeriod(Job job) {
    int period = job.period;
    while (period <= time.periods().size() && time.end(period) < job.times().end() - GRACE) {
      period++;
    }
    return Math.min(time.periods().size() + 1, period + job.product.leadTime());
  }
}
