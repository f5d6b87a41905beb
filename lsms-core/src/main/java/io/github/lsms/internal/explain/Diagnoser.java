package io.github.lsms.internal.explain;

import io.github.lsms.backend.SolverException;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.formulation.RichRules;
import io.github.lsms.internal.prices.Shortage;
import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Diagnosis;
import java.util.Optional;

/**
 * Says why an instance has no plan. Arithmetic comes first. The remedies then come from the same
 * programs as a plan would, each with another goal.
 */
public final class Diagnoser {
  private Diagnoser() {}

  /**
   * Throws {@link DoubtfulAnswer} if the instance turns out to have a plan.
   *
   * @param shortage what is already proved, which stands if the clock stops the search for remedies
   */
  public static Diagnosis diagnose(
      Instance instance, Optional<Shortage> shortage, int threads, Solver solver) {
    Findings found =
        Overflow.find(instance)
            .orElseGet(
                () ->
                    RichRules.firstIn(instance).isPresent()
                        ? new ProgramRemedies(instance, solver).diagnose()
                        : new Sp1Remedies(instance, solver).diagnose(shortage, threads));
    try {
      StorageRemedy.addTo(found, instance, solver);
    } catch (Stopped stopped) {
      found.stopped = true;
    } catch (SolverException | DoubtfulAnswer failure) {
      // The proof and the other remedies stand without this one.
      found.isLeast = false;
    }
    return found.freeze();
  }
}
