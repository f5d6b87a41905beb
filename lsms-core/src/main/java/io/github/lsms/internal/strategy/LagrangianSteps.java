package io.github.lsms.internal.strategy;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.lagrangian.GradientProjection;
import io.github.lsms.internal.lagrangian.LagrangianDual;
import io.github.lsms.internal.lagrangian.Prices;
import io.github.lsms.internal.local.Annealing;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Relaxation;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.table.Production;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The steps of the search that come from multipliers. Each costs time in proportion to the plant's
 * size.
 */
final class LagrangianSteps {
  static final int ROUGH_STEPS = 20;
  static final int MOST_STEPS = 1000;
  static final int ROUGH_SWEEPS = 6;
  static final int DESCENT_SWEEPS = 110;

  /** A descent that annealing follows can be shorter. */
  private static final int SHARED_SWEEPS = 60;

  private static final int STEPS_PER_REPORT = 5;
  private static final int RESTARTS = 2;

  /** The work of a step, and of a sweep of the flow, for each item and period. */
  private static final long STEP_WORK = 120;

  private static final long SWEEP_WORK = 100;

  /**
   * The first round of order multipliers: its steps, and its last pace. Later ones start slower.
   */
  private static final int ROUND_STEPS = 300;

  private static final double LAST_PACE = 0.012;
  private static final double LATER_PACE = 0.25;
  private static final int MOST_DOUBLINGS = 10;

  /** They have done their work when a round leaves more than this share of the gap. */
  private static final double WORTHWHILE_SHRINK = 0.97;

  private final LagrangianDual dual;
  private final long cells;
  private @Nullable GradientProjection flow;
  private @Nullable Schedule around;
  private double sunkCost = Double.NaN;
  private int restarts;
  private int takenAtRestart = -1;
  private int rounds;
  private int stepsOfRound;
  private double gapBeforeRound;
  private boolean gains = true;

  LagrangianSteps(Network network) {
    dual = new LagrangianDual(network);
    cells = (long) network.items().size() * network.periods();
  }

  Optional<Production> quickFlow(Search search) {
    return new GradientProjection(dual).quickPlan(search.clock());
  }

  /** Brings the multipliers near the envelope's, and descends from there. */
  Optional<Production> pricedFlow(Search search, int steps, int sweeps) {
    ascend(search, steps, dual::isNear);
    return search.best().isSettled()
        ? Optional.empty()
        : new GradientProjection(dual).goodPlan(sweeps, search.clock());
  }

  /**
   * The same as far as the descent's start, for the products that flow freely. The others are
   * planned at the prices.
   */
  void startFlow(Search search) {
    ascend(search, MOST_STEPS, dual::isNear);
    around = Annealing.atPrices(dual.itemsThatDoNotFlow(), dual.prices(), search);
    flow = GradientProjection.around(around, dual).orElse(null);
  }

  /** Makes the products that flow freely fit around the others. */
  Schedule fitFlows(Schedule draft, Search search) {
    GradientProjection.around(draft, dual)
        .ifPresent(
            quick -> {
              quick.fitQuickly(search.clock());
              quick.writeTo(draft);
            });
    return draft;
  }

  boolean isFlowing() {
    return flow != null;
  }

  /** Takes a turn of the descent. After the last, it returns all lots. */
  Optional<Schedule> goOnFlowing(Search search) {
    GradientProjection running = requireNonNull(flow);
    for (long done = 0; done < search.work(); done += SWEEP_WORK * cells) {
      if (!running.descend(SHARED_SWEEPS, search.clock())) {
        Schedule schedule = requireNonNull(around);
        running.writeTo(schedule);
        flow = null;
        return Optional.of(schedule);
      }
    }
    return Optional.empty();
  }

  void ascend(Search search, long steps) {
    ascend(search, steps, dual::isSettled);
  }

  private void ascend(Search search, long steps, BooleanSupplier enough) {
    for (int step = 1;
        step <= steps && !enough.getAsBoolean() && !search.best().isSettled();
        step++) {
      dual.step(search.threads(), search.clock());
      report(search, step);
    }
    report(search, 0);
  }

  boolean isRising() {
    return !dual.isSettled() || restarts < RESTARTS;
  }

  /** Whether the multipliers have settled since they were last taken. */
  boolean hasSettledAnew() {
    return dual.isSettled() && takenAtRestart < restarts;
  }

  Prices takePrices() {
    takenAtRestart = restarts;
    return dual.prices();
  }

  /** Takes a turn of steps, and starts again with more patience once they have settled. */
  void goOnRising(Search search) {
    if (dual.isSettled()) {
      restarts++;
      dual.restart();
    }
    ascend(search, stepsFor(search, STEP_WORK));
  }

  private long stepsFor(Search search, long each) {
    return Math.max(1, search.work() / (each * cells));
  }

  /**
   * Raises the bound by order multipliers, up to the end of a round. Each is twice as long as the
   * last.
   */
  void priceOrders(Search search) {
    gapBeforeRound = stepsOfRound == 0 ? search.best().gap() : gapBeforeRound;
    int steps =
        (search.work() == Search.NO_LIMIT ? ROUND_STEPS : ROUND_STEPS / 2)
            << Math.min(rounds, MOST_DOUBLINGS);
    double first = rounds == 0 ? 1 : LATER_PACE;
    for (long left = stepsFor(search, 2 * STEP_WORK);
        left > 0 && stepsOfRound < steps && !search.best().isSettled();
        left--) {
      dual.refine(
          first * StrictMath.pow(LAST_PACE / first, ++stepsOfRound / (double) steps),
          search.threads(),
          search.clock());
      report(search, stepsOfRound);
    }
    if (stepsOfRound == steps) {
      stepsOfRound = 0;
      gains = ++rounds == 1 || search.best().gap() < WORTHWHILE_SHRINK * gapBeforeRound;
    }
  }

  boolean ordersGain() {
    return gains;
  }

  private void report(Search search, int step) {
    Incumbent best = search.best();
    if (dual.bound() == Double.POSITIVE_INFINITY) {
      best.concludeInfeasible(Relaxation.OF_EVERY_PLAN);
    } else if (step % STEPS_PER_REPORT == 0 || best.bound() <= 0) {
      sunkCost =
          !Double.isNaN(sunkCost) ? sunkCost : best.hasSolution() ? best.solution().sunkCost() : 0;
      best.raiseBound(dual.bound() - sunkCost, Relaxation.OF_EVERY_PLAN);
    }
  }
}
