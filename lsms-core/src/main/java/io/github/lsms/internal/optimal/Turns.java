package io.github.lsms.internal.optimal;

import io.github.lsms.internal.table.Span;
import io.github.lsms.internal.window.Prices;
import io.github.lsms.internal.window.Window;

/**
 * Takes turns at improving the plan and the bound of a plant that is too large for a proof. The
 * plan's turn is a {@link PlanSweep} and the bound's is for the {@link WindowBounds}. It runs until
 * the clock stops it, and each turn is a little deeper than the last.
 */
final class Turns {
  private static final int SHORTEST_WINDOW = 7;
  private static final int BOUND_WINDOW_CELLS = 60;

  private Turns() {}

  static boolean take(Search search, Prices envelope) {
    Window whole = search.whole();
    int length = Math.max(SHORTEST_WINDOW, BOUND_WINDOW_CELLS / whole.machines());
    try (WindowBounds bounds = new WindowBounds(search, envelope, length)) {
      for (int turn = 0; !search.best().isProved() && !bounds.isFinished(); turn++) {
        // Lengths and offsets vary, so that no cut stays, and the searches get deeper with time.
        int periods = length * (1 + turn % 3) + turn / 3 % length;
        int nodes = 16 * (1 + turn / 3);
        PlanSweep.run(
            search,
            Span.tile(whole.periods(), periods, turn * 5 % periods),
            nodes / (1 + turn % 3),
            Descent.ALL_THE_WAY);
        bounds.advance(2 * nodes);
      }
    }
    return true;
  }
}
