package io.github.lsms.internal.spatial;

import io.github.lsms.internal.table.Span;

/**
 * Takes turns at improving the plan and the bound of a plant that is too large for a proof. The
 * plan's turn is a {@link PlanSweep}. The bound's is for the {@link PriceSteps} while they gain,
 * and then for the {@link WindowBounds}. It runs until the clock stops it, and each turn is a
 * little deeper than the last.
 */
final class Turns {
  private static final int SHORTEST_WINDOW = 7;
  private static final int BOUND_WINDOW_CELLS = 60;

  /** Beyond this size the envelope takes minutes, and windows gain less than prices. */
  private static final int LARGEST_SIZE = 45_000;

  /** Prices have done their work when a round leaves more than this share of the gap. */
  private static final double WORTHWHILE_SHRINK = 0.97;

  private final Search search;
  private final int length;
  private int turn;

  Turns(Search search) {
    this.search = search;
    length = Math.max(SHORTEST_WINDOW, BOUND_WINDOW_CELLS / search.whole().machines());
  }

  Turns withPrices(PriceSteps prices) {
    BestLevels best = search.best();
    for (boolean gains = true; gains && !best.isProved(); ) {
      double gap = best.gap();
      prices.raiseBound(search);
      gains = best.gap() < WORTHWHILE_SHRINK * gap || search.whole().size() > LARGEST_SIZE;
      improvePlan();
    }
    return this;
  }

  boolean withWindows(Opening opening) {
    if (search.best().isProved()) {
      return true;
    }
    try (WindowBounds bounds = new WindowBounds(search, opening.envelope(search), length)) {
      while (!search.best().isProved() && !bounds.isFinished()) {
        bounds.advance(2 * improvePlan());
      }
    }
    return true;
  }

  /** Lengths and offsets vary, so that no cut stays. Returns the turn's depth in nodes. */
  private int improvePlan() {
    int periods = length * (1 + turn % 3) + turn / 3 % length;
    int nodes = 16 * (1 + turn / 3);
    PlanSweep.run(
        search,
        Span.tile(search.whole().periods(), periods, turn * 5 % periods),
        nodes / (1 + turn % 3),
        SuccessiveLp.ALL_THE_WAY);
    turn++;
    return nodes;
  }
}
