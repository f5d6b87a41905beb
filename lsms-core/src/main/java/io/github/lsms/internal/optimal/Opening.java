package io.github.lsms.internal.optimal;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.sp1.Solution;
import io.github.lsms.internal.sp1.Sp1;
import io.github.lsms.internal.table.Loads;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.table.Span;
import io.github.lsms.internal.window.Prices;
import io.github.lsms.internal.window.Window;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves the convex envelope of the speed costs, for a bound and for prices, and descends from the
 * envelope's plan. A small plant takes a few linear programs. A large one is swept in windows, at a
 * cost in proportion to its horizon. The envelope is the root relaxation of {@link BranchAndBound}.
 */
final class Opening implements Step {
  /** Up to this size, one program over the whole horizon is solved at once. */
  private static final int SMALL_SIZE = 4000;

  /** The largest program that is worth its time: several seconds. */
  private static final int LARGEST_SIZE = 30_000;

  private static final int FIRST_SWEEP_PERIODS = 12;
  private static final int ROUGH_DESCENT_STEPS = 3;

  /** Windows grow no longer once they leave more than this share of the gap. */
  private static final double WORTHWHILE_SHRINK = 0.98;

  private @Nullable Prices envelope;

  @Override
  public boolean settles(Search search) {
    envelope = search.whole().size() <= SMALL_SIZE ? openWhole(search) : openBySweeps(search);
    return false;
  }

  /** The envelope's prices, once this step has run. */
  Prices envelope() {
    return requireNonNull(envelope);
  }

  /** Returns the envelope's prices. */
  private static Prices openWhole(Search search) {
    Window whole = search.whole();
    BestLevels best = search.best();
    try (Sp1 sp1 = new Sp1(whole, search.solver())) {
      for (int cell = 0; cell < whole.cells().count(); cell++) {
        sp1.setLoad(cell, whole.curve(cell).envelope(0, whole.curve(cell).most()));
      }
      Solution relaxed = sp1.solve();
      best.raiseBound(relaxed.prices().boundOn(whole));
      best.offer(whole, relaxed.levels());
      if (descend(best, sp1, relaxed.loads()) > best.cost() + Noise.ofCost(best.cost())) {
        descend(best, sp1, whole.loads(best.levels()));
      }
      return relaxed.prices();
    }
  }

  private static double descend(BestLevels best, Sp1 sp1, Loads loads) {
    Window whole = best.whole();
    Solution local =
        Descent.from(loads, sp1, Descent.ALL_THE_WAY, step -> best.offer(whole, step.levels()));
    best.setPrices(local.prices());
    return local.cost(whole);
  }

  /** Short windows give most of the gain at once; long ones can carry stock through a season. */
  private static Prices openBySweeps(Search search) {
    Window whole = search.whole();
    BestLevels best = search.best();
    int periods = whole.periods();
    int longest = Math.max(2, (int) ((long) LARGEST_SIZE * periods / whole.size()));
    Prices prices = new Prices(whole.plant(), periods);
    for (int wanted = FIRST_SWEEP_PERIODS; !best.isProved(); wanted *= 3) {
      int length = Math.min(wanted, longest);
      if (3 * length >= 2 * periods && 2 * periods <= 3 * longest) {
        return openWhole(search);
      }
      boolean last = 2 * length > longest;
      double gap = best.gap();
      for (int offset : new int[] {0, length / 2}) {
        List<Span> spans = Span.tile(periods, length, offset);
        PlanSweep.run(
            search, spans, 1, last && offset > 0 ? Descent.ALL_THE_WAY : ROUGH_DESCENT_STEPS);
        EnvelopeSweep.run(search, spans, prices);
      }
      if (last || best.gap() > WORTHWHILE_SHRINK * gap) {
        break;
      }
    }
    return prices;
  }
}
