package io.github.lsms.internal.local;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.clock.Coolings;
import io.github.lsms.internal.lagrangian.Prices;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.network.Start;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Solution;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.table.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on the lots themselves, for every
 * rule. It cools in cycles, each twice as long as the last, and so has a good plan at any time.
 * Limits may be broken at a penalty during a cycle, and are mended at its end. A sweep takes time
 * in proportion to the number of lots.
 */
public final class Annealing {
  /**
   * The first temperature of a cycle, as a share of what is at stake in an item's lot. It falls
   * evenly to 0.
   */
  private static final double HOT = 0.25;

  /**
   * The first temperature for lots that another method has fitted, and that more heat would spoil.
   */
  private static final double WARM = 0.005;

  /** A cycle that fails leaves the next this share of its heat. */
  private static final double COOLER = 0.75;

  /**
   * What a sweep does to a broken limit's penalty and, in the early share of a cycle, to the
   * others.
   */
  private static final double GROWTH = 1.2;

  private static final double DECAY = 0.98;

  private static final double EARLY = 0.6;

  /** Changing a lot of the caller's earlier plan must save this share of what is at stake in it. */
  private static final double CHANGE_PRICE = 0.15;

  /** In the near periods it must also save this share of what a lot costs on average. */
  private static final double NEAR_PRICE = 0.4;

  /** The first plan counts those prices so many times, since it cannot tell what a change saves. */
  private static final double MENDING_WEIGHT = 3;

  /** The heat and the sweeps of the first cycle from that plan, which needs little change. */
  private static final double RESUMED_HEAT = 0.02;

  private static final int RESUMED_SWEEPS = 48;

  /** How far below a peak the periods share its charge, at the start of a cycle and at its end. */
  private static final double PEAK_DEPTH = 0.08;

  private static final double LEAST_PEAK_DEPTH = 0.005;

  private static final double[] SETUP_WEIGHTS = {1, 0};

  private static final int FIRST_SWEEPS = 2;
  private static final int PRICED_SWEEPS = 20;
  private static final int ROUNDING_SWEEPS = 16;

  /** Mending gives up after so many passes that leave no fewer limits broken. */
  private static final int PATIENCE = 60;

  /** A search with no plan yet tries putting lots off after so many passes of mending. */
  private static final int PASSES_BEFORE_DISPATCHING = 3;

  /** After so many passes it leaves stores that their targets overfill to {@link #seek}. */
  private static final int PASSES_WITH_TARGETS = 6;

  /** The penalties for a plan that must go on fitting, as a multiple of the usual. */
  private static final double HARD = 10;

  /**
   * Moving a campaign can overfill a store for many periods, which is slow to mend. So a mill's
   * limits on stores start with their penalties multiplied by this.
   */
  private static final double CAMPAIGN_STORES = 30;

  private static final double MENDING_GROWTH = 1.3;

  /** A first plan must come soon, at any cost. */
  private static final double FIRST_GROWTH = 2;

  private final Network network;
  private final long seed;
  private final WorkingPlan plan;
  private final Construction construction;
  private final Penalties penalties;
  private final Sweeps sweeps;

  private final double[] stakes;
  private int length = FIRST_SWEEPS;
  private int swept;
  private final Coolings coolings;

  /** The share of the current cycle that is still to come. */
  private double left;

  private double hot = HOT;
  private int cyclesInVain;
  private int fewestBroken = Integer.MAX_VALUE;
  private int passesInVain;

  private @Nullable NearestMiss nearestMiss;
  private @Nullable Breakout breakout;

  /** The cost of the plan that the cycle began with. */
  private double startCost = Double.POSITIVE_INFINITY;

  public Annealing(Network network) {
    this(network, 0);
  }

  /** Each seed draws other moves. */
  public Annealing(Network network, long seed) {
    this.seed = seed;
    this.network = network;
    List<EchelonDemand> demands = network.demands();
    plan = new WorkingPlan(network, demands);
    stakes = plan.stakes;
    construction = new Construction(plan, demands);
    penalties = new Penalties(plan, demands, stakes);
    sweeps = new Sweeps(plan, seed);
    coolings =
        new Coolings(2, !Thresholds.fitsTree(network) && !Thresholds.annealsBesideParts(network));

    if (!plan.lists.isEmpty()) {
      // A family's lots cost nothing beside each other, and would pile up in a few periods.
      penalties.harden(HARD);
    }
  }

