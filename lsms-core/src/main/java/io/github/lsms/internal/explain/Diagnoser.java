package io.github.lsms.internal.explain;

import io.github.lsms.internal.formulation.RichRules;
import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Diagnosis;

/**
 * Says why an instance has no plan. Arithmetic comes first. The remedies then come from the same
 * programs as a plan would, each with another goal.
 */
public final class Diagnoser {
  private Diagnoser() {}

  /** Throws {@link DoubtfulAnswer} if the instance turns out to have a plan. */
  public static Diagnosis diagnose(Instance instance, Solver solver) {
    return Overflow.find(instance)
        .orElseGet(
            () ->
                RichRules.firstIn(instance).isPresent()
                    ? new ProgramRemedies(instance, solver).diagnose()
                    : new Sp1Remedies(instance, solver).diagnose());
  }
}
