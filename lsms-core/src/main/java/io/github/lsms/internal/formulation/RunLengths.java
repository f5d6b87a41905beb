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
  private final Changeovers machine;
  private final ModelBuilder sheet;
  private final int[][] owed;

  RunLengths(SequenceColumns sequences) {
    this.sequences = sequences;
    machine = sequences.machine;
    sheet = sequences.sheet;
    owed = sequences.noColumns();
    for (int s = 0; s < machine.slots(); s++) {
      double most = Math.max(machine.leastRun(s), opening(s, 1));
      for (int t = 1; t <= sheet.periods && most > 0; t++) {
        write(s, t, most);
      }
    }
  }

  private double opening(int slot, int period) {
    return period == 1 && slot == machine.opening() ? machine.openingRun() : 0;
  }

  private void write(int s, int t, double most) {
    LotColumns lots = sequences.lots(s);
    Sum goesOn = Sum.of(sequences.ready[s][t], 1).plus(sequences.entered[s][t], -1);
    if (opening(s, t) > 0) {
      sheet.model.atLeast(goesOn, 1);
    } else if (t > 1) {
      sheet.model.atMost(Sum.of(owed[s][t - 1], 1).plus(goesOn, -most), 0);
    }
    if (t < sheet.network.periods()) {
      owed[s][t] = sheet.column(lots.item().productIndex(), t, 0, most, 0, most);
    }
    if (t == sheet.periods && owed[s][t] != LinearModel.NONE) {
      sheet.model.atMost(Sum.of(owed[s][t], 1).plus(sequences.carried[s][t + 1], -most), 0);
    }
    sheet.model.atLeast(
        Sum.of(owed[s][t], 1)
            .plus(owed[s][t - 1], -1)
            .plus(lots.quantity(t), lots.multiple())
            .plus(sequences.entered[s][t], -machine.leastRun(s)),
        opening(s, t));
  }

  /** The point has its lots and changeovers. */
  void set(Point point) {
    for (int s = 0; s < machine.slots(); s++) {
      for (int t = 1; t <= sheet.periods && owed[s][t] != LinearModel.NONE; t++) {
        double due =
            opening(s, t)
                + point.at(owed[s][t - 1])
                + machine.leastRun(s) * point.at(sequences.entered[s][t]);
        double left = due - sequences.lots(s).units(point, t);
        point.set(owed[s][t], left > Noise.COST * due ? left : 0);
      }
    }
  }
}