  /**
   * About what it costs each item to move a lot by a period. One that costs nothing counts a
   * little.
   */
  static double[] stakes(Network network, List<EchelonDemand> demands) {
    double[] stakes =
        network.items().stream()
            .mapToDouble(
                item ->
                    item.holdingCost() * demands.get(item.index()).mean()
                        + item.choices().stream()
                                .mapToDouble(choice -> choice.get(0).usualSetupCost())
                                .sum()
                            / 2)
            .toArray();
    double mean = Arrays.stream(stakes).average().orElseThrow();
    return Arrays.stream(stakes)
        .map(stake -> Math.max(stake, mean > 0 ? mean / 1000 : 1))
        .toArray();
  }

  /**
   * Builds a plan, mends it and offers it. That fails on some tight plants, where the cycles may
   * yet succeed.
   */
  public void construct(Search search) {
    // Small lots fit where large ones do not, unless it is the setups that take the time.
    for (double setupWeight : SETUP_WEIGHTS) {
      if (!search.best().hasSolution()) {
        construction.run(network.items(), setupWeight, search.clock());
        if (setupWeight > 0 && construction.layOutCampaigns(search.clock())) {
          penalties.raiseForStores(CAMPAIGN_STORES);
        }
        mendFully(search);
      }
    }
  }

  /**
   * Builds and offers a plan on a {@link Roster}, if its own first lots need one. Returns the
   * annealer that keeps to that roster.
   */
  public Optional<Annealing> constructOnRoster(Search search) {
    if (!search.best().hasSolution()) {
      construction.run(network.items(), 1, search.clock());
    }
    Optional<Annealing> rostered = Roster.of(plan).map(closed -> new Annealing(closed, seed));
    rostered.ifPresent(
        other -> {
          other.construction.run(other.network.items(), 1, search.clock());
          other.mendFully(search);
        });
    return rostered;
  }

  /**
   * Goes on looking for a first plan for about so much work, from new starts and with the broken
   * rules as the objective.
   */
  public void seek(Search search, long work) {
    Breakout mending = breakout != null ? breakout : newBreakout(search.clock());
    breakout = mending;
    if (mending.advance(
        work / Sweeps.WORK_PER_NUMBER,
        search.clock(),
        broken -> noteMiss(mending.plan, mending.penalties, broken))) {
      if (mending.plan != plan) {
        construction.follow(mending.plan.schedule(), search.clock());
        penalties.harden(HARD);
      }
      startCost = offer(search);
      swept = 0;
      length = FIRST_SWEEPS;
      coolings.restart();
      cyclesInVain = 0;
    } else {
      cyclesInVain = mending.tries() / 8;
    }
  }

  /**
   * A target is no rule, and its cost would pull against the penalties. So the search for a first
   * plan leaves the targets out.
   */
  private Breakout newBreakout(Clock clock) {
    Network bare = network.withoutTargets();
    Annealing owner = bare == network ? this : new Annealing(bare, seed);
    if (owner != this && plan.anchors != null) {
      owner.construction.follow(plan.schedule(), clock);
      owner.plan.anchors = plan.anchors;
    }
    return new Breakout(owner.plan, owner.construction, owner.penalties, owner.sweeps);
  }

  private void noteMiss(WorkingPlan attempt, Penalties grown, int broken) {
    if (nearestMiss == null || broken < nearestMiss.broken()) {
      nearestMiss = NearestMiss.of(attempt, grown, broken);
    }
  }

  /**
   * Builds, mends and offers a plan from another method's lots, which need not keep any rule. They
   * are then only warmed a little.
   */
  public void adopt(Schedule schedule, Search search) {
    construction.follow(schedule, search.clock());

    penalties.harden(HARD);
    mendFully(search);
    length = FIRST_SWEEPS;
    hot = WARM;
  }

  /**
   * Starts from lots that ignore setups and lot rules. They nearly fit, so what is too much is put
   * off and not mended at any cost.
   *
   * @param minutePrices by machine and period, what a minute is worth to those lots
   */
  public void round(Schedule schedule, Grid minutePrices, Search search) {
    construction.follow(schedule, search.clock());
    penalties.restartAt(minutePrices);
    startCost = finish(search);
    swept = 0;
    length = ROUNDING_SWEEPS;
    coolings.restart();
    hot = HOT;
    cyclesInVain = 0;
  }

