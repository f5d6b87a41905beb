package io.github.lsms.internal.scaled;

import static java.util.Objects.requireNonNull;

import io.github.lsms.backend.LoadTerms;
import io.github.lsms.backend.ProductionProblem.Store.Kind;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An instance as the methods see it: stages and stores in scaled units.
 *
 * <p>Stage {@code s} fills store {@code s}; backlogs and dropped demand come after these. All that
 * a stage makes is either demanded or left at the end, so production cost is a constant plus a cost
 * on the last period's levels. It is counted in that way, which keeps by far the largest cost out
 * of the sums that must be exact.
 */
public final class ScaledPlant {
  /**
   * What a remedy pays, in scaled units, to carry a unit through the whole horizon: a ten-millionth
   * of its usual cost. That puts each remedy where it is needed, and spares the solver endless
   * ties.
   */
  private static final double TIE_BREAK = 1e-3;

  private final Instance instance;
  private final Goal goal;
  private final double cap;
  private final Units units;
  private final List<Stage> stages = new ArrayList<>();
  private final List<Store> stores = new ArrayList<>();
  private final SpeedCurve[] curves;
  private final double[] mostLoad;
  private final double[] holding;

  public final double[] demand;
  public final boolean[] blocked;
  public final double[] min;
  public final double[] max;
  public final double[] cost;
  public final int[][] visits;
  public final double[][] work;

  /**
   * A cost far above the usual ones, such as 1e20 for "never", would drown them. If {@code
   * capCosts}, it is lowered to what a solver can bear. That keeps every bound true, and every plan
   * that does not pay such a cost exact.
   */
  public ScaledPlant(Instance instance, Goal goal, boolean capCosts) {
    this.cap = capCosts ? Units.LARGEST_COST : Double.POSITIVE_INFINITY;
    this.instance = instance;
    this.goal = goal;
    units = new Units(instance, goal, capCosts);
    layOut();
    int periods = instance.periods();
    visits =
        stages.stream()
            .map(s -> s.machines().stream().mapToInt(m -> m).toArray())
            .toArray(int[][]::new);
    work =
        stages.stream()
            .map(s -> s.work().stream().mapToDouble(w -> w).toArray())
            .toArray(double[][]::new);
    demand = new double[periods * stages.size()];
    blocked = new boolean[demand.length];
    min = new double[(periods + 1) * stores.size()];
    max = new double[min.length];
    cost = new double[min.length];
    holding = new double[stores.size()];
    mostLoad = new double[machines()];
    curves = new SpeedCurve[periods * machines()];
    for (int j = 0; j < stores.size(); j++) {
      fillStore(j);
    }
    for (int m = 0; m < machines(); m++) {
      fillMachine(m);
    }
    for (int k = 0; k < blocked.length && goal != Goal.EXTRA_MINUTES; k++) {
      for (int m : visits[k % stages.size()]) {
        blocked[k] |= curves[k / stages.size() * machines() + m].most() == 0;
      }
    }
  }

  private void layOut() {
    Map<String, Integer> numbers = new HashMap<>();
    instance.machines().forEach(machine -> numbers.put(machine.name(), numbers.size()));
    List<Store> others = new ArrayList<>();
    for (Product product : instance.products()) {
      List<Machine> route = instance.route(product);
      double unit = units.quantity(product);
      int first = 0;
      for (int next = 1; next <= route.size(); next++) {
        boolean last = next == route.size();
        if (last || route.get(next).hasWipBuffer()) {
          List<Machine> steps = route.subList(first, next);
          Kind kind = last ? Kind.STOCK : Kind.WIP;
          stores.add(new Store(kind, stages.size(), unit / units.storage(kind)));
          stages.add(
              new Stage(
                  product,
                  unit,
                  steps.stream().map(m -> requireNonNull(numbers.get(m.name()))).toList(),
                  steps.stream().map(m -> product.work(m) * unit / units.load(m)).toList(),
                  last));
          first = next;
        }
      }
      if (product.backlogCost().isPresent()) {
        others.add(new Store(Kind.BACKLOG, stages.size() - 1, 0));
      }
      if (goal == Goal.UNMET_DEMAND) {
        others.add(new Store(Kind.UNMET, stages.size() - 1, 0));
      }
    }
    stores.addAll(others);
  }

  /** The greatest levels follow from this: some best plan makes no more than is ever needed. */
  private void fillStore(int j) {
    Store store = stores.get(j);
    Stage stage = stages.get(store.stage());
    Product product = stage.product();
    int periods = periods();
    double total = 0;
    double spare = 0;
    for (int t = 1; t <= periods; t++) {
      total += due(product, t);
      spare = Math.max(spare, product.minStock().at(t));
    }
    spare += product.openingStock();
    for (Machine machine : instance.route(product)) {
      spare += product.openingWip(machine);
    }
    double perUnit = stage.unit() / units.money();
    holding[j] =
        goal == Goal.COST
            ? Math.min(cap, holdingCost(store.kind(), product) * perUnit)
            : TIE_BREAK / periods * (1 + j * 0.618 % 1);
    min[j] = opening(store) / stage.unit();
    max[j] = min[j];
    double past = 0;
    for (int t = 1; t <= periods; t++) {
      int k = t * stores.size() + j;
      past += due(product, t);
      double most =
          switch (store.kind()) {
            case STOCK -> spare + Math.max(0, total - past);
            case WIP -> spare + total;
            case BACKLOG -> t == periods ? 0 : past + product.minStock().at(t);
            case UNMET -> due(product, t);
          };
      max[k] = most / stage.unit();
      cost[k] = store.kind() == Kind.UNMET ? perUnit : holding[j];
      if (store.kind() == Kind.STOCK) {
        min[k] = Math.max(product.minStock().at(t), product.openingStock() - past) / stage.unit();
        demand[(t - 1) * stages.size() + j] = due(product, t) / stage.unit();
      }
    }
    if (j < stages.size()) {
      cost[periods * stores.size() + j] +=
          goal == Goal.COST ? Math.min(cap, madeFor(stage) * perUnit) : 0;
      for (int step = 0; step < visits[j].length; step++) {
        mostLoad[visits[j][step]] += work[j][step] * (spare + total) / stage.unit();
      }
    }
  }

