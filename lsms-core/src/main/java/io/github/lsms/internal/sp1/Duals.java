package io.github.lsms.internal.sp1;

import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem.Store.Kind;
import io.github.lsms.internal.table.Cells;
import io.github.lsms.internal.table.Grid;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.table.Loads;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.table.Span;
import io.github.lsms.internal.table.Storage;

/**
 * Dual values over a window or the horizon, and the lower bound that follows from them. By weak
 * duality the bound is true for any values at all, so a solver's error can weaken it but never make
 * it false.
 */
public final class Duals {
  private final ScaledPlant plant;
  private final int stages;
  private final int periods;
  private final Grid unit;
  private final Loads load;
  private final Storage storage;

  /** All prices at 0. */
  public Duals(ScaledPlant plant, int periods) {
    this.plant = plant;
    this.periods = periods;
    stages = plant.stages().size();
    unit = Grid.of(stages, periods);
    load = new Loads(new Cells(plant.machines(), periods));
    storage = new Storage(periods);
  }

  public static Duals read(Window window, ProductionLp lp, Storage limits) {
    Duals prices = new Duals(window.plant(), window.periods());
    for (int t = 1; t <= window.periods(); t++) {
      for (int m = 0; m < window.machines(); m++) {
        prices.load.set(m, t, lp.loadValue(m, t));
      }
      for (int s = 0; s < prices.stages; s++) {
        prices.setUnit(window, s, t, lp.unitValue(s, t));
      }
    }
    for (int t = 0; t <= window.periods(); t++) {
      for (Kind kind : Storage.KINDS) {
        if (Double.isFinite(limits.at(kind, t))) {
          prices.storage.set(kind, t, Math.max(0, lp.storageValue(kind, t)));
        }
      }
    }
    return prices;
  }

  /** No unit may be worth more than making it costs, or production would have no bound. */
  private void setUnit(Window window, int s, int period, double value) {
    Stage stage = plant.stages().get(s);
    double making = stage.isFirst() ? 0 : unit.at(s - 1, period);
    for (int step = 0; step < stage.steps(); step++) {
      making += stage.workAt(step) * load.at(stage.machineAt(step), period);
    }
    unit.set(s, period, window.canRun(s, period) ? Math.min(value, making) : value);
  }

  public double load(int cell) {
    return load.at(cell);
  }

  public double storage(Kind kind, int period) {
    return storage.at(kind, period);
  }

  private double unit(int stage, int period) {
    return period >= 1 && period <= periods ? unit.at(stage, period) : 0;
  }

  /** What a unit in a store at the end of a period costs beyond what it is worth. */
  double reducedCost(int j, int period, double levelCost) {
    Store store = plant.stores().get(j);
    return levelCost
        + store.space() * storage(store.kind(), period)
        + store.taken() * unit(store.stage(), period)
        - store.carried() * unit(store.stage(), period + 1);
  }

  /** The price across a cut that leaves each side half of the store's reduced cost. */
  double atCut(int j, int period) {
    Store store = plant.stores().get(j);
    double worth = unit(store.stage(), period) + unit(store.stage(), period + 1);
    return (plant.holding(j) + store.carried() * worth) / 2;
  }

  /** The bound on a window's cost, but for each cell's least cost net of its load's price. */
  public double linearBound(Window window, Storage limits) {
    double sum = 0;
    for (int t = 1; t <= periods; t++) {
      for (int s = 0; s < stages; s++) {
        sum += unit.at(s, t) * window.demand(s, t);
      }
    }
    for (int t = 0; t <= periods; t++) {
      for (Kind kind : Storage.KINDS) {
        sum -= storage(kind, t) > 0 ? storage(kind, t) * limits.at(kind, t) : 0;
      }
    }
    for (int j = 0; j < plant.stores().size(); j++) {
      for (int t = 0; t <= periods; t++) {
        double shift = reducedCost(j, t, 0);
        double reduced = window.levelCost(j, t) + shift;
        double base = window.base(j, t);
        double cheapest = reduced >= 0 ? window.minLevel(j, t) : window.maxLevel(j, t);
        sum += shift * base + reduced * (cheapest - base);
      }
    }
    return sum;
  }

  /** The bound that these prices of the whole horizon give to a window cut at them, with no LP. */
  public double boundOn(Window window) {
    Span span = window.span();
    Duals part = new Duals(plant, span.length());
    part.unit.fillFrom(unit, span);
    part.load.fillFrom(load, span);
    for (int t = span.from(); t <= span.to(); t++) {
      boolean shared = t == span.from() || (t == span.to() && t < plant.periods());
      for (Kind kind : Storage.KINDS) {
        part.storage.set(kind, t - span.from(), storage(kind, t) / (shared ? 2 : 1));
      }
    }
    double sum = part.linearBound(window, window.storageLimits());
    for (int cell = 0; cell < window.cells().count(); cell++) {
      SpeedCurve curve = window.curve(cell);
      sum += curve.leastNet(0, curve.most(), part.load(cell));
    }
    return sum;
  }

  /** Takes over a window's prices for its periods of the horizon. */
  public void paste(Duals part, Span span) {
    unit.paste(part.unit, span);
    load.paste(part.load, span);
    storage.paste(part.storage, span);
  }

  /** By how much these prices fail to prove that the levels at the end of a period are best. */
  public double regret(Levels levels, int period) {
    double sum = 0;
    for (int j = 0; j < plant.stores().size(); j++) {
      double reduced = reducedCost(j, period, plant.levelCost(j, period));
      double cheapest = reduced >= 0 ? plant.minLevel(j, period) : plant.maxLevel(j, period);
      sum += reduced * (levels.at(j, period) - cheapest);
    }
    return sum;
  }

  /** Whether these prices hold every store at its least level at the end of a period. */
  public boolean keepEmpty(int period) {
    int stores = plant.stores().size();
    for (int j = 0; j < stores; j++) {
      double holding = plant.holding(j);
      if (plant.maxLevel(j, period) > 0
          && reducedCost(j, period, holding) <= Noise.ofQuantity(holding)) {
        return false;
      }
    }
    return true;
  }
}
