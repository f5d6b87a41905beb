package io.github.lsms.app.study;

import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.Status;
import java.util.stream.IntStream;

/** One demand draw in one scenario, solved by both methods. */
record Trial(Scenario scenario, int draw, Result twoPhase, Result optimal) {
  Plan plan() {
    return twoPhase.plan().orElseThrow();
  }

  /**
   * The optimal method starts from Two-Phase's plan, so that stands in if it had no time at all.
   */
  Plan bestPlan() {
    return optimal.plan().orElse(plan());
  }

  boolean isProved() {
    return optimal.status() == Status.OPTIMAL;
  }

  /** What Two-Phase's plan wastes, as a share of the best plan's avoidable cost. */
  double excess() {
    double avoidable = bestPlan().costs().avoidable();
    return avoidable > 0 ? Math.max(0, plan().objective() - bestPlan().objective()) / avoidable : 0;
  }

  double mean(Series series) {
    return IntStream.rangeClosed(1, scenario.periods())
        .mapToDouble(series::at)
        .average()
        .orElseThrow();
  }

  Series lineUnitTime(Plan plan) {
    return plan.unitTime(plan.instance().machine("PL1"));
  }

  Series demand() {
    return Series.tabulate(
        scenario.periods(),
        t -> plan().instance().products().stream().mapToDouble(p -> p.demand().at(t)).sum());
  }

  Series finished() {
    return Series.tabulate(
        scenario.periods(),
        t -> plan().instance().products().stream().mapToDouble(p -> plan().finished(p, t)).sum());
  }

  static double millis(Result result) {
    return result.elapsed().toNanos() / 1e6;
  }
}