  /**
   * Builds, mends and offers a plan from the caller's earlier plan, whose lots it prefers from now
   * on.
   */
  public void resume(Start start, Search search) {
    Anchors anchors =
        new Anchors(
            network,
            start,
            Arrays.stream(stakes).map(stake -> CHANGE_PRICE * stake).toArray(),
            NEAR_PRICE);
    plan.anchors = anchors;
    anchors.weight = MENDING_WEIGHT;
    penalties.harden(1);
    if (search.best().hasSolution()) {
      followBest(search);
    } else {
      construction.resume(start, search.clock());
    }

    mendFully(search);
    anchors.weight = 1;
    hot = RESUMED_HEAT;
    length = search.best().hasSolution() ? RESUMED_SWEEPS : length;
  }

  /** Goes on from the working plan as if there had been no earlier one. */
  public void forgetStart() {
    plan.anchors = null;
    hot = HOT;
    length = FIRST_SWEEPS;
  }

  private void mendFully(Search search) {
    for (int pass = 1;
        mend(search) && !(pass >= PASSES_WITH_TARGETS && targetsStandInTheWay(search));
        pass++) {
      if (pass == PASSES_BEFORE_DISPATCHING && !search.best().hasSolution()) {
        double[] unmended = plan.values.clone();
        finish(search);
        System.arraycopy(unmended, 0, plan.values, 0, unmended.length);
      }
    }
    startCost = finish(search);
    swept = 0;
    coolings.restart();
  }

  /** Whether the search has no plan, and stores with targets exceed a limit. */
  private boolean targetsStandInTheWay(Search search) {
    return !search.best().hasSolution()
        && network.sharedLimits().stream()
            .filter(SharedLimit::isHard)
            .anyMatch(
                limit ->
                    limit.stores().stream()
                            .anyMatch(item -> item.stockCost().hasTargetAboveMinimum())
                        && IntStream.rangeClosed(1, plan.periods)
                            .anyMatch(t -> plan.excess(plan.shared(limit.index()), t) > 0));
  }

  /** Takes one pass at the broken limits, and returns whether another is worth taking. */
  private boolean mend(Search search) {
    int broken = penalties.adapt(search.best().hasSolution() ? MENDING_GROWTH : FIRST_GROWTH, 1);

    passesInVain = broken < fewestBroken ? 0 : passesInVain + 1;
    fewestBroken = Math.min(broken, fewestBroken);
    if (broken > 0 && (nearestMiss == null || passesInVain > 0) && !search.best().hasSolution()) {
      noteMiss(plan, penalties, broken);
    }
    if (broken == 0 || passesInVain > PATIENCE) {
      fewestBroken = Integer.MAX_VALUE;
      return false;
    }
    sweeps.atBrokenLimits(search.clock());

    return true;
  }

  /**
   * Offers the plan, after putting off what still does not fit. Returns its cost, which is infinite
   * if even that breaks a rule; the plan then stays as it was.
   */
  private double finish(Search search) {
    if (penalties.adapt(1, 1) == 0) {
      return offer(search);
    }
    double[] before = plan.values.clone();
    new Dispatching(plan).run(search.clock());
    double cost = offer(search);
    if (Double.isInfinite(cost)) {
      System.arraycopy(before, 0, plan.values, 0, before.length);
    }
    return cost;
  }

  private double offer(Search search) {
    if (penalties.adapt(1, 1) > 0 || plan.hasShortage()) {
      return Double.POSITIVE_INFINITY;
    }
    Solution found = Solution.of(plan.schedule(search.network()).plan(search.clock()));
    search.best().offer(found);
    return found.cost();
  }

  /** Goes on for about the work of a search's turn, through any number of cycles. */
  public void takeTurn(Search search) {
    if (!search.best().hasSolution()) {
      seek(search, search.work());
      return;
    }
    for (long start = sweeps.work(), left = search.work();
        left > 0 && !search.best().isSettled();
        left = search.work() - (sweeps.work() - start) * Sweeps.WORK_PER_NUMBER) {
      advance(search, left);
    }
  }

