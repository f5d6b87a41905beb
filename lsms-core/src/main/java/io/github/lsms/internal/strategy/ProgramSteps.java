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
import io.github.lsms.internal.search.Rounds;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.search.Turn;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The steps of the search that work on a formulation, with what they keep from one to the next. */
final class ProgramSteps implements AutoCloseable {
  /** With a gap of more tolerances than this, fix-and-optimize goes before a slow root. */
  private static final double FAR = 100;

  /** With fewer, the tree has every round: its dives hide how fast it closes a small gap. */
  private static final double CLOSE = 300;

  private static final int FAR_PROOF_EVERY = 4;

  /**
   * With sequences the relaxation seldom proves a plan, so it has only one of so many rounds, fewer
   * where a long horizon makes it slow, and more where it is quick.
   */
  private static final int RELAXATION_EVERY = 12;

  private static final int QUICK_RELAXATION_EVERY = 3;

  /** A node of the backend's search counts as this much work. */
  private static final long BACKEND_NODE_WORK = 1_000_000;

  /** About what the backend's root takes on a model that is just too large for the tree. */
  private static final long BACKEND_WORK = 15_000_000_000L;

  /** A round of the relaxation takes about this times the square of the size. */
  private static final long LP_WORK = 200;

  /** With sequences, the tree's root takes about this times the square of the size. */
  private static final long ROOT_WORK = 300;

  /** So does each of its first nodes, which cannot be paused either. */
  private static final long NODE_WORK = 200;

  private static final double LEAST_DESCENT_SHARE = 0.002;

  private final Formulation formulation;
  private final Search search;
  private final Incumbent best;
  private final long size;
  private final boolean hasSequences;
  private final SearchSpace space;
  private final Neighbourhoods neighbourhoods;
  private final LpRelaxation relaxation;

  /** Each has its own random numbers. The first only descends. */
  private final List<FixAndOptimize> improvers;

  private final Lazy<TreeProof> tree;
  private @Nullable Point relaxed;
  private @Nullable Repair repair;
  private double descended = Double.POSITIVE_INFINITY;

  /** The share that the plan must gain before the next descent, which grows with each in vain. */
  private double descentShare;

  private long backendNodes = 1;

  /** As they were when the round began. */
  private boolean proofIsNear;

  private boolean stuck;
  private boolean stalls;

  ProgramSteps(Formulation formulation, Search search) {
    this.formulation = formulation;
    this.search = search;
    best = search.best();
    size = search.network().size() * formulation.periods() / search.network().periods();
    hasSequences = !formulation.sequences().isEmpty();
    space = new SearchSpace(formulation, formulation.model());
    neighbourhoods = new Neighbourhoods(formulation);
    relaxation = new LpRelaxation(space);
    Subproblems subproblems = new Subproblems(space, neighbourhoods);
    improvers =
        IntStream.range(0, 5)
            .mapToObj(
                seed ->
                    new FixAndOptimize(space, subproblems, search.solver(), search.seedOf(seed)))
            .toList();
    tree = new Lazy<>(() -> new TreeProof(space, search));
  }

  /**
   * The whole search of a formulation that only a program can serve: a remedy, or the plant at
   * given speeds.
   */
  void searchAlone() {
    if (isLinear()) {
      search.take("windowed LP", this::solveLinear);
    } else if (size <= Thresholds.QUICK_ROOT) {
      searchInTree(List.of(), List.of());
    } else {
      relaxAndRound();
      descendIfSpeedCosts();
      List<Turn> turns = new ArrayList<>(List.of(relaxationTurn()));
      turns.addAll(wholeProgramTurns());
      turns.addAll(neighbourhoodTurns());
      new Rounds(this::takeStock, turns).run(search);
    }
  }

  /**
   * The search of a program that fits the core's branch and cut.
   *
   * @param first the caller's turns that go before all others
   * @param whenStuck those that alternate with perturbation once fix-and-optimize has stopped
   *     gaining
   */
  void searchInTree(List<Turn> first, List<Turn> whenStuck) {
    search.take("presolve", tree::get);
    if (isRootDueAtOnce()) {
      search.take("root", () -> solveRoot(search));
    }
    if (relaxed != null && !best.hasSolution()) {
      search.take("rounding", () -> repair(requireNonNull(relaxed)));
    }
    // A relaxation far below the plan is a poor guide, and leaves a long search.
    if (relaxed != null && (!best.hasSolution() || isClose())) {
      search.take(
          "RINS", () -> Rins.run(space, requireNonNull(relaxed), search, 2 * tree.get().work()));
    }
    descendIfSpeedCosts();

    List<Turn> turns = new ArrayList<>(treeTurns());
    whenStuck.forEach(
        turn -> turns.add(turn.when(this::isStuck).inRounds(round -> round % 2 == 0)));
    turns.addAll(neighbourhoodTurns());
    turns.replaceAll(turn -> turn.when(() -> !tree.get().isFinished(best)));
    turns.addAll(0, first);
    new Rounds(this::takeStock, turns).run(search);

    // Where the tree ends at the limit of its precision, the backend has the last word.
    if (!best.isSettled() && tree.get().isFinished(best)) {
      if (!best.hasSolution()) {
        search.take("first plan from the backend", this::findOnBackend);
      }
      if (best.hasSolution() && formulation.isExact()) {
        search.take("backend's search", () -> proveOnBackend(search, nodes()));
      }
    }
  }

