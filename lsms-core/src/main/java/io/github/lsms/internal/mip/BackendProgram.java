package io.github.lsms.internal.mip;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.Program;
import io.github.lsms.internal.clock.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A model inside a backend's program. */
final class BackendProgram implements AutoCloseable {
  /** The work of a linear program is this times its rows and columns to the power of 1.5. */
  private static final double SOLVE_WORK = 120;

  /**
   * A search's root counts as so many linear programs, and a node as so much for each row and
   * column.
   */
  private static final double ROOT_SOLVES = 40;

  private static final double NODE_WORK = 2000;

  private final LinearModel model;
  private final ScaledModel compact;
  private final Program program;
  private final Clock clock;
  private int sentColumns;
  private double[] rowUnits = new double[0];
  private int sentRows;
  private int solves;

  BackendProgram(LinearModel model, LpBackend backend, Program.Kind kind, Clock clock) {
    this.model = model;
    this.clock = clock;
    // Numbers of a usual size are left as they are, and so whole, which helps a solver to round.
    compact =
        new ScaledModel(
            model,
            size -> size == 0 || (size >= 0.25 && size <= 1024) ? 1 : ScaledModel.unitOf(size / 8));
    program = backend.openProgram(kind).orElseThrow();
    try {
      compact.sendColumns(
          (min, max, cost, whole) -> {
            clock.checkNowAndThen(sentColumns++);
            program.addColumn(min, max, cost, whole && kind == Program.Kind.MIXED);
          });
      sendNewRows();
    } catch (RuntimeException failure) {
      program.close();
      throw failure;
    }
  }

  /** Sends the rows that the model has gained. */
  void sendNewRows() {
    List<LinearModel.Row> rows = model.rows();
    int known = rowUnits.length;
    rowUnits = Arrays.copyOf(rowUnits, rows.size());
    for (int i = known; i < rows.size(); i++) {
      clock.checkNowAndThen(i);
      rowUnits[i] = compact.send(rows.get(i), this::addRow);
    }
  }

  private void addRow(int[] places, double[] weights, double min, double max) {
    program.addRow(min, max);
    for (int k = 0; k < places.length; k++) {
      program.setWeight(sentRows, places[k], weights[k]);
    }
    sentRows++;
  }

  /** Searches a mixed program. With a work limit it has only the nodes that fit. */
  Outcome search(@Nullable Point start, double gap, long nodes) {
    clock.afford(ROOT_SOLVES * solveWork());
    double nodeWork = NODE_WORK * (compact.columns() + sentRows + 1.0);
    long allowed =
        clock.countsWork()
            ? (long) Math.min((double) nodes, 1 + 1e9 * clock.courseLeft() / nodeWork)
            : nodes;
    program.limitSearch(gap / compact.money(), allowed);
    if (start != null) {
      program.suggest(compact.scaled(start));
    }
    Outcome outcome = run();
    clock.spend(outcome == Outcome.STOPPED ? allowed * nodeWork : 0);
    return outcome;
  }

  /** Solves a linear program. Each solve but the first starts from the last basis. */
  Outcome solve() {
    clock.afford(solves++ == 0 ? solveWork() : solveWork() / 2);
    return run();
  }

  /** A backend does not tell its work, so that is estimated from the program's size. */
  private double solveWork() {
    return SOLVE_WORK * StrictMath.pow(compact.columns() + sentRows, 1.5);
  }

  private Outcome run() {
    return compact.isContradicted()
        ? Outcome.INFEASIBLE
        : compact.columns() == 0 ? Outcome.OPTIMAL : program.solve(clock);
  }

  boolean hasSolution() {
    return !compact.isContradicted() && (compact.columns() == 0 || program.hasSolution());
  }

  Point point() {
    return model.withoutNoise(compact.point(program::value));
  }

  /** The price of each of the model's rows. */
  IntToDoubleFunction duals() {
    double[] duals = new double[rowUnits.length];
    for (int i = 0, sent = 0; i < duals.length; i++) {
      duals[i] = rowUnits[i] == 0 ? 0 : program.dual(sent++) * compact.money() / rowUnits[i];
    }
    return i -> i < duals.length ? duals[i] : 0;
  }

  /** The solver's bound on a mixed program. */
  double bound() {
    return compact.costOf(compact.columns() == 0 ? 0 : program.bound());
  }

  @Override
  public void close() {
    program.close();
  }
}
