package io.github.lsms.internal.solver;

/** An answer that a later check contradicts. The method starts again, on the next backend. */
public final class DoubtfulAnswer extends RuntimeException {
  private static final long serialVersionUID = 1;

  public DoubtfulAnswer(String fault) {
    super(fault);
  }

  public static DoubtfulAnswer noPlanAfterAll() {
    return new DoubtfulAnswer("called a feasible plant infeasible");
  }
}
