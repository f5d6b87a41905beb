package io.github.lsms.internal.scheduling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How fast a job's parts let it run. It draws evenly over its open minutes, so if only a share f of
 * some part is there at minute m, then
 *
 * <pre>start + f × (end − start) ≥ m</pre>
 *
 * <p>It is enough to ask that wherever an inflow or the machine's hours begin or end.
 */
final class Pace {
  private final Job job;
  private final Supply[] stores;

  /** Pairs of m and f. */
  private double[] points = new double[16];

  private int count;

  /**
   * A subcontractor has no hours, and so no such points. What is there by the first time sets none
   * either.
   */
  Pace(Job job, @Nullable OpenHours hours, Supply[] stores, double first) {
    this.job = job;
    this.stores = stores;
    for (int k = 0; hours != null && job.quantity > 0 && k < job.step.draws().size(); k++) {
      Stores.Draw draw = job.step.draws().get(k);
      Supply supply = stores[draw.store()];
      double units = Math.min(draw.units() * job.quantity, supply.total());
      if (supply.upTo(first) < units * (1 - Job.TOLERANCE)) {
        note(supply, units, hours, first);
      }
    }
  }

  private void note(Supply supply, double units, OpenHours hours, double first) {
    double complete = supply.timeOf(units);
    DoubleConsumer at = time -> add(hours.minuteAt(time), Math.min(1, supply.before(time) / units));
    for (double time : supply.bends()) {
      if (time > first && time < complete) {
        at.accept(time);
      }
    }
    hours.forEachPart(first, complete, (open, close) -> at.accept(close));
    at.accept(complete);
  }

  private void add(double minute, double share) {
    points = count == points.length ? Arrays.copyOf(points, 2 * count) : points;
    points[count++] = minute;
    points[count++] = share;
  }

  /** At full pace, on a machine that is free from a minute on. */
  double earliestEnd(double free) {
    double end = free + job.minutes;
    for (int k = 0; k < count; k += 2) {
      end = Math.max(end, points[k] + (1 - points[k + 1]) * job.minutes);
    }
    return end;
  }

  double earliestStart(double free, double end) {
    double start = free;
    for (int k = 0; k < count; k += 2) {
      start =
          points[k + 1] < 1 - Job.TOLERANCE
              ? Math.max(start, (points[k] - points[k + 1] * end) / (1 - points[k + 1]))
              : start;
    }
    return Math.min(start, end - job.minutes);
  }

  /** The job that makes the last of the parts. */
  @Nullable Job lastMaker() {
    ToDoubleFunction<Stores.Draw> complete =
        draw -> stores[draw.store()].timeOf(draw.units() * job.quantity);
    return job.step.draws().stream()
        .max(Comparator.comparingDouble(complete))
        .map(draw -> stores[draw.store()].makerAt(complete.applyAsDouble(draw)))
        .orElse(null);
  }
}
