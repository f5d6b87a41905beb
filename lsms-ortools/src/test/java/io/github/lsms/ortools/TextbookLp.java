package io.github.lsms.ortools;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.github.lsms.backend.Budget;
import io.github.lsms.backend.LoadTerms;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.backend.ProductionProblem.Store;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * SP1 exactly as the Javadoc of {@link ProductionProblem} states it, with a column for production
 * and for load. It shows that a third party can write a backend from that text alone.
 */
final class TextbookLp implements ProductionLp {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final ProductionProblem problem;
  private final MPSolver solver = MPSolver.createSolver("GLOP");
  private final Map<List<?>, MPVariable> columns = new HashMap<>();
  private final Map<List<?>, MPConstraint> rows = new HashMap<>();

  TextbookLp(ProductionProblem problem) {
    this.problem = problem;
    for (int t = 0; t <= problem.periods(); t++) {
      for (int j = 0; j < problem.stores().size(); j++) {
        column("level", j, t).setBounds(problem.minLevel(j, t), problem.maxLevel(j, t));
        solver.objective().setCoefficient(column("level", j, t), problem.levelCost(j, t));
      }
      if (t > 0) {
        addPeriod(t);
      }
    }
  }

  private void addPeriod(int t) {
    for (int s = 0; s < problem.stages().size(); s++) {
      ProductionProblem.Stage stage = problem.stages().get(s);
      column("made", s, t).setUb(problem.canRun(s, t) ? INFINITY : 0);
      row("balance", s, t).setBounds(problem.demand(s, t), problem.demand(s, t));
      row("balance", s, t).setCoefficient(column("made", s, t), 1);
      if (!stage.isLast()) {
        row("balance", s, t).setCoefficient(column("made", s + 1, t), -1);
      }
      for (int m : stage.machines()) {
        row("load", m, t).setCoefficient(column("made", s, t), -stage.work(m));
      }
    }
    for (int j = 0; j < problem.stores().size(); j++) {
      Store store = problem.stores().get(j);
      int sign = store.kind() == Store.Kind.WIP || store.kind() == Store.Kind.STOCK ? -1 : 1;
      row("balance", store.stage(), t).setCoefficient(column("level", j, t), sign);
      row("balance", store.stage(), t)
          .setCoefficient(column("level", j, t - 1), store.kind() == Store.Kind.UNMET ? 0 : -sign);
    }
  }

  private MPVariable column(Object... key) {
    return columns.computeIfAbsent(List.of(key), absent -> solver.makeNumVar(0, INFINITY, ""));
  }

  private MPConstraint row(Object... key) {
    return rows.computeIfAbsent(List.of(key), absent -> solver.makeConstraint(0, 0));
  }

  @Override
  public void setLoad(int machine, int period, LoadTerms terms) {
    MPVariable free = column("free", machine, period);
    MPVariable priced = column("priced", machine, period);
    free.setBounds(terms.min(), terms.threshold());
    priced.setUb(terms.max() - terms.threshold());
    solver.objective().setCoefficient(priced, terms.price());
    row("load", machine, period).setCoefficient(free, 1);
    row("load", machine, period).setCoefficient(priced, 1);
  }

  @Override
  public void limitStorage(Store.Kind kind, int period, double limit) {
    row(kind, period).setBounds(-INFINITY, limit);
    for (int j = 0; j < problem.stores().size(); j++) {
      Store store = problem.stores().get(j);
      row(kind, period)
          .setCoefficient(column("level", j, period), store.kind() == kind ? store.space() : 0);
    }
  }

  @Override
  public Outcome solve(Budget budget) {
    return switch (solver.solve()) {
      case OPTIMAL -> Outcome.OPTIMAL;
      case INFEASIBLE -> Outcome.INFEASIBLE;
      default -> Outcome.FAILED;
    };
  }

  @Override
  public double level(int store, int period) {
    return column("level", store, period).solutionValue();
  }

  @Override
  public double unitValue(int stage, int period) {
    return row("balance", stage, period).dualValue();
  }

  @Override
  public double loadValue(int machine, int period) {
    return row("load", machine, period).dualValue();
  }

  @Override
  public double storageValue(Store.Kind kind, int period) {
    return -row(kind, period).dualValue();
  }

  @Override
  public void close() {
    solver.delete();
  }
}
