package io.github.lsms.internal.strategy;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.continuous.ContinuousRelaxation;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Relaxation;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Turn;
import io.github.lsms.plan.Costs;
import org.jspecify.annotations.Nullable;

/**
 * The continuous relaxation as a turn of the search, for a plant whose gap is not mainly due to
 * setups or speeds.
 */
final class ContinuousSteps {
  /** It is worth solving while the costs that it leaves out are less than this share of the gap. */
  private static final double LEFT_OUT = 0.3;

  /**
   * Rounding gives back a part of what the relaxation gains, so only a larger share is worth new
   * lots.
   */
  private static final double LARGE_GAIN = 0.06;

  /**
   * It ends when its own gap, and a turn's gain, are within this share of the search's gap; or
   * after so many steps.
   */
  private static final double SOLVED = 0.005;

  private static final int MOST_STEPS = 20_000;

  /** A step carries a price only one period on, so early ones may agree on nothing much. */
  private static final long LEAST_STEPS_PER_PERIOD = 10;

  private final Network network;
  private final Incumbent best;
  private @Nullable ContinuousRelaxation relaxation;
  private boolean isTaken;
  private double lastBound;

  private boolean isFinished;

  ContinuousSteps(Search search) {
    network = search.network();
    best = search.best();
  }

  Turn turn() {
    return Turn.of("continuous relaxation", this, this::advance)
        .when(() -> !isFinished && best.hasSolution() && (relaxation != null || leavesOutLittle()));
  }

  private boolean leavesOutLittle() {
    return leftOut() < LEFT_OUT * (best.cost() - Math.max(0, best.bound()));
  }

  private double leftOut() {
    Costs costs = best.solution().plan().costs();
    return costs.setup()
        + costs.speed()
        + costs.energy()
        + costs.starts()
        + costs.peakEnergy()
        + costs.resources();
  }

  /** Whether its lots would be far cheaper than the best plan, even with that plan's setups. */
  boolean promisesMuch() {
    return best.cost() - lastBound - leftOut()
        > LARGE_GAIN * best.solution().plan().costs().avoidable();
  }

  private void advance(Search turn) {
    ContinuousRelaxation solve =
        relaxation != null
            ? relaxation
            : new ContinuousRelaxation(
                network, Schedule.of(network, turn.best().solution().plan()));
    relaxation = solve;
    solve.advance(turn.work(), turn.clock());
    double bound = solve.bound();
    turn.best().raiseBound(bound, Relaxation.OF_EVERY_PLAN);
    double error = Math.max(Math.abs(solve.cost() - bound), Math.abs(bound - lastBound));
    lastBound = bound;
    boolean isSolved =
        error <= SOLVED * (turn.best().cost() - bound)
            && solve.steps() >= LEAST_STEPS_PER_PERIOD * network.periods();
    isFinished = isSolved || solve.steps() >= MOST_STEPS;
  }

  /** Whether it has ended, and has not been handed over yet. */
  boolean isReady() {
    return isFinished && !isTaken;
  }

  /** Hands it over, once. Nothing changes it afterwards. */
  ContinuousRelaxation take() {
    isTaken = true;
    return requireNonNull(relaxation);
  }
}
