package io.github.lsms.internal.window;

import io.github.lsms.backend.LoadTerms;
import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.internal.scaled.ScaledPlant;
import io.github.lsms.internal.scaled.SpeedCurve;
import io.github.lsms.internal.scaled.Stage;
import io.github.lsms.internal.scaled.Store;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.table.Span;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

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

  public final double[] min;
  public final double[] max;
  public final double[] cost;

  public Window(ScaledPlant plant, Span span, Edge opening, Edge closing) {
    this.plant = plant;
    this.span = span;
    stores = plant.stores().size();
    stages = plant.stages().size();
    min = slice(plant.min);
    max = slice(plant.max);
    cost = slice(plant.cost);
    Arrays.fill(cost, 0, stores, 0);
    fixedOpening = span.from() == 0 || opening.levels != null;
    fixedClosing = span.to() < plant.periods() && closing.levels != null;
    if (span.from() > 0) {
      apply(opening, 0, 1);
    }
    if (span.to() < plant.periods()) {
      apply(closing, span.length(), -1);
    }
  }

  public static Window whole(ScaledPlant plant) {
    return new Window(plant, new Span(0, plant.periods()), Edge.FREE, Edge.FREE);
  }

  private void apply(Edge edge, int period, int buys) {
    for (int j = 0; j < stores; j++) {
      int k = period * stores + j;
      if (edge.levels != null) {
        min[k] = edge.levels[span.from() * stores + k];
        max[k] = min[k];
      } else if (edge.prices != null) {
        cost[k] += buys * edge.prices.atCut(j, span.from() + period);
      }
    }
  }

  public ScaledPlant plant() {
    return plant;
  }

  public Span span() {
    return span;
  }

  public int cells() {
    return periods() * machines();
  }

  /** A measure of the work in one solve. */
  public int size() {
    return periods() * (stages + machines());
  }

  public SpeedCurve curve(int cell) {
    return plant.curve(span.from() * machines() + cell);
  }

  public LoadTerms fullSpeed(int cell) {
    return plant.fullSpeed(span.from() * machines() + cell);
  }

  /** The limit on a kind of storage: infinite where there is none, or where nothing can change. */
  public double storageLimit(Store.Kind kind, int period) {
    return (period == 0 && fixedOpening) || (period == periods() && fixedClosing)
        ? Double.POSITIVE_INFINITY
        : plant.storageLimit(kind, span.from() + period);
  }

  public double[] storageLimits() {
    double[] limits = new double[2 * (periods() + 1)];
    Arrays.setAll(
        limits, k -> storageLimit(io.github.lsms.internal.scaled.Store.LIMITED.get(k % 2), k / 2));
    return limits;
  }

  /** This window's part of the levels of the whole horizon. */
  public double[] slice(double[] levels) {
    return Arrays.copyOfRange(levels, span.from() * stores, (span.to() + 1) * stores);
  }

  public void paste(double[] part, double[] levels) {
    System.arraycopy(part, 0, levels, span.from() * stores, part.length);
  }

  public boolean agreeAt(int period, double[] part, double[] other) {
    return Noise.sameQuantities(part, other, period * stores, (period + 1) * stores);
  }

  /** What each stage makes in each period, as the balances demand it. */
  public double[] production(double[] levels) {
    double[] made = Arrays.copyOfRange(plant.demand, span.from() * stages, span.to() * stages);
    for (int j = 0; j < stores; j++) {
      var store = plant.stores().get(j);
      int taken = store.taken();
      int carried = store.carried();
      for (int t = 0; t < periods(); t++) {
        made[t * stages + store.stage()] +=
            taken * levels[(t + 1) * stores + j] - carried * levels[t * stores + j];
      }
    }
    for (int s = stages - 2; s >= 0; s--) {
      if (!plant.stages().get(s).isLast()) {
        for (int k = s; k < made.length; k += stages) {
          made[k] += made[k + 1];
        }
      }
    }
    return made;
  }

  public double[] loads(double[] levels) {
    return loadsOf(production(levels));
  }

  public double[] loadsOf(double[] production) {
    int machines = machines();
    double[] loads = new double[cells()];
    for (int s = 0; s < stages; s++) {
      for (int step = 0; step < plant.visits[s].length; step++) {
        int m = plant.visits[s][step];
        double work = plant.work[s][step];
        for (int t = 0; t < periods(); t++) {
          loads[t * machines + m] += work * production[t * stages + s];
        }
      }
    }
    return loads;
  }

  /** All costs but speed. */
  public double linearCost(double[] levels) {
    double sum = 0;
    for (int k = 0; k < levels.length; k++) {
      sum += cost[k] * (levels[k] - base(k));
    }
    return sum;
  }

  double base(int k) {
    return plant.min[span.from() * stores + k];
  }

  public double speedCost(double[] loads) {
    double sum = 0;
    for (int cell = 0; cell < loads.length; cell++) {
      sum += curve(cell).cost(loads[cell]);
    }
    return sum;
  }

  public double cost(double[] levels) {
    return linearCost(levels) + speedCost(loads(levels));
  }

  /** Holding, transport, backlog and speed, in full: the base of the gap. */
  public double avoidableCost(double[] levels) {
    double sum = speedCost(loads(levels));
    for (int k = stores; k < levels.length; k++) {
      sum += plant.holding(k % stores) * levels[k];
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
    return plant.demand[(span.from() + period - 1) * stages + stage];
  }

  @Override
  public boolean canRun(int stage, int period) {
    return !plant.blocked[(span.from() + period - 1) * stages + stage];
  }

  @Override
  public double minLevel(int store, int period) {
    return min[period * stores + store];
  }

  @Override
  public double maxLevel(int store, int period) {
    return max[period * stores + store];
  }

  @Override
  public double levelCost(int store, int period) {
    return cost[period * stores + store];
  }
}
