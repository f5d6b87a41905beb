package io.github.lsms.explain;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.PlanCopy;
import io.github.lsms.internal.network.Words;
import io.github.lsms.internal.reserve.Reservations;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The first period by which a new order can be delivered with no other demand served later, and the
 * plan that keeps that promise.
 *
 * <p>It needs no solve. The plan's lots stay, and further ones take the minutes that they leave,
 * with overtime and at full speed. Stock that is needed later is used if it can be replaced in
 * time. A new solve that may move the other lots can find a sooner or a cheaper way. Immutable and
 * thread-safe.
 */
public final class Promise {
  private final int period;
  private final Plan plan;
  private final double addedCost;

  private Promise(int period, Plan plan, double addedCost) {
    this.period = period;
    this.plan = plan;
    this.addedCost = addedCost;
  }

  /**
   * {@return the promise, or nothing if the order does not fit into the horizon}
   *
   * @param plan the current plan
   * @param product the name of the ordered product
   * @param quantity the units, above 0
   * @throws IllegalArgumentException if the plant has no such product, or the quantity is not above
   *     0
   */
  public static Optional<Promise> of(Plan plan, String product, double quantity) {
    Product ordered = plan.instance().product(product);
    if (!(quantity > 0 && Double.isFinite(quantity))) {
      throw new IllegalArgumentException("the quantity must be above 0, but is " + quantity);
    }
    Network network = new Network(plan.instance());
    Item item =
        network.items().stream()
            .filter(each -> each.isLast() && each.product().name().equals(ordered.name()))
            .findAny()
            .orElseThrow();
    int broken = PlanChecker.check(plan).size();
    List<Supplier<Reservations>> ways = new ArrayList<>();
    for (boolean mayStart : network.hasSwitching() ? List.of(false, true) : List.of(false)) {
      for (boolean keepsTargets :
          network.items().stream().anyMatch(each -> each.stockCost().hasTargetAboveMinimum())
              ? List.of(true, false)
              : List.of(true)) {
        ways.add(() -> Reservations.of(network, plan, keepsTargets, mayStart));
      }
    }
    List<Reservations> tried =
        ways.stream().map(Supplier::get).collect(Collectors.toCollection(ArrayList::new));
    for (int t = 1; t <= network.periods(); t++) {
      List<Plan> valid = new ArrayList<>();
      for (int k = 0; k < tried.size(); k++) {
        if (tried.get(k).borrow(item, t, quantity)) {
          Optional.of(
                  planOf(
                      network,
                      tried.get(k),
                      plan,
                      withOrder(plan.instance(), ordered, t, quantity)))
              .filter(kept -> PlanChecker.check(kept).size() <= broken)
              .ifPresent(valid::add);
          tried.set(k, ways.get(k).get());
        }
      }
      if (!valid.isEmpty()) {
        Plan cheapest = Collections.min(valid, Comparator.comparingDouble(Plan::objective));
        return Optional.of(new Promise(t, cheapest, cheapest.objective() - plan.objective()));
      }
    }
    return Optional.empty();
  }

  private static Instance withOrder(Instance plant, Product product, int period, double quantity) {
    return plant.toBuilder()
        .periods(plant.periodLabels())
        .replace(
            product.toBuilder()
                .demand(
                    Series.tabulate(
                        plant.periods(),
                        t -> product.demand().at(t) + (t == period ? quantity : 0)))
                .build())
        .build();
  }

  /** The backlog and the lost sales are the old plan's. */
  private static Plan planOf(Network network, Reservations reserved, Plan old, Instance plant) {
    int periods = network.periods();
    Plan.Builder plan = PlanCopy.withoutSpeeds(old, plant);
    network
        .operations()
        .forEach(
            operation ->
                operation.writeLots(
                    Series.tabulate(periods, t -> reserved.lot(operation, t)), plan));
    network
        .items()
        .forEach(
            item ->
                item.writeStore(
                    Series.tabulate(periods, t -> Math.max(0, reserved.level(item, t))),
                    item.backlogIn(old),
                    item.lostIn(old),
                    plan));
    network
        .changeovers()
        .forEach(
            each ->
                each.write(
                    t -> reserved.bookings.order(each, t),
                    (operation, t) -> reserved.lot(operation, t) > 0,
                    plan));
    for (NumberedMachine machine : network.machines()) {
      if (machine.switching() != null) {
        machine.writeStates(
            t ->
                machine.statesIn(old).at(t) > 0
                    || machine.operations().stream()
                        .anyMatch(operation -> reserved.lot(operation, t) > 0),
            periods,
            plan);
      }
    }
    return plan.build();
  }

  /** {@return the period at whose end the order is delivered, from 1} */
  public int period() {
    return period;
  }

  /** {@return the plan that keeps the promise; its instance has the order in its demand} */
  public Plan plan() {
    return plan;
  }

  /**
   * {@return what that plan costs beyond the old one} It can be negative, where the order takes
   * stock that would have lain idle.
   */
  public double addedCost() {
    return addedCost;
  }

  @Override
  public String toString() {
    return "By period "
        + plan.instance().periodLabels().get(period - 1)
        + ", for "
        + Words.show(addedCost)
        + " more";
  }
}
