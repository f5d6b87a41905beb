package io.github.lsms.internal.explain;

import io.github.lsms.backend.SolverException;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Shortage;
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
      Network network, Optional<Shortage> shortage, int threads, Solver solver) {
    solver.clock().proofFound();
    Instance instance = network.instance();
    Optional<Shortage> overload = Shortage.byArithmetic(network);
    Optional<Findings> overflow = Overflow.find(instance);
    Optional<Sp1Remedies> linear =
        overflow.isPresent() || !network.fitsSp1()
            ? Optional.empty()
            : Optional.of(new Sp1Remedies(network, solver));
    Findings found =
        overflow
            .or(() -> linear.map(remedies -> remedies.diagnose(shortage, threads)))
            .orElseGet(() -> new ProgramRemedies(network, solver).diagnose(overload));
    overload.ifPresent(proof -> noteRoot(network, proof, found));
    try {
      MinimumStocks.blame(
          found, instance, changed -> Feasibility.of(changed, solver) == Feasibility.YES);
      StorageRemedy.addTo(found, instance, solver);
      linear.ifPresent(Sp1Remedies::refine);
    } catch (Stopped stopped) {
      found.stopped = true;
    } catch (SolverException | DoubtfulAnswer failure) {
      // The proof and the other remedies stand without these.
      found.isLeast = false;
    }
    return found.freeze();
  }

  private static void noteRoot(Network network, Shortage overload, Findings found) {
    found.root =
        network
            .explosion()
            .rootOfLoad(overload.machine(), overload.period())
            .map(
                root ->
                    " The largest load on "
                        + overload.machine()
                        + " goes back to "
                        + found.inWords(root)
                        + ".")
            .orElse("");
  }
}
