package io.github.lsms.internal.lns;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.SearchSpace;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.solver.Solver;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Improves a plan by opening a part of its setups and searching that part, again and again (Helber
 * and Sahling, 2010). A part costs one small search with a limit on its work. Parts grow while they
 * are quickly searched in vain, and shrink when they are too hard. The limit grows too as gains get
 * rare, since a tight plant changes only where many lots move together.
 *
 * <p>Where no part helps any more, it walks on from a worse plan: a few parts are searched with
 * some of their setups forbidden, and the parts that follow may find a way down to another valley.
 */
public final class FixAndOptimize {
  private static final int FIRST_SIZE = 18;
  private static final int LEAST_SIZE = 8;
  private static final int MOST_SIZE = 400;
  private static final long PART_WORK = 10_000_000;

  /** A part's work doubles with each such share of the decisions that is opened in vain. */
  private static final double DOUBLING_SWEEPS = 0.3;

  /** Of so many parts that are drawn, the one that has waited longest is searched. */
  private static final int DRAWS = 6;

  private static final int DESCENT_STEPS = 10;
  private static final double SHRINKING = 0.9;
  private static final double GROWTH = 1.06;
  private static final int STUCK_SWEEPS = 6;
  private static final int STUCK_SWEEPS_BESIDE_PROOF = 3;
  private static final int STALLING_SWEEPS = 1;
  private static final int LEAST_KICKED_PARTS = 2;
  private static final int MOST_KICKED_PARTS = 5;
  private static final int FORBIDDEN_SETUPS = 2;

  /** A walk is kicked again after so many sweeps in vain. */
  private static final int WALK_SWEEPS = 2;

  /**
   * It goes back to the best plan if it is worse than that by this share of the gap, or that of the
   * cost.
   */
  private static final double WALK_SHARE = 0.3;

  private static final double MOST_WALK_SHARE = 0.03;

  /** A sweep through families' setups counts as so many, since their parts are broad and slow. */
  private static final int FAMILY_SWEEPS = 2;

  private static final long WHOLE_LP_WORK = 6 * PART_WORK;

  /** The share of the tolerance that a part must save to count. */
  private static final double LEAST_GAIN = 0.05;

  private final SearchSpace space;
  private final Formulation formulation;
  private final Neighbourhoods neighbourhoods;
  private final Subproblems subproblems;
  private final Solver solver;
  private final Random random;
  private final Coverage coverage;
  private double size = FIRST_SIZE;
  private final long leastWork;
  private double partWork;

  /** The decisions that have been opened since the last gain. */
  private double inVain;

  private @Nullable Incumbent walker;
  private long kickWork;

  /**
   * The setups that the last kick took away. No part opens them for a while, or the first would
   * undo the kick.
   */
  private final BitSet banned = new BitSet();

  private double knownCost = Double.POSITIVE_INFINITY;

  public FixAndOptimize(SearchSpace space, Subproblems subproblems, Solver solver, long seed) {
    this.space = space;
    formulation = space.formulation();
    this.subproblems = subproblems;
    neighbourhoods = subproblems.neighbourhoods();
    this.solver = solver;
    leastWork = PART_WORK * neighbourhoods.breadth() * neighbourhoods.breadth();
    partWork = leastWork;
    random = new Random(seed);
    coverage = new Coverage(formulation.columns());
  }

  /** Whether its parts have stopped gaining. It gives up sooner if a proof needs the time. */
  public boolean isStuck(Incumbent best, boolean proofIsNear) {
    inVain = best.cost() < knownCost ? 0 : inVain;
    knownCost = best.cost();
    return sweepsInVain() > (proofIsNear ? STUCK_SWEEPS_BESIDE_PROOF : STUCK_SWEEPS);
  }

  /** Whether its parts have gained nothing for a while, as of the last call of {@link #isStuck}. */
  public boolean isStalling() {
    return sweepsInVain() > STALLING_SWEEPS;
  }

  /** How many times over the decisions have been opened since the last gain. */
  private double sweepsInVain() {
    return (neighbourhoods.hasFamilies() ? FAMILY_SWEEPS : 1)
        * inVain
        / Math.max(1, neighbourhoods.decisions());
  }

  /**
   * Searches parts of the best plan for about so much work. It does not throw when it is stopped.
   */
  public void improve(Incumbent best, long work) {
    for (long done = 0; done < work && !best.isSettled() && !solver.clock().isSpent(); ) {
      done += step(best, 0, work);
    }
  }

