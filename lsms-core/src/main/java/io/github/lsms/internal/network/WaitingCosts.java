package io.github.lsms.internal.network;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;

/** Rids a plant of its costs, for a search that only asks what fits. */
public final class WaitingCosts {
  /** A closed machine gets this share of a unit's time, so that every order has a path. */
  private static final double SLIVER = 1e-12;

  private WaitingCosts() {}

  /** The plant with no cost but one for each period that a unit is early or late. */
  public static Network only(Network network, double perPeriod) {
    Instance instance = network.instance();
    return new Network(
        instance.toBuilder()
            .machines(
                instance.machines().stream()
                    .map(machine -> free(machine, instance.capacity(machine)))
                    .toList())
            .products(
                instance.products().stream().map(product -> waitingAt(product, perPeriod)).toList())
            .build());
  }

  private static Machine free(Machine machine, Series capacity) {
    return machine.toBuilder()
        .processingCost(0)
        .energyRate(0)
        .capacity(capacity.map(minutes -> minutes > 0 ? minutes : SLIVER * machine.minUnitTime()))
        .build();
  }

  private static Product waitingAt(Product product, double cost) {
    Product.Builder free =
        product.toBuilder().unitCost(0).transportCost(0).holdingCost(cost).wipHoldingCost(cost);
    return (product.backlogCost().isPresent() ? free.backlogCost(cost) : free).build();
  }
}
