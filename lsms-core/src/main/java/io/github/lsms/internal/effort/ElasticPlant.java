package io.github.lsms.internal.effort;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.network.Uses;
import io.github.lsms.internal.reserve.Reservations;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A plant in which all demand may be late and minimum stocks may be missed, at a price for each
 * unit and period that outweighs all real costs. Its cheapest plan so concedes least.
 *
 * <p>A minimum stock becomes a safety stock. That counts the backlog too, which is wrong where
 * customers may wait. Such a product keeps its minimum as a rule, as far as the units are there,
 * and pays a lower price for the rest.
 */
final class ElasticPlant {
  /** The price as a multiple of the dearest ordinary cost of a unit. */
  private static final double PRICE = 1e4;

  /** The share of the price for the minimum of a product whose customers may wait. */
  private static final double WAITING = 0.01;

  /**
   * The share above which a plant's own costs of waiting are cut, since they state priorities and
   * would compete with the price.
   */
  private static final double OWN_COSTS = 0.001;

  /** Of two equal concessions, the minimum stock yields before the customer. */
  private static final double TIE = 0.999;

  /** The price of a unit that overfills a store, as a multiple of that of a late one. */
  private static final double OVERFLOW = 30;

  private ElasticPlant() {}

  /**
   * Builds it for a plant that has a network's products.
   *
   * @param sure what is in each store in any case, if the minimums that this covers are to stay
   *     rules
   */
  static Instance of(Instance plant, Network network, Optional<Reservations> sure) {
    double price = PRICE * dearestUnit(network);
    List<Product> products = new ArrayList<>();
    for (Product product : plant.products()) {
      List<Item> route = network.routes().get(products.size());
      Item item = route.get(route.size() - 1);
      products.add(
          of(
              product,
              plant.periods(),
              price,
              t -> sure.isPresent() ? Math.max(0, sure.get().level(item, t)) : 0));
    }
    return plant.toBuilder().products(products).build();
  }

  /**
   * The plant with a price in place of each limit on stock that a network has. That price outweighs
   * the others.
   */
  static Instance withPricedOverflow(Instance plant, Network network) {
    double price = OVERFLOW * PRICE * dearestUnit(network);
    Map<String, Resource> resources = new LinkedHashMap<>();
    plant.resources().forEach(resource -> resources.put(resource.name(), resource));
    List<Product.Builder> products =
        plant.products().stream().map(product -> product.toBuilder().noMaxStock()).toList();
    // A name longer than any of the plant's own is distinct from them.
    String stem = "_".repeat(resources.keySet().stream().mapToInt(String::length).max().orElse(1));
    for (SharedLimit limit : network.sharedLimits()) {
      if (limit.isHard()
          && limit.stores().stream().allMatch(Item::isLast)
          && limit.operations().isEmpty()
          && limit.machines().isEmpty()) {
        String name = limit.resource().map(Resource::name).orElse(stem + limit.index());
        resources.put(
            name,
            Resource.named(name)
                .capacity(Series.tabulate(plant.periods(), limit::amount))
                .excessCost(price)
                .build());
        if (limit.resource().isEmpty()) {
          limit
              .stores()
              .forEach(item -> products.get(item.productIndex()).use(name, Resource.Use.STOCK, 1));
        }
      }
    }
    return plant.toBuilder()
        .noMaxStock()
        .resources(List.copyOf(resources.values()))
        .products(products.stream().map(Product.Builder::build).toList())
        .build();
  }

  private static Product of(Product product, int periods, double price, IntToDoubleFunction sure) {
    Product.Builder elastic = product.toBuilder();
    DoubleUnaryOperator capped = cost -> Math.min(cost, OWN_COSTS * price);
    if (!product.demand().isZero() || product.openingBacklog() > 0) {
      elastic
          .backlogCost(product.backlogCost().stream().map(capped).findAny().orElse(price))
          .closingBacklogCost(
              product.closingBacklogCost().stream().map(capped).findAny().orElse(price));
    }
    product.lostSaleCost().stream().map(capped).forEach(elastic::lostSaleCost);
    product.safetyStockCost().stream().map(capped).forEach(elastic::safetyStockCost);
    Series minimum = product.minStock();
    if (minimum.isZero()) {
      return elastic.build();
    }
    boolean waits =
        product.backlogCost().isPresent()
            && (!product.demand().isZero() || product.openingBacklog() > 0);
    elastic.minStock(
        Series.tabulate(periods, t -> waits ? Math.min(minimum.at(t), sure.applyAsDouble(t)) : 0));
    if (!waits
        || IntStream.rangeClosed(1, periods).anyMatch(t -> sure.applyAsDouble(t) < minimum.at(t))) {
      elastic.safetyStock(minimum).safetyStockCost((waits ? WAITING : TIE) * price);
    }
    return elastic.build();
  }

  /**
   * About the most that a unit of any item costs with its parts, when it is made in a usual lot and
   * kept for the whole horizon.
   */
  private static double dearestUnit(Network network) {
    double[] costs = new double[network.items().size()];
    for (int i = costs.length - 1; i >= 0; i--) {
      Item item = network.items().get(i);
      double size = network.demands().get(i).size();
      costs[i] =
          (item.holdingCost() + dearestUses(network, item.stockUses())) * network.periods()
              + item.parts().stream()
                  .mapToDouble(link -> link.units() * costs[link.item().index()])
                  .sum();
      for (List<Operation> choice : item.choices()) {
        costs[i] +=
            choice.stream()
                .mapToDouble(operation -> dearestUnit(network, operation, size))
                .max()
                .orElseThrow();
      }
    }
    double dearest = Arrays.stream(costs).max().orElseThrow();
    return dearest > 0 ? dearest : 1;
  }

  private static double dearestUnit(Network network, Operation operation, double size) {
    return IntStream.rangeClosed(1, network.periods())
        .mapToDouble(
            t -> {
              double cost =
                  operation.unitCost(t)
                      + Math.max(operation.setupCost(t), operation.usualSetupCost()) / size;
              cost += dearestUses(network, operation.unitUses());
              for (int k = 0; k < operation.steps(); k++) {
                NumberedMachine machine = operation.machines().get(k);
                cost +=
                    (machine.model().startCost()
                            + dearestUses(network, machine.onUses())
                            + dearestUses(network, machine.setupUses())
                            + dearestUses(network, machine.setupMinuteUses())
                                * machine.mostMinutes(t))
                        / size;
                cost +=
                    operation.work(k)
                            * (machine.overtimeCost() * machine.minUnitTime()
                                + (machine.energyCost(t) + dearestUses(network, machine.kWhUses()))
                                    * machine.kWhPerUnit(machine.minUnitTime()))
                        + machine.energyRate(t)
                            * (machine.maxUnitTime() - machine.minUnitTime())
                            / size;
              }
              return cost;
            })
        .max()
        .orElseThrow();
  }

  private static double dearestUses(Network network, Uses uses) {
    return IntStream.range(0, uses.size())
        .filter(k -> !network.sharedLimits().get(uses.limit(k)).isHard())
        .mapToDouble(k -> uses.amount(k) * network.sharedLimits().get(uses.limit(k)).excessCost())
        .sum();
  }
}
