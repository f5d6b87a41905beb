package io.github.lsms.examples;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.backend.Program;
import io.github.lsms.backend.SpeedLp;
import io.github.lsms.backend.SpeedProblem;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;

/** A backend that wraps another to count its programs, as one might for metrics. */
public final class CountingBackend implements LpBackend {
  private final LpBackend solver;
  private final LongAdder opened;

  CountingBackend(LpBackend solver, LongAdder opened) {
    this.solver = solver;
    this.opened = opened;
  }

  public static void main(String[] args) {
    LongAdder opened = new LongAdder();

    Result result =
        Planner.using(new CountingBackend(OrToolsBackend.auto(), opened)).solve(Dairy.week());

    System.out.println(
        result.status() + " after " + result.iterations() + " solves of " + opened + " programs");
  }

  @Override
  public String name() {
    return "counting " + solver.name();
  }

  @Override
  public ProductionLp open(ProductionProblem problem) {
    opened.increment();
    return solver.open(problem);
  }

  @Override
  public SpeedLp open(SpeedProblem problem) {
    opened.increment();
    return solver.open(problem);
  }

  /** Without this, the backend could solve no plant with setups. */
  @Override
  public Optional<Program> openProgram(Program.Kind kind) {
    opened.increment();
    return solver.openProgram(kind);
  }

  @Override
  public Optional<LpBackend> fallback() {
    return solver.fallback().map(next -> new CountingBackend(next, opened));
  }
}
