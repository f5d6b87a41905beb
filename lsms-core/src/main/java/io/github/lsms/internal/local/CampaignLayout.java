package io.github.lsms.internal.local;

import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.network.Switching;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fills {@link Campaigns} into a machine's periods from the first on, and keeps its rules for
 * switching and its least runs. What it makes too much of an item is taken from that item's next
 * campaign.
 */
final class CampaignLayout {
  /** A campaign is given up after so many periods in a row that it does not fit. */
  private static final int PATIENCE = 4;

  private final WorkingPlan plan;
  private final NumberedMachine machine;
  private final Switching rules;
  private final @Nullable Changeovers changeovers;
  private final double[] ends;
  private final double unitTime;
  private final Schedule schedule;

  /** By slot, what it has made beyond its campaigns so far. */
  private final double[] ahead;

  private final List<Integer> sequence = new ArrayList<>();
  private int period;
  private double load;
  private double setupMinutes;

  /** The slot that it made last, or is set up for. */
  private int state;

  /** The last period in which it was on, and the last up to which it must stay on. */
  private int lastOn;

  private int onUntil;

  CampaignLayout(
      WorkingPlan plan, WorkingSwitch states, int firstPeriod, double[] ends, double unitTime) {
    this.plan = plan;
    this.ends = ends;
    this.unitTime = unitTime;
    machine = states.machine;
    rules = states.rules;
    changeovers = machine.changeovers();
    schedule = plan.schedule();
    ahead = new double[machine.operations().size()];
    period = firstPeriod;
    WorkingSequence list = plan.sequences[machine.index()];
    state =
        list == null || !list.keeps ? Changeovers.NONE : list.slot(list.lastUpTo(firstPeriod - 1));
    lastOn =
        states.isOn(period - 1)
            ? period - 1
            : period - 1 - rules.minOff() + states.owed(period - 1);
    onUntil = states.isOn(period - 1) ? lastOn + states.owed(lastOn) : 0;
    for (int t = firstPeriod; t <= plan.periods; t++) {
      for (Operation operation : machine.operations()) {
        schedule.setLot(operation, t, 0);
      }
      if (changeovers != null) {
        schedule.setSequence(changeovers, t, new int[0]);
      }
    }
    if (list != null && firstPeriod == 1 && list.changeovers.openingRun() > 0) {
      run(state, list.changeovers.openingRun(), 0);
    }
  }

  void add(int slot, double units, double latestStart) {
    Item item = machine.operations().get(slot).item();
    double wanted = units - ahead[slot];
    ahead[slot] -= units;
    if (wanted <= plan.noise[item.index()]) {
      return;
    }
    int start = period;
    while (start < plan.periods && ends[start] <= latestStart) {
      start++;
    }
    boolean isOn = load > 0 || lastOn == period - 1;
    if (!isOn || (start > Math.max(period, onUntil) + rules.minOff() && mayStop(start))) {
      endBlock();
      period = Math.max(period, start);
    }
    run(
        slot,
        slot == state && changeovers != null ? wanted : Math.max(wanted, item.leastRun()),
        latestStart);
  }

  /**
   * A block that is still too short goes on with the next campaign, unless that is far off. So does
   * one after which no start would fit.
   */
  private boolean mayStop(int nextStart) {
    double quickest =
        IntStream.range(0, ahead.length).mapToDouble(this::changeoverMinutes).min().orElseThrow();
    return (onUntil <= period || nextStart > onUntil + 4L * rules.minOn())
        && rules.startTime() + quickest + rules.minLoad() * machine.minUnitTime()
            <= machine.capacity(nextStart);
  }

  private void endBlock() {
    while (period <= plan.periods
        && (load > 0 || (period <= onUntil && rules.minLoad() > 0 && rules.canBeOn(period)))) {
      nextPeriod();
    }
  }

