package io.github.lsms.internal.spatial;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.explain.ProgramBottlenecks;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.Objective;
import io.github.lsms.internal.formulation.PlanPoints;
import io.github.lsms.internal.lns.LotSearch;
import io.github.lsms.internal.lns.SolutionCallback;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Ending;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Notes;
import io.github.lsms.internal.search.Procedure;
import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/**
 * The optimal method on a plant with rules that SP1 cannot state: a {@link LotSearch} of its cost.
 */
public final class LotMethod implements Procedure {
  private final Network network;
  private final int threads;
  private final Incumbent incumbent;
  private final Notes notes;

  public LotMethod(Network network, int threads, Incumbent incumbent, Notes notes) {
    this.network = network;
    this.threads = threads;
    this.incumbent = incumbent;
    this.notes = notes;
  }

  @Override
  public Ending run(Solver solver) {
    Formulation formulation = new Formulation(network, Objective.COST);
    LotSearch search =
        new LotSearch(formulation, solver, threads, new Publisher(formulation, solver.clock()));
    try {
      search.run(LotSearch.NO_LIMIT);
    } finally {
      notes.iterations = solver.solves().sum();
      if (incumbent.plan().isPresent()) {
        incumbent.claimProof();
        ProgramBottlenecks bottlenecks =
            new ProgramBottlenecks(incumbent.plan().get(), solver.backend());
        Optional<IntToDoubleFunction> duals = search.duals();
        notes.bottlenecks = () -> bottlenecks.find(duals);
      }
    }
    if (incumbent.plan().isEmpty() && !search.isInfeasible()) {
      throw new DoubtfulAnswer("gave no plan that the checker accepts");
    }
    return incumbent.plan().isPresent() ? Ending.SEARCHED : Ending.INFEASIBLE;
  }

  /** Turns points into plans for the incumbent. The search counts in total cost. */
  private final class Publisher implements SolutionCallback {
    private final Formulation formulation;
    private final Clock clock;
    private double bound;

    Publisher(Formulation formulation, Clock clock) {
      this.formulation = formulation;
      this.clock = clock;
    }

    @Override
    public OptionalDouble accept(Point point, double cost) {
      Plan plan = PlanPoints.planOf(formulation, point);
      return consider(plan)
          ? OptionalDouble.of(incumbent.toleranceFor(plan))
          : OptionalDouble.empty();
    }

    @Override
    public boolean consider(Plan plan) {
      boolean valid = PlanChecker.check(plan).isEmpty();

      if (valid) {
        publish(plan);
        clock.firstAnswerFound();
      }
      return valid;
    }

    @Override
    public void raiseBound(double next) {
      bound = Math.max(bound, next);
      incumbent.plan().ifPresent(this::publish);
    }

    private void publish(Plan plan) {
      double open = plan.costs().total() - bound;
      if (open < -Math.max(incumbent.toleranceFor(plan), Noise.DUALITY * plan.costs().total())) {
        incumbent.forgetBound();
        throw new DoubtfulAnswer("gave a bound above a valid plan");
      }
      incumbent.offer(
          plan, plan.objective() - (open <= Noise.ROUNDING * plan.costs().total() ? 0 : open));
    }
  }
}
