package io.github.lsms.internal.lns;

import io.github.lsms.internal.formulation.ElasticSlack;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.LotColumns;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.MixedSolve;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.table.Noise;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Finds a first point. With setup times even that is NP-hard (Maes, McClain and Van Wassenhove,
 * 1991), so it tries ever dearer ways: setups that have been suggested, and then a solver's search.
 * Setups that overrun a limit are kept at a high cost for that, which a {@link Repair} then
 * removes.
 */
final class FirstPlan {
  private static final long WORK = 20_000_000;

  private FirstPlan() {}

  /** Tries the setups that are above a share in a point, which need not keep the rules. */
  static void fromSetups(LotSearch search, Point shares, double least) {
    Formulation formulation = search.formulation;
    LinearModel elastic = elastic(formulation, shares);
    LinearModel model = elastic.copy();
    for (LotColumns lots : formulation.lots()) {
      for (int t = 1; t <= formulation.periods(); t++) {
        int setup = lots.setup(t);
        if (setup != LinearModel.NONE && shares.at(setup) <= least) {
          model.fix(setup, 0);
          model.fix(lots.quantity(t), 0);
        } else if (setup != LinearModel.NONE && lots.item().product().minLot() == 0) {
          model.fix(setup, model.column(setup).max());
        }
      }
    }
    formulation.penalty().addTangents(model, shares);
    Optional<Point> found =
        new SubMip(model, formulation::cutsAgainst, null, 0).run(WORK, search.solver).point();
    if (found.isPresent()) {
      Best overrun =
          new Best(
              formulation,
              elastic,
              (point, cost) -> OptionalDouble.of(Noise.QUANTITY * Math.abs(cost)));
      overrun.offer(found.get());
      Repair repair = new Repair(search, overrun);
      repair.start(search.best);
      search.repair = search.best.hasPoint() ? null : repair;
    }
  }

  /** Overrunning a limit by its usual size costs as much as the whole plan. */
  private static LinearModel elastic(Formulation formulation, Point shares) {
    LinearModel model = formulation.model();
    double whole = Double.MIN_NORMAL;
    for (int column = 0; column < model.columns(); column++) {
      whole += Math.abs(model.column(column).cost()) * shares.at(column);
    }
    for (ElasticSlack ease : formulation.eases()) {
      if (model.column(ease.column()).isFixed() && model.column(ease.column()).size() > 0) {
        model.limit(ease.column(), 0, ease.most());
        model.setCost(
            ease.column(),
            (whole > Double.MIN_NORMAL ? whole : 1) / model.column(ease.column()).size());
      }
    }
    return model;
  }

  /** Keeps the relaxation's setups that are whole, and searches the others. */
  static void nearRelaxation(LotSearch search, Point relaxed, long work) {
    Formulation formulation = search.formulation;
    LinearModel model = formulation.model();
    Best best = search.best;
    for (LotColumns lots : formulation.lots()) {
      for (int t = 1; t <= formulation.periods(); t++) {
        int setup = lots.setup(t);
        double whole = best.hasPoint() ? best.point().at(setup) : Math.rint(relaxed.at(setup));
        if (setup != LinearModel.NONE && Math.abs(relaxed.at(setup) - whole) <= Noise.QUANTITY) {
          model.fix(setup, whole);
        }
      }
    }
    Point start =
        formulation.penalty().addTangents(model, best.hasPoint() ? best.point() : relaxed);
    new SubMip(model, formulation::cutsAgainst, best.hasPoint() ? start : null, best.tolerance())
        .telling(best::offer)
        .run(work, search.solver);
  }

  /** Searches the whole model until it has a point, has none, or the nodes run out. */
  static void bySearch(LotSearch search, long nodes) {
    LinearModel model = search.formulation.model();

    MixedSolve.Answer answer =
        MixedSolve.of(model, null, Double.POSITIVE_INFINITY, nodes, search.solver);
    answer.point().ifPresent(search.best::offer);
    if (answer.isInfeasible()) {
      search.concludeInfeasible();
    }
    search.solver.clock().check();
  }
}
