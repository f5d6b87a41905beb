package io.github.lsms.internal.continuous;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.StockCost;

/**
 * An item's {@link StockCost} as the net stocks at which it bends, in each period from the highest
 * down.
 */
final class StockBends {
  private final StockCost cost;
  private final int count;
  private final double[] levels;

  /** By how much the slope falls below each bend. */
  private final double[] kinks;

  /** The lowest net stock, at which every order so far is late. */
  private final double[] floor;

  StockBends(Item item, int periods) {
    cost = item.stockCost();
    count = cost.hinges().size() + 1;
    levels = new double[count * (periods + 1)];
    kinks = new double[levels.length];
    floor = new double[periods + 1];
    double ordered = 0;
    for (int t = 1; t <= periods; t++) {
      ordered += item.due(t);
      boolean mayWait = Double.isFinite(cost.backlog(t));
      floor[t] = cost.minimum(t) - (mayWait ? ordered : 0);
      insert(t, 0, cost.minimum(t), mayWait ? cost.holding() + cost.backlog(t) : 0);
      for (int k = 1; k < count; k++) {
        insert(t, k, cost.hinges().get(k - 1).level(t), cost.hinges().get(k - 1).cost(t));
      }
    }
  }

  private void insert(int period, int known, double level, double kink) {
    int place = period * count + known;
    for (; place > period * count && levels[place - 1] < level; place--) {
      levels[place] = levels[place - 1];
      kinks[place] = kinks[place - 1];
    }
    levels[place] = level;
    kinks[place] = kink;
  }

  double at(int period, double net) {
    return cost.of(period, net, Math.max(0, cost.minimum(period) - net));
  }

  /** The proximal point: the net stock n at which cost(n) + (n − wanted)² / (2 × step) is least. */
  double nearestCheapest(int period, double wanted, double step) {
    double net = wanted - step * cost.holding();
    for (int k = period * count, end = k + count; k < end && net < levels[k]; k++) {
      double raised = net + step * kinks[k];
      net = raised < levels[k] ? raised : levels[k];
    }
    return net < floor[period] ? floor[period] : net;
  }

  /** The least of cost(n) + rate × n. The rate is not below minus the holding cost. */
  double leastWith(int period, double rate) {
    double least = at(period, floor[period]) + rate * floor[period];
    for (int k = period * count; k < (period + 1) * count; k++) {
      least =
          levels[k] > floor[period]
              ? Math.min(least, at(period, levels[k]) + rate * levels[k])
              : least;
    }
    return least;
  }
}
