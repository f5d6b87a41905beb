package io.github.lsms.internal.local;

import io.github.lsms.internal.clock.Clock;
import java.util.function.IntConsumer;

/**
 * Looks for a first plan by the breakout method (Morris, 1993). Every limit and every store's floor
 * may be broken at a penalty, which grows wherever it stays broken, and moves are aimed at those
 * places. So a shortage can pass up and down the bill until some lot has room for it.
 *
 * <p>Each try starts from new lots. Every second try lasts twice as long, every fourth four times,
 * and so on.
 */
final class Breakout {
  private static final int SHORTEST_TRY = 400;

  /** What a pass does to the penalty of a broken rule, and to the others. */
  private static final double GROWTH = 1.8;

  private static final double DECAY = 0.995;

  /** One in so many passes also stirs all other lots, at this temperature. */
  private static final int STIR_EVERY = 30;

  private static final double HEAT = 0.1;

  final WorkingPlan plan;
  private final Construction construction;
  final Penalties penalties;
  private final Sweeps sweeps;
  private int tries;
  private long passesLeft;

  Breakout(WorkingPlan plan, Construction construction, Penalties penalties, Sweeps sweeps) {
    this.plan = plan;
    this.construction = construction;
    this.penalties = penalties;
    this.sweeps = sweeps;
  }

  /**
   * Goes on until about so many numbers are written, and returns whether the working plan then
   * keeps every rule.
   *
   * @param onMiss hears how many rules are broken after each pass
   */
  boolean advance(long numbers, Clock clock, IntConsumer onMiss) {
    long start = sweeps.work();
    try {
      for (long passes = 0;
          sweeps.work() - start + passes * plan.values.length / 50 < numbers;
          passes++) {
        clock.check();
        if (passesLeft-- == 0) {
          beginTry(clock);
        }
        penalties.allowShortages(true);
        int broken = penalties.adapt(GROWTH, DECAY);
        if (broken == 0) {
          return true;
        }
        onMiss.accept(broken);
        clock.spend(plan.values.length);
        sweeps.atBrokenLimits(clock);
        if (passesLeft % STIR_EVERY == 0) {
          sweeps.all(HEAT, 1, clock);
        }
      }
      return false;
    } finally {
      penalties.allowShortages(false);
    }
  }

  /** The lots of a plan to start from are given up only when a first try with them has failed. */
  private void beginTry(Clock clock) {
    penalties.allowShortages(false);
    if (tries++ > 0 || plan.anchors == null) {
      construction.run(plan.network.items(), tries % 2 == 1 ? 0 : 1.0 / tries, clock);
    }
    penalties.reset();
    penalties.harden(1);
    passesLeft = (long) SHORTEST_TRY * Integer.lowestOneBit(tries);
  }

  int tries() {
    return tries;
  }
}