  /** Searches parts of a plan of its own, which may get worse for a while. */
  public void wander(Incumbent best, long work) {
    for (long done = 0; done < work && !best.isSettled() && !solver.clock().isSpent(); ) {
      if (walker == null || sweepsInVain() > WALK_SWEEPS) {
        boolean near =
            walker != null
                && walker.cost() - best.cost()
                    < Math.min(WALK_SHARE * best.gap(), MOST_WALK_SHARE * best.cost());
        Incumbent from = near ? requireNonNull(walker) : best;
        walker = neighbourhoods.hasFamilies() ? movePeriod(from) : kick(from);
        inVain = 0;
        done += kickWork;
      }
      double before = walker.cost();
      if (sweepsInVain() > WALK_SWEEPS / 2.0) {
        banned.clear();
      }
      done += step(walker, 0, 0);
      if (neighbourhoods.hasFamilies() && walker.cost() < before - walker.tolerance()) {
        descend(walker);
        done += WHOLE_LP_WORK;
      }
      if (walker.cost() < best.cost()) {
        best.offer(walker.solution());
      }
    }
  }

  /** Moves a copy away from its plan, for better or worse, and returns the work. */
  long shake(Incumbent copy) {
    copy.moveTo(kick(copy).solution());
    banned.clear();
    return kickWork;
  }

  /** Families come round in a cycle through the horizon, whose phase no part can change. */
  private Incumbent movePeriod(Incumbent from) {
    SubMip.Found found =
        new SubMip(
                subproblems.withPeriodMoved(space.point(from), random),
                point -> List.of(),
                null,
                from.tolerance())
            .run(WHOLE_LP_WORK, solver);
    if (found.point().isEmpty()) {
      return kick(from);
    }
    Incumbent moved = from.fork();
    moved.moveTo(space.solutionOf(found.point().get()));
    kickWork = found.work();
    return moved;
  }

  private Incumbent kick(Incumbent from) {
    kickWork = 0;
    banned.clear();
    int parts = random.nextInt(LEAST_KICKED_PARTS, MOST_KICKED_PARTS + 1);
    Incumbent kicked = from.fork();
    for (int k = 0; k < parts; k++) {
      Point base = space.point(kicked);
      Neighbourhoods.Part part = neighbourhoods.next((int) size, 0, base, random);
      Subproblems.Subproblem problem = subproblems.new Subproblem(part, base);
      int[] used = part.decisions().stream().filter(column -> base.at(column) > 0).toArray();
      for (int f = 0; f < FORBIDDEN_SETUPS && used.length > 0; f++) {
        int setup = used[random.nextInt(used.length)];
        problem.forbid(setup);
        banned.set(setup);
      }
      SubMip.Found found = problem.search(true, kicked.tolerance(), leastWork / 2, solver);
      kickWork += found.work();
      found.point().map(space::solutionOf).ifPresent(kicked::moveTo);
    }
    return kicked;
  }

  /**
   * Searches one part, around a period unless that is 0, and returns the work. A part in vain lets
   * later ones work longer, up to the given limit.
   */
  public long step(Incumbent best, int period, long mostWork) {
    SubMip.Found found = search(draw(period, space.point(best)), best, (long) partWork);
    boolean better = found.point().filter(point -> space.offer(best, point)).isPresent();
    inVain = better ? 0 : inVain + size;
    if (!better) {
      double doublings = size / neighbourhoods.decisions() / DOUBLING_SWEEPS;
      partWork =
          Math.max(partWork, Math.min((double) mostWork, partWork * StrictMath.pow(2, doublings)));
    }
    size *= !found.finished() ? SHRINKING : better ? 1 : GROWTH;
    size = Math.max(LEAST_SIZE, Math.min(size, Math.min(MOST_SIZE, neighbourhoods.decisions())));
    return found.work();
  }

  private Neighbourhoods.Part draw(int period, Point point) {
    Neighbourhoods.Part part =
        Stream.generate(() -> neighbourhoods.next((int) size, period, point, random))
            .limit(DRAWS)
            .max(Comparator.comparingDouble(drawn -> coverage.freshness(drawn.decisions())))
            .orElseThrow();
    coverage.open(part.decisions());
    part.decisions().andNot(banned);
    return part;
  }

  /** Chooses all quantities and speeds anew, with the setups as they are, to a local optimum. */
  public void descend(Incumbent best) {
    boolean better = true;
    for (int step = 0;
        better && step < (formulation.penalty().isAbsent() ? 1 : DESCENT_STEPS);
        step++) {
      double before = best.cost();
      search(neighbourhoods.quantities(), best, PART_WORK)
          .point()
          .ifPresent(point -> space.offer(best, point));
      better = best.cost() < before - best.tolerance();
    }
  }

  private SubMip.Found search(Neighbourhoods.Part part, Incumbent best, long work) {
    return subproblems.new Subproblem(part, space.point(best))
        .search(false, LEAST_GAIN * best.tolerance(), work, solver);
  }
}
