package io.github.lsms.internal.sp1;

import static java.util.Objects.requireNonNull;

import io.github.lsms.backend.LoadTerms;
import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem.Store.Kind;
import io.github.lsms.internal.scaled.Store;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.window.Prices;
import io.github.lsms.internal.window.Window;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * SP1 over one window, on a backend that is not trusted. A solution counts only if it keeps the
 * limits and its prices prove it optimal; otherwise the program is built anew and solved again. The
 * loads start out at full speed, with no price.
 */
public final class Sp1 implements AutoCloseable {
  private final Window window;
  private final Solver solver;
  private final LoadTerms[] terms;
  private final double[] storageLimits;
  private final BitSet changedLoads = new BitSet();
  private final BitSet changedStorage = new BitSet();
  private @Nullable ProductionLp lp;
  private @Nullable Solution solution;

  public Sp1(Window window, Solver solver) {
    this.window = window;
    this.solver = solver;
    terms = new LoadTerms[window.cells()];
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
    storageLimits[Prices.storageSlot(kind, period)] = limit;
    changedStorage.set(Prices.storageSlot(kind, period));
  }

  /** Solves a program that is known to have a solution. */
  public Solution solve() {
    solver.untilRight("SP1", (backend, retry) -> attempt(backend, retry, false));
    return requireNonNull(solution);
  }

  /** Solves a program that may have no solution. An empty answer is the solver's word, no proof. */
  public Optional<Solution> solveIfFeasible() {
    solver.untilRight("SP1", (backend, retry) -> attempt(backend, retry, true));
    return Optional.ofNullable(solution);
  }

  private @Nullable String attempt(LpBackend backend, boolean retry, boolean mayBeInfeasible) {
    solution = null;
    if (retry) {
      close();
    }
    ProductionLp program = update(backend);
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
      changedStorage.set(0, storageLimits.length);
    }
    int machines = window.machines();
    for (int k = changedLoads.nextSetBit(0); k >= 0; k = changedLoads.nextSetBit(k + 1)) {
      lp.setLoad(k % machines, k / machines + 1, terms[k]);
    }
    for (int k = changedStorage.nextSetBit(0); k >= 0; k = changedStorage.nextSetBit(k + 1)) {
      if (Double.isFinite(storageLimits[k])) {
        lp.limitStorage(Store.LIMITED.get(k % 2), k / 2, storageLimits[k]);
      }
    }
    changedLoads.clear();
    changedStorage.clear();
    return lp;
  }

  private @Nullable String read(ProductionLp program) {
    double[] levels = readLevels(program);
    double[] production = window.production(levels);
    double[] loads = window.loadsOf(production);
    if (!keepsRoutes(production) || !keepsLoads(loads) || !keepsStorage(levels)) {
      return "gave a plan that breaks a limit";
    }
    Prices prices = Prices.read(window, program, storageLimits);
    Solution found =
        new Solution(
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

  private double[] readLevels(ProductionLp program) {
    int stores = window.plant().stores().size();
    double[] levels = window.min.clone();
    for (int t = 0, k = 0; t <= window.periods(); t++) {
      for (int j = 0; j < stores; j++, k++) {
        if (window.max[k] > levels[k]) {
          double level = program.level(j, t);
          levels[k] = level - levels[k] <= Noise.ROUNDING ? levels[k] : level;
        }
      }
    }
    return levels;
  }

  private boolean keepsRoutes(double[] production) {
    boolean[] blocked = window.plant().blocked;
    int offset = window.span().from() * window.plant().stages().size();
    for (int k = 0; k < production.length; k++) {
      double excess = blocked[offset + k] ? Math.abs(production[k]) : -production[k];
      if (!(excess <= Noise.QUANTITY)) {
        return false;
      }
    }
    return true;
  }

  private boolean keepsLoads(double[] loads) {
    for (int cell = 0; cell < loads.length; cell++) {
      double excess = Math.max(loads[cell] - terms[cell].max(), terms[cell].min() - loads[cell]);
      if (!(excess <= Noise.ofQuantity(loads[cell]))) {
        return false;
      }
    }
    return true;
  }

  private boolean keepsStorage(double[] levels) {
    List<Store> stores = window.plant().stores();
    double[] used = new double[storageLimits.length];
    for (int j = 0; j < stores.size(); j++) {
      Store store = stores.get(j);
      for (int t = 0; t <= window.periods(); t++) {
        int k = t * stores.size() + j;
        if (levels[k] - window.max[k] > Noise.ofQuantity(levels[k])) {
          return false;
        }
        used[Prices.storageSlot(store.kind(), t)] += store.space() * levels[k];
      }
    }
    for (int k = 0; k < used.length; k++) {
      if (used[k] - storageLimits[k] > Noise.ofQuantity(used[k])) {
        return false;
      }
    }
    return true;
  }

  /** The priced loads of a solution, which with its linear cost make the program's objective. */
  public double loadCost(Solution found) {
    double sum = 0;
    for (int cell = 0; cell < terms.length; cell++) {
      sum += terms[cell].price() * Math.max(0, found.loads()[cell] - terms[cell].threshold());
    }
    return sum;
  }

  /** The lower bound that a solution's prices put on the program's objective. */
  public double bound(Solution found) {
    double bound = found.linearBound();
    for (int cell = 0; cell < terms.length; cell++) {
      LoadTerms load = terms[cell];
      double value = found.prices().load(cell);
      double atMax = load.price() * (load.max() - load.threshold()) - value * load.max();
      bound += Math.min(atMax, -value * (value > 0 ? load.threshold() : load.min()));
    }
    return bound;
  }

  private boolean isProved(Solution found) {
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
