package io.github.lsms.internal.network;

import io.github.lsms.model.Product;
import io.github.lsms.model.Series;

/**
 * What an item's store costs at the end of each period, as a convex function of its <i>net
 * stock</i> n, which is the stock less the backlog.
 *
 * <pre>cost(n) = holding × max(minimum, n) + backlog × max(0, minimum − n)</pre>
 *
 * <p>The backlog cost is infinite in a period in which no customer may wait.
 */
public final class StockCost {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final int periods;
  private final double holding;
  private final double backlog;
  private final double closingBacklog;
  private final double[] minimum;

  private StockCost(double holding, double backlog, double closingBacklog, double[] minimum) {
    this.holding = holding;
    this.backlog = backlog;
    this.closingBacklog = closingBacklog;
    this.minimum = minimum;
    periods = minimum.length - 1;
  }

  static StockCost ofStock(Product product, PeriodArrays arrays) {
    return new StockCost(
        product.holdingCost() + product.transportCost(),
        product.backlogCost().orElse(NEVER),
        product.closingBacklogCost().orElse(NEVER),
        arrays.of(product.minStock()));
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
    return minimum[period];
  }

  /** Whether the net stock may lie below its target in any period. */
  public boolean mayFallShort() {
    return backlog < NEVER;
  }

  /** Whether it may lie below its target in a given period. */
  public boolean mayFallShort(int period) {
    return backlog(period) < NEVER;
  }

  /**
   * The cost of a net stock with a given backlog, which exceeds the least possible where units are
   * held back. A backlog that is not allowed is the caller's to rule out, and costs nothing here.
   */
  public double of(int period, double net, double owed) {
    double perUnitOwed = backlog(period);
    return holding * stock(period, net, owed) + (perUnitOwed < NEVER ? perUnitOwed * owed : 0);
  }

  /** The units in the store. */
  public double stock(int period, double net, double owed) {
    return net + owed > minimum[period] ? net + owed : minimum[period];
  }
}
