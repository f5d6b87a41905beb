package io.github.lsms.internal.sp1;

import io.github.lsms.backend.LoadTerms;
import io.github.lsms.backend.ProductionProblem.Store.Kind;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.table.Cells;
import io.github.lsms.internal.table.Grid;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.table.Loads;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.table.Production;
import io.github.lsms.internal.table.Span;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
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

  private final Network network;
  private final Instance instance;
  private final Goal goal;
  private final double cap;
  private final Units units;
  private final List<Stage> stages = new ArrayList<>();
  private final List<Store> stores = new ArrayList<>();
  private final Cells cells;
  private final SpeedCurve[] curves;
  private final double[] mostLoad;
  private final double[] holding;
  private final Production demand;
  private final Grid closedMachines;
  private final Levels min;
  private final Levels max;
  private final Levels cost;
  private boolean hasCappedCosts;

  /**
   * A cost far above the usual ones, such as 1e20 for "never", would drown them. If {@code
   * capCosts}, it is lowered to what a solver can bear. That keeps every bound true, and every plan
   * that does not pay such a cost exact.
   */
  public ScaledPlant(Network network, Goal goal, boolean capCosts) {
    this.cap = capCosts ? Units.LARGEST_COST : Double.POSITIVE_INFINITY;
    this.network = network;
    instance = network.instance();
    this.goal = goal;
    units = new Units(instance, goal, capCosts);
    layOut();
    int periods = instance.periods();
    cells = new Cells(machines(), periods);
    demand = new Production(stages.size(), periods);
    closedMachines = Grid.of(stages.size(), periods);
    min = new Levels(stores.size(), periods);
    max = new Levels(stores.size(), periods);
    cost = new Levels(stores.size(), periods);
    holding = new double[stores.size()];
    mostLoad = new double[machines()];
    curves = new SpeedCurve[cells.count()];
    for (int j = 0; j < stores.size(); j++) {
      fillStore(j);
    }
    for (int m = 0; m < machines(); m++) {
      fillMachine(m);
    }
    for (int cell = 0; cell < curves.length && goal != Goal.EXTRA_MINUTES; cell++) {
      if (curves[cell].most() == 0) {
        close(cells.machine(cell), cells.period(cell));
      }
    }
  }

  private void close(int machine, int period) {
    for (int s = 0; s < stages.size(); s++) {
      closedMachines.add(s, period, stages.get(s).work(machine) > 0 ? 1 : 0);
    }
  }

  private double capped(double scaledCost) {
    hasCappedCosts |= scaledCost >= cap;
    return Math.min(cap, scaledCost);
  }

  private void layOut() {
    List<Store> others = new ArrayList<>();
    for (List<Item> route : network.routes()) {
      Product product = route.get(0).product();
      double unit = units.quantity(product);
      boolean delivers = needsDelivery(route.get(route.size() - 1));
      for (Item item : route) {
        Kind kind = item.isLast() ? Kind.STOCK : Kind.WIP;
        stores.add(new Store(kind, stages.size(), unit / units.storage(kind)));
        stages.add(Stage.making(item, units, item.isLast() && !delivers));
      }
      if (delivers) {
        stores.add(new Store(Kind.STOCK, stages.size(), 0));
        stages.add(Stage.delivering(route.get(route.size() - 1), units));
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

  /**
   * Under a minimum that never rises, it is enough to limit each period's backlog to the demand so
   * far.
   */
  private boolean needsDelivery(Item last) {
    return last.mayHoldBack() && (last.hasRisingMinimum() || goal == Goal.UNMET_DEMAND);
  }

  /** The greatest levels follow from this: some best plan makes no more than is ever needed. */
  private void fillStore(int j) {
    Store store = stores.get(j);
    Stage stage = stages.get(store.stage());
    Product product = stage.product();
    int periods = periods();
    Item item = stage.item();
    if (stage.isDelivery() && j < stages.size()) {
      IntStream.rangeClosed(1, periods).forEach(t -> demand.set(j, t, item.due(t) / stage.unit()));
      return;
    }
    List<Item> route = network.routes().get(item.productIndex());
    Item last = route.get(route.size() - 1);
    Series minStock = product.minStock();
    double total = 0;
    double spare = 0;
    for (int t = 1; t <= periods; t++) {
      total += last.due(t);
      spare = Math.max(spare, minStock.at(t));
    }
    spare += product.openingStock();
    for (Machine machine : instance.route(product)) {
      spare += product.openingWip(machine);
    }
    double perUnit = stage.unit() / units.money();
    holding[j] =
        goal == Goal.COST
            ? capped(holdingCost(store.kind(), item) * perUnit)
            : TIE_BREAK / periods * (1 + j * 0.618 % 1);
    min.set(j, 0, j < stages.size() ? item.opening() / stage.unit() : 0);
    max.set(j, 0, min.at(j, 0));
    double unit = stage.unit();
    Kind kind = store.kind();
    double past = 0;
    for (int t = 1; t <= periods; t++) {
      past += last.due(t);
      double most =
          kind == Kind.STOCK
              ? spare + Math.max(0, total - past)
              : kind == Kind.WIP
                  ? spare + total
                  : kind == Kind.UNMET ? last.due(t) : t < periods ? past : 0;
      max.set(j, t, most / unit);
      cost.set(j, t, kind == Kind.UNMET ? perUnit : holding[j]);
      if (kind == Kind.STOCK) {
        min.set(j, t, Math.max(minStock.at(t), product.openingStock() - past) / unit);
        demand.set(j, t, stage.isLast() ? last.due(t) / unit : 0);
      }
    }
    if (j < stages.size()) {
      cost.add(j, periods, goal == Goal.COST ? capped(madeFor(item) * perUnit) : 0);
      hasCappedCosts |= cost.at(j, periods) >= cap;
      for (int step = 0; step < stage.steps(); step++) {
        mostLoad[stage.machineAt(step)] += stage.workAt(step) * (spare + total) / stage.unit();
      }
    }
  }

  private static double holdingCost(Kind kind, Item item) {
    return switch (kind) {
      case STOCK, WIP -> item.holdingCost();
      case BACKLOG -> item.stockCost().backlog();
      case UNMET -> 0;
    };
  }

  /** The production cost of a unit that has come as far as the end of a stage. */
  private double madeFor(Item item) {
    double own = item.choices().get(0).get(0).unitCost(1);
    return item.parts().isEmpty() ? own : madeFor(item.parts().get(0).item()) + own;
  }

  private void fillMachine(int m) {
    Machine machine = machine(m);
    Series capacity = instance.capacity(machine);
    for (int t = 1; t <= periods(); t++) {
      double scaled = capacity.at(t) / units.load(machine);
      double most = Math.min(scaled / machine.minUnitTime(), 2 * mostLoad[m]);
      double free = Math.min(most, scaled / machine.maxUnitTime());
      double rate = machine.energyRate().at(t) * machine.maxUnitTime() / units.money();
      curves[cells.of(m, t)] = new SpeedCurve(free, most, goal == Goal.COST ? capped(rate) : 0);
    }
  }

  /** Whether a plan pays one of the capped costs. */
  public boolean understates(Levels levels, Supplier<Loads> itsLoads) {
    if (!hasCappedCosts) {
      return false;
    }
    Loads loads = itsLoads.get();
    for (int t = 1; t <= periods(); t++) {
      for (int j = 0; j < stores.size(); j++) {
        if (cost.at(j, t) >= cap && levels.at(j, t) > min.at(j, t)) {
          return true;
        }
      }
    }
    return IntStream.range(0, cells.count())
        .anyMatch(
            cell ->
                curves[cell].rate() >= cap
                    && curves[cell].cost(loads.at(cell) * (1 - Noise.ROUNDING)) > 0);
  }

  /** A new table of the least levels, which make everything when it is due. */
  public Levels leastLevels(Span span) {
    return min.slice(span);
  }

  public Levels greatestLevels(Span span) {
    return max.slice(span);
  }

  public Levels levelCosts(Span span) {
    return cost.slice(span);
  }

  public double minLevel(int store, int period) {
    return min.at(store, period);
  }

  public double maxLevel(int store, int period) {
    return max.at(store, period);
  }

  public double levelCost(int store, int period) {
    return cost.at(store, period);
  }

  /** A new table of what is due from each last stage. */
  public Production demand(Span span) {
    Production part = new Production(stages.size(), span.length());
    part.fillFrom(demand, span);
    return part;
  }

  public double demand(int stage, int period) {
    return demand.at(stage, period);
  }

  public boolean canRun(int stage, int period) {
    return closedMachines.at(stage, period) == 0;
  }

  public Cells cells() {
    return cells;
  }

  public Span horizon() {
    return new Span(0, periods());
  }

  /** The load that fits into a cell at a share of full speed. */
  public double mostLoadAt(int cell, double shareOfFullSpeed) {
    Machine machine = machine(cells.machine(cell));
    double minutes = instance.capacity(machine).at(cells.period(cell));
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
    Machine machine = machine(cells.machine(cell));
    double price = machine.minUnitTime() * units.load(machine) / units.money();
    return LoadTerms.between(0, 2 * mostLoad[cells.machine(cell)]).pricedAbove(most, price);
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

  public Network network() {
    return network;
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
