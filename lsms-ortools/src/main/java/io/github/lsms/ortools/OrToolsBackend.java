package io.github.lsms.ortools;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.backend.Program;
import io.github.lsms.backend.SolverException;
import io.github.lsms.backend.SpeedLp;
import io.github.lsms.backend.SpeedProblem;
import java.util.List;
import java.util.Optional;

/**
 * SP1 and SP2 as linear programs on OR-Tools, with SCIP for programs with whole numbers. Each
 * backend falls back on other settings of its solver and then on the other solver. The native
 * libraries are loaded by the first factory call, and a program's native memory is freed when it is
 * closed. Immutable and thread-safe.
 */
public final class OrToolsBackend implements LpBackend {
  private final List<Engine> engines;

  private OrToolsBackend(List<Engine> engines) {
    Natives.load();

    this.engines = engines;
  }

  /**
   * {@return the recommended backend, whose solver and settings follow the project's measurements}
   * It runs GLOP's dual simplex, which is about as fast as CLP on these programs, needs no lock and
   * can be interrupted. A later release may choose otherwise.
   *
   * @throws SolverException if the native libraries cannot be loaded
   */
  public static OrToolsBackend auto() {
    return glop();
  }

  /**
   * {@return the backend on GLOP, which runs on many threads at once and stops at once}
   *
   * @throws SolverException if the native libraries cannot be loaded
   */
  public static OrToolsBackend glop() {
    return new OrToolsBackend(
        List.of(Engine.GLOP, Engine.GLOP_CAREFUL, Engine.CLP, Engine.CLP_CAREFUL));
  }

  /**
   * {@return the backend on CLP} CLP solves one program at a time in the whole process, and a
   * cancellation waits for that program to end.
   *
   * @throws SolverException if the native libraries cannot be loaded
   */
  public static OrToolsBackend clp() {
    return new OrToolsBackend(
        List.of(Engine.CLP, Engine.CLP_CAREFUL, Engine.GLOP, Engine.GLOP_CAREFUL));
  }

  @Override
  public String name() {
    return engines.get(0).toString();
  }

  @Override
  public ProductionLp open(ProductionProblem problem) {
    return new LevelsLp(problem, engines.get(0));
  }

  @Override
  public SpeedLp open(SpeedProblem problem) {
    return new UnitTimesLp(problem, engines.get(0));
  }

  @Override
  public Optional<Program> openProgram(Program.Kind kind) {
    Engine linear = engines.get(0);
    Engine mixed = linear.isCareful() ? Engine.SCIP_CAREFUL : Engine.SCIP;
    return Optional.of(new GeneralProgram(kind == Program.Kind.LINEAR ? linear : mixed));
  }

  @Override
  public Optional<LpBackend> fallback() {
    return engines.size() == 1
        ? Optional.empty()
        : Optional.of(new OrToolsBackend(engines.subList(1, engines.size())));
  }

  @Override
  public String toString() {
    return name();
  }
}
