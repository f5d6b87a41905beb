package io.github.lsms.internal.exact;

import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.PiecewiseMcCormick;
import io.github.lsms.internal.formulation.SearchSpace;
import io.github.lsms.internal.formulation.SetupCounts;
import io.github.lsms.internal.formulation.SymmetryBreaking;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.LinearModel.Row;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.TreeSolve;
import io.github.lsms.internal.search.Ablation;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.solver.Solver;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Searches the whole model in the core's tree, a slice of work at a time. Where speed has a cost
 * the model is a relaxation: a solution that pays too little for its speeds splits the cells
 * concerned, and the search starts again (as in Geißler, Martin, Morsi and Schewe, 2012). The time
 * is exponential in the number of setups.
 */
public final class TreeProof implements TreeSolve.Guide {
  /** The share of the tolerance that the tree may leave open, if the speed pieces need the rest. */
  private static final double SEARCH_SHARE = 0.7;

  private static final int GOMORY_ROUNDS = 8;

  /** The proof is thought near if this many doublings of its work would end it. */
  private static final double NEAR_DOUBLINGS = 6;

  /** Until it has had this much work, its pace says nothing. */
  private static final long TRIAL_WORK = 300_000_000;

  private final NavigableMap<Long, Double> boundByWork = new TreeMap<>();
  private final SearchSpace space;
  private final Formulation formulation;
  private final Solver solver;
  private final PiecewiseMcCormick pieces;
  private final SymmetryBreaking twins;
  private Incumbent best;
  private LinearModel model;
  private TreeSolve tree;
  private long earlierWork;

  /** The cheapest solution that paid too little for its speeds. */
  private @Nullable Point underpaid;

  private double underpaidCost = Double.POSITIVE_INFINITY;
  private @Nullable Point root;
  private boolean atRoot;
  private boolean started;
  private OptionalDouble scaledTo = OptionalDouble.empty();

  public TreeProof(SearchSpace space, Search search) {
    this.space = space;
    formulation = space.formulation();
    solver = search.solver();
    best = search.best();
    pieces = formulation.penalty().pieces(space.model());
    pieces.splitWholeLoads();
    twins = new SymmetryBreaking(formulation);
    model = newModel();
    tree = newTree();
  }

  private TreeSolve newTree() {
    return new TreeSolve(model, Ablation.isOn("Gomory cuts") ? GOMORY_ROUNDS : 0, solver);
  }

  private LinearModel newModel() {
    LinearModel next = space.model();
    pieces.addTo(next);
    scaledTo.ifPresent(next::expect);
    if (Ablation.isOn("symmetry rows")) {
      twins.addOrder(next);
    }
    if (Ablation.isOn("setup counts")) {
      SetupCounts.addTo(next, formulation);
    }
    return next;
  }

  /** Solves the root alone, and returns its solution unless that has settled the search. */
  public Optional<Point> solveRoot(Incumbent into) {
    atRoot = true;
    advance(into, 1);
    atRoot = false;
    return Optional.ofNullable(root);
  }

  /** Goes on for about so much work. It does not throw when it is stopped. */
  public void advance(Incumbent into, long work) {
    best = into;
    started = true;
    long until = work() + work;
    do {
      tree.search(this, until - earlierWork);
      best.raiseBound(Math.min(best.cost(), tree.bound()), formulation);
    } while (!best.isSettled()
        && !solver.clock().isSpent()
        && (refine() || rescale())
        && work() < until);
    if (!atRoot) {
      boundByWork.put(work(), best.bound());
    }
  }

  /** Whether the pace of its bound promises an end. */
  public boolean isNear(Incumbent now) {
    if (!now.hasSolution() || !started) {
      return !now.hasSolution();
    }
    Map.Entry<Long, Double> earlier = boundByWork.floorEntry(work() / 4);
    return earlier == null
        || work() < TRIAL_WORK
        || now.gap() <= NEAR_DOUBLINGS * (now.bound() - earlier.getValue()) / 2;
  }

  /** Returns whether the search has started again, with finer pieces. */
  private boolean refine() {
    Point point = underpaid;
    boolean matters = underpaidCost < best.cost() - best.tolerance();
    if (point == null
        || !matters
        || !pieces.refine(point, (1 - SEARCH_SHARE) * best.tolerance() / 2)) {
      return false;
    }
    restart();
    return true;
  }

  /**
   * Returns whether a search that prohibitive costs have left imprecise has started again, scaled
   * to the best plan.
   */
  private boolean rescale() {
    if (!tree.isFinished() || !isBadlyScaledFor(best)) {
      return false;
    }
    scaledTo = OptionalDouble.of(Math.abs(best.cost()));
    restart();
    return true;
  }

  private boolean isBadlyScaledFor(Incumbent now) {
    return now.hasSolution()
        && Math.abs(now.cost()) < scaledTo.orElse(Double.POSITIVE_INFINITY) / 2
        && model.hasProhibitiveCost();
  }

  private void restart() {
    underpaid = null;
    underpaidCost = Double.POSITIVE_INFINITY;
    earlierWork += tree.work();
    model = newModel();
    tree = newTree();
  }

  /** Whether it has come to its end: with a proof, or at the limit of its precision. */
  public boolean isFinished(Incumbent now) {
    return tree.isFinished() && !isBadlyScaledFor(now);
  }

  public boolean hasStarted() {
    return started;
  }

  public long work() {
    return earlierWork + tree.work();
  }

  @Override
  public List<Row> cutsAgainst(Point point) {
    root = atRoot ? point.resized(formulation.columns()) : root;
    return formulation.cutsAgainst(point);
  }

  @Override
  public List<Row> rootCutsAgainst(Point point) {
    return formulation.capacityCutsAgainst(point);
  }

  @Override
  public void take(Point solution) {
    space.offer(best, solution);
    if (model.cost(solution) < underpaidCost && !formulation.penalty().isAbsent()) {
      underpaid = solution;
      underpaidCost = model.cost(solution);
    }
  }

  @Override
  public double cutoff() {
    double share = formulation.penalty().isAbsent() ? 0.95 : SEARCH_SHARE;
    return Math.min(underpaidCost, best.cost() - share * best.tolerance());
  }
}
