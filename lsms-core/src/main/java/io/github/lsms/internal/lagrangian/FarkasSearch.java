package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Shortage;
import io.github.lsms.internal.network.WaitingCosts;
import io.github.lsms.internal.table.Grid;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.table.Production;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Asks only whether a tight plant of the paper's model has any plan. It lowers the extra minutes of
 * a {@link ElasticFlow} until there are none, which gives a plan, or until the prices prove that
 * some must stay. At any prices, the orders' cheapest paths less the worth of all limits are a
 * lower bound on those minutes (Farkas' lemma). It may also end with neither.
 */
public final class FarkasSearch {
  private static final int MOST_SWEEPS = 100;
  private static final int SWEEPS_PER_TRY = 5;
  private static final double TIE_BREAK = 0.002;
  private static final double MARGIN = 0.002;

  private final Network network;
  private final ElasticFlow relief;
  private final List<Route> freeRoutes;
  private Optional<Shortage> shortage = Optional.empty();
  private Optional<Production> plan = Optional.empty();

  private FarkasSearch(Network network) {
    this.network = network;
    relief = ElasticFlow.inMinutes(network, TIE_BREAK);
    freeRoutes =
        WaitingCosts.only(network, 0).routes().stream()
            .map(items -> new Route(items, network.periods()))
            .toList();
  }

  public static FarkasSearch of(Network network, Clock clock) {
    FarkasSearch search = new FarkasSearch(network);
    search.run(clock);
    return search;
  }

  private void run(Clock clock) {
    for (int k = 1; k <= MOST_SWEEPS && plan.isEmpty(); k++) {
      relief.sweep(ElasticFlow.STEEPNESS * (1 + k / 10.0), MARGIN, clock);
      if (busiestUpTo(network.periods()).isEmpty()) {
        plan = relief.balancing.production();
      } else if (k % SWEEPS_PER_TRY == 0 && boundUpTo(network.periods()) > 0) {
        locate();
        return;
      }
    }
  }

  public Optional<Shortage> shortage() {
    return shortage;
  }

  /** As {@link GradientProjection} gives it. It takes no account of costs. */
  public Optional<Production> plan() {
    return plan;
  }

  /** Finds nothing where only the stores are short, which a linear program explains better. */
  private void locate() {
    int period = network.periods();
    for (int low = 1; low < period; ) {
      int middle = (low + period) / 2;
      if (boundUpTo(middle) > 0) {
        period = middle;
      } else {
        low = middle + 1;
      }
    }
    int by = period;
    shortage = busiestUpTo(by).map(m -> Shortage.of(network.machines().get(m), by));
  }

  private Optional<Integer> busiestUpTo(int period) {
    Grid minutes = relief.extraMinutes();
    ToDoubleFunction<Integer> total =
        m -> IntStream.rangeClosed(1, period).mapToDouble(t -> minutes.at(m, t)).sum();
    return IntStream.range(0, minutes.columns())
        .boxed()
        .filter(m -> total.applyAsDouble(m) > 0)
        .max(Comparator.comparingDouble(total));
  }

  /** The least extra minutes that the periods up to this one need, by the current prices. */
  private double boundUpTo(int period) {
    AugmentedLagrangian limits = relief.balancing.limits;
    Prices prices = limits.upTo(period);
    ShortestPaths paths = new ShortestPaths(freeRoutes, prices);
    double cost = 0;
    double magnitude = 0;
    for (Route route : freeRoutes) {
      ReducedCosts costs = new ReducedCosts(route, prices);
      cost += paths.of(route, costs).writeTo(new RoutePlan(route)) + costs.unavoidable();
      magnitude += costs.magnitude();
    }
    return cost - limits.worthUpTo(period) - Noise.QUANTITY * cost - Noise.ROUNDING * magnitude;
  }
}
