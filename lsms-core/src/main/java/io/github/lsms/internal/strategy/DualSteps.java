package io.github.lsms.internal.strategy;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.lagrangian.GradientProjection;
import io.github.lsms.internal.lagrangian.LagrangianDual;
import io.github.lsms.internal.lagrangian.Prices;
import io.github.lsms.internal.local.Annealing;
import io.github.lsms.internal.network.CostCeiling;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Relaxation;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Turn;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;

/**
 * The steps of the search that come from multipliers. Each costs time in proportion to the plant's
 * size.
 */
final class DualSteps {
  static final int ROUGH_STEPS = 20;
  static final int MOST_STEPS = 1000;

  private static final int STEPS_PER_REPORT = 5;
  private static final int RESTARTS = 2;

  /** The work of a step for each item and period. */
  private static final long STEP_WORK = 120;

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
  private final Lazy<Double> ceiling;

  private double sunkCost = Double.NaN;
  private int restarts;
  private int takenAtRestart = -1;
  private int rounds;
  private int stepsOfRound;
  private double gapBeforeRound;
  private boolean gains = true;

  DualSteps(Network network) {
    dual = new LagrangianDual(network);
    ceiling = new Lazy<>(() -> CostCeiling.of(network));
    cells = (long) network.items().size() * network.periods();
  }

  /** The dual itself, for a caller who reads it while no step is under way. */
  LagrangianDual dual() {
    return dual;
  }

  /** A new flow of orders, at the current multipliers. */
  GradientProjection flow() {
    return new GradientProjection(dual);
  }

  /** Takes up to so many steps, until the multipliers are near enough to make a plan from. */
  void approach(Search search, int steps) {
    ascend(search, steps, dual::isNear);
  }

  /**
   * Goes on for as long as each start doubles the bound, as it does on a plant that has no plan.
   */
  void seekDivergence(Search search) {
    double before = dual.bound();
    ascend(search, MOST_STEPS);
    while (dual.bound() > 2 * Math.abs(before) && !search.best().isSettled()) {
      before = dual.bound();
      dual.restart();
      ascend(search, MOST_STEPS);
    }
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

  /** It gives up once another bound has closed a third of the gap that it leaves. */
  Turn subgradientTurn(Incumbent best) {
    return Turn.of("subgradient", this, this::goOnRising)
        .when(() -> isRising() && !isFarBelow(best));
  }

  boolean isFarBelow(Incumbent best) {
    return best.bound() - dual.bound() > best.gap() / 2;
  }

  Turn orderMultipliersTurn() {
    return Turn.of("order multipliers", this, this::priceOrders).when(this::ordersGain);
  }

  /** The cheapest lots at the current multipliers, mended to a plan. */
  void fitLots(Search search) {
    Annealing.fitLotsAt(takePrices(), search);
  }

  /** Fits those lots each time that the multipliers have settled anew, on a copy of the prices. */
  Turn lotsAtPricesTurn() {
    AtomicReference<Prices> copy = new AtomicReference<>();
    return Turn.of(
            "lots at prices", copy, turn -> Annealing.fitLotsAt(requireNonNull(copy.get()), turn))
        .when(() -> dual.isSettled() && takenAtRestart < restarts)
        .preparedBy(() -> copy.set(takePrices()));
  }

  private Prices takePrices() {
    takenAtRestart = restarts;
    return dual.prices();
  }

  /** Takes a turn of steps, and starts again with more patience once they have settled. */
  private void goOnRising(Search search) {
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
    if (dual.bound() == Double.POSITIVE_INFINITY
        || (!best.hasSolution() && dual.bound() > 2 * ceiling.get())) {
      best.concludeInfeasible(Relaxation.OF_EVERY_PLAN);
    } else if (step % STEPS_PER_REPORT == 0 || best.bound() <= 0) {
      sunkCost =
          !Double.isNaN(sunkCost) ? sunkCost : best.hasSolution() ? best.solution().sunkCost() : 0;
      best.raiseBound(dual.bound() - sunkCost, Relaxation.OF_EVERY_PLAN);
    }
  }
}
