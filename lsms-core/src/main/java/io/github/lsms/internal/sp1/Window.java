package io.github.lsms.internal.sp1;

import io.github.lsms.backend.LoadTerms;
import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.internal.table.Cells;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.table.Loads;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.table.Production;
import io.github.lsms.internal.table.Span;
import io.github.lsms.internal.table.Storage;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A stretch of the horizon as a problem of its own, with periods and tables counted from its start.
 * Its costs leave out the least levels, which no plan can change.
 */
public final class Window implements ProductionProblem {
  private final ScaledPlant plant;
  private final Span span;
  private final int stores;
  private final int stages;
  private final boolean fixedOpening;
  private final boolean fixedClosing;

  private final Cells cells;
  private final Levels min;
  private final Levels max;
  private final Levels cost;

  public Window(ScaledPlant plant, Span span, Edge opening, Edge closing) {
    this.plant = plant;
    this.span = span;
    stores = plant.stores().size();
    stages = plant.stages().size();
    cells = new Cells(plant.machines(), span.length());
    min = plant.leastLevels(span);
    max = plant.greatestLevels(span);
    cost = plant.levelCosts(span);
    for (int j = 0; j < stores; j++) {
      cost.set(j, 0, 0);
    }
    fixedOpening = span.from() == 0 || opening.levels().isPresent();
    fixedClosing = span.to() < plant.periods() && closing.levels().isPresent();
    if (span.from() > 0) {
      apply(opening, 0, 1);
    }
    if (span.to() < plant.periods()) {
      apply(closing, span.length(), -1);
    }
  }

  public static Window whole(ScaledPlant plant) {
    return new Window(plant, plant.horizon(), Edge.FREE, Edge.FREE);
  }

  private void apply(Edge edge, int period, int buys) {
    for (int j = 0; j < stores; j++) {
      if (edge.levels().isPresent()) {
        min.set(j, period, edge.levels().get().at(j, span.from() + period));
        max.set(j, period, min.at(j, period));
      } else if (edge.prices().isPresent()) {
        cost.add(j, period, buys * edge.prices().get().atCut(j, span.from() + period));
      }
    }
  }

  public ScaledPlant plant() {
    return plant;
  }

  public Span span() {
    return span;
  }

  public Cells cells() {
    return cells;
  }

  /** A measure of the work in one solve. */
  public int size() {
    return periods() * (stages + machines());
  }

  public SpeedCurve curve(int cell) {
    return plant.curve(cells.inHorizon(cell, span));
  }

  public LoadTerms fullSpeed(int cell) {
    return plant.fullSpeed(cells.inHorizon(cell, span));
  }

  /** The limit on a kind of storage: infinite where there is none, or where nothing can change. */
  public double storageLimit(Store.Kind kind, int period) {
    return (period == 0 && fixedOpening) || (period == periods() && fixedClosing)
        ? Double.POSITIVE_INFINITY
        : plant.storageLimit(kind, span.from() + period);
  }

  public Storage storageLimits() {
    Storage limits = new Storage(periods());
    for (int t = 0; t <= periods(); t++) {
      for (Store.Kind kind : Storage.KINDS) {
        limits.set(kind, t, storageLimit(kind, t));
      }
    }
    return limits;
  }

  /** A new table of the least levels. */
  public Levels leastLevels() {
    return min.copy();
  }

  /** Whether the window opens with the levels that a plan for the whole horizon has there. */
  public boolean opensWith(Levels horizon) {
    return min.agreesAt(0, horizon.slice(span));
  }

  /** What each stage makes in each period, as the balances demand it. */
  public Production production(Levels levels) {
    Production made = plant.demand(span);
    for (int j = 0; j < stores; j++) {
      var store = plant.stores().get(j);
      int taken = store.taken();
      int carried = store.carried();
      for (int t = 1; t <= periods(); t++) {
        made.add(store.stage(), t, taken * levels.at(j, t) - carried * levels.at(j, t - 1));
      }
    }
    for (int s = stages - 2; s >= 0; s--) {
      if (!plant.stages().get(s).isLast()) {
        for (int t = 1; t <= periods(); t++) {
          made.add(s, t, made.at(s + 1, t));
        }
      }
    }
    return made;
  }

