package io.github.lsms.internal.window;

import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem.Store.Kind;
import io.github.lsms.internal.scaled.ScaledPlant;
import io.github.lsms.internal.scaled.SpeedCurve;
import io.github.lsms.internal.scaled.Store;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.table.Span;

/**
 * Dual values over a window or the horizon, and the lower bound that follows from them. By weak
 * duality the bound is true for any values at all, so a solver's error can weaken it but never make
 * it false.
 */
public final class Prices {
  private final ScaledPlant plant;
  private final int stages;
  private final double[] unit;
  private final double[] load;
  private final double[] storage;

  /** All prices at 0. */
  public Prices(ScaledPlant plant, int periods) {
    this.plant = plant;
    stages = plant.stages().size();
    unit = new double[periods * stages];
    load = new double[periods * plant.machines()];
    storage = new double[2 * (periods + 1)];
  }

  public static Prices read(Window window, ProductionLp lp, double[] storageLimits) {
    Prices prices = new Prices(window.plant(), window.periods());
    int machines = window.machines();
    for (int t = 1; t <= window.periods(); t++) {
      for (int m = 0; m < machines; m++) {
        prices.load[(t - 1) * machines + m] = lp.loadValue(m, t);
      }
      for (int s = 0; s < prices.stages; s++) {
        prices.setUnit(window, s, t, lp.unitValue(s, t));
      }
    }
    for (int k = 0; k < storageLimits.length; k++) {
      if (Double.isFinite(storageLimits[k])) {
        prices.storage[k] = Math.max(0, lp.storageValue(Store.LIMITED.get(k % 2), k / 2));
      }
    }
    return prices;
  }

  /** The place of a kind of storage and a period in a table of both kinds. */
  public static int storageSlot(Kind kind, int period) {
    return 2 * period + (kind == Kind.STOCK ? 0 : 1);
  }

  /** No unit may be worth more than making it costs, or production would have no bound. */
  private void setUnit(Window window, int s, int period, double value) {
    int k = (period - 1) * stages + s;
    double making = s == 0 || plant.stages().get(s - 1).isLast() ? 0 : unit[k - 1];
    for (int step = 0; step < plant.visits[s].length; step++) {
      making += plant.work[s][step] * load[(period - 1) * plant.machines() + plant.visits[s][step]];
    }
    unit[k] = window.canRun(s, period) ? Math.min(value, making) : value;
  }

  public double load(int cell) {
    return load[cell];
  }

  public double storage(Kind kind, int period) {
    return storage[storageSlot(kind, period)];
  }

  private double unit(int stage, int period) {
    int k = (period - 1) * stages + stage;
    return period >= 1 && k < unit.length ? unit[k] : 0;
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
  public double linearBound(Window window, double[] storageLimits) {
    int stores = plant.stores().size();
    double sum = 0;
    for (int k = 0; k < unit.length; k++) {
      sum += unit[k] * plant.demand[window.span().from() * stages + k];
    }
    for (int k = 0; k < storage.length; k++) {
      sum -= storage[k] > 0 ? storage[k] * storageLimits[k] : 0;
    }
    for (int j = 0; j < stores; j++) {
      for (int t = 0; t <= window.periods(); t++) {
        int k = t * stores + j;
        double shift = reducedCost(j, t, 0);
        double reduced = window.cost[k] + shift;
        double base = window.base(k);
        sum += shift * base + reduced * ((reduced >= 0 ? window.min[k] : window.max[k]) - base);
      }
    }
    return sum;
  }

  /** The bound that these prices of the whole horizon give to a window cut at them, with no LP. */
  public double boundOn(Window window) {
    Span span = window.span();
    Prices part = new Prices(plant, span.length());
    System.arraycopy(unit, span.from() * stages, part.unit, 0, part.unit.length);
    System.arraycopy(load, span.from() * plant.machines(), part.load, 0, part.load.length);
    for (int k = 0; k < part.storage.length; k++) {
      int period = span.from() + k / 2;
      boolean shared = period == span.from() || (period == span.to() && period < plant.periods());
      part.storage[k] = storage[2 * span.from() + k] / (shared ? 2 : 1);
    }
    double sum = part.linearBound(window, window.storageLimits());
    for (int cell = 0; cell < part.load.length; cell++) {
      SpeedCurve curve = window.curve(cell);
      sum += curve.leastNet(0, curve.most(), part.load[cell]);
    }
    return sum;
  }

  /** Takes over a window's prices for its periods of the horizon. */
  public void paste(Prices part, Span periods) {
    int machines = plant.machines();
    System.arraycopy(part.unit, 0, unit, periods.from() * stages, periods.length() * stages);
    System.arraycopy(part.load, 0, load, periods.from() * machines, periods.length() * machines);
    System.arraycopy(part.storage, 2, storage, 2 * periods.from() + 2, 2 * periods.length());
  }

  /** By how much these prices fail to prove that the levels at the end of a period are best. */
  public double regret(double[] levels, int period) {
    int stores = plant.stores().size();
    double sum = 0;
    for (int j = 0; j < stores; j++) {
      int k = period * stores + j;
      double reduced = reducedCost(j, period, plant.cost[k]);
      sum += reduced * (levels[k] - (reduced >= 0 ? plant.min[k] : plant.max[k]));
    }
    return sum;
  }

  /** Whether these prices hold every store at its least level at the end of a period. */
  public boolean keepEmpty(int period) {
    int stores = plant.stores().size();
    for (int j = 0; j < stores; j++) {
      double holding = plant.holding(j);
      if (reducedCost(j, period, holding) <= Noise.ofQuantity(holding)) {
        return false;
      }
    }
    return true;
  }
}
