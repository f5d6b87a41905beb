package io.github.lsms.internal.explain;

import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.strategy.GeneralSearch;
import java.util.OptionalDouble;

/** Whether a formulation has any point, as far as a limited search can tell. */
public enum Feasibility {
  YES,
  NO,
  UNKNOWN;

  /** The limit on a search that only explains a result: about a second. */
  public static final long WORK = 400_000_000;

  public static Feasibility of(Formulation formulation, Solver solver) {
    Incumbent found =
        GeneralSearch.briefly(
            formulation, solver, any -> OptionalDouble.of(Double.POSITIVE_INFINITY), WORK);
    return found.hasSolution() ? YES : found.isInfeasible() ? NO : UNKNOWN;
  }
}
