package io.github.lsms.internal.search;

import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.plan.Violation;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reports a fault in one of the library's own methods that a later check has caught. A user's solve
 * goes on without the faulty result. The tests set the system property {@code lsms.strict}, and
 * then fail.
 */
public final class Faults {
  private static final Logger LOG = LoggerFactory.getLogger(Faults.class);

  private Faults() {}

  public static void report(String fault) {
    if (Boolean.getBoolean("lsms.strict")) {
      throw new AssertionError(fault);
    }
    LOG.warn("{}. The search goes on without it; please report this plant.", fault);
  }

  /**
   * Returns whether the checker accepts a plan that a method takes to be valid, and reports it if
   * not.
   */
  public static boolean passesChecker(Plan plan) {
    List<Violation> broken = PlanChecker.check(plan);
    if (!broken.isEmpty()) {
      report(
          "The checker refused a plan for " + plan.instance().name() + " (" + broken.get(0) + ")");
    }
    return broken.isEmpty();
  }
}
