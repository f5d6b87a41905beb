package io.github.lsms.internal.twophase;

import io.github.lsms.backend.SpeedLp;
import io.github.lsms.backend.SpeedProblem;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SP2 for the loads of a plan, with the backend's answer verified. */
final class Sp2 implements SpeedProblem {
  private final Plan plan;
  private final List<Series> loads;

  private Sp2(Plan plan) {
    this.plan = plan;
    // A load may exceed the capacity by the solver's tolerance, which SP2 must not call infeasible.
    loads =
        instance().machines().stream()
            .map(
                machine -> {
                  Series load = plan.load(machine);
                  Series minutes = instance().capacity(machine);
                  return Series.tabulate(
                      instance().periods(),
                      t -> Math.min(load.at(t), minutes.at(t) / machine.minUnitTime()));
                })
            .toList();
  }

  /** Returns each machine's unit times. The plan's own must be the slowest that fit. */
  static List<Series> solve(Plan plan, Solver solver) {
    Sp2 problem = new Sp2(plan);
    List<Series> unitTimes = new ArrayList<>();
    solver.untilRight(
        "SP2",
        (backend, retry) -> {
          unitTimes.clear();
          try (SpeedLp lp = backend.open(problem)) {
            String fault = solver.faultIn(lp.solve(solver.clock()));
            return fault != null ? fault : problem.read(lp, unitTimes);
          }
        });
    return unitTimes;
  }

  private @Nullable String read(SpeedLp lp, List<Series> unitTimes) {
    for (Machine machine : instance().machines()) {
      Series slowest = plan.unitTime(machine);
      double[] times = new double[instance().periods()];
      for (int t = 1; t <= times.length; t++) {
        double time = lp.unitTime(unitTimes.size(), t);
        double error = Math.abs(time / slowest.at(t) - 1);
        if (!(error <= Noise.QUANTITY)) {
          return "gave a speed that is not the slowest that fits";
        }
        times[t - 1] =
            error <= Noise.ROUNDING
                ? slowest.at(t)
                : Math.max(machine.minUnitTime(), Math.min(machine.maxUnitTime(), time));
      }
      unitTimes.add(Series.of(times));
    }
    return null;
  }

  @Override
  public Instance instance() {
    return plan.instance();
  }

  @Override
  public double load(int machine, int period) {
    return loads.get(machine).at(period);
  }
}
