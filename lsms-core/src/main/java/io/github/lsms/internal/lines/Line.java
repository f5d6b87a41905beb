package io.github.lsms.internal.lines;

import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.table.Noise;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A machine's runs in their order, laid into its periods from the left with no idle time. A
 * changeover that does not fit a period waits for the next, and so does a product that has had its
 * one place in the period.
 */
final class Line {
  final Changeovers changeovers;
  final int periods;

  /** By slot: its item's number, the minutes of a unit, and the least run. */
  final int[] items;

  final double[] each;
  final double[] least;

  /** By period, the capacity of all later ones. */
  private final double[] minutesAfter;

  /** The runs. */
  int[] slots = new int[16];

  double[] units = new double[16];
  int count;

  /**
   * By run, the period in which it ends and the minutes that are left there. They follow from
   * {@link #lay}.
   */
  int[] endPeriods = new int[16];

  double[] rooms = new double[16];

  /** The cost and the minutes of all changeovers. */
  double cost;

  double minutes;

  /** The entries of all periods' sequences, in their order. They follow from {@link #lay} too. */
  int[] entrySlots = new int[16];

  int[] entryPeriods = new int[16];
  double[] entryUnits = new double[16];
  int entries;

  Line(Changeovers changeovers, int periods) {
    this.changeovers = changeovers;
    this.periods = periods;
    List<Operation> operations = changeovers.machine().operations();
    items = operations.stream().mapToInt(operation -> operation.item().index()).toArray();
    each =
        operations.stream()
            .mapToDouble(operation -> operation.work(0) * changeovers.machine().minUnitTime())
            .toArray();
    least = IntStream.range(0, items.length).mapToDouble(changeovers::leastRun).toArray();
    minutesAfter = new double[periods + 1];
    for (int t = periods; t >= 1; t--) {
      minutesAfter[t - 1] = minutesAfter[t] + changeovers.machine().capacity(t);
    }
  }

  /** Takes over the runs, which are then to be changed and laid out. */
  void copy(Line other) {
    reserve(other.count);
    count = other.count;
    System.arraycopy(other.slots, 0, slots, 0, count);
    System.arraycopy(other.units, 0, units, 0, count);
    System.arraycopy(other.endPeriods, 0, endPeriods, 0, count);
    System.arraycopy(other.rooms, 0, rooms, 0, count);
  }

  private void reserve(int runs) {
    if (runs > slots.length) {
      slots = Arrays.copyOf(slots, 2 * runs);
      units = Arrays.copyOf(units, 2 * runs);
      endPeriods = Arrays.copyOf(endPeriods, 2 * runs);
      rooms = Arrays.copyOf(rooms, 2 * runs);
    }
  }

  void insert(int place, int slot, double made) {
    reserve(count + 1);
    System.arraycopy(slots, place, slots, place + 1, count - place);
    System.arraycopy(units, place, units, place + 1, count - place);
    slots[place] = slot;
    units[place] = made;
    count++;
  }

  void remove(int place) {
    count--;
    System.arraycopy(slots, place + 1, slots, place, count - place);
    System.arraycopy(units, place + 1, units, place, count - place);
  }

  void swap(int one, int other) {
    int slot = slots[one];
    double made = units[one];
    slots[one] = slots[other];
    units[one] = units[other];
    slots[other] = slot;
    units[other] = made;
  }

  /** The first run that ends in a period or later. */
  int firstEndingIn(int period) {
    int run = 0;
    while (run < count && endPeriods[run] < period) {
      run++;
    }
    return run;
  }

  /** Joins neighbours of one product, drops what is empty, and lengthens each run to its least. */
  private void tidy() {
    int kept = 0;
    for (int run = 0; run < count; run++) {
      if (units[run] * each[slots[run]] <= Noise.QUANTITY) {
        continue;
      }
      if (kept > 0 && slots[kept - 1] == slots[run]) {
        units[kept - 1] += units[run];
      } else {
        slots[kept] = slots[run];
        units[kept++] = units[run];
      }
    }
    count = kept;
    for (int run = 0; run < count; run++) {
      units[run] =
          run == 0 && slots[0] == changeovers.opening()
              ? units[0]
              : Math.max(units[run], least[slots[run]]);
    }
  }

  /**
   * Lays the runs out. One that the horizon ends is cut, or dropped with all after it if it would
   * be too short.
   */
  void lay() {
    tidy();
    entries = 0;
    NumberedMachine machine = changeovers.machine();
    cost = 0;
    minutes = 0;
    int period = 1;
    double room = machine.capacity(1);
    for (int run = 0, state = changeovers.opening(); run < count; state = slots[run++]) {
      int slot = slots[run];
      double setup = slot == state ? 0 : changeovers.minutes(state, slot);
      while (period <= periods && (setup > room || hasPlace(slot, run, period))) {
        room = ++period <= periods ? machine.capacity(period) : 0;
      }
      units[run] =
          Math.min(
              units[run],
              period > periods ? 0 : (room - setup + minutesAfter[period]) / each[slot]);
      if (period > periods || units[run] <= 0 || (slot != state && units[run] < least[slot])) {
        count = run;
        return;
      }
      cost += slot == state ? 0 : changeovers.cost(state, slot, period);
      minutes += setup;
      room -= setup;
      double left = units[run];
      while (period < periods && left * each[slot] > room + Noise.COST) {
        addEntry(slot, period, room / each[slot]);
        left -= room / each[slot];
        room = machine.capacity(++period);
      }
      addEntry(slot, period, left);
      room = Math.max(0, room - left * each[slot]);
      endPeriods[run] = period;
      rooms[run] = room;
    }
  }

  private void addEntry(int slot, int period, double made) {
    if (entries == entrySlots.length) {
      entrySlots = Arrays.copyOf(entrySlots, 2 * entries);
      entryPeriods = Arrays.copyOf(entryPeriods, 2 * entries);
      entryUnits = Arrays.copyOf(entryUnits, 2 * entries);
    }
    entrySlots[entries] = slot;
    entryPeriods[entries] = period;
    entryUnits[entries++] = made;
  }

  /** Whether an entry is the same as one of another layout, but for rounding. */
  boolean hasSame(int entry, Line other, int otherEntry) {
    return entrySlots[entry] == other.entrySlots[otherEntry]
        && entryPeriods[entry] == other.entryPeriods[otherEntry]
        && Math.abs(entryUnits[entry] - other.entryUnits[otherEntry])
            <= Noise.ROUNDING * entryUnits[entry];
  }

  private boolean hasPlace(int slot, int run, int period) {
    for (int before = run - 1; before >= 0 && endPeriods[before] == period; before--) {
      if (slots[before] == slot) {
        return true;
      }
    }
    return false;
  }
}
