package io.github.lsms.internal.spatial;

import io.github.lsms.backend.LoadTerms;
import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.sp1.Duals;
import io.github.lsms.internal.sp1.HorizonSp1;
import io.github.lsms.internal.sp1.Sp1;
import io.github.lsms.internal.sp1.Sp1Solution;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.table.Loads;
import io.github.lsms.internal.table.Noise;
import org.jspecify.annotations.Nullable;

/**
 * Solves the convex envelope of the speed costs, for a bound and for prices, and descends from the
 * envelope's plan. That takes a few linear programs over the whole horizon. The envelope is the
 * root relaxation of {@link SpatialBranchAndBound}.
 */
final class ConvexEnvelope {

  private @Nullable Duals envelope;

  /** The step of a small plant. */
  void solveAndDescend(WindowSearch search) {
    Window whole = search.whole();
    try (Sp1 sp1 = new Sp1(whole, search.solver())) {
      for (int cell = 0; cell < whole.cells().count(); cell++) {
        sp1.setLoad(cell, envelopeOf(whole, cell));
      }
      Sp1Solution relaxed = take(search, sp1.solve());
      if (descend(search, sp1, relaxed.loads()) > search.cost() + Noise.ofCost(search.cost())) {
        descend(search, sp1, whole.loads(search.levels()));
      }
    }
  }

  /**
   * The envelope's prices. If they are not known yet, it is solved now, in windows where it can be.
   */
  Duals duals(WindowSearch search) {
    if (envelope != null) {
      return envelope;
    }
    try (HorizonSp1 sp1 = new HorizonSp1(search.whole().plant(), search.solver())) {
      return take(
              search,
              sp1.solve(cell -> envelopeOf(search.whole(), cell))
                  .orElseThrow(DoubtfulAnswer::noPlanAfterAll))
          .prices();
    }
  }

  private static LoadTerms envelopeOf(Window whole, int cell) {
    return whole.curve(cell).envelope(0, whole.curve(cell).most());
  }

  private Sp1Solution take(WindowSearch search, Sp1Solution relaxed) {
    envelope = relaxed.prices();
    search.raiseBound(envelope.boundOn(search.whole()));
    search.offer(search.whole(), relaxed.levels());
    return relaxed;
  }

  private static double descend(WindowSearch search, Sp1 sp1, Loads loads) {
    Window whole = search.whole();
    Sp1Solution local =
        SuccessiveLp.from(
            loads, sp1, SuccessiveLp.ALL_THE_WAY, step -> search.offer(whole, step.levels()));
    search.setDuals(local.prices());
    return local.cost(whole);
  }
}
