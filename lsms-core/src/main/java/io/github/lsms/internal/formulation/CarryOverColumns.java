package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.Changeovers;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A machine that keeps its setup, and whose changeovers cost the same from any product. Only the
 * first and the last lot of a period matter (Suerie and Stadtler, 2003). A point may let a setup
 * lapse, which never gains anything.
 */
final class CarryOverColumns extends SequenceColumns {
  /** Whether a setup lasts through the whole period. */
  private final int[][] stays;

  /**
   * Whether any does. It is whole for the search's sake: a period with one product is seldom good,
   * and one branch rules it out for them all.
   */
  private final int[] anyStays;

  CarryOverColumns(ModelBuilder builder, Changeovers changeovers) {
    super(builder, changeovers);
    stays = noColumns();
    anyStays = builder.noColumns();
    for (int s = 0; s < slots; s++) {
      carried[s][1] = s == changeovers.opening() ? decision(1, 0, 0) : LinearModel.NONE;
    }
    for (int t = 1; t <= builder.periods; t++) {
      Sum next = new Sum();
      for (int s = 0; s < slots; s++) {
        write(s, t);
        next.plus(carried[s][t + 1], 1);
      }
      builder.model.atMost(next, 1);
      Sum staying = new Sum();
      for (int s = 0; s < slots; s++) {
        staying.plus(stays[s][t], 1);
      }
      if (staying.size() > 0) {
        anyStays[t] = decision(t, 0, 0);
        builder.model.equal(staying.plus(anyStays[t], -1), 0);
        for (int s = 0; s < slots; s++) {
          // While one product stays, the machine is ready for no other.
          builder.model.atMost(
              Sum.of(ready[s][t], 1).plus(anyStays[t], 1).plus(stays[s][t], -1), 1);
        }
      }
    }
  }

  private void write(int s, int t) {
    LinearModel model = builder.model;
    entered[s][t] =
        decision(
            t, changeovers.cost(Changeovers.NONE, s, t), changeovers.minutes(Changeovers.NONE, s));
    ready[s][t] = decision(t, 0, 0);
    model.equal(Sum.of(ready[s][t], 1).plus(entered[s][t], -1).plus(carried[s][t], -1), 0);
    if (t < builder.network.periods()) {
      carried[s][t + 1] = decision(t, 0, 0);
      if (carried[s][t] != LinearModel.NONE) {
        stays[s][t] = helper(t, 1);
        model.atMost(Sum.of(stays[s][t], 1).plus(carried[s][t], -1), 0);
      }
      model.atMost(Sum.of(carried[s][t + 1], 1).plus(entered[s][t], -1).plus(stays[s][t], -1), 0);
    }
  }

  @Override
  public int[] sequence(Point point, int period) {
    return IntStream.range(0, slots)
        .filter(
            s ->
                lots(s).units(point, period) > 0
                    || point.at(entered[s][period]) * point.at(carried[s][period + 1]) > 0)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                s -> point.at(carried[s][period + 1]) - point.at(carried[s][period])))
        .mapToInt(s -> s)
        .toArray();
  }

  @Override
  void set(Point point, int period, int state, int[] sequence) {
    boolean lasts = true;
    for (int k = 0; k < sequence.length; k++) {
      if (k > 0 || sequence[k] != state) {
        point.set(entered[sequence[k]][period], 1);
        point.set(ready[sequence[k]][period], 1);
        lasts = false;
      }
    }
    if (state != Changeovers.NONE && point.at(entered[state][period]) == 0) {
      point.set(carried[state][period], 1);
      point.set(ready[state][period], 1);
      if (lasts && stays[state][period] != LinearModel.NONE) {
        point.set(stays[state][period], 1);
        point.set(anyStays[period], 1);
      }
    }
  }

  @Override
  void open(int period, BitSet loose, Point point, BitSet free) {
    free(free, anyStays[period]);
    for (int s = 0; s < slots; s++) {
      if (loose.get(s) || point.at(ready[s][period]) > 0) {
        free(
            free,
            entered[s][period],
            carried[s][period],
            stays[s][period],
            loose.get(s) ? ready[s][period] : LinearModel.NONE);
      }
    }
  }
}
