package io.github.lsms.internal.local;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Uses;
import java.util.Arrays;

/**
 * A trial change to a working plan, with what it adds to the cost and the penalties. It is kept or
 * undone as a whole. Changes in separate periods touch separate numbers, so threads can make them
 * side by side.
 */
final class Change {
  private final WorkingPlan plan;
  private final double[] values;
  final Relinking links;
  final Restocking stocks;
  final Switchovers states;

  /** The first period that it may touch. Another thread may be at work in the earlier ones. */
  int first = 1;

  private int[] places = new int[256];
  private double[] before = new double[256];
  private int count;
  private double cost;
  private long work;

  /**
   * How many more lots it makes differ from their anchors, and the part of its cost that is for
   * that.
   */
  int changedLots;

  double changePrice;

  /** The last machine that it has overrun, if any, and when. */
  int overrunMachine = Cascade.NONE;

  int overrunPeriod;

  Change(WorkingPlan plan) {
    this.plan = plan;
    values = plan.values;
    links = new Relinking(plan, this);
    stocks = new Restocking(plan, this);
    states = new Switchovers(plan, this);
  }

  /** Infinite if it breaks a rule that is no limit. */
  double cost() {
    links.settle();
    states.settle();
    return stocks.breaksAFloor() ? Double.POSITIVE_INFINITY : cost;
  }

  void fail() {
    cost = Double.POSITIVE_INFINITY;
  }

  boolean hasFailed() {
    return cost == Double.POSITIVE_INFINITY;
  }

  /** The numbers written by all trials so far. */
  long work() {
    return work;
  }

  void keep() {
    links.settle();
    states.settle();
    if (plan.audit != null && count > 0) {
      plan.audit.accept(cost - changePrice);
    }
    links.forget();
    stocks.forget();
    work += 4 + count;
    count = 0;
    changedLots = 0;
    changePrice = 0;
    cost = 0;
    overrunMachine = Cascade.NONE;
  }

  void undo() {
    links.forget();
    states.forget();
    for (int k = count - 1; k >= 0; k--) {
      values[places[k]] = before[k];
    }
    cost = 0;
    changePrice = 0;
    keep();
  }

  /** Counts work that writes nothing. */
  void addWork(int numbers) {
    work += numbers;
  }

  void addCost(double more) {
    cost += more;
  }

  void set(int place, double value) {
    if (count == places.length) {
      places = Arrays.copyOf(places, 2 * count);
      before = Arrays.copyOf(before, 2 * count);
    }
    places[count] = place;
    before[count++] = values[place];
    values[place] = value;
  }

  /** What so many more units in a lot would add, apart from the stores. */
  double priceOf(Operation operation, int period, double more) {
    double old = values[plan.lot(operation) + period];
    return operation.isFirm(period)
        ? Double.POSITIVE_INFINITY
        : price(
                operation,
                period,
                more,
                (old + more > plan.noise[operation.item().index()] ? 1 : 0) - (old > 0 ? 1 : 0),
                false)
            + (plan.anchors == null
                ? 0
                : plan.anchors.changes(operation, period, old, old + more)
                    * plan.anchors.price(operation.item(), period));
  }

  /** Changes a lot and its machines, but no store. */
  void addToLot(Operation operation, int period, double more) {
    Item item = operation.item();
    int place = plan.lot(operation) + period;
    double old = values[place];
    double lot = tidy(item, old + more);
    if (operation.isFirm(period)
        || (lot > 0 && lot < operation.minLot() - plan.noise[item.index()])) {
      fail();
    }
    set(place, lot);
    if (plan.anchors != null) {
      int changes = plan.anchors.changes(operation, period, old, lot);
      changedLots += changes;
      changePrice += changes * plan.anchors.price(item, period);
      cost += changes * plan.anchors.price(item, period);
    }
    cost += price(operation, period, lot - old, (lot > 0 ? 1 : 0) - (old > 0 ? 1 : 0), true);
    for (int k = 0; k < operation.steps() && operation.isSequenced() && lot != old; k++) {
      WorkingSequence list = plan.sequences[operation.machine(k)];
      if (list != null) {
        links.follow(list, list.node(operation.slot(k), period));
      }
    }
  }

