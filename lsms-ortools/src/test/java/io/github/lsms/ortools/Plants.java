package io.github.lsms.ortools;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.solve.Method;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Changes to plants, and short ways to solve them. */
final class Plants {
  static final Planner PLANNER = Planner.using(OrToolsBackend.auto());
  static final SolveOptions TWO_PHASE = SolveOptions.builder().method(Method.TWO_PHASE).build();
  static final SolveOptions EXACT = SolveOptions.builder().gap(1e-7).build();

  static final SolveOptions ANY_PLAN = SolveOptions.builder().gap(0.5).build();

  private Plants() {}

  static Instance withMachines(Instance instance, Function<Machine, Machine.Builder> change) {
    return instance.toBuilder()
        .machines(instance.machines().stream().map(change).map(Machine.Builder::build).toList())
        .build();
  }

  static Instance withProducts(Instance instance, Function<Product, Product.Builder> change) {
    return instance.toBuilder()
        .products(instance.products().stream().map(change).map(Product.Builder::build).toList())
        .build();
  }

  static Series plus(Series series, int periods, int period, double more) {
    return Series.tabulate(periods, t -> Math.max(0, series.at(t) + (t == period ? more : 0)));
  }

  static Instance withMinutes(Instance instance, Machine machine, int period, double more) {
    Series minutes = plus(instance.capacity(machine), instance.periods(), period, more);
    return instance.toBuilder()
        .replace(instance.machine(machine.name()).toBuilder().capacity(minutes).build())
        .build();
  }

  /** The same plant with each old unit of quantity, time and money worth so many new ones. */
  static Instance rescaled(Instance instance, double units, double minutes, double money) {
    double perUnit = money / units;

    Instance.Builder scaled =
        instance.toBuilder()
            .machines(
                instance.machines().stream()
                    .map(machine -> rescaled(instance, machine, units, minutes, money).build())
                    .toList())
            .products(
                instance.products().stream()
                    .map(product -> rescaled(instance, product, units, perUnit))
                    .map(Product.Builder::build)
                    .toList());
    for (Product product : scaled.build().products()) {
      Product.Builder timed = product.toBuilder();
      for (Machine machine : instance.machines(product)) {
        timed
            .setupTime(machine, product.setupTime(machine) * minutes)
            .minLot(machine, instance.product(product.name()).minLot(machine) * units)
            .processingCost(machine, product.processingCost(machine) * perUnit)
            .setupCost(machine, product.setupCost(machine).map(cost -> cost * money));
        product.firmLots(machine).forEach((t, lot) -> timed.firmLot(machine, t, lot * units));
      }
      if (product.isBought()) {
        timed.setupCost(product.orderCost().map(cost -> cost * money));
        product.firmOrders().forEach((t, lot) -> timed.firmOrder(t, lot * units));
      }
      scaled.replace(timed.build());
    }
    instance
        .energyPrice()
        .ifPresent(price -> scaled.energyPrice(price.map(value -> value * money / minutes)));
    instance.maxEnergy().ifPresent(limit -> scaled.maxEnergy(limit.map(value -> value * minutes)));
    instance.maxStock().ifPresent(limit -> scaled.maxStock(limit.map(value -> value * units)));
    instance.maxWip().ifPresent(limit -> scaled.maxWip(limit.map(value -> value * units)));
    return scaled.build();
  }

  private static Machine.Builder rescaled(
      Instance instance, Machine machine, double units, double minutes, double money) {
    double time = minutes / units;
    Machine.Builder scaled =
        machine.toBuilder()
            .unitTime(machine.minUnitTime() * time, machine.maxUnitTime() * time)
            .capacity(instance.capacity(machine).map(value -> value * minutes))
            .processingCost(machine.processingCost() * (money / units))
            .energyRate(machine.energyRate().map(value -> value * money / time))
            .maxOvertime(machine.maxOvertime().map(value -> value * minutes))
            .overtimeCost(machine.overtimeCost() * money / minutes)
            .noPower()
            .idlePower(machine.idlePower());
    machine
        .power()
        .ifPresent(
            curve ->
                curve.points().forEach(point -> scaled.power(point.unitTime() * time, point.kW())));
    return scaled;
  }

  static Product.Builder rescaled(
      Instance instance, Product product, double units, double perUnit) {
    Product.Builder scaled =
        product.toBuilder()
            .demand(product.demand().map(value -> value * units))
            .minStock(product.minStock().map(value -> value * units))
            .safetyStock(product.safetyStock().map(value -> value * units))
            .safetyStockCost(
                product
                        .safetyStockCost()
                        .orElse(product.holdingCost() == 0 ? 1 : 5 * product.holdingCost())
                    * perUnit)
            .openingStock(product.openingStock() * units)
            .openingBacklog(product.openingBacklog() * units)
            .holdingCost(product.holdingCost() * perUnit)
            .wipHoldingCost(product.wipHoldingCost() * perUnit)
            .transportCost(product.transportCost() * perUnit)
            .unitCost(product.unitCosts().map(value -> value * perUnit))
            .receipts(product.receipts().map(value -> value * units))
            .minLot(product.minLot() * units);
    product.closingBacklogCost().ifPresent(cost -> scaled.closingBacklogCost(cost * perUnit));
    product.lotMultiple().ifPresent(multiple -> scaled.lotMultiple(multiple * units));
    product.lostSaleCost().ifPresent(cost -> scaled.lostSaleCost(cost * perUnit));
    product.maxStock().ifPresent(limit -> scaled.maxStock(limit.map(value -> value * units)));
    product.backlogCost().ifPresent(cost -> scaled.backlogCost(cost * perUnit));
    instance
        .route(product)
        .forEach(machine -> scaled.openingWip(machine, product.openingWip(machine) * units));
    return scaled;
  }

  /** Many products over many periods with stock carried throughout: too large to prove. */
  static Instance large(int products, int periods) {
    Random random = new Random(7);
    List<Machine> machines =
        IntStream.range(0, 4)
            .mapToObj(
                m ->
                    Machine.named("M" + m)
                        .unitTime(10.0 + m, 22)
                        .energyRate(30.0 * products)
                        .wipBuffer()
                        .build())
            .toList();
    List<Product> made = new ArrayList<>();
    for (int i = 0; i < products; i++) {
      made.add(
          Product.named("P" + i)
              .route(machines.get(i % 4), machines.get((i + 1) % 4), machines.get((i + 2) % 4))
              .holdingCost(5 + random.nextInt(10))
              .wipHoldingCost(1 + random.nextInt(4))
              .demand(Series.tabulate(periods, t -> random.nextInt(t == 1 ? 5 : 11)))
              .build());
    }
    return Instance.builder()
        .capacity(65.0 * products)
        .maxStock(6.0 * products)
        .maxWip(2.0 * products)
        .machines(machines)
        .products(made)
        .build();
  }
}
