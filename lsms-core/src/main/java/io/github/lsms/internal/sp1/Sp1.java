package io.github.lsms.internal.sp1;

import static java.util.Objects.requireNonNull;

import io.github.lsms.backend.LoadTerms;
import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem.Store.Kind;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.table.Cells;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.table.Loads;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.table.Production;
import io.github.lsms.internal.table.Storage;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * SP1 over one window, on a backend that is not trusted. A solution counts only if it keeps the
 * limits and its prices prove it optimal; otherwise the program is built anew and solved again. The
 * loads start out at full speed, with no price.
 */
public final class Sp1 implements AutoCloseable {
  /** A backend does not tell its work, so that is estimated from the window's size. */
  private static final double SOLVE_WORK = 60_000;

  private static final double WORK_PER_LEVEL = 3000;
  private static final double GROWING_WORK = 150;

  private final Window window;
  private final Solver solver;
  private final LoadTerms[] terms;
  private final Storage storageLimits;
  private final BitSet changedLoads = new BitSet();
  private final BitSet changedStoragePeriods = new BitSet();
  private @Nullable ProductionLp lp;
  private @Nullable Sp1Solution solution;

  public Sp1(Window window, Solver solver) {
    this.window = window;
    this.solver = solver;
    terms = new LoadTerms[window.cells().count()];
    Arrays.setAll(terms, window::fullSpeed);
    storageLimits = window.storageLimits();
  }

  public Window window() {
    return window;
  }

  public LoadTerms terms(int cell) {
    return terms[cell];
  }

  public void setLoad(int cell, LoadTerms next) {
    LoadTerms now = terms[cell];
    if (now.min() != next.min()
        || now.max() != next.max()
        || now.threshold() != next.threshold()
        || now.price() != next.price()) {
      terms[cell] = next;
      changedLoads.set(cell);
    }
  }

  public void limitStorage(Kind kind, int period, double limit) {
    storageLimits.set(kind, period, limit);
    changedStoragePeriods.set(period);
  }

  /** Solves a program that is known to have a solution. */
  public Sp1Solution solve() {
    solver.untilRight("SP1", (backend, retry) -> attempt(backend, retry, false));
    return requireNonNull(solution);
  }

  /** Solves a program that may have no solution. An empty answer is the solver's word, no proof. */
  public Optional<Sp1Solution> solveIfFeasible() {
    solver.untilRight("SP1", (backend, retry) -> attempt(backend, retry, true));
    return Optional.ofNullable(solution);
  }

  private @Nullable String attempt(LpBackend backend, boolean retry, boolean mayBeInfeasible) {
    solution = null;
    if (retry) {
      close();
    }
    ProductionLp program = update(backend);
    solver
        .clock()
        .afford(
            SOLVE_WORK
                + window.size() * (WORK_PER_LEVEL + GROWING_WORK * Math.sqrt(window.size())));
    Outcome outcome = program.solve(solver.clock());
    if (outcome == Outcome.INFEASIBLE && mayBeInfeasible) {
      return null;
    }
    String fault = solver.faultIn(outcome);
    return fault != null ? fault : read(program);
  }

  private ProductionLp update(LpBackend backend) {
    if (lp == null) {
      lp = backend.open(window);
      changedLoads.set(0, terms.length);
      changedStoragePeriods.set(0, window.periods() + 1);
    }
    Cells cells = window.cells();
    for (int k = changedLoads.nextSetBit(0); k >= 0; k = changedLoads.nextSetBit(k + 1)) {
      lp.setLoad(cells.machine(k), cells.period(k), terms[k]);
    }
    for (int t = changedStoragePeriods.nextSetBit(0);
        t >= 0;
        t = changedStoragePeriods.nextSetBit(t + 1)) {
      for (Kind kind : Storage.KINDS) {
        if (Double.isFinite(storageLimits.at(kind, t))) {
          lp.limitStorage(kind, t, storageLimits.at(kind, t));
        }
      }
    }
    changedLoads.clear();
    changedStoragePeriods.clear();
    return lp;
  }