  private List<Turn> treeTurns() {
    Turn root =
        Turn.of("root", tree, this::solveRoot)
            .when(() -> hasSequences && !tree.get().hasStarted())
            .lasting(ROOT_WORK * size * size);
    Turn proof =
        Turn.of("branch and cut", tree, turn -> tree.get().advance(turn.best(), turn.work()))
            .inRounds(this::isProofDue)
            .lasting(hasSequences && size > Thresholds.QUICK_ROOT ? NODE_WORK * size * size : 0);
    Turn mending =
        Turn.of(
                "repair",
                neighbourhoods,
                turn -> requireNonNull(repair).advance(turn.best(), turn.work()))
            .when(() -> !best.hasSolution() && repair != null && repair.isUnfinished());
    return List.of(root, proof, mending);
  }

  /**
   * The proof has every round while it is near or nothing else gains, and else only now and then.
   */
  private boolean isProofDue(int round) {
    return proofIsNear
        || stuck
        || (tree.get().hasStarted() && (isClose() || round % FAR_PROOF_EVERY == 0));
  }

  private boolean isRootDueAtOnce() {
    return !best.hasSolution()
        || (hasSequences
            ? size < Thresholds.TINY
            : size <= Thresholds.QUICK_ROOT || best.gap() <= FAR * best.tolerance());
  }

  private boolean isClose() {
    return best.gap() < CLOSE * best.tolerance();
  }

  private void solveRoot(Search turn) {
    relaxed = tree.get().solveRoot(turn.best()).orElse(null);
  }

  /** Whether nothing is whole and speed is free, so that the plant is one linear program. */
  boolean isLinear() {
    return neighbourhoods.decisions() == 0 && !hasSequences && formulation.penalty().isAbsent();
  }

  void solveLinear() {
    relaxation.solveOutright(search);
  }

  /** The rows' prices, if the whole plant was one linear program. */
  Optional<IntToDoubleFunction> duals() {
    return relaxation.duals();
  }

  /**
   * Looks for a first plan, or a proof that there is none, in a program that is too large for the
   * tree.
   */
  void findPlan() {
    search.take("LP relaxation", () -> relaxed = relaxation.takeRound(search).orElse(null));
    if (relaxed != null) {
      search.take("rounding", () -> repair(requireNonNull(relaxed)));
    }
    if (!best.hasSolution()) {
      search.take("first plan from the backend", this::findOnBackend);
    }
  }

  private void relaxAndRound() {
    search.take("LP relaxation", this::relaxForPlan);
    if (relaxed != null) {
      search.take("rounding", () -> repair(requireNonNull(relaxed)));
    }
    if (!best.hasSolution()) {
      search.take("first plan from the backend", this::findOnBackend);
    }
  }

  /**
   * Rounds the relaxation's first solution to a plan, and goes on until it is as tight as its cuts
   * make it.
   */
  private void relaxForPlan() {
    relaxed = relaxation.takeRound(search).orElse(null);
    if (relaxed != null && !best.hasSolution()) {
      repair(relaxed);
    }
    while (!relaxation.isFinished() && !best.isSettled()) {
      relaxed = relaxation.takeRound(search).orElse(null);
    }
  }

  /** Starts from the setups of a plan that need not keep the rules. */
  void repair(Plan setups) {
    repair(PlanPoints.pointOf(formulation, setups));
  }

  private void repair(Point shares) {
    repair = new Repair(space, neighbourhoods, shares, search.solver());
    repair.start(best);
  }

  /** Searches the whole model until it has a point, has none, or the work is done. */
  private void findOnBackend() {
    MixedSolve.Answer answer =
        MixedSolve.of(space.model(), null, Double.POSITIVE_INFINITY, nodes(), search.solver());
    answer.point().ifPresent(point -> space.offer(best, point));
    if (answer.isInfeasible()) {
      best.concludeInfeasible(formulation);
    }
  }

