package io.github.lsms.ortools;

import java.util.Arrays;
import io.github.lsms.backend.Budget;
import java.util.List;
import io.github.lsms.backend.LoadTerms;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem;

import io.github.lsms.backend.ProductionProblem.Stage;
import io.github.lsms.backend.ProductionProblem.Store;

/**
 * SP1 with the stores' levels as its only real columns.
 *
 * <p>What a stage makes is its product's demand plus the growth of all stores from there on, so
 * production needs no column, only a row that keeps it from being negative. The all-slack basis is
 * then the plan that makes everything when it is due. That basis is dual feasible, and the dual
 * simplex only has to mend the overloads: a tenth of the iterations of the textbook form.
 */
final class LevelsLp implements ProductionLp {
  private final ProductionProblem problem;
  private final List<Stage> stages;
  private final List<Store> stores;
  private final int machines;
  private final int[][] visits;
  private final double[][] work;
  private final NativeLp lp;

  private final long[] levelColumns;
  private final long[] madeRows;
  private final long[] loadRows;
  private final long[] excessColumns;
  private final long[] storageRows;

  /** The part of each load that no column changes. */
  private final double[] fixedLoads;

  private final double[] unitValues;
  private final double[] loadValues;

  LevelsLp(ProductionProblem problem, Engine engine) {
    this.problem = problem;
    stages = problem.stages();
    stores = problem.stores();
    machines = problem.machines();
    visits = new int[stages.size()][];
    work = new double[stages.size()][];
    for (int s = 0; s < visits.length; s++) {
      visits[s] = stages.get(s).machines().stream().mapToInt(m -> m).toArray();
      work[s] = Arrays.stream(visits[s]).mapToDouble(stages.get(s)::work).toArray();
    }
    int periods = problem.periods();
    levelColumns = new long[(periods + 1) * stores.size()];
    madeRows = new long[periods * stages.size()];
    loadRows = new long[periods * machines];
    excessColumns = new long[loadRows.length];
    storageRows = new long[2 * (periods + 1)];
    fixedLoads = new double[loadRows.length];
    unitValues = new double[madeRows.length];
    loadValues = new double[loadRows.length];
    lp = new NativeLp(engine);
    build();
  }

  private void build() {
    Arrays.setAll(loadRows, cell -> lp.addRow(-NativeLp.INFINITY, NativeLp.INFINITY));
    Arrays.setAll(madeRows, k -> lp.addRow(0, NativeLp.INFINITY));
    double[] fixedMade = new double[madeRows.length];
    for (int t = 0; t <= problem.periods(); t++) {
      for (int j = 0; j < stores.size(); j++) {
        addLevel(j, t, fixedMade);
      }
    }
    for (int t = 1; t <= problem.periods(); t++) {
      double demand = 0;
      for (int s = stages.size() - 1; s >= 0; s--) {
        int k = (t - 1) * stages.size() + s;
        demand = stages.get(s).isLast() ? problem.demand(s, t) : demand;
        double made = demand + fixedMade[k];
        lp.boundRow(madeRows[k], -made, problem.canRun(s, t) ? NativeLp.INFINITY : -made);
        for (int step = 0; step < visits[s].length; step++) {
          fixedLoads[(t - 1) * machines + visits[s][step]] += work[s][step] * made;
        }
      }
    }
    for (int cell = 0; cell < loadRows.length; cell++) {
      excessColumns[cell] = lp.addColumn(0, 0, 0);
      lp.setCoefficient(loadRows[cell], excessColumns[cell], -1);
    }
  }

