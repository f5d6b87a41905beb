package io.github.lsms.internal.optimal;

import io.github.lsms.internal.lp.Noise;
import io.github.lsms.internal.lp.Prices;
import io.github.lsms.internal.lp.Solution;
import io.github.lsms.internal.lp.Solver;
import io.github.lsms.internal.lp.Sp1;
import io.github.lsms.internal.lp.Span;
import io.github.lsms.internal.lp.Window;

/**
 * Takes a first plan to a proved optimum, or as near as the clock allows.
 *
 * <p>A small plant goes straight to {@link WindowProof}, from the local optimum below the envelope's
 * plan. A large one is improved by {@link Sweeps}, which are longer and deeper in each round. All
 * work is measured in nodes, never in seconds, so only a stop can make two runs differ.
 */
public final class OptimalSearch {
  /** Up to this size, one program over the whole horizon is quicker than sweeps. */
  private static final int WHOLE_SIZE = 4000;

  /** Up to this many cells in a window, all the time is best spent on the proof. */
  private static final int PROVABLE_CELLS = 120;

  private final Solver solver;
  private final Incumbent incumbent;
  private final int threads;
  private final Window whole;

  public OptimalSearch(Solver solver, Incumbent incumbent, int threads) {
    this.solver = solver;
    this.incumbent = incumbent;
    this.threads = threads;
    whole = incumbent.whole();
  }

  /** Returns when the plan is proved, or when the solver's precision allows no better bound. */
  public void run() {
    if (incumbent.isProved()) {
      return;
    }
    if (whole.size() > WHOLE_SIZE) {
      sweep(new Prices(whole.plant(), whole.periods()));
      return;
    }
    Prices envelope;
    try (Sp1 sp1 = new Sp1(whole, solver)) {
      for (int cell = 0; cell < whole.cells(); cell++) {
        sp1.setLoad(cell, whole.curve(cell).envelope(0, whole.curve(cell).most()));
      }
      Solution relaxed = sp1.solve();
      envelope = relaxed.prices();
      incumbent.offer(whole, relaxed.levels());
      incumbent.raiseBound(envelope.boundOn(whole));
      if (incumbent.isProved()) {
        return;
      }
      descend(sp1, relaxed.loads());
      if (!Noise.sameQuantities(lastLocal, incumbent.levels(), 0, lastLocal.length)) {
        descend(sp1, whole.loads(incumbent.levels()));
      }
    }
    while (!incumbent.isProved()) {
      try (WindowProof proof = new WindowProof(solver, incumbent, incumbent.prices())) {
        if (proof.widest() > PROVABLE_CELLS) {
          sweep(envelope);
          return;
        }
        double tolerance = incumbent.tolerance();
        proof.advance(Long.MAX_VALUE / 2);
        if (incumbent.tolerance() >= tolerance) {
          return;
        }
      }
    }
  }

  private double[] lastLocal = new double[0];

  private void descend(Sp1 sp1, double[] loads) {
    Solution local = Descent.from(loads, sp1, step -> incumbent.offer(whole, step.levels()));
    incumbent.setPrices(local.prices());
    lastLocal = local.levels();
  }

  private void sweep(Prices prices) {
    Sweeps sweeps = new Sweeps(solver, incumbent, prices, threads);
    int periods = whole.periods();
    int length = Integer.getInteger("len", 12);
    for (int round = 0; !incumbent.isProved(); round++) {
      int nodes = round < Integer.getInteger("warm", 2) ? 1 : Integer.getInteger("nodes", 32);
      int l = nodes == 1 ? length : Integer.getInteger("len2", 6);
      sweeps.improvePlan(Span.tile(periods, l, (round * (l / 2 + 1)) % l), nodes);
      if (round < 4 || round % 4 == 0) sweeps.improveBound(Span.tile(periods, length, (round * (length / 2)) % length), round < 4 ? 1 : nodes);
      if (System.getenv("DBG") != null) System.err.println(round + " " + solver.clock().elapsed() + " " + incumbent.cost() * whole.plant().units().money() + " gap " + incumbent.possibleSaving());
    }
  }
}
