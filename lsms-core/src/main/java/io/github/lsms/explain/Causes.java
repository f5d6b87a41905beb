package io.github.lsms.explain;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.explain.RootCauses;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Turns the roots of a plan's shortages into causes. Not thread-safe. */
final class Causes {
  /** A cause with the root that it stands for. */
  record Found(
      RootCauses.Root root,
      Kind kind,
      Optional<Machine> machine,
      Optional<Product> part,
      Optional<String> limit,
      String message)
      implements Cause {
    String subject() {
      return machine
          .map(Machine::name)
          .or(() -> limit.filter(any -> root.limit().flatMap(SharedLimit::product).isEmpty()))
          .orElse(root.item().product().name());
    }

    @Override
    public String toString() {
      return message;
    }
  }

  final Network network;
  private final RootCauses roots;
  private final Map<String, Item> stocks = new HashMap<>();
  private final Map<RootCauses.Root, Found> known = new HashMap<>();

  Causes(Plan plan) {
    network = new Network(plan.instance());
    roots = new RootCauses(network, plan);
    network.items().stream()
        .filter(Item::isLast)
        .forEach(item -> stocks.put(item.product().name(), item));
  }

  Item stockOf(Product product) {
    return requireNonNull(stocks.get(product.name()));
  }

  /**
   * Of units that are missing at the end of each period from one to another. What holds them back
   * last counts, since easing that brings them sooner.
   */
  Found of(Product product, int first, int last) {
    Item item = stockOf(product);
    if (last < first) {
      return new Found(
          new RootCauses.Root(
              RootCauses.Kind.LEAD_TIME, item, 1, Optional.empty(), Optional.empty()),
          Cause.Kind.LEAD_TIME,
          Optional.empty(),
          Optional.of(item.product()),
          Optional.empty(),
          "it was overdue at the start, and is served at once");
    }
    RootCauses.Root root = roots.ofStore(item, last);
    for (int t = last - 1; t >= first && root.kind() == RootCauses.Kind.NONE; t--) {
      root = roots.ofStore(item, t);
    }
    return known.computeIfAbsent(
        root.kind() == RootCauses.Kind.NONE
            ? new RootCauses.Root(root.kind(), item, 1, Optional.empty(), Optional.empty())
            : root,
        this::cause);
  }

  private Found cause(RootCauses.Root root) {
    Cause.Kind kind =
        root.kind() == RootCauses.Kind.NONE
            ? Cause.Kind.COST
            : Cause.Kind.valueOf(root.kind().name());
    return new Found(
        root,
        kind,
        root.machine().map(NumberedMachine::model),
        Optional.of(root.item().product())
            .filter(any -> kind == Cause.Kind.LEAD_TIME || kind == Cause.Kind.FIRM_LOT),
        root.limit().map(Causes::nameOf),
        roots
            .inWords(root)
            .orElse("more could be made in time, but the plan saves more than that would gain"));
  }

  private static String nameOf(SharedLimit limit) {
    return switch (limit.kind()) {
      case RESOURCE -> limit.resource().orElseThrow().name();
      case STOCK -> "maxStock";
      case WIP -> "maxWip";
      default -> "maxEnergy";
    };
  }
}