  private static double due(Product product, int period) {
    return product.demand().at(period) + (period == 1 ? product.openingBacklog() : 0);
  }

  private static double holdingCost(Kind kind, Product product) {
    return switch (kind) {
      case STOCK -> product.holdingCost() + product.transportCost();
      case WIP -> product.wipHoldingCost() + product.transportCost();
      case BACKLOG -> product.backlogCost().orElseThrow();
      case UNMET -> 0;
    };
  }

  private double opening(Store store) {
    Product product = stages.get(store.stage()).product();
    return switch (store.kind()) {
      case STOCK -> product.openingStock();
      case WIP -> product.openingWip(machine(visits[store.stage() + 1][0]));
      case BACKLOG, UNMET -> 0;
    };
  }

  /** The production cost of a unit that has come as far as the end of a stage. */
  private double madeFor(Stage stage) {
    Machine end = machine(stage.machines().get(stage.machines().size() - 1));
    List<Machine> route = instance.route(stage.product());
    double sum = stage.isLast() ? stage.product().unitCost() : 0;
    for (Machine machine : route.subList(0, route.indexOf(end) + 1)) {
      sum += machine.processingCost();
    }
    return sum;
  }

  private void fillMachine(int m) {
    Machine machine = machine(m);
    Series capacity = instance.capacity(machine);
    for (int t = 1; t <= periods(); t++) {
      double scaled = capacity.at(t) / units.load(machine);
      double most = Math.min(scaled / machine.minUnitTime(), 2 * mostLoad[m]);
      double free = Math.min(most, scaled / machine.maxUnitTime());
      double rate = machine.energyRate().at(t) * machine.maxUnitTime() / units.money();
      curves[(t - 1) * machines() + m] =
          new SpeedCurve(free, most, goal == Goal.COST ? Math.min(cap, rate) : 0);
    }
  }

  /** Whether a plan pays one of the capped costs. */
  public boolean understates(double[] levels, double[] loads) {
    return IntStream.range(stores.size(), levels.length)
            .anyMatch(k -> cost[k] >= cap && levels[k] > min[k])
        || IntStream.range(0, loads.length)
            .anyMatch(
                cell ->
                    curves[cell].rate() >= cap
                        && curves[cell].cost(loads[cell] * (1 - Noise.ROUNDING)) > 0);
  }

  /** The load that fits into a cell at a share of full speed. */
  public double mostLoadAt(int cell, double shareOfFullSpeed) {
    Machine machine = machine(cell % machines());
    double minutes = instance.capacity(machine).at(cell / machines() + 1);
    return Math.min(
        curves[cell].most(),
        minutes / units.load(machine) / machine.minUnitTime() * shareOfFullSpeed);
  }

  /** A cell's terms at full speed, where the goal may let it buy minutes beyond its capacity. */
  public LoadTerms fullSpeed(int cell) {
    double most = curves[cell].most();
    if (goal != Goal.EXTRA_MINUTES) {
      return LoadTerms.between(0, most);
    }
    Machine machine = machine(cell % machines());
    double price = machine.minUnitTime() * units.load(machine) / units.money();
    return LoadTerms.between(0, 2 * mostLoad[cell % machines()]).pricedAbove(most, price);
  }

  /** The limit on a kind of storage, which is infinite where there is none. */
  public double storageLimit(Kind kind, int period) {
    Optional<Series> limit = kind == Kind.STOCK ? instance.maxStock() : instance.maxWip();
    double scaled =
        limit.isEmpty() ? Double.POSITIVE_INFINITY : limit.get().at(period) / units.storage(kind);
    // Solvers take numbers near 1e30 for infinity, each in its own way.
    return scaled > 1e20 ? Double.POSITIVE_INFINITY : scaled;
  }

  /** The cost of keeping a unit in a store for a period, with no production cost in it. */
  public double holding(int store) {
    return holding[store];
  }

  public SpeedCurve curve(int cell) {
    return curves[cell];
  }

  public Instance instance() {
    return instance;
  }

  public Units units() {
    return units;
  }

  public int periods() {
    return instance.periods();
  }

  public int machines() {
    return instance.machines().size();
  }

  public Machine machine(int m) {
    return instance.machines().get(m);
  }

  public List<Stage> stages() {
    return stages;
  }

  public List<Store> stores() {
    return stores;
  }
}
