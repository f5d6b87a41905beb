package io.github.lsms.ortools;

import io.github.lsms.backend.Budget;
import io.github.lsms.backend.LoadTerms;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.backend.ProductionProblem.Store;
import java.util.List;

/**
 * SP1 with the stores' levels as its only real columns.
 *
 * <p>Production follows from the levels (see {@link Flows}), so it needs no column, only a row that
 * keeps it from being negative. The all-slack basis is then the plan that makes everything when it
 * is due. That basis is dual feasible, and the dual simplex only has to mend the overloads: a tenth
 * of the iterations of the textbook form.
 *
 * <p>Most production rows never bind. A program with priced loads is going to be solved many times,
 * so it leaves them out until a solution breaks them.
 */
final class LevelsLp implements ProductionLp {
  /** Fewer production rows than this cost less than the extra solves that would find them. */
  private static final int FEW_ROWS = 40;

  private static final double ROW_TOLERANCE = 1e-11;

  private final ProductionProblem problem;
  private final List<Store> stores;
  private final Flows flows;
  private final int machines;
  private final NativeLp lp;

  private final long[] levelColumns;
  private final long[] madeRows;
  private final long[] loadRows;
  private final long[] excessColumns;
  private final long[] storageRows;

  /** The levels that have no column, and 0 for the others. */
  private final double[] fixedLevels;

  private final double[] fixedLoads;
  private final double[] levels;
  private final double[] unitValues;
  private final double[] loadValues;
  private boolean priced;
  private int missingRows;

  LevelsLp(ProductionProblem problem, Engine engine) {
    this.problem = problem;
    stores = problem.stores();
    flows = new Flows(problem);
    machines = problem.machines();
    int periods = problem.periods();
    levelColumns = new long[(periods + 1) * stores.size()];
    madeRows = new long[periods * flows.stages()];
    loadRows = new long[periods * machines];
    excessColumns = new long[loadRows.length];
    storageRows = new long[2 * (periods + 1)];
    fixedLevels = new double[levelColumns.length];
    fixedLoads = new double[loadRows.length];
    levels = new double[levelColumns.length];
    unitValues = new double[madeRows.length];
    loadValues = new double[loadRows.length];
    missingRows = madeRows.length;
    lp = new NativeLp(engine);
    addLevels();
    addLoads();
  }

  private void addLevels() {
    for (int t = 0, k = 0; t <= problem.periods(); t++) {
      for (int j = 0; j < stores.size(); j++, k++) {
        double min = problem.minLevel(j, t);
        double max = problem.maxLevel(j, t);
        if (min < max) {
          levelColumns[k] = lp.addColumn(min, max, problem.levelCost(j, t));
        } else {
          fixedLevels[k] = min;
        }
      }
    }
  }

  private void addLoads() {
    for (int cell = 0; cell < loadRows.length; cell++) {
      loadRows[cell] = lp.addRow(-NativeLp.INFINITY, NativeLp.INFINITY);
      excessColumns[cell] = lp.addColumn(0, 0, 0);
      lp.setCoefficient(loadRows[cell], excessColumns[cell], -1);
    }
    for (int t = 1; t <= problem.periods(); t++) {
      for (int s = 0; s < flows.stages(); s++) {
        double fixed = flows.made(s, t, fixedLevels);
        for (int step = 0; step < flows.visits[s].length; step++) {
          int cell = cell(flows.visits[s][step], t);
          fixedLoads[cell] += flows.work[s][step] * fixed;
          addProduction(loadRows[cell], s, t, flows.work[s][step]);
        }
      }
    }
  }

  private void addProduction(long row, int stage, int period, double weight) {
    flows.forEachTerm(
        stage,
        period,
        (store, when, sign) -> {
          long column = levelColumns[when * stores.size() + store];
          if (column != NativeLp.NONE) {
            lp.setCoefficient(row, column, sign * weight);
          }
        });
  }

  /** The row holds the free part of the load, and a column the excess over the threshold. */
  @Override
  public void setLoad(int machine, int period, LoadTerms terms) {
    int cell = cell(machine, period);
    boolean bounded = terms.min() > 0 || terms.price() < 0;
    double least = bounded ? terms.min() - fixedLoads[cell] : -NativeLp.INFINITY;
    lp.boundRow(loadRows[cell], least, terms.threshold() - fixedLoads[cell]);
    lp.boundColumn(excessColumns[cell], 0, terms.max() - terms.threshold());
    lp.setCost(excessColumns[cell], terms.price());
    priced |= terms.price() != 0;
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
      int k = period * stores.size() + j;
      if (stores.get(j).kind() == kind) {
        room -= stores.get(j).space() * fixedLevels[k];
        if (isNew && levelColumns[k] != NativeLp.NONE) {
          lp.setCoefficient(storageRows[slot], levelColumns[k], stores.get(j).space());
        }
      }
    }
    lp.boundRow(storageRows[slot], -NativeLp.INFINITY, room);
  }

  @Override
  public Outcome solve(Budget budget) {
    if (missingRows == madeRows.length) {
      addProductionRows(!priced || madeRows.length < FEW_ROWS ? Rows.ALL : Rows.CLOSED);
    }
    while (true) {
      Outcome outcome = lp.solve(budget);
      if (outcome != Outcome.OPTIMAL) {
        return outcome;
      }
      for (int k = 0; k < levels.length; k++) {
        levels[k] = levelColumns[k] == NativeLp.NONE ? fixedLevels[k] : lp.value(levelColumns[k]);
      }
      if (missingRows == 0 || !addProductionRows(Rows.BROKEN)) {
        readValues();
        return outcome;
      }
    }
  }

  private enum Rows {
    ALL,
    CLOSED,
    BROKEN
  }

  /** Returns whether any were missing. */
  private boolean addProductionRows(Rows which) {
    int before = missingRows;
    for (int t = 1, k = 0; t <= problem.periods(); t++) {
      for (int s = 0; s < flows.stages(); s++, k++) {
        if (madeRows[k] == NativeLp.NONE && isAmong(which, s, t)) {
          double fixed = flows.made(s, t, fixedLevels);
          madeRows[k] = lp.addRow(-fixed, problem.canRun(s, t) ? NativeLp.INFINITY : -fixed);
          addProduction(madeRows[k], s, t, 1);
          missingRows--;
        }
      }
    }
    return missingRows < before;
  }

  private boolean isAmong(Rows which, int stage, int period) {
    return switch (which) {
      case ALL -> true;
      case CLOSED -> !problem.canRun(stage, period);
      case BROKEN -> flows.made(stage, period, levels) < -ROW_TOLERANCE;
    };
  }

  /** A unit is worth its input and its load, less what it would gain to make a negative amount. */
  private void readValues() {
    for (int cell = 0; cell < loadRows.length; cell++) {
      loadValues[cell] = -lp.dual(loadRows[cell]);
    }
    for (int t = 1, k = 0; t <= problem.periods(); t++) {
      double input = 0;
      for (int s = 0; s < flows.stages(); s++, k++) {
        double value = input - (madeRows[k] == NativeLp.NONE ? 0 : lp.dual(madeRows[k]));
        for (int step = 0; step < flows.visits[s].length; step++) {
          value += flows.work[s][step] * loadValues[cell(flows.visits[s][step], t)];
        }
        unitValues[k] = value;
        input = flows.isLast(s) ? 0 : value;
      }
    }
  }

  @Override
  public double level(int store, int period) {
    return levels[period * stores.size() + store];
  }

  @Override
  public double unitValue(int stage, int period) {
    return unitValues[(period - 1) * flows.stages() + stage];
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
