package io.github.lsms.internal.lns;

import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.solver.Solver;
import java.util.OptionalDouble;

/** Whether a formulation has any point, as far as a limited search can tell. */
public enum Feasibility {
  YES,
  NO,
  UNKNOWN;

  /** The limit on a search that only explains a result: about a second. */
  public static final long WORK = 400_000_000;

  public static Feasibility of(Formulation formulation, Solver solver) {
    LotSearch search =
        new LotSearch(
            formulation, solver, 1, (point, cost) -> OptionalDouble.of(Double.POSITIVE_INFINITY));
    search.run(WORK);
    return search.point().isPresent() ? YES : search.isInfeasible() ? NO : UNKNOWN;
  }
}
