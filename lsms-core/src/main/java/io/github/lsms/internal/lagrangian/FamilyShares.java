package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Changeovers;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Shares out what it costs to begin a family on one machine, in each period, among the family's
 * products. A period with any of them pays all of that, so any shares that add up to 1 give a
 * bound. The share of a product grows while it is made in that period.
 */
final class FamilyShares {
  /** A whole step multiplies a share by e to this power. */
  private static final double STEP = 0.5;

  private final Changeovers changeovers;

  /** The slots of each family that costs something to begin. */
  private final List<int[]> families;

  /** By slot and period. Each slot's lots are noted by one thread. */
  private final double[][] shares;

  private final boolean[][] made;

  FamilyShares(Changeovers changeovers, int periods) {
    this.changeovers = changeovers;
    families =
        IntStream.range(0, changeovers.slots())
            .filter(
                slot ->
                    changeovers.leastFamilyCost(slot) + changeovers.leastFamilyMinutes(slot) > 0)
            .boxed()
            .collect(Collectors.groupingBy(changeovers::family, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(slots -> slots.stream().mapToInt(slot -> slot).toArray())
            .toList();
    shares = new double[changeovers.slots()][periods + 1];
    made = new boolean[changeovers.slots()][periods + 1];
    families.forEach(
        slots ->
            Arrays.stream(slots).forEach(slot -> Arrays.fill(shares[slot], 1.0 / slots.length)));
  }

  private double whole(int slot, double perMinute) {
    return changeovers.leastFamilyCost(slot) + changeovers.leastFamilyMinutes(slot) * perMinute;
  }

  double price(int slot, int period, double perMinute) {
    return shares[slot][period] * whole(slot, perMinute);
  }

  /** The most that a period can save by having a family carried in. */
  double saving(double perMinute) {
    double most = 0;
    for (int k = 0; k < families.size() && changeovers.keepsSetup(); k++) {
      most = Math.max(most, whole(families.get(k)[0], perMinute));
    }
    return most;
  }

  /** Notes a lot, and returns its share of the minutes. */
  double note(int slot, int period) {
    made[slot][period] = true;
    return shares[slot][period] * changeovers.leastFamilyMinutes(slot);
  }

  void move(double step) {
    double growth = StrictMath.exp(STEP * Math.min(2, step));
    for (int[] slots : families) {
      for (int t = 1; t < shares[0].length; t++) {
        double sum = 0;
        for (int slot : slots) {
          // The least share lets a product that had none win some back.
          shares[slot][t] =
              Math.max(1e-3 / slots.length, shares[slot][t]) * (made[slot][t] ? growth : 1);
          made[slot][t] = false;
          sum += shares[slot][t];
        }
        for (int slot : slots) {
          shares[slot][t] /= sum;
        }
      }
    }
  }
}