  private double tidy(Item item, double units) {
    return units <= plan.noise[item.index()]
        ? 0
        : item.multiple() > 0 ? item.multiple() * Math.rint(units / item.multiple()) : units;
  }

  private double price(Operation operation, int t, double more, int setups, boolean writes) {
    double sum =
        setups * operation.setupCost(t)
            + more * operation.unitCost(t)
            + use(operation.unitUses(), t, more, writes);
    for (int k = 0; k < operation.steps(); k++) {
      double minutes = setups * operation.setupTime(k);
      WorkingSequence list = plan.sequences[operation.machine(k)];
      if (list != null && setups != 0 && !writes) {
        sum += links.price(list, list.node(operation.slot(k), t), setups > 0 ? more : 0);
        minutes = links.addedMinutes;
      }
      sum += price(operation.machine(k), t, more * operation.work(k), minutes, writes);
      if (setups != 0) {
        sum +=
            list == null
                ? use(plan.machines[operation.machine(k)].setupUses(), t, setups, writes)
                : 0;
        WorkingSwitch machine = plan.switches[operation.machine(k)];
        if (machine != null && writes) {
          states.count(machine, machine.lots, t, setups);
        } else if (machine != null) {
          sum += states.estimate(machine, t, setups);
        }
      }
    }
    return sum;
  }

  void addSetupMinutes(int machine, int period, double more) {
    cost += more == 0 ? 0 : price(machine, period, 0, more, true);
  }

  /** Counts more or fewer changeovers in a sequence, apart from their money and their minutes. */
  void addChangeovers(int m, int period, int more) {
    WorkingSwitch machine = plan.switches[m];
    if (machine != null) {
      states.count(machine, machine.changeovers, period, more);
    }
    addToLimits(plan.machines[m].setupUses(), period, more);
  }

  private double price(int m, int t, double moreLoad, double moreMinutes, boolean writes) {
    MachineCost machine = plan.machines[m];
    double load = values[plan.use(m) + t];
    double minutes = values[plan.setupMinutes(m) + t];
    double nextLoad = load + moreLoad;
    double nextMinutes = minutes + moreMinutes;
    double penalty = plan.penalty(m, t);
    double sum =
        machine.cost(t, nextLoad, nextMinutes, penalty) - machine.cost(t, load, minutes, penalty);
    if (machine.kWhUses().size() > 0) {
      sum +=
          use(
              machine.kWhUses(),
              t,
              machine.kWh(t, nextLoad, nextMinutes) - machine.kWh(t, load, minutes),
              writes);
    }
    sum += use(machine.setupMinuteUses(), t, moreMinutes, writes);
    WorkingSwitch switched = plan.switches[m];
    if (switched != null && !switched.mayIdle() && moreLoad != 0) {
      sum +=
          use(
              switched.limit,
              t,
              switched.lackOfLoad(nextLoad, machine.noLoad)
                  - switched.lackOfLoad(load, machine.noLoad),
              writes);
    }
    if (writes) {
      if ((moreLoad > 0 || moreMinutes > 0) && machine.overrun(t, nextLoad, nextMinutes) > 0) {
        overrunMachine = m;
        overrunPeriod = t;
      }
      set(plan.use(m) + t, nextLoad);
      if (moreMinutes != 0) {
        set(plan.setupMinutes(m) + t, nextMinutes);
      }
    }
    return sum;
  }

  void addToLimit(int limit, int period, double more) {
    cost += use(limit, period, more, true);
  }

  /** Changes the shared limits for so many more units of something. */
  void addToLimits(Uses uses, int period, double more) {
    cost += use(uses, period, more, true);
  }

  private double use(Uses uses, int period, double more, boolean writes) {
    double sum = 0;
    for (int k = 0; k < uses.size() && more != 0; k++) {
      sum += use(plan.shared(uses.limit(k)), period, uses.amount(k) * more, writes);
    }
    return sum;
  }

  private double use(int limit, int period, double more, boolean writes) {
    double old = values[plan.use(limit) + period];
    if (writes) {
      set(plan.use(limit) + period, old + more);
    }
    return plan.charge(limit, period, old + more) - plan.charge(limit, period, old);
  }

  void addToMade(Item item, int period, double more) {
    set(plan.made(item) + period, tidy(item, values[plan.made(item) + period] + more));
  }
}
