package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Sum;

/**
 * Gives a tree the number of setups on each machine in each period to branch on. A relaxation that
 * is denied a part of one setup just takes a part of another, but it cannot evade a limit on their
 * number. On routes of several machines such branches cost more than they gain.
 */
public final class SetupCounts {
  /** Among fewer setups, a branch on one of them does as much. */
  private static final int FEWEST = 3;

  private SetupCounts() {}

  public static void addTo(LinearModel searched, Formulation formulation) {
    for (int m = 0; m < formulation.instance().machines().size(); m++) {
      for (int t = 1; t <= formulation.periods(); t++) {
        CapacityRow cell = formulation.cell(m, t);
        Sum minutes = cell.setupMinutes();
        if (minutes.size() >= FEWEST
            && cell.visitors().stream()
                .allMatch(lots -> lots.item().product().route().size() == 1)) {
          Sum rest = Sum.of(searched.addWholeColumn(minutes.size(), 0), -1);
          for (int k = 0; k < minutes.size(); k++) {
            rest.plus(minutes.column(k), 1);
          }
          // Presolve would solve an equation for a setup, and so take that from the tree.
          searched.atMost(rest, 0);
          searched.atLeast(rest, 0);
        }
      }
    }
  }
}
