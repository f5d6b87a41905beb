package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.table.Noise;

/**
 * The least runs of a machine that keeps its setup. A column holds what a run still owes at the end
 * of a period, and only a run that goes on may owe.
 */
final class RunLengths {
  private final SequenceColumns sequences;
  private final Changeovers changeovers;
  private final ModelBuilder builder;
  private final int[][] owed;

  RunLengths(SequenceColumns sequences) {
    this.sequences = sequences;
    changeovers = sequences.changeovers;
    builder = sequences.builder;
    owed = sequences.noColumns();
    for (int s = 0; s < changeovers.slots(); s++) {
      double most = Math.max(changeovers.leastRun(s), opening(s, 1));
      for (int t = 1; t <= builder.periods && most > 0; t++) {
        write(s, t, most);
      }
    }
  }

  private double opening(int slot, int period) {
    return period == 1 && slot == changeovers.opening() ? changeovers.openingRun() : 0;
  }

  private void write(int s, int t, double most) {
    LotColumns lots = sequences.lots(s);
    Sum goesOn = Sum.of(sequences.ready[s][t], 1).plus(sequences.entered[s][t], -1);
    if (opening(s, t) > 0) {
      builder.model.atLeast(goesOn, 1);
    } else if (t > 1) {
      builder.model.atMost(Sum.of(owed[s][t - 1], 1).plus(goesOn, -most), 0);
    }
    if (t < builder.network.periods()) {
      owed[s][t] = builder.column(lots.item().productIndex(), t, 0, most, 0, most);
    }
    if (t == builder.periods && owed[s][t] != LinearModel.NONE) {
      builder.model.atMost(Sum.of(owed[s][t], 1).plus(sequences.carried[s][t + 1], -most), 0);
    }
    builder.model.atLeast(
        Sum.of(owed[s][t], 1)
            .plus(owed[s][t - 1], -1)
            .plus(lots.quantity(t), lots.multiple())
            .plus(sequences.entered[s][t], -changeovers.leastRun(s)),
        opening(s, t));
  }

  /** The point has its lots and changeovers. */
  void set(Point point) {
    for (int s = 0; s < changeovers.slots(); s++) {
      for (int t = 1; t <= builder.periods && owed[s][t] != LinearModel.NONE; t++) {
        double due =
            opening(s, t)
                + point.at(owed[s][t - 1])
                + changeovers.leastRun(s) * point.at(sequences.entered[s][t]);
        double left = due - sequences.lots(s).units(point, t);
        point.set(owed[s][t], left > Noise.COST * due ? left : 0);
      }
    }
  }
}
