package io.github.lsms.internal.lagrangian;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.formulation.ItemColumns;
import io.github.lsms.internal.formulation.LotColumns;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One product's way through the plant, from its first stage to its last. */
final class Route {
  /** Machines that can make a stage's quantity together, by their places in the instance. */
  static final class Option {
    final LotColumns lots;
    final int[] machines;
    final double[] work;
    final double[] setupTimes;
    final double[] setupCosts;

    /** One track, which is infinite where a machine has no minutes left after its setup. */
    final PeriodMatrix unitCosts;

    Option(Instance instance, LotColumns lots, Map<String, Integer> places) {
      this.lots = lots;
      Product product = lots.stage().product();
      machines =
          lots.machines().stream()
              .mapToInt(machine -> requireNonNull(places.get(machine.name())))
              .toArray();
      work = lots.machines().stream().mapToDouble(product::work).toArray();
      setupTimes = lots.machines().stream().mapToDouble(product::setupTime).toArray();
      setupCosts = new double[instance.periods() + 1];
      unitCosts = new PeriodMatrix(1, instance.periods());
      addCosts(lots.unitCosts());
      lots.machines().forEach(machine -> addSetups(instance.capacity(machine), machine, product));
    }

    private void addCosts(Series costs) {
      for (int t = 1; t < setupCosts.length; t++) {
        unitCosts.set(0, t, costs.at(t));
      }
    }

    private void addSetups(Series capacity, Machine machine, Product product) {
      Series costs = product.setupCost(machine);
      Series overtime = machine.maxOvertime();
      double minutes = product.setupTime(machine);
      for (int t = 1; t < setupCosts.length; t++) {
        setupCosts[t] += costs.at(t);
        if (capacity.at(t) + overtime.at(t) <= minutes) {
          unitCosts.set(0, t, Double.POSITIVE_INFINITY);
        }
      }
    }
  }

  final Product product;
  final List<ItemColumns> flow;
  final int stages;
  final int periods;

  /** For each stage its choices, and for each choice its options. */
  final Option[][][] options;

  final Orders orders;
  final boolean hasSetups;

  private Route(Instance instance, List<ItemColumns> flow, Map<String, Integer> places) {
    this.flow = flow;
    product = flow.get(0).product();
    stages = flow.size();
    periods = instance.periods();
    options =
        flow.stream()
            .map(
                stage ->
                    stage.choices().stream()
                        .map(
                            choice ->
                                choice.stream()
                                    .map(lots -> new Option(instance, lots, places))
                                    .toArray(Option[]::new))
                        .toArray(Option[][]::new))
            .toArray(Option[][][]::new);
    orders = new Orders(flow, periods);
    hasSetups =
        instance.machines(product).stream()
            .anyMatch(
                machine -> product.setupTime(machine) > 0 || !product.setupCost(machine).isZero());
  }

  /** The stages are a plant's with no components, each before the one that supplies it. */
  static List<Route> of(Instance instance, List<ItemColumns> stages) {
    Map<String, Integer> places = new HashMap<>();
    instance.machines().forEach(machine -> places.put(machine.name(), places.size()));
    Map<Integer, List<ItemColumns>> byProduct = new TreeMap<>();
    stages.forEach(
        stage ->
            byProduct.computeIfAbsent(stage.place(), place -> new ArrayList<>()).add(0, stage));
    return byProduct.values().stream().map(flow -> new Route(instance, flow, places)).toList();
  }

  /** Whether it has neither setups nor alternates. */
  boolean isPlain() {
    return !hasSetups && product.alternates().isEmpty();
  }

  /** A stage's machines, where it has no alternates. */
  Option only(int stage) {
    return options[stage][0][0];
  }

  /** The cost of a unit for each period that it is late; infinite if it may not be. */
  double lateCost() {
    return product.backlogCost().orElse(Double.POSITIVE_INFINITY);
  }
}
