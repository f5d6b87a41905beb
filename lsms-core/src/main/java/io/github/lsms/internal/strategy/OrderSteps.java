package io.github.lsms.internal.strategy;

import io.github.lsms.internal.reserve.OrderScheduling;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Solution;
import io.github.lsms.internal.search.Turn;
import io.github.lsms.plan.PlanChecker;

/** The scheduling of whole orders, as a first plan and as a turn. */
final class OrderSteps {

  private final OrderScheduling scheduling;

  OrderSteps(Search search) {
    scheduling = new OrderScheduling(search.network(), search.seedOf(0));
  }

  /** A plan may be invalid only where demand may not be late at the end. */
  void advance(Search search, long work) {
    Incumbent best = search.best();
    scheduling
        .advance(work, search.clock())
        .map(lots -> lots.plan(search.clock()))
        .filter(plan -> PlanChecker.check(plan).isEmpty())
        .ifPresent(plan -> best.offer(Solution.of(plan)));
  }

  Turn turn() {
    return Turn.of("order scheduling", this, turn -> advance(turn, turn.work()))
        .when(scheduling::gains);
  }
}
