package io.github.lsms.internal.local;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.table.Noise;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * What one machine makes in a working plan, cut into jobs by the periods in which the units are
 * needed. Time is counted in the machine's minutes at full speed, from the start of the horizon.
 */
final class Jobs {
  /** The table of crowding has so many steps of a mean job, and goes on straight beyond them. */
  private static final int STEPS = 64;

  /** A minute of work that fits nowhere counts as so many horizons of holding. */
  private static final double OVERFLOW = 100;

  /**
   * @param holding the cost of making it a period earlier
   */
  record Job(double units, int due, double minutes, double holding) {}

  /** By slot, from the last to the first. */
  final Job[][] bySlot;

  final int count;

  /** The time at the end of each period. */
  final double[] ends;

  /** Sums over the jobs that are due in a period or later. */
  private final double[] minutesFrom;

  private final double[] holdingFrom;
  private final double[] holdingTimesDueFrom;

  /**
   * By period and steps of work that it leaves for earlier ones: the least holding that follows.
   */
  private final double[][] crowding;

  private final double step;

  Jobs(WorkingPlan plan, Cascade cascade, WorkingSequence list) {
    int periods = plan.periods;
    bySlot =
        IntStream.range(0, list.changeovers.slots())
            .mapToObj(slot -> of(plan, cascade, list, slot))
            .toArray(Job[][]::new);
    count = Arrays.stream(bySlot).mapToInt(jobs -> jobs.length).sum();
    ends = new double[periods + 1];
    minutesFrom = new double[periods + 2];
    holdingFrom = new double[periods + 2];
    holdingTimesDueFrom = new double[periods + 2];
    Arrays.stream(bySlot)
        .flatMap(Arrays::stream)
        .forEach(
            job -> {
              minutesFrom[job.due] += job.minutes;
              holdingFrom[job.due] += job.holding;
              holdingTimesDueFrom[job.due] += job.holding * job.due;
            });
    for (int t = periods; t >= 1; t--) {
      minutesFrom[t] += minutesFrom[t + 1];
      holdingFrom[t] += holdingFrom[t + 1];
      holdingTimesDueFrom[t] += holdingTimesDueFrom[t + 1];
    }
    step = minutesFrom[1] / Math.max(1, count);
    double perMinute = Math.max(holdingFrom[1], Noise.QUANTITY) / minutesFrom[1];
    crowding = new double[periods + 1][STEPS + 1];
    Arrays.setAll(crowding[1], k -> OVERFLOW * periods * perMinute * k * step);
    for (int t = 1; t <= periods; t++) {
      ends[t] = ends[t - 1] + list.changeovers.machine().capacity(t);
      for (int k = 0; k <= STEPS && t > 1; k++) {
        crowding[t][k] =
            perMinute * k * step
                + crowding(
                    t - 1,
                    k * step + minutesFrom[t - 1] - minutesFrom[t] - (ends[t - 1] - ends[t - 2]));
      }
    }
  }

  /** What is late now may stay as late. */
  private static Job[] of(WorkingPlan plan, Cascade cascade, WorkingSequence list, int slot) {
    Item item = list.changeovers.operation(slot).item();
    double each = list.work[slot] * list.changeovers.machine().minUnitTime();
    Deque<Job> jobs = new ArrayDeque<>();
    double made = 0;
    double due = 0;
    for (int t = 1; t < cascade.never(item); t++) {
      made += list.lot(list.node(slot, t));
      double more =
          made
              - due
              - (t + 1 < cascade.never(item) ? Math.max(0, plan.values[plan.ahead(item) + t]) : 0);
      if (more > plan.noise[item.index()]) {
        double units = cascade.roundUp(item, more);
        jobs.push(new Job(units, t, units * each, units * item.holdingCost()));
        due += units;
      }
    }
    return jobs.toArray(Job[]::new);
  }

  private double crowding(int period, double minutes) {
    double steps = minutes > 0 ? minutes / step : 0;
    int below = steps < STEPS ? (int) steps : STEPS - 1;
    double[] row = crowding[period];
    return row[below] + (steps - below) * (row[below + 1] - row[below]);
  }

  /**
   * About the holding of all jobs, if changeovers took no time and those that are left came before
   * a given time. The others count with their holding up to period 0, which the caller takes back
   * from their own periods on.
   *
   * @param minutes the sum over the others
   * @param holding the sum over the others
   */
  double holding(int period, double time, double minutes, double holding) {
    return holdingTimesDueFrom[period]
        - period * (holdingFrom[period] - holding)
        + crowding(period, minutesFrom[period] - minutes - (time - ends[period - 1]));
  }
}
