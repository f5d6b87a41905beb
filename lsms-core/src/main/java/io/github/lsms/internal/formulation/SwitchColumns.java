package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Switching;
import io.github.lsms.model.Series;
import java.util.stream.IntStream;

/**
 * A machine that is on or off in each period. With u for on and s for a start, the rows
 *
 * <pre>
 * s(t) ≥ u(t) − u(t − 1)
 * Σ s over the last minOn periods ≤ u(t)
 * Σ s over the last minOff periods ≤ 1 − u(t − minOff)
 * </pre>
 *
 * <p>describe the convex hull of its least times (Rajan and Takriti, 2005). The starts are whole
 * wherever the states are.
 */
public final class SwitchColumns {
  private final NumberedMachine machine;
  private final Switching rules;
  private final int[] on;
  private final int[] start;

  SwitchColumns(ModelBuilder builder, NumberedMachine machine, Switching rules) {
    this.machine = machine;
    this.rules = rules;
    on = builder.noColumns();
    start = builder.noColumns();
    LinearModel model = builder.model;
    int opening = rules.opensOn() ? 1 : 0;
    for (int t = 1; t <= builder.periods; t++) {
      on[t] = builder.wholeColumn(LinearModel.NONE, t, rules.canBeOn(t) ? 1 : 0, 0);
      start[t] = builder.column(LinearModel.NONE, t, 0, 1, rules.startCost(), 1);
      model.atLeast(Sum.of(start[t], 1).plus(on[t], -1).plus(on[t - 1], 1), t == 1 ? -opening : 0);
      model.atMost(startsUpTo(t, rules.minOn()).plus(on[t], -1), 0);
      int before = Math.max(0, t - rules.minOff());
      model.atMost(
          startsUpTo(t, rules.minOff()).plus(on[before], 1), before == 0 ? 1 - opening : 1);
      if (t <= rules.heldPeriods()) {
        model.equal(Sum.of(on[t], 1), opening);
      }
    }
  }

  private Sum startsUpTo(int last, int periods) {
    Sum sum = new Sum();
    IntStream.rangeClosed(Math.max(1, last - periods + 1), last)
        .forEach(t -> sum.plus(start[t], 1));
    return sum;
  }

  public NumberedMachine machine() {
    return machine;
  }

  Switching rules() {
    return rules;
  }

  public int on(int period) {
    return on[period];
  }

  int start(int period) {
    return start[period];
  }

  boolean isOn(Point point, int period) {
    return point.at(on[period]) > 0.5;
  }

  void set(Point point, Series states) {
    for (int t = 1; t < on.length; t++) {
      point.set(on[t], states.at(t));
      point.set(
          start[t], states.at(t) > 0 && !(t == 1 ? rules.opensOn() : states.at(t - 1) > 0) ? 1 : 0);
    }
  }
}
