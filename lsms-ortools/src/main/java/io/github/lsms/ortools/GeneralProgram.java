package io.github.lsms.ortools;

import com.google.ortools.linearsolver.MPSolver;
import io.github.lsms.backend.Budget;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.Program;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A linear program on GLOP or CLP, or a mixed one on SCIP. */
final class GeneralProgram implements Program {
  private final Engine engine;
  private final NativeLp lp;
  private long[] columns = new long[64];
  private long[] rows = new long[64];
  private int columnCount;
  private double gap;
  private long nodes = Long.MAX_VALUE;
  private boolean hasStart;
  private boolean hasSolution;

  GeneralProgram(Engine engine) {
    this.engine = engine;
    lp = new NativeLp(engine);
  }

  private static long[] with(long[] addresses, int place, long address) {
    long[] roomy = place < addresses.length ? addresses : Arrays.copyOf(addresses, 2 * place);
    roomy[place] = address;
    return roomy;
  }

  private long column(int column) {
    return columns[Objects.checkIndex(column, columnCount)];
  }

  private long row(int row) {
    return rows[Objects.checkIndex(row, lp.rows())];
  }

  @Override
  public void addColumn(double min, double max, double cost, boolean whole) {
    long column = lp.addColumn(min, max, cost);
    if (whole) {
      lp.makeWhole(column);
    }
    columns = with(columns, columnCount++, column);
  }

  @Override
  public void addRow(double min, double max) {
    rows = with(rows, lp.rows(), lp.addRow(min, max));
  }

  @Override
  public void setWeight(int row, int column, double weight) {
    lp.setCoefficient(row(row), column(column), weight);
  }

  @Override
  public void suggest(IntToDoubleFunction values) {
    lp.hint(
        Arrays.copyOf(columns, columnCount),
        IntStream.range(0, columnCount).mapToDouble(values).toArray());
    hasStart = true;
  }

  @Override
  public void limitSearch(double gap, long nodes) {
    this.gap = gap;
    this.nodes = nodes;
  }

  @Override
  public Outcome solve(Budget budget) {
    if (engine.isScip()) {
      return budget.isSpent() ? Outcome.STOPPED : search(budget);
    }
    Outcome outcome = lp.solve(budget);
    hasSolution = outcome == Outcome.OPTIMAL;
    return outcome;
  }

  private Outcome search(Budget budget) {
    lp.configure(ScipSettings.of(engine.isCareful(), gap, nodes, hasStart));
    // An interrupt waits for SCIP's running linear program, which only a time limit cuts short.
    MPSolver.ResultStatus status = Watcher.run(lp, budget.secondsLeft(), budget);
    hasSolution =
        status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE;
    return switch (status) {
      case OPTIMAL -> Outcome.OPTIMAL;
      case FEASIBLE -> Double.isFinite(gap) ? Outcome.STOPPED : Outcome.OPTIMAL;
      case NOT_SOLVED -> Outcome.STOPPED;
      case INFEASIBLE -> budget.isSpent() ? Outcome.STOPPED : Outcome.INFEASIBLE;
      default -> budget.isSpent() ? Outcome.STOPPED : Outcome.FAILED;
    };
  }

  @Override
  public boolean hasSolution() {
    return hasSolution;
  }

  @Override
  public double value(int column) {
    return lp.value(column(column));
  }

  @Override
  public double dual(int row) {
    return lp.dual(row(row));
  }

  @Override
  public double bound() {
    return lp.bestBound();
  }

  @Override
  public void close() {
    lp.close();
  }
}
