package io.github.lsms.internal.strategy;

import io.github.lsms.internal.batches.BatchDual;
import io.github.lsms.internal.batches.BatchLine;
import io.github.lsms.internal.batches.BatchProgram;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Relaxation;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Solution;
import io.github.lsms.plan.PlanChecker;

/**
 * The step for a machine that makes one batch in a period: first its dual, and then ever wider
 * dynamic programs.
 */
final class BatchSteps {
  private static final long REPORT_WORK = 100_000_000;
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

  BatchSteps(BatchLine line, int periods) {
    this.line = line;
    dual = new BatchDual(line);
    widest = Math.min(MOST_WIDTH, MOST_STATES / periods);
  }

  /** The search has a plan. */
  void run(Search search) {
    Incumbent best = search.best();
    while (!dual.isSettled() && !best.isSettled()) {
      dual.advance(best.cost(), REPORT_WORK, search.clock());
      best.raiseBound(dual.bound(), Relaxation.OF_EVERY_PLAN);
    }
    boolean isFinished = false;
    for (int width = FIRST_WIDTH; !isFinished && !best.isSettled(); width *= WIDENING) {
      BatchProgram.Outcome found =
          BatchProgram.run(
              line,
              dual,
              best.cost() - best.tolerance() / 2,
              Math.min(width, widest),
              search.clock());
      found
          .schedule()
          .map(schedule -> schedule.plan(search.clock()))
          .filter(plan -> PlanChecker.check(plan).isEmpty())
          .ifPresent(plan -> best.offer(Solution.of(plan)));
      best.raiseBound(found.bound(), Relaxation.OF_EVERY_PLAN);
      isFinished = found.isExact() || width >= widest;
    }
  }
}
