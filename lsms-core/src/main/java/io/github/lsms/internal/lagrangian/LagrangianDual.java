package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.clock.Workers;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the multipliers that give the highest bound, by subgradient steps with a memory
 * (Camerini, Fratta and Maffioli, 1975). A step solves each subproblem once: a whole route where a
 * product stands alone and has no setups, and else an item. Steps grow while the bound rises and
 * shrink while it does not, so their first size matters little. Most effects of a lot's multiple
 * are left out.
 */
public final class LagrangianDual {
  /** The work of planning an item at given prices, for each period. */
  private static final int PLAN_WORK = 400;

  private static final double GROWTH = 1.05;
  private static final double FIRST_DECAY = 0.95;

  /** The search ends when its step is this share of its largest. */
  private static final double LAST_STEP = 0.005;

  /** From this share on, the multipliers are near enough for a plan. */
  private static final double NEAR_STEP = 0.25;

  /**
   * The subproblems are solved in this many groups whatever the threads, so that sums round alike.
   */
  private static final int GROUPS = 8;

  private static final int SMALLEST_GROUP = 2000;

  final Network network;

  final List<Route> routes = new ArrayList<>();
  final Multipliers multipliers;
  private final EchelonItems echelons;
  private @Nullable OrderMultipliers orderPrices;
  private final Map<Route, Surcharges> surcharges = new HashMap<>();
  private double decay = FIRST_DECAY;
  private double step = 1;
  private double largestStep = step;
  private double highest = Double.NEGATIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;

  public LagrangianDual(Network network) {
    this.network = network;

    List<EchelonDemand> demands = network.demandsWithTargets();
    multipliers = new Multipliers(network, demands);

    List<Item> others = new ArrayList<>();
    for (List<Item> items : network.routes()) {
      if (Route.isWhole(items, network)) {
        routes.add(new Route(items, network.periods()));
      } else {
        others.addAll(items);
      }
    }
    others.sort(Comparator.comparingInt(Item::index));
    echelons = new EchelonItems(network, others, demands);
  }

  /** Takes one step. */
  public void step(int threads, Clock clock) {
    Tally all = planAll(threads, clock);
    step *= all.cost > highest ? GROWTH : decay;
    highest = Math.max(highest, all.cost);
    largestStep = Math.max(largestStep, step);
    echelons.move(step, all.usage);
    multipliers.move(all.usage, step);
  }

  /**
   * Takes a step in which orders have {@link OrderMultipliers multipliers of their own}. Such steps
   * come after all others, where each product has a plan.
   *
   * @param pace falls from 1 towards 0 as the multipliers are to settle
   */
  public void refine(double pace, int threads, Clock clock) {
    if (orderPrices == null) {
      OrderMultipliers own = new OrderMultipliers(network);
      routes.stream()
          .filter(Route::isPlain)
          .forEach(route -> surcharges.put(route, new Surcharges(route, own)));
      orderPrices = own;
    }
    Tally all = planAll(threads, clock);
    echelons.move(step * pace, all.usage);
    orderPrices.move(all.usage, all.custom, pace);
    multipliers.move(all.usage, step * pace);
  }

  private Tally planAll(int threads, Clock clock) {
    Prices prices = new Prices(network);
    Tally all = new Tally(network, orderPrices != null);
    all.add(multipliers.writeTo(prices));
    all.add(orderPrices == null ? 0 : orderPrices.writeTo(prices, multipliers));
    echelons.fitPrices(prices);
    int groups = Math.min(GROUPS, 1 + network.routes().size() * network.periods() / SMALLEST_GROUP);
    List<Supplier<Tally>> tasks =
        IntStream.range(0, groups)
            .<Supplier<Tally>>mapToObj(
                k ->
                    () ->
                        plan(
                            share(routes, k, groups),
                            share(echelons.all, k, groups),
                            prices,
                            clock))
            .toList();
    Workers.run(tasks, threads, clock, all::add);
    bound = Math.max(bound, all.bound());
    return all;
  }

  private static <T> List<T> share(List<T> all, int k, int shares) {
    return all.subList(k * all.size() / shares, (k + 1) * all.size() / shares);
  }

  private Tally plan(List<Route> routes, List<EchelonItem> single, Prices prices, Clock clock) {
    Tally tally = new Tally(network, orderPrices != null);
    EchelonItem.Buffers buffers = new EchelonItem.Buffers(network.periods());
    clock.spend(
        (double) PLAN_WORK
            * network.periods()
            * (single.size() + routes.stream().mapToInt(route -> route.stages).sum()));
    for (EchelonItem item : single) {
      clock.check();
      item.plan(prices, buffers, tally);
    }
    if (!routes.isEmpty()) {
      ShortestPaths paths = new ShortestPaths(routes, prices);
      for (Route route : routes) {
        clock.check();
        plan(route, paths, prices, tally);
      }
    }
    return tally;
  }

  private void plan(Route route, ShortestPaths paths, Prices prices, Tally tally) {
    ReducedCosts costs = new ReducedCosts(route, prices);
    RoutePlan schedule = new RoutePlan(route);
    Surcharges own = surcharges.get(route);
    paths.of(route, costs);
    tally.add(own == null ? paths.writeTo(schedule) : own.plan(paths, schedule, tally.custom));
    tally.add(costs.unavoidable());
    tally.magnitude += costs.magnitude();
    schedule.chooseOptions(prices);
    tally.usage.add(route, schedule);
  }

  /** Goes on from the settled multipliers with larger steps, which shrink a third as fast. */
  public void restart() {
    step = NEAR_STEP / 2 * largestStep;
    decay = StrictMath.cbrt(decay);
  }

  /** Whether more steps would add little. */
  public boolean isSettled() {
    return step < LAST_STEP * largestStep || highest == Double.POSITIVE_INFINITY;
  }

  /** Whether the multipliers are near enough to the best ones to make a good plan from. */
  public boolean isNear() {
    return step < NEAR_STEP * largestStep || isSettled();
  }

  /**
   * No plan has a lower total cost. It is infinite if closed machines leave some product no plan.
   */
  public double bound() {
    return bound;
  }

  /** The items of all other products. */
  public List<Item> itemsThatDoNotFlow() {
    Set<Item> flowing =
        routes.stream()
            .filter(Route::isPlain)
            .flatMap(route -> route.items.stream())
            .collect(Collectors.toSet());
    return network.items().stream().filter(item -> !flowing.contains(item)).toList();
  }

  /** What the machines and the shared limits cost at the current multipliers. */
  public Prices prices() {
    Prices prices = new Prices(network);
    multipliers.writeTo(prices);
    return prices;
  }
}
