package io.github.lsms.internal.program;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.Program;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.table.Noise;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A model as a linear program, in which no column need be whole. It is kept open, so that it can
 * gain rows. An answer counts only if it keeps the rows, and its bound follows from its prices.
 */
public final class LinearSolve implements AutoCloseable {
  /** A solution with its rows' prices, and the bound that they prove. */
  public record Answer(Point point, IntToDoubleFunction duals, double bound) {}

  private final LinearModel model;
  private final Solver solver;
  private @Nullable Transfer transfer;
  private @Nullable Answer answer;

  public LinearSolve(LinearModel model, Solver solver) {
    this.model = model;
    this.solver = solver;
  }

  public static Optional<Answer> once(LinearModel model, Solver solver) {
    try (LinearSolve program = new LinearSolve(model, solver)) {
      return program.solve();
    }
  }

  /** Gives narrower or wider limits to a column that was not fixed at the first solve. */
  public void limit(int column, double min, double max) {
    model.limit(column, min, max);
    if (transfer != null) {
      transfer.sendLimits(column);
    }
  }

  /** An empty answer is the solver's word that there is no solution. */
  public Optional<Answer> solve() {
    solver.untilRight("a linear program", this::attempt);
    return Optional.ofNullable(answer);
  }

  private @Nullable String attempt(LpBackend backend, boolean retry) {
    answer = null;
    if (retry) {
      close();
    }
    if (transfer == null) {
      transfer = new Transfer(model, backend, Program.Kind.LINEAR);
    }
    transfer.sendNewRows();
    Outcome outcome = transfer.solve(solver.clock());
    if (outcome != Outcome.OPTIMAL) {
      return outcome == Outcome.INFEASIBLE ? null : solver.faultIn(outcome);
    }
    Point point = transfer.point();
    if (!(model.violation(point) <= 2 * Noise.QUANTITY)) {
      return "gave a solution that breaks a row";
    }
    IntToDoubleFunction duals = transfer.duals();
    answer = new Answer(point, duals, model.bound(duals));
    return null;
  }

  @Override
  public void close() {
    Transfer open = transfer;
    transfer = null;
    if (open != null) {
      open.close();
    }
  }
}
