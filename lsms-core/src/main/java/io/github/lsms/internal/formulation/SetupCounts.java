package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Sum;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives a tree numbers of setups to branch on: of each machine in each period, and of each item in
 * each period over its alternates. A relaxation that is denied a part of one setup just takes a
 * part of another, but it cannot evade a limit on their number. On routes of several machines such
 * branches cost more than they gain.
 */
public final class SetupCounts {
  /** Among fewer setups of a machine, a branch on one of them does as much. */
  private static final int FEWEST = 3;

  private SetupCounts() {}

  public static void addTo(LinearModel searched, Formulation formulation) {
    for (int m = 0; m < formulation.network().machines().size(); m++) {
      for (int t = 1; t <= formulation.periods(); t++) {
        CapacityRow cell = formulation.cell(m, t);
        Sum minutes = cell.setupMinutes();
        if (minutes.size() >= FEWEST && haveOneStep(cell.visitors())) {
          count(searched, IntStream.range(0, minutes.size()).map(minutes::column).toArray());
        }
      }
    }
    for (ItemColumns item : formulation.items()) {
      List<LotColumns> alternates = item.lots();
      for (int t = 1; t <= formulation.periods() && haveOneStep(alternates); t++) {
        int period = t;
        int[] setups =
            alternates.stream()
                .mapToInt(lots -> lots.setup(period))
                .filter(setup -> setup != LinearModel.NONE && searched.column(setup).whole())
                .toArray();
        if (setups.length > 1) {
          count(searched, setups);
        }
      }
    }
  }

  private static boolean haveOneStep(List<LotColumns> all) {
    return all.stream().allMatch(lots -> lots.item().hasRouteOfOneStep());
  }

  private static void count(LinearModel searched, int[] setups) {
    Sum rest = Sum.of(searched.addWholeColumn(setups.length, 0), -1);
    for (int setup : setups) {
      rest.plus(setup, 1);
    }
    // Presolve would solve an equation for a setup, and so take that from the tree.
    searched.atMost(rest, 0);
    searched.atLeast(rest, 0);
  }
}
