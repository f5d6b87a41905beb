package io.github.lsms.internal.network;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Steps of a route with no buffer between them, and the store that they fill: a product's stock, or
 * its work in process. Each of an item's choices makes its whole quantity, shared among that
 * choice's operations. One choice is for all steps that have a single machine, and each step with
 * alternates is another.
 */
public final class Item {
  /** A neighbour in the bill of materials, with the part's units in one unit of the parent. */
  public record Link(Item item, double units) {}

  private final int index;
  private final Product product;
  private final int productIndex;
  private final List<Machine> steps;
  private final @Nullable Machine next;
  private final double opening;
  private final double holdingCost;
  private final double backlogCost;
  private final double minLot;
  private final double multiple;
  private final double[] demand;
  private final double[] minLevel;
  final List<List<Operation>> choices = new ArrayList<>();
  final List<Link> parents = new ArrayList<>();
  final List<Link> parts = new ArrayList<>();

  Item(
      int index,
      Product product,
      int productIndex,
      List<Machine> steps,
      @Nullable Machine next,
      PeriodArrays arrays) {
    this.index = index;
    this.product = product;
    this.productIndex = productIndex;
    this.steps = steps;
    this.next = next;
    boolean last = next == null;
    opening = next == null ? product.openingStock() : product.openingWip(next);
    holdingCost =
        (last ? product.holdingCost() : product.wipHoldingCost()) + product.transportCost();
    backlogCost =
        last ? product.backlogCost().orElse(Double.POSITIVE_INFINITY) : Double.POSITIVE_INFINITY;
    minLot = product.minLot();
    multiple = product.lotMultiple().orElse(0);
    demand = arrays.of(last ? product.demand() : Series.constant(0));
    minLevel = arrays.of(last ? product.minStock() : Series.constant(0));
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

  /** The machines of the route that it passes. */
  public List<Machine> steps() {
    return steps;
  }

  /** The machine in front of which it waits, if it is not the last. */
  public Machine next() {
    return requireNonNull(next);
  }

  public List<List<Operation>> choices() {
    return choices;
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

  /** The cost of a unit in the store for a period. */
  public double holdingCost() {
    return holdingCost;
  }

  /** The cost of a unit for each period that it is late; infinite if it may not be. */
  public double backlogCost() {
    return backlogCost;
  }

  public boolean mayBeLate() {
    return backlogCost < Double.POSITIVE_INFINITY;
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

  public double minLot() {
    return minLot;
  }

  /** Each lot is a whole number of this, unless it is 0. */
  public double multiple() {
    return multiple;
  }

  public double minLevel(int period) {
    return minLevel[period];
  }

  /** What customers order in a period. */
  public double demand(int period) {
    return demand[period];
  }

  /** What customers want from the store, with the opening backlog. */
  public double due(int period) {
    return period == 1 && isLast() ? demand[1] + product.openingBacklog() : demand[period];
  }
}