  /** It runs at full speed while it is behind its latest start. */
  private void run(int slot, double units, double latestStart) {
    Operation operation = machine.operations().get(slot);
    Item item = operation.item();
    double work = operation.work(operation.stepOn(machine));
    double left = units;
    for (int inVain = 0;
        left > plan.noise[item.index()] && operation.arrivesInTime(period) && inVain < PATIENCE; ) {
      double minutes =
          machine.capacity(period)
              - (load > 0 ? setupMinutes : startMinutes())
              - changeoverMinutes(slot);
      boolean isBehind =
          ends[period] - minutes + load * unitTime
              > latestStart + (units - left) * work * unitTime + changeoverMinutes(slot);
      double most = minutes / machine.minUnitTime();
      double fitting =
          (Math.min(most, Math.max(isBehind ? most : minutes / unitTime, rules.minLoad())) - load)
              / work;
      double lot =
          Math.min(item.roundUp(Math.max(left, operation.minLot())), item.roundDown(fitting));
      if (mayBeOn()
          && most >= rules.minLoad()
          && lot > plan.noise[item.index()]
          && lot >= operation.minLot()
          && (slot == state || !sequence.contains(slot))) {
        make(slot, lot);
        left -= lot;
        inVain = 0;
      } else if (mayBeOn()) {
        inVain++;
        if (load == 0) {
          startWithAnother(slot);
        }
      }
      if (left > plan.noise[item.index()]) {
        nextPeriod();
      }
    }
  }

  /**
   * A start and a changeover may leave too little of a period for the least load. The machine then
   * starts with the product that is quickest to set up.
   */
  private void startWithAnother(int slot) {
    int quickest =
        IntStream.range(0, ahead.length)
            .boxed()
            .min(Comparator.comparingDouble(this::changeoverMinutes))
            .orElseThrow();
    Operation operation = machine.operations().get(quickest);
    if (changeoverMinutes(quickest) < changeoverMinutes(slot)) {
      run(
          quickest,
          Math.max(
              rules.minLoad() / operation.work(operation.stepOn(machine)),
              quickest == state && changeovers != null ? 0 : operation.item().leastRun()),
          Double.POSITIVE_INFINITY);
    }
  }

  private boolean mayBeOn() {
    return lastOn == period - 1
        ? rules.canBeOn(period)
        : period > lastOn + rules.minOff()
            && IntStream.range(period, Math.min(plan.periods + 1, period + rules.minOn()))
                .allMatch(rules::canBeOn);
  }

  private double startMinutes() {
    return lastOn == period - 1 ? 0 : rules.startTime();
  }

  private double changeoverMinutes(int slot) {
    Operation operation = machine.operations().get(slot);
    boolean isSetUp = load > 0 || (changeovers != null && changeovers.keepsSetup());
    return isSetUp && slot == state
        ? 0
        : changeovers == null
            ? operation.setupTime(operation.stepOn(machine))
            : changeovers.minutes(isSetUp ? state : Changeovers.NONE, slot);
  }

  private void make(int slot, double units) {
    Operation operation = machine.operations().get(slot);
    setupMinutes = (load > 0 ? setupMinutes : startMinutes()) + changeoverMinutes(slot);
    load += units * operation.work(operation.stepOn(machine));
    schedule.setLot(operation, period, schedule.lot(operation, period) + units);
    ahead[slot] += units;
    if (!sequence.contains(slot)) {
      sequence.add(slot);
    }
    state = slot;
  }

  /** Makes more of the last product, up to the least load. */
  private void topUp() {
    int slot = Math.max(0, state);
    Operation operation = machine.operations().get(slot);
    if (load < rules.minLoad() && operation.arrivesInTime(period)) {
      make(
          slot,
          operation
              .item()
              .roundUp((rules.minLoad() - load) / operation.work(operation.stepOn(machine))));
    }
  }

  private void nextPeriod() {
    if (period > plan.periods) {
      return;
    }
    if (load > 0 || (period <= onUntil && rules.canBeOn(period))) {
      topUp();
      onUntil = lastOn == period - 1 ? onUntil : period + rules.minOn() - 1;
      lastOn = period;
    }
    if (changeovers != null) {
      schedule.setSequence(changeovers, period, sequence.stream().mapToInt(slot -> slot).toArray());
    }
    sequence.clear();
    load = 0;
    period++;
  }

  Schedule finish() {
    endBlock();
    return schedule;
  }
}
