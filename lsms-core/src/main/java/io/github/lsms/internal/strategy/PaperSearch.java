package io.github.lsms.internal.strategy;

import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.lagrangian.FarkasSearch;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Shortage;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Notes;
import io.github.lsms.internal.search.Relaxation;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.sp1.Duals;
import io.github.lsms.internal.sp1.HorizonSp1;
import io.github.lsms.internal.sp1.LevelSolution;
import io.github.lsms.internal.sp1.ScaledPlant;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.spatial.Sp1Steps;
import io.github.lsms.internal.spatial.WindowSearch;
import io.github.lsms.internal.table.Production;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The search for a plant of the paper's model, which needs no program but SP1. A small plant goes
 * straight to SP1. A large one first gets its plan and its bound from flows of orders, since SP1
 * over its whole horizon is slow.
 */
public final class PaperSearch implements AutoCloseable {
  private static final int ROUGH_SWEEPS = 6;
  private static final int DESCENT_SWEEPS = 110;

  private final Search search;
  private final Incumbent best;
  private final Network network;
  private final Notes notes;
  private final Lazy<WindowSearch> windows;
  private final Lazy<Sp1Steps> sp1;

  /**
   * The plant is scaled only when a step needs that, since arithmetic may end the search sooner.
   */
  public PaperSearch(Search search, Supplier<ScaledPlant> scaled, Notes notes) {
    this.search = search;
    this.notes = notes;
    best = search.best();
    network = search.network();
    windows = new Lazy<>(() -> new WindowSearch(search, scaled.get()));
    sp1 = new Lazy<>(() -> new Sp1Steps(windows.get(), notes));
  }

  /** Throws {@link Stopped} if the clock ends it. */
  public void run() {
    try {
      if (network.size() <= Thresholds.ONE_SP1) {
        small();
      } else {
        large();
      }
    } catch (Stopped stopped) {
      catchUp();
      throw stopped;
    } finally {
      search.trace().summarise();
    }
    catchUp();
  }

  private void small() {
    search.take("SP1 at full speed", () -> sp1.get().solveAtFullSpeed(search));
    search.take("envelope and descent", () -> sp1.get().solveEnvelopeAndDescend());
    search.take("proof by windows", () -> sp1.get().proveByWindows());
    while (isOpen()) {
      search.take("search in windows", sp1.get()::improveInWindows);
      search.take("bounds in windows", sp1.get()::boundInWindows);
    }
  }

  private void large() {
    search.take("load arithmetic", () -> conclude(Shortage.byArithmetic(network, search.clock())));
    if (best.isSettled()) {
      return;
    }
    DualSteps dual = new DualSteps(network);
    findFirstPlan(dual);
    if (best.isSettled()) {
      return;
    }
    if (isSp1Slow()) {
      improveBeforeSp1(dual);
    } else if (network.size() <= Thresholds.THIN * network.periods()) {
      improveLongHorizon();
    } else {
      improveWidePlant(dual);
    }
    search.take("descent in windows", sp1.get()::descendInWindows);
    search.take("proof by windows", sp1.get()::proveByWindows);
    while (isOpen()) {
      if (network.size() > Thresholds.SLOW_SP1 || dual.ordersGain()) {
        search.take("order multipliers", () -> dual.priceOrders(search));
        search.take("search in windows", sp1.get()::improveInWindows);
      } else {
        search.take("search in windows", sp1.get()::improveInWindows);
        search.take("bounds in windows", sp1.get()::boundInWindows);
      }
    }
  }

  private void findFirstPlan(DualSteps dual) {
    search.take("quick flow", () -> offer(dual.flow().quickPlan(search.clock())));
    if (!best.hasSolution()) {
      search.take("Farkas search", this::fitOrProveInfeasible);
    }
    if (!best.hasSolution()) {
      search.take("SP1 at full speed", () -> sp1.get().solveAtFullSpeed(search));
    }
  }

  /** Where SP1 takes longer than a person waits, all else comes first. */
  private void improveBeforeSp1(DualSteps dual) {
    descendByFlows(dual);
    search.take("order multipliers", () -> dual.priceOrders(search));
    search.take("descent in windows", sp1.get()::descendInWindows);
    takeTwoPhase();
    takeEnvelopeIfNearProof();
  }

  /** With little in each period, windows of SP1 beat the dual. */
  private void improveLongHorizon() {
    takeTwoPhase();
    search.take("envelope", sp1.get()::solveEnvelope);
  }

  private void improveWidePlant(DualSteps dual) {
    if (network.hasSpeedPenalty()) {
      descendByFlows(dual);
    }
    takeTwoPhase();
    takeEnvelopeIfNearProof();
    search.take("order multipliers", () -> dual.priceOrders(search));
  }

  private void descendByFlows(DualSteps dual) {
    search.take("rough flow", () -> priceFlow(dual, DualSteps.ROUGH_STEPS, ROUGH_SWEEPS));
    if (!sp1.get().hasTwoPhase()) {
      search.take("SP1 on a spare thread", () -> sp1.get().startAtFullSpeed(search));
    }
    search.take("priced flow", () -> priceFlow(dual, DualSteps.MOST_STEPS, DESCENT_SWEEPS));
  }

  private void takeTwoPhase() {
    if (!sp1.get().hasTwoPhase()) {
      search.take("SP1 at full speed", () -> sp1.get().solveAtFullSpeed(search));
    }
  }

  private void takeEnvelopeIfNearProof() {
    if (!best.isSettled() && sp1.get().isNearProof()) {
      search.take("envelope", sp1.get()::solveEnvelope);
    }
  }

  private boolean isOpen() {
    return !best.isSettled() && !sp1.get().isSearched();
  }

  private boolean isSp1Slow() {
    return network.size() > Thresholds.HUGE
        || HorizonSp1.largestWindow(windows.get().whole().plant()) > Thresholds.SLOW_SP1;
  }

  /** Brings the multipliers near the envelope's, and descends from there. */
  private void priceFlow(DualSteps dual, int steps, int sweeps) {
    dual.approach(search, steps);
    if (!best.isSettled()) {
      offer(dual.flow().goodPlan(sweeps, search.clock()));
    }
  }

  private void fitOrProveInfeasible() {
    FarkasSearch farkas = FarkasSearch.of(network, search.clock());
    conclude(farkas.shortage());
    offer(farkas.plan());
  }

  private void conclude(Optional<Shortage> proof) {
    notes.shortage = proof;
    proof.ifPresent(shortage -> best.concludeInfeasible(Relaxation.OF_EVERY_PLAN));
  }

  /** A plan that pays a prohibitive cost is left to the linear programs. */
  private void offer(Optional<Production> made) {
    Window whole = windows.get().whole();
    made.flatMap(whole::levels)
        .filter(levels -> !whole.plant().understates(levels, () -> whole.loads(levels)))
        .ifPresent(levels -> windows.get().offer(new LevelSolution(whole, levels)));
  }

  private void catchUp() {
    if (best.hasSolution()) {
      sp1.get().catchUp(search);
    }
  }

  /** SP1's duals around the best plan. */
  public Duals duals() {
    return windows.get().duals();
  }

  @Override
  public void close() {
    sp1.ifMade().ifPresent(Sp1Steps::close);
  }
}