  /** Adds a level to what its own and all earlier stages make, in its period and the next. */
  private void addLevel(int j, int period, double[] fixedMade) {
    double min = problem.minLevel(j, period);
    double max = problem.maxLevel(j, period);
    long column = min < max ? lp.addColumn(min, max, problem.levelCost(j, period)) : NativeLp.NONE;
    levelColumns[period * stores.size() + j] = column;
    Store store = stores.get(j);
    int sign = store.kind() == Store.Kind.STOCK || store.kind() == Store.Kind.WIP ? 1 : -1;
    int last = Math.min(problem.periods(), store.kind() == Store.Kind.UNMET ? period : period + 1);
    for (int t = Math.max(1, period); t <= last; t++) {
      int effect = t == period ? sign : -sign;
      for (int s = store.stage(); s == store.stage() || (s >= 0 && !stages.get(s).isLast()); s--) {
        int k = (t - 1) * stages.size() + s;
        if (column == NativeLp.NONE) {
          fixedMade[k] += effect * min;
          continue;
        }
        lp.setCoefficient(madeRows[k], column, effect);
        for (int step = 0; step < visits[s].length; step++) {
          lp.setCoefficient(loadRows[(t - 1) * machines + visits[s][step]], column, effect * work[s][step]);
        }
      }
    }
  }

  /** The row holds the free part of the load, and a column the excess over the threshold. */
  @Override
  public void setLoad(int machine, int period, LoadTerms terms) {
    int cell = cell(machine, period);
    double least = terms.min() > 0 || terms.price() < 0 ? terms.min() - fixedLoads[cell] : -NativeLp.INFINITY;
    lp.boundRow(loadRows[cell], least, terms.threshold() - fixedLoads[cell]);
    lp.boundColumn(excessColumns[cell], 0, terms.max() - terms.threshold());
    lp.setCost(excessColumns[cell], terms.price());
  }

  @Override
  public void limitStorage(Store.Kind kind, int period, double limit) {
    int slot = storageSlot(kind, period);
    boolean isNew = storageRows[slot] == NativeLp.NONE;
    if (isNew) {
      storageRows[slot] = lp.addRow(-NativeLp.INFINITY, limit);
    }
    double room = limit;
    for (int j = 0; j < stores.size(); j++) {
      long column = levelColumns[period * stores.size() + j];
      if (stores.get(j).kind() == kind && column == NativeLp.NONE) {
        room -= stores.get(j).space() * problem.minLevel(j, period);
      } else if (stores.get(j).kind() == kind && isNew) {
        lp.setCoefficient(storageRows[slot], column, stores.get(j).space());
      }
    }
    lp.boundRow(storageRows[slot], -NativeLp.INFINITY, room);
  }

  @Override
  public Outcome solve(Budget budget) {
    Outcome outcome = lp.solve(budget);
    if (outcome == Outcome.OPTIMAL) {
      readValues();
    }
    return outcome;
  }

  /** A unit is worth its input and its load, less what it would gain to make a negative amount. */
  private void readValues() {
    Arrays.setAll(loadValues, cell -> -lp.dual(loadRows[cell]));
    for (int t = 0; t < problem.periods(); t++) {
      double input = 0;
      for (int s = 0; s < visits.length; s++) {
        double value = input - lp.dual(madeRows[t * visits.length + s]);
        for (int step = 0; step < visits[s].length; step++) {
          value += work[s][step] * loadValues[t * machines + visits[s][step]];
        }
        unitValues[t * visits.length + s] = value;
        input = stages.get(s).isLast() ? 0 : value;
      }
    }
  }

  @Override
  public double level(int store, int period) {
    long column = levelColumns[period * stores.size() + store];
    return column == NativeLp.NONE ? problem.minLevel(store, period) : lp.value(column);
  }

  @Override
  public double unitValue(int stage, int period) {
    return unitValues[(period - 1) * visits.length + stage];
  }

  @Override
  public double loadValue(int machine, int period) {
    return loadValues[cell(machine, period)];
  }

  @Override
  public double storageValue(Store.Kind kind, int period) {
    long row = storageRows[storageSlot(kind, period)];
    return row == NativeLp.NONE ? 0 : -lp.dual(row);
  }

  private int cell(int machine, int period) {
    return (period - 1) * machines + machine;
  }

  private static int storageSlot(Store.Kind kind, int period) {
    return 2 * period + (kind == Store.Kind.STOCK ? 0 : 1);
  }

  @Override
  public void close() {
    lp.close();
  }
}