  /**
   * The whole horizon's levels that follow from some production, which is in the user's units and
   * has a column for each item. It is empty if the production leaves a minimum stock unmade.
   */
  public Optional<Levels> levels(Production made) {
    Levels levels = leastLevels();
    int[] backlogs = new int[stages];
    IntStream.range(stages, stores).forEach(j -> backlogs[plant.stores().get(j).stage()] = j);
    for (int s = 0, column = 0; s < stages; s++) {
      var stage = plant.stages().get(s);
      if (stage.isDelivery()) {
        continue;
      }
      int selling = stage.isLast() ? s : s + 1;
      double[] net = new double[periods() + 1];
      net[0] = min.at(s, 0);
      for (int t = 1; t <= periods(); t++) {
        double brought = made.at(column, t) / stage.unit();
        double level =
            net[t - 1]
                + brought
                - (stage.item().isLast()
                    ? demand(selling, t)
                    : made.at(column + 1, t) / stage.unit());
        net[t] =
            Math.abs(level - min.at(s, t)) <= Noise.ROUNDING * (10 + brought)
                ? min.at(s, t)
                : level;
        levels.set(s, t, Math.max(min.at(s, t), net[t]));
      }
      if (stage.item().mayBeLate() && !addBacklog(levels, s, backlogs[selling], net)) {
        return Optional.empty();
      }
      column++;
    }
    return Optional.of(levels);
  }

  /**
   * Owes as little as the net stock allows. Returns whether the backlog never grows by more than
   * the demand.
   */
  private boolean addBacklog(Levels levels, int stock, int backlog, double[] net) {
    int selling = plant.stores().get(backlog).stage();
    double owed = 0;
    for (int t = periods(); t >= 1; t--) {
      owed = Math.max(Math.max(0, owed), min.at(stock, t) - net[t]);
      levels.set(backlog, t, Math.min(max.at(backlog, t), owed));
      levels.set(stock, t, Math.max(min.at(stock, t), net[t] + owed));
      owed -= demand(selling, t);
    }
    return owed <= Noise.COST;
  }

  public Loads loads(Levels levels) {
    return loads(production(levels));
  }

  public Loads loads(Production production) {
    Loads loads = new Loads(cells);
    for (int s = 0; s < stages; s++) {
      var stage = plant.stages().get(s);
      for (int step = 0; step < stage.steps(); step++) {
        int m = stage.machineAt(step);
        double work = stage.workAt(step);
        for (int t = 1; t <= periods(); t++) {
          loads.add(m, t, work * production.at(s, t));
        }
      }
    }
    return loads;
  }

  /** All costs but speed. */
  public double linearCost(Levels levels) {
    double sum = 0;
    for (int t = 0; t <= periods(); t++) {
      for (int j = 0; j < stores; j++) {
        sum += cost.at(j, t) * (levels.at(j, t) - base(j, t));
      }
    }
    return sum;
  }

  /** The level from which costs are counted. */
  double base(int store, int period) {
    return plant.minLevel(store, span.from() + period);
  }

  public double speedCost(Loads loads) {
    double sum = 0;
    for (int cell = 0; cell < cells.count(); cell++) {
      sum += curve(cell).cost(loads.at(cell));
    }
    return sum;
  }

  public double cost(Levels levels) {
    return linearCost(levels) + speedCost(loads(levels));
  }

  /** Holding, transport, backlog and speed, in full: the base of the gap. */
  public double avoidableCost(Levels levels) {
    double sum = speedCost(loads(levels));
    for (int t = 1; t <= periods(); t++) {
      for (int j = 0; j < stores; j++) {
        sum += plant.holding(j) * levels.at(j, t);
      }
    }
    return sum;
  }

  @Override
  public int periods() {
    return span.length();
  }

  @Override
  public int machines() {
    return plant.machines();
  }

  @Override
  public List<Stage> stages() {
    return Collections.unmodifiableList(plant.stages());
  }

  @Override
  public List<Store> stores() {
    return Collections.unmodifiableList(plant.stores());
  }

  @Override
  public double demand(int stage, int period) {
    return plant.demand(stage, span.from() + period);
  }

  @Override
  public boolean canRun(int stage, int period) {
    return plant.canRun(stage, span.from() + period);
  }

  @Override
  public double minLevel(int store, int period) {
    return min.at(store, period);
  }

  @Override
  public double maxLevel(int store, int period) {
    return max.at(store, period);
  }

  @Override
  public double levelCost(int store, int period) {
    return cost.at(store, period);
  }
}
