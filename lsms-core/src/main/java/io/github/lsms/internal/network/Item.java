package io.github.lsms.internal.network;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Steps of a route with no buffer between them, and the store that they fill: a product's stock, or
 * its work in process. Each of an item's choices makes its whole quantity, shared among that
 * choice's operations. One choice is for all steps that have a single machine, and each step with
 * alternates is another. A bought product is an item with one operation, which has no machine.
 */
public final class Item {
  /** A neighbour in the bill of materials, with the part's units in one unit of the parent. */
  public record Link(Item item, double units) {}

  /** The share by which a quantity may miss a multiple from rounding alone. */
  private static final double SLACK = 1e-10;

  private final int index;
  private final Product product;
  private final int productIndex;
  private final List<Machine> steps;
  private final @Nullable Machine next;
  private final double opening;
  private final StockCost stockCost;
  private final int periods;
  private final int lead;
  private final double[] receipts;
  private final double multiple;
  private final double[] demand;

  private double minLot;
  private double leastRun;

  /** By period; empty where no operation has a firm lot. */
  private double[] firm = {};

  private boolean[] locked = {};

  final List<List<Operation>> choices = new ArrayList<>();
  final List<Link> parents = new ArrayList<>();
  final List<Link> parts = new ArrayList<>();
  Uses stockUses = Uses.NONE;

  Item(
      int index,
      Product product,
      int productIndex,
      List<Machine> steps,
      @Nullable Machine next,
      StockCost stockCost,
      PeriodArrays arrays) {
    this.index = index;
    this.product = product;
    this.productIndex = productIndex;
    this.steps = steps;
    this.next = next;
    boolean last = next == null;
    opening = next == null ? product.openingStock() : product.openingWip(next);
    this.stockCost = stockCost;
    periods = arrays.periods;
    lead = last ? Math.min(periods, product.leadTime()) : 0;
    receipts = arrays.of(last ? product.receipts() : Series.constant(0));
    multiple = product.lotMultiple().orElse(0);
    demand = arrays.of(last ? product.demand() : Series.constant(0));
  }

  /** Called once, when it has its operations. */
  void takeStockOfChoices() {
    boolean hasFirm = choices.stream().flatMap(List::stream).anyMatch(Operation::hasFirmLots);
    firm = new double[hasFirm ? periods + 2 : 0];
    locked = new boolean[firm.length];
    for (List<Operation> choice : choices) {
      minLot = Math.max(minLot, choice.stream().mapToDouble(Operation::minLot).min().orElseThrow());
      leastRun =
          Math.max(leastRun, choice.stream().mapToDouble(Operation::leastRun).min().orElseThrow());
      for (int t = 1; t <= periods && hasFirm; t++) {
        double sum = 0;
        boolean all = true;
        for (Operation operation : choice) {
          sum += operation.firm(t);
          all &= operation.isFirm(t);
        }
        firm[t] = Math.max(firm[t], sum);
        locked[t] |= all;
      }
    }
  }

  /** What firm lots force it to make in a period. */
  public double firm(int period) {
    return period < firm.length ? firm[period] : 0;
  }

  /** Whether it can make no more than that. */
  public boolean isLocked(int period) {
    return period < locked.length && locked[period];
  }

  public boolean hasFirmLots() {
    return firm.length > 0;
  }

  /**
   * The first period in which a lot that is not firm can be in its store; it may lie beyond the
   * horizon.
   */
  public int firstArrival() {
    int t = 1;
    while (isLocked(t)) {
      t++;
    }
    return t + lead;
  }

  /** The periods from a lot until it is in the store, at most the horizon's. */
  public int lead() {
    return lead;
  }

  /** The period in which a lot arrives, or the last one if that is sooner. */
  public int arrival(int period) {
    return Math.min(periods, period + lead);
  }

  public double receipts(int period) {
    return receipts[period];
  }

  /** Its place among the network's items, where each stands before its parts. */
  public int index() {
    return index;
  }

  public Product product() {
    return product;
  }

  /** The product's place in the instance. */
  public int productIndex() {
    return productIndex;
  }

  /** Whether its store is the product's stock. */
  public boolean isLast() {
    return next == null;
  }

