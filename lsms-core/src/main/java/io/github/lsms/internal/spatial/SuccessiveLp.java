package io.github.lsms.internal.spatial;

import io.github.lsms.internal.sp1.Sp1;
import io.github.lsms.internal.sp1.Sp1Solution;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.table.Loads;
import io.github.lsms.internal.table.Noise;
import java.util.function.Consumer;

/**
 * Improves a plan to a local optimum. Each cell's concave cost is replaced by its tangent at the
 * plan's load, which never underrates it, so the next plan is never worse. It takes a few linear
 * programs on a small plant, and a few dozen on a large one. This is successive linear
 * approximation, as Frank and Wolfe's method (1956) becomes on a concave cost.
 */
final class SuccessiveLp {
  /** Enough steps to reach the local optimum. */
  static final int ALL_THE_WAY = 100;

  private SuccessiveLp() {}

  /** Descends from the given loads, and reports each step so that a stop loses none. */
  static Sp1Solution from(Loads startLoads, Sp1 sp1, int mostSteps, Consumer<Sp1Solution> onStep) {
    Window window = sp1.window();
    Loads loads = startLoads;
    double cost = Double.POSITIVE_INFINITY;
    for (int step = 1; ; step++) {
      for (int cell = 0; cell < window.cells().count(); cell++) {
        sp1.setLoad(cell, window.curve(cell).tangent(loads.at(cell)));
      }
      Sp1Solution next = sp1.solve();
      onStep.accept(next);
      double nextCost = next.cost(window);
      if (nextCost > cost - Noise.ofCost(nextCost)
          || step >= mostSteps
          || loads.agreesWith(next.loads())) {
        return next;
      }
      loads = next.loads();
      cost = nextCost;
    }
  }
}
