package io.github.lsms.internal.strategy;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.exact.LpRelaxation;
import io.github.lsms.internal.exact.TreeProof;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.PlanPoints;
import io.github.lsms.internal.formulation.SearchSpace;
import io.github.lsms.internal.lns.FixAndOptimize;
import io.github.lsms.internal.lns.Neighbourhoods;
import io.github.lsms.internal.lns.Repair;
import io.github.lsms.internal.lns.Rins;
import io.github.lsms.internal.lns.Subproblems;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.MixedSolve;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Step;
import io.github.lsms.plan.Plan;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The steps of the search that work on a formulation, with what they keep from one to the next. */
final class ProgramSteps {
  /** With a gap of more tolerances than this, fix-and-optimize goes before the tree's root. */
  private static final double FAR = 100;

  /** With fewer, the tree has every round: its dives hide how fast it closes a small gap. */
  private static final double CLOSE = 300;

  /** A node of the backend's search counts as this much work. */
  private static final long NODE_WORK = 1_000_000;

  private static final int FAR_PROOF_EVERY = 4;

  private final Formulation formulation;
  private final SearchSpace space;
  private final Incumbent best;
  private final Neighbourhoods neighbourhoods;
  private final LpRelaxation relaxation;
  private final List<FixAndOptimize> improvers;
  private @Nullable Point relaxed;
  private @Nullable Repair repair;
  private @Nullable TreeProof proof;
  private final BooleanSupplier farProofIsDue = Step.every(FAR_PROOF_EVERY);
  private double descended = Double.POSITIVE_INFINITY;
  private long backendNodes = 1;

  /** As they were when the round began. */
  private boolean proofIsNear;

  private boolean stuck;

  ProgramSteps(Formulation formulation, Search search) {
    this.formulation = formulation;
    best = search.best();
    space = new SearchSpace(formulation, formulation.model());
    neighbourhoods = new Neighbourhoods(formulation);
    relaxation = new LpRelaxation(space);
    Subproblems subproblems = new Subproblems(space, neighbourhoods);
    improvers =
        IntStream.range(0, 4)
            .mapToObj(seed -> new FixAndOptimize(space, subproblems, search.solver(), seed))
            .toList();
  }

  LpRelaxation relaxation() {
    return relaxation;
  }

  /** Whether nothing is whole and speed is free, so that the plant is one linear program. */
  boolean isLinear() {
    return neighbourhoods.decisions() == 0
        && formulation.sequences().isEmpty()
        && formulation.penalty().isAbsent();
  }

  boolean isFar() {
    return best.hasSolution() && best.gap() > FAR * best.tolerance();
  }

  /** Starts from the setups of a plan that need not keep the rules. */
  void repair(Plan setups, Search search) {
    repair(PlanPoints.pointOf(formulation, setups), search);
  }

  private void repair(Point shares, Search search) {
    repair = new Repair(space, neighbourhoods, shares, search.solver());
    repair.start(best);
  }

  /** Rounds its first solution to a plan, and goes on until it is as tight as its cuts make it. */
  void relaxForPlan(Search search) {
    relaxed = relaxation.takeRound(search).orElse(null);
    if (relaxed != null && !best.hasSolution()) {
      repair(relaxed, search);
    }
    while (!relaxation.isFinished() && !best.isSettled()) {
      relaxed = relaxation.takeRound(search).orElse(null);
    }
  }

  void openTree(Search search) {
    proof = new TreeProof(space, search);
  }

  void solveRoot(Search search) {
    relaxed = requireNonNull(proof).solveRoot(search.best()).orElse(null);
  }

  boolean isRootOpen() {
    return proof != null && !proof.hasStarted();
  }

  boolean isRelaxed() {
    return relaxed != null;
  }

  void roundUp(Search search) {
    repair(requireNonNull(relaxed), search);
  }

  /** A relaxation far below the plan is a poor guide, and leaves a long search. */
  boolean isRinsDue() {
    return isRelaxed() && (!best.hasSolution() || isClose());
  }

  void searchNearRelaxation(Search search) {
    Rins.run(space, requireNonNull(relaxed), search, 2 * requireNonNull(proof).work());
  }

  /** Searches the whole model until it has a point, has none, or the work is done. */
  void findOnBackend(Search search) {
    MixedSolve.Answer answer =
        MixedSolve.of(
            space.model(), null, Double.POSITIVE_INFINITY, nodesFor(search), search.solver());
    answer.point().ifPresent(point -> space.offer(best, point));
    if (answer.isInfeasible()) {
      best.concludeInfeasible(formulation);
    }
  }

  private static long nodesFor(Search search) {
    return search.work() == Search.NO_LIMIT ? MixedSolve.NO_LIMIT : search.work() / NODE_WORK;
  }

  void descend(Search search) {
    improvers.get(0).descend(search.best());
    descended = search.best().cost();
  }

  /** Whether the best plan has changed since the last descent. */
  boolean isDescentDue() {
    return best.cost() < descended;
  }

  boolean isTreeFinished() {
    return proof != null && proof.isFinished();
  }

  boolean isExact() {
    return formulation.isExact();
  }

  /** Takes stock before a round, and returns whether there is anything to do in it. */
  boolean beginRound() {
    proofIsNear = proof != null && proof.isNear(best);
    stuck = improvers.get(1).isStuck(best, proofIsNear);
    return !isLinear() && !isTreeFinished() && (best.hasSolution() || proof != null);
  }

  boolean isStuck() {
    return stuck;
  }

  /**
   * A model that is too large for the tree gets its bound, and at last its proof, from the backend.
   */
  boolean isBackendDue() {
    return stuck && !relaxation.tightCuts().isEmpty() && isExact();
  }

  void boundOnBackend(Search search) {
    proveOnBackend(search, backendNodes);
    backendNodes *= 30;
  }

  void proveOnBackend(Search search) {
    proveOnBackend(search, nodesFor(search));
  }

  private void proveOnBackend(Search search, long nodes) {
    Incumbent from = search.best();
    LinearModel model = space.model();
    relaxation.tightCuts().forEach(model::addRow);
    MixedSolve.Answer answer =
        MixedSolve.of(model, space.point(from), 0.9 * from.tolerance(), nodes, search.solver());
    answer.point().ifPresent(point -> space.offer(from, point));
    from.raiseBound(Math.min(from.cost(), answer.bound()), formulation);
  }

  /**
   * The proof has every round while it is near or nothing else gains, and else only now and then.
   */
  boolean isProofDue() {
    return proof != null
        && (proofIsNear
            || stuck
            || (proof.hasStarted() && (isClose() || farProofIsDue.getAsBoolean())));
  }

  private boolean isClose() {
    return best.gap() < CLOSE * best.tolerance();
  }

  void prove(Search search) {
    requireNonNull(proof).advance(search.best(), search.work());
  }

  boolean isRepairDue() {
    return !best.hasSolution() && repair != null && repair.isUnfinished();
  }

  void goOnRepairing(Search search) {
    requireNonNull(repair).advance(search.best(), search.work());
  }

  /** There are two of each, with their own random numbers. */
  void improve(Search search, boolean second) {
    improvers.get(second ? 2 : 1).improve(search.best(), search.work());
  }

  /** It stands back beside a near proof. */
  void wander(Search search, boolean second) {
    long work = proofIsNear ? search.work() / 4 : search.work();
    improvers.get(second ? 3 : 2).wander(search.best(), work);
  }
}
