package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.lagrangian.AugmentedLagrangian.Terms;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.table.Grid;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.table.Production;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Turns prices into a plan of products without setups, with no linear program. Each order keeps the
 * paths that it uses. A sweep takes the products in turn, finds each order's cheapest path at the
 * prices of the {@link AugmentedLagrangian}, and shifts units to it until the old path costs no
 * more. That is gradient projection on paths (Jayakrishnan, Tsai, Prashker and Rajadhyaksha, 1994),
 * and a sweep costs about two steps of the prices.
 */
public final class GradientProjection {
  /** The work of a sweep for each stage and period. */
  private static final int REROUTE_WORK = 250;

  /** Steep prices and a wide margin make most plants fit in a few sweeps. */
  private static final Terms QUICK = new Terms(100, 0.04, 0);

  private static final int QUICK_SWEEPS = 25;

  /** The steepness at the start of a descent, and when the penalty has its true shape. */
  private static final double SOFT = 3;

  private static final double FIRM = 10;

  /** The last steepness, for each sweep of the descent. */
  private static final double HARD = 8;

  /** The margin times the steepness, which keeps its effect on the prices the same. */
  private static final double PUSH = 0.3;

  private static final int FITTING_SWEEPS = 20;

  /** A plant with no room for a wide margin is made to fit by ever steeper prices. */
  private static final int FORCING_SWEEPS = 60;

  private static final double NARROW_MARGIN = 0.002;

  private final List<Route> routes;
  private final int periods;
  private final double dropCost;
  final AugmentedLagrangian limits;
  private final FlowShift detour;
  private final ShortestPaths paths;
  private final PathFlows[] routings;
  private final List<Integer> turns;
  private final Random random = new Random(1);
  private boolean hasPaths = true;
  private int swept;

  /** Starts from the dual's current prices, which it leaves as they are. */
  public GradientProjection(LagrangianDual dual) {
    this(dual, Double.POSITIVE_INFINITY);
  }

  /** Starts from the dual's prices, and may drop a unit of demand at a cost. */
  GradientProjection(LagrangianDual dual, double dropCost) {
    this(dual, dual.routes, new Usage(dual.network), dropCost);
  }

  /**
   * Plans the products whose orders can be split freely, or nearly so. The others stay as a
   * schedule has them.
   */
  public static Optional<GradientProjection> around(Schedule others, LagrangianDual dual) {
    List<Route> free = dual.routes.stream().filter(Route::isPlain).toList();

    Usage usage = new Usage(dual.network);
    dual.itemsThatDoNotFlow().forEach(item -> usage.add(item, others));
    return free.isEmpty()
        ? Optional.empty()
        : Optional.of(new GradientProjection(dual, free, usage, Double.POSITIVE_INFINITY))
            .filter(flow -> flow.hasPaths);
  }

  private GradientProjection(
      LagrangianDual dual, List<Route> routes, Usage usage, double dropCost) {
    this.dropCost = dropCost;
    this.routes = routes;
    periods = dual.network.periods();
    limits = new AugmentedLagrangian(dual.multipliers, usage.setupMinutes);
    detour = new FlowShift(limits, dropCost);
    paths = new ShortestPaths(routes, limits.prices);
    turns = new ArrayList<>(IntStream.range(0, routes.size()).boxed().toList());

    routings = routes.stream().map(route -> start(route, usage)).toArray(PathFlows[]::new);
    limits.use(usage);
  }

  private PathFlows start(Route route, Usage usage) {
    PathFlows routing = new PathFlows(route, route.orders.count);
    paths.of(route, new ReducedCosts(route, limits.prices));
    int[] path = new int[route.stages];
    for (int i = 0; i < route.orders.count && hasPaths; i++) {
      hasPaths = Double.isFinite(paths.trace(i, path));
      routing.add(i, path, route.orders.units[i]);
    }
    if (hasPaths) {
      usage.add(route, routing.schedule());
    }
    // A minimum stock takes up room even where a backlog stands against it.
    Item last = route.last;
    for (int t = 1; t <= periods; t++) {
      usage.store(last, t, Math.max(0, last.minLevel(t) - route.orders.baseStock[t]));
    }
    return routing;
  }

  /** Makes for any plan that keeps the limits. Empty if it finds none, though there may be one. */
  public Optional<Production> quickPlan(Clock clock) {
    fitQuickly(clock);
    return production();
  }

  public void fitQuickly(Clock clock) {
    Terms terms = QUICK;
    for (int k = 0; k < QUICK_SWEEPS && hasPaths && !limits.areKept(); k++) {
      sweep(terms, 1, clock);
      terms = new Terms(1.2 * terms.steepness(), 0.9 * terms.margin(), 0);
    }
  }

