package io.github.lsms.internal.strategy;

import io.github.lsms.internal.batches.BatchDual;
import io.github.lsms.internal.batches.BatchLine;
import io.github.lsms.internal.batches.BatchProgram;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Relaxation;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Solution;
import io.github.lsms.internal.search.Turn;
import io.github.lsms.plan.PlanChecker;
import org.jspecify.annotations.Nullable;

/**
 * The turn of a machine that makes one batch in a period. Its dual alternates with ever wider
 * dynamic programs.
 */
final class BatchSteps {
  /** Short turns would mostly wait for the turn beside them. */
  private static final long TURN_WORK = 200_000_000;

  private static final int FIRST_WIDTH = 200;
  private static final int WIDENING = 4;

  /**
   * The widest program keeps this many states over all periods, in some hundred megabytes at most.
   */
  private static final int MOST_STATES = 12_000_000;

  private static final int MOST_WIDTH = 100_000;

  private final BatchLine line;
  private final BatchDual dual;
  private final int widest;
  private int width = FIRST_WIDTH;
  private @Nullable BatchProgram program;
  private boolean isFinished;

  BatchSteps(BatchLine line, int periods) {
    this.line = line;
    dual = new BatchDual(line);
    widest = Math.min(MOST_WIDTH, MOST_STATES / periods);
  }

  Turn turn(Incumbent best) {
    return Turn.of("single batches", this, this::advance)
        .when(() -> best.hasSolution() && !isFinished)
        .lasting(TURN_WORK);
  }

  private void advance(Search turn) {
    Incumbent best = turn.best();
    if (program == null) {
      dual.advance(best.cost(), turn.work(), turn.clock());
      best.raiseBound(dual.bound(), Relaxation.OF_EVERY_PLAN);
      program = dual.isSettled() ? new BatchProgram(line, dual, Math.min(width, widest)) : null;
    }
    if (program != null) {
      program
          .advance(best.cost() - best.tolerance() / 2, turn.work(), turn.clock())
          .ifPresent(found -> take(found, turn));
    }
  }

  /** The program leaves some rules out, so its plan may not be one. */
  private void take(BatchProgram.Outcome found, Search turn) {
    found
        .schedule()
        .map(schedule -> schedule.plan(turn.clock()))
        .filter(plan -> PlanChecker.check(plan).isEmpty())
        .ifPresent(plan -> turn.best().offer(Solution.of(plan)));
    turn.best().raiseBound(found.bound(), Relaxation.OF_EVERY_PLAN);
    isFinished = found.isExact() || width >= widest;
    width *= WIDENING;
    program = null;
    dual.restart();
  }
}