  private @Nullable String read(ProductionLp program) {
    Levels levels = readLevels(program);
    Production production = window.production(levels);
    Loads loads = window.loads(production);
    if (!keepsRoutes(production) || !keepsLoads(loads) || !keepsStorage(levels)) {
      return "gave a plan that breaks a limit";
    }
    Duals prices = Duals.read(window, program, storageLimits);
    Sp1Solution found =
        new Sp1Solution(
            levels,
            loads,
            prices,
            window.linearCost(levels),
            prices.linearBound(window, storageLimits));
    if (!isProved(found)) {
      return "gave prices that do not prove its plan optimal";
    }
    solution = found;
    return null;
  }

  private Levels readLevels(ProductionLp program) {
    Levels levels = window.leastLevels();
    for (int t = 0; t <= window.periods(); t++) {
      for (int j = 0; j < levels.columns(); j++) {
        double least = levels.at(j, t);
        if (window.maxLevel(j, t) > least) {
          double level = program.level(j, t);
          levels.set(j, t, level - least <= Noise.ROUNDING ? least : level);
        }
      }
    }
    return levels;
  }

  private boolean keepsRoutes(Production production) {
    for (int t = 1; t <= window.periods(); t++) {
      for (int s = 0; s < production.columns(); s++) {
        double made = production.at(s, t);
        if (!((window.canRun(s, t) ? -made : Math.abs(made)) <= Noise.QUANTITY)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean keepsLoads(Loads loads) {
    for (int cell = 0; cell < terms.length; cell++) {
      double load = loads.at(cell);
      double excess = Math.max(load - terms[cell].max(), terms[cell].min() - load);
      if (!(excess <= Noise.ofQuantity(load))) {
        return false;
      }
    }
    return true;
  }

  private boolean keepsStorage(Levels levels) {
    Storage used = new Storage(window.periods());
    for (int t = 0; t <= window.periods(); t++) {
      for (int j = 0; j < levels.columns(); j++) {
        Store store = window.plant().stores().get(j);
        double level = levels.at(j, t);
        if (level - window.maxLevel(j, t) > Noise.ofQuantity(level)) {
          return false;
        }
        used.add(store.kind(), t, store.space() * level);
      }
      for (Kind kind : Storage.KINDS) {
        if (used.at(kind, t) - storageLimits.at(kind, t) > Noise.ofQuantity(used.at(kind, t))) {
          return false;
        }
      }
    }
    return true;
  }

  /** The priced loads of a solution, which with its linear cost make the program's objective. */
  public double loadCost(Sp1Solution found) {
    double sum = 0;
    for (int cell = 0; cell < terms.length; cell++) {
      sum += terms[cell].price() * Math.max(0, found.loads().at(cell) - terms[cell].threshold());
    }
    return sum;
  }

  /** The lower bound that a solution's prices put on the program's objective. */
  public double bound(Sp1Solution found) {
    double bound = found.linearBound();
    for (int cell = 0; cell < terms.length; cell++) {
      LoadTerms load = terms[cell];
      double value = found.prices().load(cell);
      double atMax = load.price() * (load.max() - load.threshold()) - value * load.max();
      bound += Math.min(atMax, -value * (value > 0 ? load.threshold() : load.min()));
    }
    return bound;
  }

  private boolean isProved(Sp1Solution found) {
    double objective = found.linearCost() + loadCost(found);
    double size = 1 + Math.abs(objective) + Math.abs(found.linearBound());
    return Double.isFinite(size) && objective - bound(found) <= Noise.DUALITY * size;
  }

  /** Frees the backend's program. A later solve opens a new one. */
  @Override
  public void close() {
    ProductionLp open = lp;
    lp = null;
    if (open != null) {
      open.close();
    }
  }
}
