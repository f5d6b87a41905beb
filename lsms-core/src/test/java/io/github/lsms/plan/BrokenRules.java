package io.github.lsms.plan;

import java.util.List;

/** The checker's findings in a form that a test can spell out. */
final class BrokenRules {
  private BrokenRules() {}

  static List<String> broken(Plan.Builder plan) {
    return PlanChecker.check(plan.build()).stream()
        .map(found -> found.rule() + " " + found.period() + " by " + (float) found.amount())
        .toList();
  }
}