  public boolean isBought() {
    return steps.isEmpty();
  }

  /** Whether its product visits just one machine, or one of its alternates. */
  public boolean hasRouteOfOneStep() {
    return product.route().size() == 1;
  }

  /** The machines of the route that it passes. */
  public List<Machine> steps() {
    return steps;
  }

  public List<List<Operation>> choices() {
    return choices;
  }

  public boolean hasAlternates() {
    return choices.stream().anyMatch(choice -> choice.size() > 1);
  }

  /** The items that take from its store. */
  public List<Link> parents() {
    return parents;
  }

  /** The items from whose stores it takes. */
  public List<Link> parts() {
    return parts;
  }

  /** What the store holds before period 1. */
  public double opening() {
    return opening;
  }

  /** What its store costs. */
  public StockCost stockCost() {
    return stockCost;
  }

  /** What each unit in its store takes of the shared limits. */
  public Uses stockUses() {
    return stockUses;
  }

  /** The cost of a unit in the store for a period. */
  public double holdingCost() {
    return stockCost.holding();
  }

  public boolean mayEndLate() {
    return stockCost.backlog(periods) < Double.POSITIVE_INFINITY;
  }

  public boolean mayBeLate() {
    return stockCost.backlog() < Double.POSITIVE_INFINITY;
  }

  /**
   * Whether customers may have to wait while units lie in its store, because parents or a rising
   * minimum need those units. Otherwise the backlog of a period follows from that period's net
   * stock alone.
   */
  public boolean mayHoldBack() {
    return mayBeLate() && (!parents.isEmpty() || minLevel(1) > opening || hasRisingMinimum());
  }

  /** Whether the least level is higher in some period than in the one before. */
  public boolean hasRisingMinimum() {
    return IntStream.rangeClosed(2, periods).anyMatch(t -> minLevel(t) > minLevel(t - 1));
  }

  /** The cost of a unit that is never served; infinite if all must be. */
  public double lostSaleCost() {
    return isLast()
        ? product.lostSaleCost().orElse(Double.POSITIVE_INFINITY)
        : Double.POSITIVE_INFINITY;
  }

  public boolean mayBeLost() {
    return lostSaleCost() < Double.POSITIVE_INFINITY;
  }

  /** The least quantity that its operations can make, if any. */
  public double minLot() {
    return minLot;
  }

  /** The least that a whole run makes, which counts the machines that keep their setups too. */
  public double leastRun() {
    return leastRun;
  }

  /** Each lot is a whole number of this, unless it is 0. */
  public double multiple() {
    return multiple;
  }

  /** The largest whole number of multiples in a quantity, but for rounding. */
  public double roundDown(double units) {
    return multiple > 0 ? multiple * Math.floor(units / multiple * (1 + SLACK)) : units;
  }

  public double roundUp(double units) {
    return multiple > 0 ? multiple * Math.ceil(units / multiple * (1 - SLACK)) : units;
  }

  public double minLevel(int period) {
    return stockCost.minimum(period);
  }

  /** What customers order in a period. */
  public double demand(int period) {
    return demand[period];
  }

  /** What customers want from the store, with the opening backlog. */
  public double due(int period) {
    return period == 1 && isLast() ? demand[1] + product.openingBacklog() : demand[period];
  }

  public Series levelsIn(Plan plan) {
    return next == null ? plan.stock(product) : plan.wip(product, next);
  }

  /** Only for the last item of a route. */
  public Series backlogIn(Plan plan) {
    return plan.backlog(product);
  }

  /** Only for the last item of a route. */
  public Series lostIn(Plan plan) {
    return plan.lost(product);
  }

  /**
   * Writes its store, and that nothing waits between its steps. Only the last item of a route owes
   * or loses anything.
   */
  public void writeStore(Series levels, Series backlog, Series lost, Plan.Builder plan) {
    if (next == null) {
      plan.stock(product, levels).backlog(product, backlog).lost(product, lost);
    } else {
      plan.wip(product, next, levels);
    }
    steps.stream().skip(1).forEach(step -> plan.wip(product, step, Series.constant(0)));
  }
}
