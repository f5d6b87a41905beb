package io.github.lsms.internal.formulation;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.Program;
import io.github.lsms.backend.SolverException;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tells whether a plant has a rule that SP1 cannot state. */
public final class RichRules {
  private RichRules() {}

  /** The first field that has such a rule, with its owner. */
  public static Optional<String> firstIn(Instance instance) {
    for (Product product : instance.products()) {
      List<Machine> machines = instance.machines(product);
      Map<String, Boolean> uses = new LinkedHashMap<>();
      uses.put(
          "setupCost", machines.stream().anyMatch(machine -> !product.setupCost(machine).isZero()));
      uses.put("setupTime", machines.stream().anyMatch(machine -> product.setupTime(machine) > 0));
      uses.put("minLot", product.minLot() > 0);
      uses.put("lotMultiple", product.lotMultiple().isPresent());
      uses.put(
          "unitCost by period",
          !product.unitCosts().map(cost -> cost - product.unitCost()).isZero());
      uses.put("maxStock", product.maxStock().isPresent());
      uses.put("lostSaleCost", product.lostSaleCost().isPresent());
      uses.put("components", !product.components().isEmpty());
      uses.put("alternates", !product.alternates().isEmpty());
      for (Map.Entry<String, Boolean> use : uses.entrySet()) {
        if (use.getValue()) {
          return Optional.of(use.getKey() + " of product \"" + product + "\"");
        }
      }
    }
    return instance.machines().stream()
        .filter(machine -> machine.power().isPresent() || !machine.maxOvertime().isZero())
        .map(
            machine ->
                (machine.power().isPresent() ? "power" : "maxOvertime")
                    + " of machine \""
                    + machine
                    + "\"")
        .findFirst();
  }

  /** Refuses a backend that cannot solve the plant. */
  public static void requirePrograms(Instance instance, LpBackend backend) {
    backend
        .openProgram(Program.Kind.LINEAR)
        .orElseThrow(
            () ->
                new SolverException(
                    "The "
                        + firstIn(instance).orElseThrow()
                        + " needs general programs, but the backend \""
                        + backend.name()
                        + "\" has only SP1 and SP2. Implement LpBackend.openProgram, or use OrToolsBackend.",
                    null))
        .close();
  }
}
