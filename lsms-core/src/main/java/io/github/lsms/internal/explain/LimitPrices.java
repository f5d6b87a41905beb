package io.github.lsms.internal.explain;

import io.github.lsms.internal.lagrangian.Prices;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Bottleneck;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The Lagrangian prices of the machines' minutes and the shared limits, by what a report calls
 * them.
 */
public final class LimitPrices {
  public static final LimitPrices NONE = new LimitPrices();

  private final Map<List<Object>, Series> prices = new HashMap<>();

  private LimitPrices() {}

  public LimitPrices(Network network, Prices known) {
    for (NumberedMachine machine : network.machines()) {
      prices.put(
          key(
              Bottleneck.Kind.MACHINE,
              Optional.of(machine.model()),
              Optional.empty(),
              Optional.empty()),
          Series.tabulate(network.periods(), t -> known.perSetupMinute(machine.index(), t)));
    }
    for (SharedLimit limit : network.sharedLimits()) {
      prices.put(
          key(limit.kind(), Optional.empty(), limit.product(), limit.resource()),
          Series.tabulate(network.periods(), t -> known.perUse(limit, t)));
    }
  }

  static List<Object> key(
      Bottleneck.Kind kind,
      Optional<Machine> machine,
      Optional<Product> product,
      Optional<Resource> resource) {
    return List.of(
        kind, machine.map(Machine::name), product.map(Product::name), resource.map(Resource::name));
  }

  /** It is 0 where there is none. */
  double of(Bottleneck limit) {
    Series own = prices.get(key(limit.kind(), limit.machine(), limit.product(), limit.resource()));
    return own == null ? 0 : Math.max(0, own.at(limit.period()));
  }
}
