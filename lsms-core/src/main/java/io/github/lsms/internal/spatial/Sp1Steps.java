package io.github.lsms.internal.spatial;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.clock.BackgroundTask;
import io.github.lsms.internal.search.Notes;
import io.github.lsms.internal.search.Relaxation;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.HorizonSp1;
import io.github.lsms.internal.sp1.LevelSolution;
import io.github.lsms.internal.sp1.Sp1Solution;
import io.github.lsms.internal.table.Span;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The steps of the search that call SP1, with what they keep from one to the next. */
public final class Sp1Steps implements AutoCloseable {
  /** With a gap this small the envelope may be a proof, and is worth solving exactly. */
  private static final double NEAR_GAP = 0.002;

  private static final int SHORTEST_WINDOW = 7;
  private static final int BOUND_WINDOW_CELLS = 60;

  private final WindowSearch windows;
  private final Notes notes;
  private final ConvexEnvelope envelope = new ConvexEnvelope();
  private final int length;
  private @Nullable BackgroundTask<Sp1Solution> background;
  private @Nullable WindowBounds bounds;
  private boolean hasTwoPhase;
  private boolean searched;
  private int turn;
  private int nodes = 1;

  public Sp1Steps(WindowSearch windows, Notes notes) {
    this.windows = windows;
    this.notes = notes;
    length = Math.max(SHORTEST_WINDOW, BOUND_WINDOW_CELLS / windows.whole().machines());
  }

  private Optional<Sp1Solution> atFullSpeed(Solver solver) {
    try (HorizonSp1 sp1 = new HorizonSp1(windows.whole().plant(), solver)) {
      return sp1.solve();
    }
  }

  /** Takes the production of Two-Phase, or the solver's word that there is none. */
  public void solveAtFullSpeed(Search search) {
    (background == null ? atFullSpeed(search.solver()) : Optional.of(background.result()))
        .ifPresentOrElse(
            this::takeTwoPhase, () -> search.best().concludeInfeasible(Relaxation.OF_EVERY_PLAN));
  }

  /** Begins that on a spare thread, for a plant that has a plan. */
  public void startAtFullSpeed(Search search) {
    background =
        new BackgroundTask<>(
            clock ->
                atFullSpeed(search.solver().withClock(clock))
                    .orElseThrow(DoubtfulAnswer::noPlanAfterAll),
            search.clock());
    background.start(search.threads());
  }

  /** A search that ends early is still no worse than Two-Phase, unless the clock forbids that. */
  public void catchUp(Search search) {
    if (!hasTwoPhase && search.best().hasSolution()) {
      if (background == null) {
        startAtFullSpeed(search);
      }
      requireNonNull(background).resultInTime().ifPresent(this::takeTwoPhase);
    }
  }

  public boolean hasTwoPhase() {
    return hasTwoPhase;
  }

  private void takeTwoPhase(Sp1Solution solution) {
    LevelSolution found = new LevelSolution(windows.whole(), solution.levels());
    notes.twoPhaseObjective = OptionalDouble.of(found.plan().objective());
    hasTwoPhase = true;
    windows.setDuals(solution.prices());
    windows.raiseBound(solution.prices().boundOn(windows.whole()));
    windows.offer(found);
  }

  public void solveEnvelopeAndDescend() {
    envelope.solveAndDescend(windows);
  }

  public void solveEnvelope() {
    envelope.duals(windows);
  }

  public boolean isNearProof() {
    return windows.isWithin(NEAR_GAP);
  }

  public void descendInWindows() {
    PlanSweep.polish(windows);
  }

  public void proveByWindows() {
    searched = WindowProof.attempt(windows);
  }

  /** Whether the whole horizon has been searched to its end. */
  public boolean isSearched() {
    return searched || (bounds != null && bounds.isFinished());
  }

  /** Each turn is a little deeper than the last. Lengths and offsets vary, so that no cut stays. */
  public void improveInWindows() {
    int periods = length * (1 + turn % 3) + turn / 3 % length;
    nodes = 16 * (1 + turn / 3);
    PlanSweep.run(
        windows,
        Span.tile(windows.whole().periods(), periods, turn * 5 % periods),
        nodes / (1 + turn % 3),
        SuccessiveLp.ALL_THE_WAY);
    turn++;
  }

  public void boundInWindows() {
    bounds = bounds != null ? bounds : new WindowBounds(windows, envelope.duals(windows), length);
    bounds.advance(2 * nodes);
  }

  @Override
  public void close() {
    Optional.ofNullable(background).ifPresent(BackgroundTask::close);
    Optional.ofNullable(bounds).ifPresent(WindowBounds::close);
  }
}
