package io.github.lsms.internal.optimal;

import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.Solution;
import io.github.lsms.internal.sp1.Sp1;
import io.github.lsms.internal.table.Loads;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.table.Span;
import io.github.lsms.internal.window.Prices;
import io.github.lsms.internal.window.Window;
import java.util.List;

/**
 * Takes a first plan to a proved optimum, or as near as the clock allows.
 *
 * <p>It opens with the envelope, for a bound, and descends from the envelope's plan. Then it tries
 * a {@link WindowProof}. If the plant is too large for that, it takes turns at improving the plan
 * and the bound. All work is measured in nodes, never in seconds, so only a stop can make two runs
 * differ.
 */
public final class OptimalSearch {
  /** Up to this size, one program over the whole horizon is solved at once. */
  private static final int SMALL_SIZE = 4000;

  /** The largest program that is worth its time: several seconds. */
  private static final int LARGEST_SIZE = 30_000;

  private static final int FIRST_SWEEP_PERIODS = 12;
  private static final int ROUGH_DESCENT_STEPS = 3;

  /** Windows grow no longer once they leave more than this share of the gap. */
  private static final double WORTHWHILE_SHRINK = 0.98;

  /** Windows with up to this many cells can often be searched to the end. */
  private static final int PROVABLE_CELLS = 120;

  /** A large plant's proof is given up when its windows have had this many nodes each. */
  private static final int PROOF_PATIENCE_NODES = 2000;

  private static final int SHORTEST_WINDOW = 7;
  private static final int BOUND_WINDOW_CELLS = 60;

  private final Search search;
  private final Incumbent incumbent;
  private final Window whole;

  public OptimalSearch(Solver solver, Incumbent incumbent, int threads) {
    this.search = new Search(solver, incumbent, threads);
    this.incumbent = incumbent;
    whole = incumbent.whole();
  }

  /** Returns when the plan is proved, or when the solver's precision allows no better bound. */
  public void run() {
    if (incumbent.isProved()) {
      return;
    }
    Prices envelope = whole.size() <= SMALL_SIZE ? openWhole() : openBySweeps();
    if (!incumbent.isProved() && !prove()) {
      takeTurns(envelope);
    }
  }

  /** Returns the envelope's prices. */
  private Prices openWhole() {
    try (Sp1 sp1 = new Sp1(whole, search.solver())) {
      for (int cell = 0; cell < whole.cells().count(); cell++) {
        sp1.setLoad(cell, whole.curve(cell).envelope(0, whole.curve(cell).most()));
      }
      Solution relaxed = sp1.solve();
      incumbent.raiseBound(relaxed.prices().boundOn(whole));
      incumbent.offer(whole, relaxed.levels());
      if (descend(sp1, relaxed.loads()) > incumbent.cost() + Noise.ofCost(incumbent.cost())) {
        descend(sp1, whole.loads(incumbent.levels()));
      }
      return relaxed.prices();
    }
  }

  private double descend(Sp1 sp1, Loads loads) {
    Solution local =
        Descent.from(
            loads, sp1, Descent.ALL_THE_WAY, step -> incumbent.offer(whole, step.levels()));
    incumbent.setPrices(local.prices());
    return local.cost(whole);
  }

  /** Short windows give most of the gain at once; long ones can carry stock through a season. */
  private Prices openBySweeps() {
    int periods = whole.periods();
    int longest = Math.max(2, (int) ((long) LARGEST_SIZE * periods / whole.size()));
    Prices prices = new Prices(whole.plant(), periods);
    for (int wanted = FIRST_SWEEP_PERIODS; !incumbent.isProved(); wanted *= 3) {
      int length = Math.min(wanted, longest);
      if (3 * length >= 2 * periods && 2 * periods <= 3 * longest) {
        return openWhole();
      }
      boolean last = 2 * length > longest;
      double gap = incumbent.gap();
      for (int offset : new int[] {0, length / 2}) {
        List<Span> spans = Span.tile(periods, length, offset);
        PlanSweep.run(
            search, spans, 1, last && offset > 0 ? Descent.ALL_THE_WAY : ROUGH_DESCENT_STEPS);
        EnvelopeSweep.run(search, spans, prices);
      }
      if (last || incumbent.gap() > WORTHWHILE_SHRINK * gap) {
        break;
      }
    }
    return prices;
  }

  /** Returns false if the plant is too large for a proof. */
  private boolean prove() {
    while (true) {
      double tolerance = incumbent.tolerance();
      try (WindowProof proof = new WindowProof(search)) {
        while (!proof.isFinished()) {
          if (whole.cells().count() <= PROVABLE_CELLS) {
            proof.advance();
          } else if (proof.widest() > PROVABLE_CELLS || proof.advance() > PROOF_PATIENCE_NODES) {
            return false;
          }
        }
      }
      // A plan that got much cheaper during the proof has a smaller tolerance, and needs another.
      if (incumbent.isProved() || incumbent.tolerance() >= tolerance) {
        return true;
      }
    }
  }

  private void takeTurns(Prices envelope) {
    int length = Math.max(SHORTEST_WINDOW, BOUND_WINDOW_CELLS / whole.machines());
    try (WindowBounds bounds = new WindowBounds(search, envelope, length)) {
      for (int turn = 0; !incumbent.isProved() && !bounds.isFinished(); turn++) {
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
  }
}
