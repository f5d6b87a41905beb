package io.github.lsms.model;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The rules that tie an instance's parts together; single values are checked where they are set.
 */
final class InstanceRules {
  private InstanceRules() {}

  static <T> Map<String, Integer> index(
      List<T> parts, Function<T, String> name, Function<String, Owner> owner) {
    Map<String, Integer> index = new HashMap<>();
    for (T part : parts) {
      if (index.put(name.apply(part), index.size()) != null) {
        throw owner.apply(name.apply(part)).fault("name", "is used twice");
      }
    }
    return index;
  }

  static void check(Instance instance) {
    int periods = instance.periods();
    long steps =
        instance.products().stream().mapToLong(p -> Math.max(1, p.machines().size())).sum();
    long size = (steps + instance.machines().size()) * periods;
    if (size > Instance.MAX_SIZE) {
      throw Owner.PLANT.fault(
          "periods",
          "times route steps and machines must be at most "
              + Instance.MAX_SIZE
              + ", but is "
              + size);
    }
    Owner.PLANT.spans("capacity", instance.capacity().orElse(null), periods);
    Owner.PLANT.spans("maxStock", instance.maxStock().orElse(null), periods);
    Owner.PLANT.spans("maxWip", instance.maxWip().orElse(null), periods);
    Owner.PLANT.spans("energyPrice", instance.energyPrice().orElse(null), periods);
    Owner.PLANT.spans("maxEnergy", instance.maxEnergy().orElse(null), periods);
    Map<String, Machine> machines = new HashMap<>();
    for (Machine machine : instance.machines()) {
      Owner owner = Owner.ofMachine(machine.name());
      if (machine.capacity().isEmpty() && instance.capacity().isEmpty()) {
        throw owner.fault("capacity", "is needed, for the machine or for the whole plant");
      }
      owner.spans("capacity", machine.capacity().orElse(null), periods);
      owner.spans("energyRate", machine.energyRate(), periods);
      owner.spans("maxOvertime", machine.maxOvertime(), periods);
      machines.put(machine.name(), machine);
    }
    for (Product product : instance.products()) {
      Owner owner = Owner.ofProduct(product.name());
      owner.spans("demand", product.demand(), periods);
      owner.spans("minStock", product.minStock(), periods);
      owner.spans("safetyStock", product.safetyStock(), periods);
      owner.spans("maxStock", product.maxStock().orElse(null), periods);
      owner.spans("unitCost", product.unitCosts(), periods);
      owner.spans("receipts", product.receipts(), periods);
      owner.spans("setupCost", product.orderCost(), periods);
      if (product.firm().lastPeriod() > periods) {
        throw owner.fault(
            "firm",
            "has a lot in period "
                + product.firm().lastPeriod()
                + ", but the horizon has "
                + periods
                + " periods");
      }
      if (product.isBought()) {
        checkBought(owner, product);
        continue;
      }
      checkAlternates(owner, product, machines);
      checkRoute(owner, product, machines);
      instance
          .machines(product)
          .forEach(machine -> owner.spans("setupCost", product.setupCost(machine), periods));
    }
    checkChangeovers(instance);
    checkResources(instance);
  }

  private static void checkResources(Instance instance) {
    Set<String> names =
        instance.resources().stream().map(Resource::name).collect(Collectors.toSet());
    instance
        .resources()
        .forEach(
            resource ->
                Owner.ofResource(resource.name())
                    .spans("capacity", resource.capacity(), instance.periods()));
    instance
        .machines()
        .forEach(machine -> machine.uses.check(Owner.ofMachine(machine.name()), names));
    instance
        .products()
        .forEach(product -> product.uses.check(Owner.ofProduct(product.name()), names));
    if (instance.peakEnergyCost() > 0
        && instance.machines().stream().allMatch(machine -> machine.power().isEmpty())) {
      throw Owner.PLANT.fault("peakEnergyCost", "needs a metered machine, which is one with power");
    }
  }

  private static void checkChangeovers(Instance instance) {
    for (Machine machine : instance.machines()) {
      if (!machine.hasSequence()) {
        continue;
      }
      Owner owner = Owner.ofMachine(machine.name());
      List<Product> made = instance.products(machine);
      Set<String> families = made.stream().map(Product::family).collect(Collectors.toSet());
      machine.changeoverCost.check(owner, "changeoverCost", families);
      machine.changeoverTime.check(owner, "changeoverTime", families);
      machine
          .openingSetup()
          .filter(name -> made.stream().noneMatch(product -> product.name().equals(name)))
          .ifPresent(
              name -> {
                throw owner.fault(
                    "openingSetup",
                    "names \"" + name + "\", which is not a product that this machine makes");
              });
    }
  }

  private static void checkBought(Owner owner, Product product) {
    Map<String, Set<String>> named = product.machinesNamed();
    named.put("alternates", product.alternates().keySet());
    named.put("openingWip", product.machinesWithOpeningWip());
    Optional<String> field =
        product
            .fieldForAllMachines()
            .or(
                () ->
                    named.entrySet().stream()
                        .filter(entry -> !entry.getValue().isEmpty())
                        .map(Map.Entry::getKey)
                        .findFirst());
    if (field.isPresent()) {
      throw owner.fault(
          field.get(), "needs a machine, but this product has no route and so is bought");
    }
  }

  private static void checkAlternates(Owner owner, Product product, Map<String, Machine> machines) {
    Set<String> used = new HashSet<>(product.route());
    product
        .alternates()
        .forEach(
            (step, others) -> {
              if (!product.route().contains(step)) {
                throw owner.fault(
                    "alternates",
                    "names \"" + step + "\", which is not on the route " + product.route());
              }
              for (String name : others) {
                String given = "for \"" + step + "\" names \"" + name + "\", which ";
                if (!machines.containsKey(name)) {
                  throw owner.fault("alternates", given + "is not a machine of the plant");
                }
                if (!used.add(name)) {
                  throw owner.fault(
                      "alternates",
                      given
                          + (product.route().contains(name)
                              ? "the route already uses"
                              : "is an alternate already"));
                }
              }
            });
  }

  private static void checkRoute(Owner owner, Product product, Map<String, Machine> machines) {
    List<String> route = product.route();
    if (route.isEmpty()) {
      throw owner.fault("route", "is needed, or bought() for a product that no machine makes");
    }
    for (String name : route) {
      if (!machines.containsKey(name)) {
        throw owner.fault("route", "names \"" + name + "\", which is not a machine of the plant");
      }
    }
    List<String> all = product.machines();
    product
        .machinesNamed()
        .forEach(
            (field, names) -> {
              for (String name : names) {
                if (!all.contains(name)) {
                  throw owner.fault(
                      field, "names \"" + name + "\", which is not on the route " + route);
                }
              }
            });
    for (String name : product.machinesWithOpeningWip()) {
      if (route.indexOf(name) < 1) {
        throw owner.fault(
            "openingWip",
            "names \"" + name + "\", which is not a later step of the route " + route);
      }
      if (!requireNonNull(machines.get(name)).hasWipBuffer()) {
        throw owner.fault("openingWip", "names \"" + name + "\", which has no wipBuffer");
      }
    }
  }
}
