package io.github.lsms.internal.scheduling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The units of one store that no order or customer has claimed yet, with the times at which they
 * come in. It is immutable.
 */
final class Supply {
  static final Supply NONE = new Supply(new Inflow[0]);

  /**
   * Units that come in evenly over a stretch of time, or at one moment, and the job that makes
   * them.
   */
  record Inflow(double from, double to, double units, @Nullable Job maker) {
    double before(double time) {
      return time <= from ? 0 : time >= to ? units : units * (time - from) / (to - from);
    }

    double upTo(double time) {
      return time >= to ? units : before(time);
    }
  }

  private final Inflow[] inflows;

  private Supply(Inflow[] inflows) {
    this.inflows = inflows;
  }

  Supply plus(Inflow more) {
    Inflow[] all = Arrays.copyOf(inflows, inflows.length + 1);
    all[inflows.length] = more;
    return more.units > 0 ? new Supply(all) : this;
  }

  /** With all that has come in by a time as one inflow. */
  Supply settledAt(double time) {
    if (inflows.length < 2) {
      return this;
    }
    Supply open =
        new Supply(
            Arrays.stream(inflows).filter(inflow -> inflow.to > time).toArray(Inflow[]::new));
    return open.plus(
        new Inflow(
            time,
            time,
            Arrays.stream(inflows)
                .filter(inflow -> inflow.to <= time)
                .mapToDouble(Inflow::units)
                .sum(),
            null));
  }

  double total() {
    return upTo(Double.POSITIVE_INFINITY);
  }

  double upTo(double time) {
    double sum = 0;
    for (Inflow inflow : inflows) {
      sum += inflow.upTo(time);
    }
    return sum;
  }

  /** Without what comes in at that very moment. */
  double before(double time) {
    double sum = 0;
    for (Inflow inflow : inflows) {
      sum += inflow.before(time);
    }
    return sum;
  }

  /** The times at which the rate changes, in order. */
  double[] bends() {
    double[] times = new double[2 * inflows.length];
    for (int k = 0; k < inflows.length; k++) {
      times[2 * k] = inflows[k].from;
      times[2 * k + 1] = inflows[k].to;
    }
    Arrays.sort(times);
    return times;
  }

  /** When so many units have come in, or all that there are. */
  double timeOf(double units) {
    double wanted = Math.min(units, total());
    double last = 0;
    for (double time : bends()) {
      if (upTo(time) >= wanted * (1 - Job.TOLERANCE)) {
        double had = upTo(last);
        double has = before(time);
        return has > wanted && has > had
            ? last + (time - last) * Math.max(0, wanted - had) / (has - had)
            : time;
      }
      last = time;
    }
    return last;
  }

  /** The job whose units come in last up to a time. */
  @Nullable Job makerAt(double time) {
    return Arrays.stream(inflows)
        .filter(inflow -> inflow.from <= time)
        .max(Comparator.comparingDouble(inflow -> Math.min(time, inflow.to)))
        .map(Inflow::maker)
        .orElse(null);
  }

  /** What is left once the first so many units are claimed. */
  Supply less(double units) {
    double time = timeOf(units);
    double left = units - before(time);
    List<Inflow> rest = new ArrayList<>();
    for (Inflow inflow : inflows) {
      double kept = inflow.units - inflow.before(time);
      double taken = inflow.to == time && left > 0 ? Math.min(left, kept) : 0;
      left -= taken;
      if (kept - taken > Job.TOLERANCE * Job.TOLERANCE * inflow.units) {
        rest.add(new Inflow(Math.max(time, inflow.from), inflow.to, kept - taken, inflow.maker));
      }
    }
    return new Supply(rest.toArray(Inflow[]::new));
  }
}
