package io.github.lsms.plan;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Adds up what a plan takes of each resource. */
final class ResourceUse {
  private final Plan plan;
  private final Map<String, double[]> used = new HashMap<>();

  private ResourceUse(Plan plan) {
    this.plan = plan;
  }

  /** By the resource's name. */
  static Map<String, Series> of(Plan plan) {
    Instance instance = plan.instance();
    ResourceUse sums = new ResourceUse(plan);
    instance
        .resources()
        .forEach(resource -> sums.used.put(resource.name(), new double[instance.periods()]));
    for (Product product : instance.products()) {
      sums.add(
          product.uses(),
          use ->
              use == Resource.Use.STOCK
                  ? plan.stock(product)
                  : Series.tabulate(instance.periods(), t -> plan.finished(product, t)));
    }
    instance
        .machines()
        .forEach(machine -> sums.add(machine.uses(), use -> sums.amounts(machine, use)));
    return sums.used.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> Series.of(entry.getValue())));
  }

  private Series amounts(Machine machine, Resource.Use use) {
    return switch (use) {
      case LOAD -> plan.load(machine);
      case SETUP -> plan.setupCount(machine);
      case SETUP_MINUTE -> plan.setupMinutes(machine);
      default -> plan.on(machine);
    };
  }

  private void add(
      Map<String, Map<Resource.Use, Double>> uses, Function<Resource.Use, Series> amounts) {
    uses.forEach(
        (resource, kinds) ->
            kinds.forEach(
                (use, each) -> {
                  double[] sum = requireNonNull(used.get(resource));
                  Series amount = amounts.apply(use);
                  Arrays.setAll(sum, k -> sum[k] + each * amount.at(k + 1));
                }));
  }
}
