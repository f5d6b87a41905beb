package io.github.lsms.internal.lagrangian;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The items that are planned one by one, and the passes over the bill that keep their prices fit
 * for that.
 */
final class EchelonItems {
  final List<EchelonItem> all = new ArrayList<>();
  private final EchelonItem.Buffers buffers;
  private final boolean storesArePriced;

  /** The items stand before their parts, and none has a neighbour that is not among them. */
  EchelonItems(Network network, List<Item> items, List<EchelonDemand> demands) {
    buffers = new EchelonItem.Buffers(network.periods());
    storesArePriced = items.stream().anyMatch(item -> item.stockUses().size() > 0);
    Map<Item, EchelonItem> known = new HashMap<>();
    for (Item item : items) {
      EchelonItem next = new EchelonItem(item, demands.get(item.index()), network.periods());
      for (Item.Link link : item.parents()) {
        EchelonItem parent = requireNonNull(known.get(link.item()));
        next.parents.add(new EchelonItem.Link(parent, link.units()));
        parent.parts.add(new EchelonItem.Link(next, link.units()));
      }
      known.put(item, next);
      all.add(next);
    }
    all.forEach(EchelonItem::startPrices);
    all.forEach(item -> item.limitCeilings(buffers.holding));
  }

  /** Makes every item's subproblem bounded. */
  void fitPrices(Prices prices) {
    if (storesArePriced) {
      all.forEach(item -> item.raiseCeiling(prices));
      all.forEach(item -> item.limitCeilings(buffers.holding));
    }
    all.forEach(item -> item.limitShortfalls(buffers.late));
    for (int i = all.size() - 1; i >= 0; i--) {
      all.get(i).ruleOutSurplus(buffers);
    }
  }

  void move(double step, Usage usage) {
    all.forEach(item -> item.move(step, buffers.holding, usage));
  }
}
