package io.github.lsms.internal.lns;

import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.MixedSolve;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.TreeSolve;
import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.table.Noise;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes a formulation to a proved optimum, or as near as the clock allows, in the steps that {@link
 * #run} lists. Work is counted in numbers touched and never in seconds, so only a stop can make two
 * runs differ.
 */
public final class LotSearch {
  public static final long NO_LIMIT = Long.MAX_VALUE;

  private static final Logger LOG = LoggerFactory.getLogger(LotSearch.class);

  /** With fewer decisions, the tree is quicker than prices. */
  private static final int LEAST_PRICED_DECISIONS = 40;

  /** Up to this size the tree's root is quick. Above it, a plan must not wait for that root. */
  private static final int QUICK_COLUMNS = 800;

  /** With a gap of more tolerances than this, fix-and-optimize goes before the tree's root. */
  private static final double FAR = 100;

  private static final long POLISH_WORK = 60_000_000;

  /** A node of the backend's search counts as this much work. */
  private static final long NODE_WORK = 1_000_000;

  final Formulation formulation;
  final Solver solver;
  final Best best;
  final Neighbourhoods neighbourhoods;
  final SolutionCallback judge;
  final int threads;

  /** It keeps what it has learnt of the plant from the polish into the rounds. */
  final FixAndOptimize improver;

  /** Whether the whole model is too large for the core's tree. */
  final boolean large;

  private final long size;

  /** The rows that held the relaxation up. */
  final List<LinearModel.Row> cuts = new ArrayList<>();

  @Nullable Point relaxed;
  @Nullable Repair repair;
  @Nullable IntToDoubleFunction duals;
  private @Nullable Proof proof;

  public LotSearch(Formulation formulation, Solver solver, int threads, SolutionCallback judge) {
    this.formulation = formulation;
    this.solver = solver;
    this.threads = threads;
    this.judge = judge;
    best = new Best(formulation, formulation.model(), judge);
    neighbourhoods = new Neighbourhoods(formulation);
    improver = new FixAndOptimize(this, 1);
    size = TreeSolve.size(best.model()) + formulation.penalty().usualColumns();
    large = size > (formulation.isPriceable() ? TreeSolve.MOST_COLUMNS : QUICK_COLUMNS);
  }

  /** Searches until the best point is proved or there is none, or for about so much work. */
  public void run(long work) {
    List<Runnable> steps =
        List.of(
            this::price,
            this::polish,
            this::relax,
            () -> findFirst(work),
            () -> new Rounds(this, proof).run(canGoOn() ? work : 0),
            () -> handOver(work));
    for (Runnable step : steps) {
      if (!best.isSettled()) {
        solver.clock().check();
        step.run();
        LOG.debug(
            "After {}: cost {}, bound {}", solver.clock().elapsed(), best.cost(), best.bound());
      }
    }

    if (!best.isSettled()) {
      solver.clock().check();
    }
  }

  private boolean isLinear() {
    return neighbourhoods.decisions() == 0 && formulation.penalty().isAbsent();
  }

  private void price() {
    if (!isLinear()
        && (large || neighbourhoods.decisions() >= LEAST_PRICED_DECISIONS)
        && formulation.isPriceable()) {
      Pricing.run(this);
    }
  }

  /** A few parts mend the worst of a priced plan in less time than the tree's root takes. */
  private void polish() {
    if (large || isLinear()) {
      return;
    }
    for (long done = 0; done < POLISH_WORK && isFar() && !improver.isStuck(true); ) {
      solver.clock().check();
      done += improver.step(best, 0, 0);
    }
  }

  private boolean isFar() {
    return best.hasPoint() && best.cost() - best.bound() > FAR * best.tolerance();
  }

  private void relax() {
    if (isLinear()) {
      Relaxation.solveOutright(this);
    } else if (large && (!best.hasPoint() || Double.isInfinite(best.bound()))) {
      Relaxation.solve(this);
    } else if (!large) {
      proof = new Proof(this);
      relaxed = size > QUICK_COLUMNS && isFar() ? null : proof.solveRoot(best).orElse(null);
    }
  }

  private void findFirst(long work) {
    if ((large || !best.hasPoint()) && relaxed != null) {
      FirstPlan.fromSetups(this, relaxed, Noise.QUANTITY);
    }
    if (!best.isSettled() && relaxed != null && proof != null) {
      FirstPlan.nearRelaxation(this, relaxed, 2 * proof.work());
    }
    if (!best.hasPoint() && proof == null) {
      FirstPlan.bySearch(this, nodesFor(work));
    }
    if (best.hasPoint() && !best.isSettled() && !formulation.penalty().isAbsent()) {
      new FixAndOptimize(this, 0).descend(best);
    }
  }

  private boolean canGoOn() {
    return !isLinear() && (best.hasPoint() || proof != null);
  }

  /** Where the tree ends at the limit of its precision, the backend has the last word. */
  private void handOver(long work) {
    if (proof == null || !proof.isFinished()) {
      return;
    }
    if (!best.hasPoint()) {
      FirstPlan.bySearch(this, nodesFor(work));
    }
    if (best.hasPoint() && isExact()) {
      searchOnBackend(best, nodesFor(work));
    }
  }

  /** Whether the model's optimum is the plant's. */
  boolean isExact() {
    return formulation.penalty().isAbsent() && formulation.isComplete();
  }

  /** It does not throw when it is stopped. */
  void searchOnBackend(Best from, long nodes) {
    LinearModel model = from.model();
    cuts.forEach(model::addRow);
    MixedSolve.Answer answer =
        MixedSolve.of(model, from.point(), 0.9 * from.tolerance(), nodes, solver);
    answer.point().ifPresent(from::offer);
    from.raiseBound(Math.min(from.cost(), answer.bound()));
  }

  private static long nodesFor(long work) {
    return work == NO_LIMIT ? MixedSolve.NO_LIMIT : work / NODE_WORK;
  }

  void concludeInfeasible() {
    if (best.hasPoint()) {
      throw new DoubtfulAnswer("called a plant with a known plan infeasible");
    }
    best.raiseBound(Double.POSITIVE_INFINITY);
  }

  /** Starts from the setups of a point, whose other columns need not keep the rules. */
  public void startFromSetups(Point setups) {
    FirstPlan.fromSetups(this, setups, 0);
  }

  public Optional<Point> point() {
    return best.hasPoint() ? Optional.of(best.point()) : Optional.empty();
  }

  /** The rows' prices, if the whole search was one linear program. */
  public Optional<IntToDoubleFunction> duals() {
    return Optional.ofNullable(duals);
  }

  public boolean isProved() {
    return best.hasPoint() && best.isSettled();
  }

  public boolean isInfeasible() {
    return best.isInfeasible();
  }
}
