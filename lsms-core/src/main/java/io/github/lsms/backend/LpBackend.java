package io.github.lsms.backend;

import java.util.Optional;

/**
 * Solves the paper's two linear subproblems, and perhaps general programs. An implementation must
 * be thread-safe, print nothing, and give the same answers to the same sequence of calls.
 *
 * <p>The library checks every answer, and derives its bounds from the prices that the backend
 * gives. When an answer is wrong, or a call throws, it tries once more and then turns to the {@link
 * #fallback()}. Later releases add only default methods to this type and to the programs that it
 * opens.
 */
public interface LpBackend {
  /** {@return a short name for logs and error messages} */
  String name();

  /**
   * Opens SP1, which chooses production.
   *
   * @param problem the stages, stores and demand
   * @return the program, which the caller closes
   */
  ProductionLp open(ProductionProblem problem);

  /**
   * Opens SP2, which chooses speeds.
   *
   * @param problem the loads and the machines' minutes
   * @return the program, which the caller closes
   */
  SpeedLp open(SpeedProblem problem);

  /**
   * Opens an empty general program. A backend without them still solves every plant that has only
   * the paper's rules, backlog and minimum stocks.
   *
   * @param kind linear or mixed
   * @return the program, which the caller closes; by default nothing
   */
  default Optional<Program> openProgram(Program.Kind kind) {
    return Optional.empty();
  }

  /** {@return the backend to try where this one fails: other settings, or another solver} */
  default Optional<LpBackend> fallback() {
    return Optional.empty();
  }
}
