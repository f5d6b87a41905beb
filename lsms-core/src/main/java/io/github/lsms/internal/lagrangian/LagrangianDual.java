package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.clock.Workers;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Rule;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Instance;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the prices that give the highest bound: Lagrangian relaxation, by subgradient steps
 * with a memory (Camerini, Fratta and Maffioli, 1975). A step plans each product once, at the
 * current prices. Steps grow while the bound rises and shrink while it does not, so their first
 * size matters little. The best prices give the bound of the facility-location form with the speed
 * envelope.
 */
public final class LagrangianDual {
  private static final double GROWTH = 1.05;
  private static final double DECAY = 0.95;

  /** The search ends when its step is this share of its largest. */
  private static final double LAST_STEP = 0.005;

  /** From this share on, the prices are near enough for a plan. */
  private static final double NEAR_STEP = 0.25;

  /** The share of the sums behind a bound that rounding may have added to it. */
  private static final double ROUNDING = Noise.ROUNDING / 10;

  /**
   * The products are planned in this many groups whatever the threads, so that sums round alike.
   */
  private static final int GROUPS = 8;

  private static final int SMALLEST_GROUP = 2000;

  final Network network;
  final Instance instance;
  final List<Route> lines;
  final Multipliers prices;
  private final boolean bounds;
  private @Nullable OrderMultipliers orderPrices;
  private List<Surcharges> surcharges = List.of();
  private double step = 1;
  private double largestStep = step;
  private double highest = Double.NEGATIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;

  /** The plant has no components. */
  public LagrangianDual(Network network) {
    this.network = network;
    instance = network.instance();
    lines = Route.of(network);
    prices = new Multipliers(instance, lines);
    bounds =
        Collections.disjoint(network.rules(), EnumSet.of(Rule.LOST_SALES, Rule.CHEAPER_THAN_IDLE));
  }

  /** What some products cost and use at a tariff. */
  private final class Tally {
    private final Usage usage = new Usage(instance.machines().size(), instance.periods());
    private final OrderMultipliers.Custom custom =
        new OrderMultipliers.Custom(orderPrices == null ? 0 : orderPrices.numbers().count());
    private double cost;
    private double magnitude;
    private boolean exact = true;
  }

  /** Takes one step. */
  public void step(int threads, Clock clock) {
    Tally all = planAll(threads, clock);
    step *= all.cost > highest ? GROWTH : DECAY;
    highest = Math.max(highest, all.cost);
    largestStep = Math.max(largestStep, step);
    prices.move(all.usage, step);
  }

  /**
   * Takes a step in which orders have {@link OrderMultipliers prices of their own}. Such steps come
   * after all others, on a plant of the paper's model where each product has a plan.
   *
   * @param pace falls from 1 towards 0 as the prices are to settle
   */
  public void refine(double pace, int threads, Clock clock) {
    if (orderPrices == null) {
      OrderMultipliers own = new OrderMultipliers(instance);
      surcharges = lines.stream().map(line -> new Surcharges(line, own)).toList();
      orderPrices = own;
    }
    Tally all = planAll(threads, clock);
    orderPrices.move(all.usage, all.custom, pace);
    prices.move(all.usage, step * pace);
  }

  private Tally planAll(int threads, Clock clock) {
    Prices tariff = new Prices(instance.machines().size(), instance.periods());
    Tally all = new Tally();
    all.cost = prices.writeTo(tariff);
    all.cost += orderPrices == null ? 0 : orderPrices.writeTo(tariff, prices);
    all.magnitude = Math.abs(all.cost);
    int groups = Math.min(GROUPS, 1 + lines.size() * instance.periods() / SMALLEST_GROUP);
    List<Supplier<Tally>> tasks =
        IntStream.range(0, groups)
            .<Supplier<Tally>>mapToObj(
                k ->
                    () ->
                        plan(
                            k * lines.size() / groups,
                            (k + 1) * lines.size() / groups,
                            tariff,
                            clock))
            .toList();
    Workers.run(
        tasks,
        threads,
        clock,
        part -> {
          all.usage.add(part.usage);
          all.custom.add(part.custom);
          all.cost += part.cost;
          all.magnitude += part.magnitude;
          all.exact &= part.exact;
        });
    bound = bounds && all.exact ? Math.max(bound, all.cost - ROUNDING * all.magnitude) : bound;
    return all;
  }

  private Tally plan(int from, int to, Prices tariff, Clock clock) {
    Tally tally = new Tally();
    ShortestPaths paths = new ShortestPaths(lines, tariff);
    for (int k = from; k < to; k++) {
      clock.check();
      Route line = lines.get(k);
      ReducedCosts costs = new ReducedCosts(line, tariff);
      RoutePlan schedule = new RoutePlan(line);
      if (line.hasSetups) {
        LotSizingDp lots = new LotSizingDp(line, costs, true);
        tally.cost += lots.cost();
        tally.exact &= lots.isExact();
        if (Double.isFinite(lots.cost())) {
          lots.writeTo(schedule);
        }
      } else {
        paths.of(line, costs);
        tally.cost +=
            surcharges.isEmpty()
                ? paths.writeTo(schedule)
                : surcharges.get(k).plan(paths, schedule, tally.custom);
      }
      tally.cost += costs.unavoidable();
      tally.magnitude += costs.magnitude();
      schedule.chooseOptions(tariff);
      tally.usage.add(line, schedule, 1);
    }
    return tally;
  }

  /** Whether more steps would add little. */
  public boolean isSettled() {
    return step < LAST_STEP * largestStep || highest == Double.POSITIVE_INFINITY;
  }

  /** Whether the prices are near enough to the best ones to make a good plan from. */
  public boolean isNear() {
    return step < NEAR_STEP * largestStep || isSettled();
  }

  /**
   * No plan has a lower total cost. It is infinite if closed machines leave some product no plan,
   * and says nothing where sales may be lost or a surplus may save energy.
   */
  public double bound() {
    return bound;
  }

  /** Whether each product has a plan of its own. */
  public boolean hasSchedules() {
    return Double.isFinite(highest);
  }
}
