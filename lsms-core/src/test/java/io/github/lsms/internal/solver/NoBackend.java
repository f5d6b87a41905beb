package io.github.lsms.internal.solver;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.backend.Program;
import io.github.lsms.backend.SpeedLp;
import io.github.lsms.backend.SpeedProblem;
import io.github.lsms.internal.clock.Clock;
import java.util.Optional;

/** For tests of the core's own methods, which must not call a backend. */
public final class NoBackend implements LpBackend {
  public static final Solver SOLVER = new Solver(new NoBackend(), Clock.unlimited());

  @Override
  public String name() {
    return "none";
  }

  @Override
  public ProductionLp open(ProductionProblem problem) {
    throw new AssertionError("SP1 was called");
  }

  @Override
  public SpeedLp open(SpeedProblem problem) {
    throw new AssertionError("SP2 was called");
  }

  @Override
  public Optional<Program> openProgram(Program.Kind kind) {
    throw new AssertionError("a program was opened");
  }
}
