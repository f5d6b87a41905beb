package io.github.lsms.app.benchmark;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/**
 * Carries out the first period of any planner's plan. Parts go first, and on each level the
 * products whose stock is shortest. A product whose parts or minutes do not suffice makes as much
 * as they allow. Customers wait for what is missing, unless the plan gives up their sale. The plant
 * has no lead times and no sequences.
 */
final class ShopFloor {
  private final Plan plan;
  private final Instance period;
  private final Map<String, Double> stock = new HashMap<>();
  private final Map<String, Double> minutes = new HashMap<>();
  private final Map<String, Integer> depths = new HashMap<>();

  private ShopFloor(Plan plan, Instance real) {
    this.plan = plan;
    Instance first = real.withPeriods(real.periodLabels().subList(0, 1));
    period =
        first.toBuilder()
            .products(first.products().stream().map(ShopFloor::withoutEndOfHorizon).toList())
            .build();
    period
        .machines()
        .forEach(
            machine ->
                minutes.put(
                    machine.name(), period.capacity(machine).at(1) + machine.maxOvertime().at(1)));
    for (Product product : period.productsParentsFirst()) {
      stock.put(product.name(), product.openingStock());
      depths.put(
          product.name(),
          period.parents(product).stream().mapToInt(parent -> depth(parent) + 1).max().orElse(0));
    }
  }

  private static Product withoutEndOfHorizon(Product product) {
    Product.Builder plain = product.toBuilder().safetyStock(0);
    product.backlogCost().ifPresent(plain::closingBacklogCost);
    return plain.build();
  }

  /** What is really made, as a plan of one period. Its costs leave out the safety stocks. */
  static Plan carryOut(Plan plan, Instance real) {
    ShopFloor shop = new ShopFloor(plan, real);
    Plan.Builder done = Plan.builder(shop.period);
    shop.period.products().stream()
        .sorted(Comparator.comparingInt(shop::depth).reversed().thenComparingDouble(shop::cover))
        .forEach(product -> shop.make(product, done));
    return done.build();
  }

  private int depth(Product product) {
    return requireNonNull(depths.get(product.name()));
  }

  /** The stock that is left without the product's lot, as a share of that lot. */
  private double cover(Product product) {
    return (product.openingStock()
            - product.openingBacklog()
            - product.demand().at(1)
            - plan.drawn(product).at(1))
        / Math.max(1, plan.finished(product, 1));
  }

  private void make(Product product, Plan.Builder done) {
    double started =
        period.machines(product, period.route(product).get(0)).stream()
            .mapToDouble(machine -> plan.production(product, machine, 1))
            .sum();
    double share = 1;
    for (Map.Entry<String, Double> part : product.components().entrySet()) {
      share =
          started > 0
              ? Math.min(
                  share, requireNonNull(stock.get(part.getKey())) / (part.getValue() * started))
              : share;
    }
    for (Machine machine : period.machines(product)) {
      double running = runningMinutes(product, machine);
      share =
          running > 0
              ? Math.min(
                  share,
                  (requireNonNull(minutes.get(machine.name())) - product.setupTime(machine))
                      / running)
              : share;
    }
    double made = share > 1 - 1e-9 ? 1 : share > 1e-9 ? share : 0;
    product
        .components()
        .forEach((part, units) -> stock.merge(part, -units * started * made, Double::sum));
    stock.merge(product.name(), made * plan.finished(product, 1), Double::sum);
    done.lost(product, Series.constant(Math.min(product.demand().at(1), plan.lost(product).at(1))));
    for (Machine machine : period.machines(product)) {
      double running = made * runningMinutes(product, machine);
      minutes.merge(
          machine.name(), running > 0 ? -running - product.setupTime(machine) : 0, Double::sum);
      done.lot(product, machine, 1, made * plan.production(product, machine, 1));
    }
  }

  private double runningMinutes(Product product, Machine machine) {
    return plan.production(product, machine, 1) * product.work(machine) * machine.minUnitTime();
  }
}
