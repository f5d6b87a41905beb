package io.github.lsms.internal.mip;

import java.util.function.ToDoubleFunction;

/**
 * The test mode of a search, like the debug solution of HiGHS. A checker sees only plans, and so
 * never a presolve step or a cut that removes the optimum. An audit knows valid plans, and can.
 */
public interface Audit {
  Audit NONE = (model, violation) -> {};

  /**
   * Hears that a model has been presolved or has gained cuts.
   *
   * @param violation by how much a point of the model breaks what a solver now sees, as a share
   */
  void check(LinearModel model, ToDoubleFunction<Point> violation);
}
