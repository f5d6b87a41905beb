package io.github.lsms.ortools;

import io.github.lsms.backend.Budget;
import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.backend.Program;
import io.github.lsms.backend.SpeedLp;
import io.github.lsms.backend.SpeedProblem;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** A backend as a user of release 1.1.0 wrote it. It must never gain a method. */
record ReleasedBackend(LpBackend inner) implements LpBackend {
  @Override
  public String name() {
    return "released";
  }

  @Override
  public ProductionLp open(ProductionProblem problem) {
    return new TextbookLp(problem);
  }

  @Override
  public SpeedLp open(SpeedProblem problem) {
    return inner.open(problem);
  }

  @Override
  public Optional<Program> openProgram(Program.Kind kind) {
    return inner.openProgram(kind).map(ReleasedProgram::new);
  }

  @Override
  public Optional<LpBackend> fallback() {
    return Optional.empty();
  }

  private record ReleasedProgram(Program inner) implements Program {
    @Override
    public void addColumn(double min, double max, double cost, boolean whole) {
      inner.addColumn(min, max, cost, whole);
    }

    @Override
    public void addRow(double min, double max) {
      inner.addRow(min, max);
    }

    @Override
    public void setWeight(int row, int column, double weight) {
      inner.setWeight(row, column, weight);
    }

    @Override
    public void suggest(IntToDoubleFunction values) {
      inner.suggest(values);
    }

    @Override
    public void limitSearch(double gap, long nodes) {
      inner.limitSearch(gap, nodes);
    }

    @Override
    public Outcome solve(Budget budget) {
      return inner.solve(budget);
    }

    @Override
    public boolean hasSolution() {
      return inner.hasSolution();
    }

    @Override
    public double value(int column) {
      return inner.value(column);
    }

    @Override
    public double dual(int row) {
      return inner.dual(row);
    }

    @Override
    public double bound() {
      return inner.bound();
    }

    @Override
    public void close() {
      inner.close();
    }
  }
}