  /**
   * Descends to a local optimum. The speed penalty bends from its envelope to its true shape over
   * the given sweeps, so that no cell's speed is settled early. Then the limits harden, and if one
   * is still exceeded the margin widens.
   */
  public Optional<Production> goodPlan(int sweeps, Clock clock) {
    boolean goesOn = hasPaths;
    while (goesOn) {
      goesOn = descend(sweeps, clock);
    }
    return production();
  }

  /** Takes the next sweep of that descent, and returns whether there was one. */
  public boolean descend(int sweeps, Clock clock) {
    int hardening = swept - sweeps;
    int fitting = hardening - sweeps / 2;
    int forcing = fitting - FITTING_SWEEPS + 1;
    double hard = HARD * sweeps;
    if (hardening < 0) {
      double done = swept / (double) sweeps;
      sweep(new Terms(SOFT + done * (FIRM - SOFT), 0, done), 0.5, clock);
    } else if (fitting < 0) {
      double steepness = FIRM * StrictMath.pow(hard / FIRM, 2.0 * hardening / sweeps);
      sweep(new Terms(steepness, PUSH / steepness, 1), 0.5, clock);
    } else if (limits.areKept() || forcing > FORCING_SWEEPS) {
      return false;
    } else if (forcing < 1) {
      sweep(new Terms(hard, PUSH / hard * StrictMath.pow(1.1, fitting), 1), 0.5, clock);
    } else {
      sweep(new Terms(hard * StrictMath.pow(1.25, forcing), NARROW_MARGIN, 1), 0.5, clock);
    }
    swept++;
    return true;
  }

  /** Puts its products' lots in the place of a schedule's, whether or not they fit. */
  public void writeTo(Schedule schedule) {
    for (int k = 0; k < routings.length; k++) {
      Route route = routes.get(k);
      RoutePlan planned = routings[k].schedule();
      for (int t = 1; t <= periods; t++) {
        for (int s = 0; s < route.stages; s++) {
          schedule.setLot(route.only(s), t, planned.made(s, t));
        }
        if (Double.isFinite(route.lostCost())) {
          schedule.setLost(route.last, t, 0);
        }
      }
    }
  }

  /** The base prices then move a share of the way to where the sweep has left the prices. */
  void sweep(Terms terms, double share, Clock clock) {

    limits.tighten(terms);
    Collections.shuffle(turns, random);
    for (int k : turns) {
      clock.check();
      routings[k] = reroute(routes.get(k), routings[k]);
      clock.spend((double) REROUTE_WORK * routes.get(k).stages * routes.get(k).periods);
    }
    limits.settle(share);
  }

  private PathFlows reroute(Route route, PathFlows old) {
    paths.of(route, new ReducedCosts(route, limits.prices));
    PathFlows next = new PathFlows(route, old.count() + old.count() / 8);
    int[] best = new int[route.stages];
    int[] path = new int[route.stages];
    for (int i = 0, k = 0; i < route.orders.count; i++) {
      if (paths.trace(i, best) > dropCost && isDemand(route, i)) {
        Arrays.fill(best, PathFlows.DROPPED);
      }
      double onBest = 0;
      for (; k < old.count() && old.order(k) == i; k++) {
        old.read(k, path);
        double moved =
            Arrays.equals(path, best)
                ? old.units(k)
                : detour.take(route, route.orders.due[i], path, best, old.units(k));
        onBest += moved;
        if (moved < old.units(k)) {
          next.add(i, path, old.units(k) - moved);
        }
      }
      if (onBest > 0) {
        next.add(i, best, onBest);
      }
    }
    return next;
  }

  /** Whether a customer placed all of an order, and none of it has been begun. */
  private static boolean isDemand(Route route, int order) {
    Orders orders = route.orders;
    return orders.entry[order] == 0
        && !orders.urgent.get(order)
        && orders.units[order] <= route.last.due(orders.due[order]) * (1 + Noise.COST);
  }

  /** By product and period. */
  Grid dropped() {
    Grid dropped = Grid.of(routings.length, periods);
    IntStream.range(0, routings.length).forEach(k -> routings[k].addDropped(dropped, k));
    return dropped;
  }

  /** In the user's units, with the stages of one product after another, each from its first. */
  Optional<Production> production() {
    if (!hasPaths || !limits.areKept()) {
      return Optional.empty();
    }
    Production made =
        new Production(routes.stream().mapToInt(route -> route.stages).sum(), periods);
    for (int k = 0, stage = 0; k < routings.length; k++) {
      RoutePlan schedule = routings[k].schedule();
      for (int s = 0; s < routes.get(k).stages; s++, stage++) {
        for (int t = 1; t <= periods; t++) {
          made.set(stage, t, schedule.made(s, t));
        }
      }
    }
    return Optional.of(made);
  }

  /** Whether it can plan a third of the items or more. */
  public static boolean suits(Network network) {
    return 3
            * network.routes().stream()
                .filter(
                    items ->
                        Route.isWhole(items, network)
                            && items.stream().noneMatch(Item::hasAlternates))
                .mapToInt(List::size)
                .sum()
        >= network.items().size();
  }
}
