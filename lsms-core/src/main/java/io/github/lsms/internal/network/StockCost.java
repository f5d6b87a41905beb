package io.github.lsms.internal.network;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.Arrays;
import java.util.List;

/**
 * What an item's store costs at the end of each period, as a convex function of its <i>net
 * stock</i> n, which is the stock less the backlog.
 *
 * <pre>
 * cost(n) = holding × max(minimum, n) + backlog × max(0, minimum − n)
 *         + Σ over its hinges of cost × max(0, level − n)
 * </pre>
 *
 * <p>The backlog cost is infinite in a period in which no customer may wait.
 */
public final class StockCost {
  /** A level below which each unit of net stock has a further cost, as a safety stock is. */
  public static final class Hinge {
    private final double[] levels;
    private final double[] costs;

    private Hinge(double[] levels, double[] costs) {
      this.levels = levels;
      this.costs = costs;
    }

    public double level(int period) {
      return levels[period];
    }

    /** It is 0 in a period in which the hinge does not count. */
    public double cost(int period) {
      return costs[period];
    }
  }

  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final int periods;
  private final double holding;
  private final double backlog;
  private final double closingBacklog;
  private final double[] minimum;
  private final Hinge[] hinges;
  private final double[] target;
  private final boolean hasTargetAboveMinimum;

  private StockCost(
      double holding, double backlog, double closingBacklog, double[] minimum, Hinge... hinges) {
    this.holding = holding;
    this.backlog = backlog;
    this.closingBacklog = closingBacklog;
    this.minimum = minimum;
    this.hinges = hinges;
    periods = minimum.length - 1;
    target = hinges.length == 0 ? minimum : minimum.clone();
    for (Hinge hinge : hinges) {
      for (int t = 1; t <= periods; t++) {
        if (hinge.levels[t] > target[t] && hingeCostsBelow(t, hinge.levels[t]) > holding) {
          target[t] = hinge.levels[t];
        }
      }
    }
    hasTargetAboveMinimum = !Arrays.equals(target, minimum);
  }

  static StockCost ofStock(Instance instance, Product product, PeriodArrays arrays) {
    Hinge[] hinges =
        product.safetyStock().isZero()
            ? new Hinge[0]
            : new Hinge[] {
              new Hinge(
                  arrays.of(product.safetyStock()), arrays.of(instance.safetyStockCosts(product)))
            };
    return new StockCost(
        product.holdingCost() + product.transportCost(),
        product.backlogCost().orElse(NEVER),
        product.closingBacklogCost().orElse(NEVER),
        arrays.of(product.minStock()),
        hinges);
  }

  static StockCost ofWip(Product product, PeriodArrays arrays) {
    return new StockCost(
        product.wipHoldingCost() + product.transportCost(),
        NEVER,
        NEVER,
        arrays.of(Series.constant(0)));
  }

  /** The cost of a unit in the store for a period. */
  public double holding() {
    return holding;
  }

  /** The cost of a unit that is late at the end of any period but the last. */
  public double backlog() {
    return backlog;
  }

  /** The cost of a unit that is late at the end of a given period. */
  public double backlog(int period) {
    return period < periods ? backlog : closingBacklog;
  }

  /** The least that the store must hold. */
  public double minimum(int period) {
    return minimum[period];
  }

  /** The net stock that costs least. */
  public double target(int period) {
    return target[period];
  }

  public boolean hasTargetAboveMinimum() {
    return hasTargetAboveMinimum;
  }

  public List<Hinge> hinges() {
    return List.of(hinges);
  }

  public boolean hasHinges() {
    return hinges.length > 0;
  }

  /** Whether it is just the holding of a stock that must not fall below its minimum. */
  public boolean isLinear() {
    return backlog == NEVER && hinges.length == 0;
  }

  /** Whether the net stock may lie below its target in any period. */
  public boolean mayFallShort() {
    return backlog < NEVER || hasTargetAboveMinimum;
  }

  /** Whether it may lie below its target in a given period. */
  public boolean mayFallShort(int period) {
    return backlog(period) < NEVER || target[period] > minimum[period];
  }

  /**
   * The cost of a net stock with a given backlog, which exceeds the least possible where units are
   * held back. A backlog that is not allowed is the caller's to rule out, and costs nothing here.
   */
  public double of(int period, double net, double owed) {
    double perUnitOwed = backlog(period);
    double cost =
        holding * stock(period, net, owed) + (perUnitOwed < NEVER ? perUnitOwed * owed : 0);
    for (Hinge hinge : hinges) {
      cost += net < hinge.levels[period] ? hinge.costs[period] * (hinge.levels[period] - net) : 0;
    }
    return cost;
  }

  /**
   * What one unit less would add to the cost of a net stock. It is infinite if that is not allowed.
   */
  public double slopeBelow(int period, double net) {
    return hingeCostsBelow(period, net) + (net > minimum[period] ? -holding : backlog(period));
  }

  private double hingeCostsBelow(int period, double net) {
    double sum = 0;
    for (Hinge hinge : hinges) {
      sum += net <= hinge.levels[period] ? hinge.costs[period] : 0;
    }
    return sum;
  }

  /** The units in the store. */
  public double stock(int period, double net, double owed) {
    return net + owed > minimum[period] ? net + owed : minimum[period];
  }
}
