package io.github.lsms.internal.continuous;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.table.Noise;
import java.util.Arrays;
import java.util.List;

/**
 * The lower bound that follows from a price for each item and each machine in each period, by weak
 * duality.
 *
 * <p>It is finite only if no unit gains by being made or kept without end. So the prices are first
 * mended. From the bottom of the bill up, none may exceed the cost of making the unit or of keeping
 * it from the period before. From the top down, negative prices then shrink until no unit gains by
 * being left over.
 */
final class PriceBound {
  private final Network network;
  private final int periods;
  private final ItemBlocks[] items;
  private final Block[] minutePrices;
  private final double[][] prices;
  private double sum;
  private double magnitude;

  private PriceBound(Network network, ItemBlocks[] items, Block[] minutePrices) {
    this.network = network;
    this.items = items;
    this.minutePrices = minutePrices;
    periods = network.periods();
    prices = Arrays.stream(items).map(each -> each.price.reached.clone()).toArray(double[][]::new);
  }

  static double of(Network network, ItemBlocks[] items, Block[] minutePrices) {
    PriceBound bound = new PriceBound(network, items, minutePrices);
    for (int i = items.length - 1; i >= 0; i--) {
      bound.lower(items[i].item);
    }
    bound.shrinkNegativePrices();
    Arrays.stream(items).forEach(bound::addItem);
    network.machines().forEach(bound::addMachine);
    return bound.sum - Noise.ROUNDING * bound.magnitude;
  }

  private void lower(Item item) {
    double[] own = prices[item.index()];
    for (int t = 1; t <= periods; t++) {
      own[t] = t > 1 ? Math.min(own[t], own[t - 1] + item.holdingCost()) : own[t];
      if (t > item.lead()) {
        double making = ofParts(item, t - item.lead());
        for (List<Operation> choice : item.choices()) {
          making += leastUnitCost(choice, t - item.lead());
        }
        own[t] = Math.min(own[t], making);
      }
    }
  }

  private double ofParts(Item item, int period) {
    double cost = 0;
    for (Item.Link part : item.parts()) {
      cost += part.units() * prices[part.item().index()][period];
    }
    return cost;
  }

  /** It is infinite if no lot of the choice can grow. */
  private double leastUnitCost(List<Operation> choice, int period) {
    double least = Double.POSITIVE_INFINITY;
    for (Operation operation : choice) {
      least =
          operation.canRun(period) && !operation.isFirm(period)
              ? Math.min(least, unitCost(operation, period))
              : least;
    }
    return least;
  }

  private double unitCost(Operation operation, int period) {
    double cost = operation.unitCost(period);
    for (int k = 0; k < operation.steps(); k++) {
      cost +=
          ItemBlocks.minutesPerUnit(operation, k)
              * minutePrices[operation.machine(k)].reached[period];
    }
    return cost;
  }

  /**
   * A part's shrink at least as much as its parents', which keeps those within the cost of making
   * them.
   */
  private void shrinkNegativePrices() {
    double[] shares = new double[items.length];
    for (Item item : network.items()) {
      double[] own = prices[item.index()];
      double share = own[periods] < -item.holdingCost() ? item.holdingCost() / -own[periods] : 1;
      for (Item.Link parent : item.parents()) {
        share = Math.min(share, shares[parent.item().index()]);
      }
      shares[item.index()] = share;
      for (int t = 1; t <= periods; t++) {
        own[t] *= own[t] < 0 ? share : 1;
      }
    }
  }

  private void addItem(ItemBlocks blocks) {
    Item item = blocks.item;
    double[] own = prices[item.index()];
    add(-own[1] * item.opening());
    for (int t = 1; t <= periods; t++) {
      add(own[t] * (item.due(t) - item.receipts(t)));
      add(blocks.cost.leastWith(t, own[t] - own[t + 1]));
      add(own[t] > item.lostSaleCost() ? (item.lostSaleCost() - own[t]) * item.demand(t) : 0);
      if (item.firm(t) > 0 && t + item.lead() <= periods) {
        addFirmLots(item, t);
      }
    }
  }

  /** A choice whose firm lots make less than another's pays its least unit cost for the rest. */
  private void addFirmLots(Item item, int t) {
    add(item.firm(t) * (ofParts(item, t) - prices[item.index()][t + item.lead()]));
    for (List<Operation> choice : item.choices()) {
      double rest = item.firm(t);
      for (Operation operation : choice) {
        add(operation.firm(t) * unitCost(operation, t));
        rest -= operation.firm(t);
      }
      double least = leastUnitCost(choice, t);
      add(Double.isFinite(least) ? rest * least : 0);
    }
  }

  private void addMachine(NumberedMachine machine) {
    for (int t = 1; t <= periods; t++) {
      double price = minutePrices[machine.index()].reached[t];
      add(
          -price * machine.capacity(t)
              - Math.max(0, price - machine.overtimeCost()) * machine.maxOvertime(t));
    }
  }

  private void add(double more) {
    sum += more;
    magnitude += Math.abs(more);
  }
}
