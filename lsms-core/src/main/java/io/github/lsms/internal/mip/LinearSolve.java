package io.github.lsms.internal.mip;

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
  /**
   * A solution, the prices of the first rows that are not equations, and the bound that is proved.
   */
  public record Answer(Point point, IntToDoubleFunction duals, double bound) {}

  private final LinearModel model;
  private final Solver solver;
  private final @Nullable Presolve elimination;
  private final LinearModel reduced;
  private @Nullable BackendProgram transfer;
  private @Nullable Answer answer;

  public LinearSolve(LinearModel model, Solver solver) {
    this(model, new Presolve(model, true, solver.clock()), solver);
  }

  private LinearSolve(LinearModel model, @Nullable Presolve elimination, Solver solver) {
    this.model = model;
    this.solver = solver;
    this.elimination = elimination;
    reduced = elimination == null ? model : elimination.reduced();
  }

  /** Solves a model with its equations left in it, so that every row has a price. */
  static Optional<Answer> asItStands(LinearModel model, Solver solver) {
    try (LinearSolve program = new LinearSolve(model, null, solver)) {
      return program.solve();
    }
  }

  public static Optional<Answer> once(LinearModel model, Solver solver) {
    try (LinearSolve program = new LinearSolve(model, solver)) {
      return program.solve();
    }
  }

  public void addRow(LinearModel.Row row) {
    reduced.addRow(elimination == null ? row : elimination.apply(row));
  }

  /** An empty answer is the solver's word that there is no solution. */
  public Optional<Answer> solve() {
    if (elimination != null) {
      model.audit(elimination::violation);
    }
    solver.untilRight("a linear program", this::attempt);
    return Optional.ofNullable(answer);
  }

  private @Nullable String attempt(LpBackend backend, boolean retry) {
    answer = null;
    if (retry) {
      close();
    }
    if (transfer == null) {
      transfer = new BackendProgram(reduced, backend, Program.Kind.LINEAR, solver.clock());
    }
    transfer.sendNewRows();
    Outcome outcome = transfer.solve();
    if (outcome != Outcome.OPTIMAL) {
      return outcome == Outcome.INFEASIBLE ? null : solver.faultIn(outcome);
    }
    Point solution = transfer.point();
    if (elimination != null) {
      elimination.complete(solution);
    }
    Point point = model.withoutNoise(solution);
    if (!(model.violation(point) <= 2 * Noise.QUANTITY)) {
      return "gave a solution that breaks a row";
    }
    IntToDoubleFunction duals = transfer.duals();
    answer =
        new Answer(
            point, elimination == null ? duals : elimination.pricesOf(duals), reduced.bound(duals));
    return null;
  }

  @Override
  public void close() {
    BackendProgram open = transfer;
    transfer = null;
    if (open != null) {
      open.close();
    }
  }
}
