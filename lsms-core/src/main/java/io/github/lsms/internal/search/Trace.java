package io.github.lsms.internal.search;

import io.github.lsms.internal.clock.Clock;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs on the debug level which steps ran, for how long, and what each did for the plan and the
 * bound. A step that runs again is logged only when it gains. Thread-safe.
 */
public final class Trace {
  private static final Logger LOG = LoggerFactory.getLogger(Trace.class);

  private final Clock clock;
  private final Map<String, Effect> totals = new LinkedHashMap<>();

  /** A first plan or bound counts as no gain, since there was nothing to compare it with. */
  private record Effect(int runs, double seconds, double saved, double raised) {
    Effect plus(Effect more) {
      return new Effect(
          runs + more.runs, seconds + more.seconds, saved + more.saved, raised + more.raised);
    }

    String inWords() {
      return String.format(Locale.ROOT, "%.3f s, plan -%.2f, bound +%.2f", seconds, saved, raised);
    }
  }

  Trace(Clock clock) {
    this.clock = clock;
  }

  /** Runs a step, and notes its effect even if it is stopped. */
  void record(String step, Incumbent best, Runnable work) {
    if (!LOG.isDebugEnabled()) {
      work.run();
      return;
    }
    long start = System.nanoTime();
    double cost = best.cost();
    double bound = best.bound();
    try {
      work.run();
    } finally {
      Effect effect =
          new Effect(
              1,
              (System.nanoTime() - start) / 1e9,
              gain(cost, best.cost()),
              gain(best.bound(), bound));
      note(step, effect, best, best.cost() < cost || best.bound() > bound);
    }
  }

  private static double gain(double higher, double lower) {
    return Double.isFinite(higher - lower) ? higher - lower : 0;
  }

  private synchronized void note(String step, Effect effect, Incumbent best, boolean gained) {
    if (totals.merge(step, effect, Effect::plus).runs == 1 || gained) {
      double sunk = best.hasSolution() ? best.solution().sunkCost() : 0;
      LOG.debug(
          String.format(
              Locale.ROOT,
              "at %.3f s, %s: %s; cost %s, bound %s",
              clock.elapsed().toNanos() / 1e9,
              step,
              effect.inWords(),
              money(sunk + best.cost()),
              best.isInfeasible() ? "infinite" : money(sunk + best.bound())));
    }
  }

  private static String money(double amount) {
    return Double.isFinite(amount) ? String.format(Locale.ROOT, "%.2f", amount) : "none";
  }

  /** Logs what each step has done in all. */
  public synchronized void summarise() {
    totals.forEach(
        (step, all) -> LOG.debug("in all, {} ({} times): {}", step, all.runs, all.inWords()));
  }
}
