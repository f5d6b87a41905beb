package io.github.lsms.plan;

import static io.github.lsms.plan.Violations.show;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Violation.Rule;
import java.util.stream.IntStream;

/**
 * The starts and stops of a machine that switches, and the checker's rules for them. A state is 1
 * in a period in which the machine is on, and else 0.
 */
final class Switches {
  private Switches() {}

  /** It is 1 in each period that begins with a start. */
  static Series starts(Machine machine, Series on, int periods) {
    return !machine.switches()
        ? Series.constant(0)
        : Series.tabulate(periods, t -> on.at(t) > 0 && !wasOn(machine, on, t - 1) ? 1 : 0);
  }

  private static boolean wasOn(Machine machine, Series on, int period) {
    return period == 0 ? machine.openingOn().isPresent() : on.at(period) > 0;
  }

  /** For how many periods it has been in its state at the end of a period. */
  static long age(Machine machine, Series on, int period) {
    int since = period;
    while (since > 0 && wasOn(machine, on, since - 1) == wasOn(machine, on, period)) {
      since--;
    }
    return since > 0
        ? period - since + 1
        : (long) period
            + machine.openingOn().orElse(machine.openingOff().orElse(Integer.MAX_VALUE));
  }

  /**
   * The states of a plan that gives none: on where it works, and idling for as long as its least
   * times demand or a start would cost more.
   */
  static Series leastOn(Instance instance, Machine machine, Series load, Series setups) {
    int periods = instance.periods();
    Series capacity = instance.capacity(machine);
    double[] on = new double[periods];
    long age = machine.openingOn().orElse(0);
    boolean wasOn = machine.openingOn().isPresent();
    for (int t = 1, next = 0; t <= periods; t++) {
      while (next <= periods && (next < t || load.at(next) + setups.at(next) == 0)) {
        next++;
      }
      boolean idles =
          wasOn
              && machine.minLoad() == 0
              && capacity.at(t) > 0
              && (age < machine.minOn()
                  || (next <= periods && staysOn(instance, machine, t, next)));
      wasOn = next == t || idles;
      age = wasOn ? age + 1 : 0;
      on[t - 1] = wasOn ? 1 : 0;
    }
    return Series.of(on);
  }

  private static boolean staysOn(Instance instance, Machine machine, int from, int before) {
    Series capacity = instance.capacity(machine);
    return IntStream.range(from, before).allMatch(t -> capacity.at(t) > 0)
        && (before - from < machine.minOff()
            || IntStream.range(from, before)
                    .mapToDouble(
                        t -> instance.energyCost(t) * machine.idlePower() * capacity.at(t) / 60)
                    .sum()
                <= machine.startCost());
  }

  static void check(Plan plan, Machine machine, Violations found) {
    Series on = plan.on(machine);
    for (int t = 1; t <= plan.instance().periods(); t++) {
      checkWork(plan, machine, t, found);
      boolean before = wasOn(machine, on, t - 1);
      int least = before ? machine.minOn() : machine.minOff();
      long age = before == wasOn(machine, on, t) ? least : age(machine, on, t - 1);
      if (age < least) {
        found.add(
            before ? Rule.MIN_ON : Rule.MIN_OFF,
            null,
            machine,
            t,
            (double) (least - age),
            (before ? "it stops after " : "it starts after ")
                + age
                + " periods "
                + (before ? "on" : "off")
                + ", but needs "
                + least);
      }
    }
  }

  private static void checkWork(Plan plan, Machine machine, int t, Violations found) {
    double load = plan.load(machine, t);
    if (plan.on(machine).at(t) == 0) {
      if (load > 0 || plan.setupCount(machine).at(t) > 0 || plan.overtime(machine).at(t) > 0) {
        found.add(
            Rule.OFF,
            null,
            machine,
            t,
            Math.max(load, 1),
            "it is off, but has a load, a setup or overtime");
      }
    } else if (plan.instance().capacity(machine).at(t) == 0) {
      found.add(Rule.OFF, null, machine, t, Math.max(load, 1), "it is on, but has no capacity");
    } else if (machine.minLoad() - load > new Tolerance(machine.minLoad()).around(load)) {
      found.add(
          Rule.MIN_LOAD,
          null,
          machine,
          t,
          machine.minLoad() - load,
          "it is on with a load of "
              + show(load)
              + ", which is below the minimum of "
              + show(machine.minLoad()));
    }
  }
}