  private long nodes() {
    return search.work() == Search.NO_LIMIT
        ? MixedSolve.NO_LIMIT
        : search.work() / BACKEND_NODE_WORK;
  }

  /** Notes before a round what the turns' conditions rest on. */
  void takeStock() {
    proofIsNear = tree.ifMade().filter(proof -> proof.isNear(best)).isPresent();
    stuck = improvers.get(1).isStuck(best, proofIsNear);
    stalls = stuck || improvers.get(1).isStalling();
  }

  boolean isStuck() {
    return stuck;
  }

  /** A round of cuts on the relaxation of a program that is too large for the tree. */
  Turn relaxationTurn() {
    int every =
        !hasSequences
            ? 1
            : size <= Thresholds.ONE_SP1
                ? QUICK_RELAXATION_EVERY
                : Math.max(RELAXATION_EVERY, search.network().periods() / 2);
    return Turn.of("LP relaxation", relaxation, relaxation::takeRound)
        .when(() -> best.hasSolution() && !relaxation.isFinished())
        .inRounds(round -> round % every == 0)
        .lasting(LP_WORK * size * (hasSequences ? Math.min(size, Thresholds.QUICK_ROOT) : size));
  }

  /**
   * For such a program: a descent where it has sequences, and the backend's bound once nothing else
   * gains.
   */
  List<Turn> wholeProgramTurns() {
    return List.of(
        Turn.of("descent", improvers.get(0), this::descend)
            .when(() -> hasSequences && isDescentDue()),
        Turn.of("backend's search", relaxation, this::boundOnBackend)
            .when(
                () ->
                    best.hasSolution()
                        && stuck
                        && !relaxation.tightCuts().isEmpty()
                        && formulation.isExact())
            .lasting(BACKEND_WORK));
  }

  /**
   * Fix-and-optimize while it gains, and then perturbation; two of each, for the two halves of a
   * round. The second half changes over sooner.
   */
  List<Turn> neighbourhoodTurns() {
    BooleanSupplier improves = () -> best.hasSolution() && !stuck;
    BooleanSupplier wanders = () -> best.hasSolution() && stuck;
    return List.of(
        Turn.of("fix-and-optimize", improvers.get(1), this::descendAndImprove).when(improves),
        Turn.of(
                "fix-and-optimize",
                improvers.get(2),
                turn -> improvers.get(2).improve(turn.best(), turn.work()))
            .when(() -> best.hasSolution() && !stalls),
        Turn.of("perturbation", improvers.get(3), turn -> wander(improvers.get(3), turn))
            .when(() -> best.hasSolution() && stalls),
        Turn.of("perturbation", improvers.get(4), turn -> wander(improvers.get(4), turn))
            .when(wanders));
  }

  /** Beside the tree, the descent has no turn of its own. */
  private void descendAndImprove(Search turn) {
    if (hasSequences && tree.ifMade().isPresent() && isDescentDue()) {
      descend(turn);
    }
    improvers.get(1).improve(turn.best(), turn.work());
  }

  /** It stands back beside a near proof. */
  private void wander(FixAndOptimize improver, Search turn) {
    improver.wander(turn.best(), proofIsNear ? turn.work() / 4 : turn.work());
  }

  private void descendIfSpeedCosts() {
    if (best.hasSolution() && search.network().hasSpeedPenalty()) {
      search.take("descent", () -> descend(search));
    }
  }

  private void descend(Search turn) {
    double before = turn.best().cost();
    improvers.get(0).descend(turn.best());
    descended = turn.best().cost();
    descentShare = descended < before ? 0 : Math.max(LEAST_DESCENT_SHARE, 4 * descentShare);
  }

  /** Whether the best plan has changed enough since the last descent. */
  private boolean isDescentDue() {
    return best.cost() * (1 + (tree.ifMade().isPresent() ? 0 : descentShare)) < descended;
  }

  private void boundOnBackend(Search turn) {
    proveOnBackend(turn, backendNodes);
    backendNodes *= 30;
  }

  private void proveOnBackend(Search turn, long nodes) {
    Incumbent from = turn.best();
    LinearModel model = space.model();
    relaxation.tightCuts().forEach(model::addRow);
    MixedSolve.Answer answer =
        MixedSolve.of(model, space.point(from), 0.9 * from.tolerance(), nodes, turn.solver());
    answer.point().ifPresent(point -> space.offer(from, point));
    from.raiseBound(Math.min(from.cost(), answer.bound()), formulation);
  }

  @Override
  public void close() {
    relaxation.close();
  }
}
