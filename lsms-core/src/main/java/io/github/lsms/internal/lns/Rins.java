package io.github.lsms.internal.lns;

import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.LotColumns;
import io.github.lsms.internal.formulation.SearchSpace;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.table.Noise;

/**
 * Keeps the setups on which the relaxation and the best plan agree, and searches the others: RINS
 * (Danna, Rothberg and Le Pape, 2005). With no plan it keeps those that are whole, which is RENS.
 */
public final class Rins {
  private Rins() {}

  public static void run(SearchSpace space, Point relaxed, Search search, long work) {
    Formulation formulation = space.formulation();
    LinearModel model = space.model();
    Incumbent best = search.best();
    Point known = best.hasSolution() ? space.point(best) : relaxed;
    for (LotColumns lots : formulation.lots()) {
      for (int t = 1; t <= formulation.periods(); t++) {
        int setup = lots.setup(t);
        double whole = Math.rint(known.at(setup));
        if (setup != LinearModel.NONE && Math.abs(relaxed.at(setup) - whole) <= Noise.QUANTITY) {
          model.fix(setup, whole);
        }
      }
    }
    Point start = formulation.penalty().addTangents(model, known);
    new SubMip(model, formulation::cutsAgainst, best.hasSolution() ? start : null, best.tolerance())
        .telling(point -> space.offer(best, point))
        .run(work, search.solver());
  }
}
