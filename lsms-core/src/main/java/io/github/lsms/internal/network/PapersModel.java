package io.github.lsms.internal.network;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** The paper's model, with backlog and minimum stocks: the plants that SP1 can state. */
final class PapersModel {
  /** A field that SP1 cannot state, with a test of whether a product on its machines uses it. */
  private record Field(String name, BiPredicate<Product, List<Machine>> isUsed) {
    static Field of(String name, Predicate<Product> isUsed) {
      return new Field(name, (product, machines) -> isUsed.test(product));
    }

    static Field byMachine(String name, BiPredicate<Product, Machine> isUsed) {
      return new Field(
          name,
          (product, machines) ->
              machines.stream().anyMatch(machine -> isUsed.test(product, machine)));
    }
  }

  private static final List<Field> FURTHER_FIELDS =
      List.of(
          Field.of("missing route", Product::isBought),
          Field.byMachine("setupCost", (product, machine) -> !product.setupCost(machine).isZero()),
          Field.byMachine("setupTime", (product, machine) -> product.setupTime(machine) > 0),
          Field.byMachine("minLot", (product, machine) -> product.minLot(machine) > 0),
          Field.of("lotMultiple", product -> product.lotMultiple().isPresent()),
          Field.of(
              "unitCost by period",
              product -> !product.unitCosts().map(cost -> cost - product.unitCost()).isZero()),
          Field.of("maxStock", product -> product.maxStock().isPresent()),
          Field.of("lostSaleCost", product -> product.lostSaleCost().isPresent()),
          Field.of("components", product -> !product.components().isEmpty()),
          Field.of("alternates", product -> !product.alternates().isEmpty()),
          Field.of("safetyStock", product -> !product.safetyStock().isZero()),
          Field.of("uses", product -> !product.uses().isEmpty()),
          Field.of("leadTime", product -> product.leadTime() > 0),
          Field.of("receipts", product -> !product.receipts().isZero()),
          Field.of("closingBacklogCost", product -> product.closingBacklogCost().isPresent()),
          Field.byMachine("firm", (product, machine) -> !product.firmLots(machine).isEmpty()),
          Field.byMachine(
              "processingCost", (product, machine) -> product.processingCost(machine) > 0));

  private PapersModel() {}

  /** The first field of a plant that goes beyond that model, with its owner. */
  static Optional<String> firstFurtherField(Instance instance, Clock clock) {
    for (Product product : instance.products()) {
      clock.check();
      List<Machine> machines = instance.machines(product);
      for (Field field : FURTHER_FIELDS) {
        if (field.isUsed.test(product, machines)) {
          return Optional.of(field.name + " of product \"" + product + "\"");
        }
      }
    }
    return instance.machines().stream()
        .flatMap(
            machine ->
                furtherField(machine)
                    .map(name -> name + " of machine \"" + machine + "\"")
                    .stream())
        .findFirst();
  }

  private static Optional<String> furtherField(Machine machine) {
    return Optional.ofNullable(
        machine.power().isPresent()
            ? "power"
            : !machine.maxOvertime().isZero()
                ? "maxOvertime"
                : machine.hasSequence()
                    ? "keepsSetup or changeover table"
                    : !machine.uses().isEmpty() ? "uses" : machine.switches() ? "switching" : null);
  }
}