  /** Goes on for about so much work, or until a cycle has ended. */
  public void advance(Search search, long work) {
    long start = sweeps.work();
    while ((sweeps.work() - start) * Sweeps.WORK_PER_NUMBER < work && !search.best().isSettled()) {
      search.clock().check();
      // A longer cooling would change more of an earlier plan's lots than its saving is worth.
      if (swept == 0 && plan.anchors == null) {
        coolings.begin(search.clock());
      }
      if (swept == 0 || left > 0) {
        left = 1 - coolings.done(search.clock(), ++swept / (double) length);
        penalties.followPeaks(LEAST_PEAK_DEPTH + PEAK_DEPTH * left);
        sweeps.all(hot * left, search.threads(), search.clock());
        sweeps.atPricedLimits(search.clock());

        penalties.adapt(GROWTH, left > 1 - EARLY ? DECAY : 1);
      } else if (!mend(search)) {
        endCycle(search);
        return;
      }
    }
  }

  /**
   * A cycle that ends worse than it began was too hot for its length, and the next starts from the
   * best plan.
   */
  private void endCycle(Search search) {
    Incumbent best = search.best();
    double before = best.cost();
    double cost = finish(search);
    cost = sweeps.reorder(length, search.clock()) ? offer(search) : cost;

    cyclesInVain = best.cost() < before ? 0 : cyclesInVain + 1;
    hot = cost <= startCost ? Math.min(HOT, 2 * hot) : hot * COOLER;
    if (best.cost() < cost) {
      construction.follow(Schedule.of(network, best.solution().plan()), search.clock());
    }
    startCost = best.cost();
    length = Math.max(length, 2 * length);
    swept = 0;
  }

  /** Starts from the search's best plan, with cycles of three quarters of another's length. */
  public void join(Annealing other, Search search) {
    plan.anchors = other.plan.anchors;
    followBest(search);
    hot = other.hot;
    length = Math.max(FIRST_SWEEPS, 3 * (other.length / 4));
  }

  /** Makes the search's best plan the working one. */
  public void followBest(Search search) {
    construction.follow(Schedule.of(network, search.best().solution().plan()), search.clock());
    penalties.harden(1);
    startCost = search.best().cost();
  }

  /** How many threads one annealer can keep busy on a plant. */
  public static int mostThreads(Network network) {
    return Sweeps.mostSlices(network);
  }

  /** The sweeps of the current cycle. */
  public int length() {
    return length;
  }

  /** How many cycles in a row have not improved on the search's best plan. */
  public int cyclesInVain() {
    return cyclesInVain;
  }

  /** The first lots, unmended. */
  public Schedule draft(Clock clock) {
    construction.run(network.items(), 1, clock);
    return plan.schedule();
  }

  /** Plans some items against prices, for a caller who fits the others around them. */
  public static Schedule atPrices(List<Item> items, Prices prices, Search search) {
    Annealing alone = new Annealing(search.network(), search.seedOf(0));
    alone.penalties.harden(HARD);
    alone.plan.payOnly(prices);
    alone.construction.run(items, 1, search.clock());
    for (int k = PRICED_SWEEPS - 1; k >= 0 && !items.isEmpty(); k--) {
      alone.sweeps.all(HOT / 2 * k / PRICED_SWEEPS, search.threads(), search.clock());
    }
    return alone.plan.schedule();
  }

  /**
   * A Lagrangian heuristic. With many items to a machine, their cheapest lots at good prices nearly
   * fit, and mending them costs little.
   */
  public static void fitLotsAt(Prices prices, Search search) {
    Annealing priced = new Annealing(search.network(), search.seedOf(0));
    priced.plan.payOnly(prices);
    Annealing fitted = new Annealing(search.network(), search.seedOf(0));
    fitted.construction.follow(priced.draft(search.clock()), search.clock());
    fitted.mendFully(search);
    fitted.hot = 0;
    fitted.length = PRICED_SWEEPS;
    fitted.advance(search, Search.NO_LIMIT);
  }

  /** While the search has no plan, the attempt that came nearest to one. */
  public Optional<NearestMiss> nearestMiss() {
    return Optional.ofNullable(nearestMiss);
  }
}
