package io.github.lsms.ortools;

import io.github.lsms.backend.Budget;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.SpeedLp;
import io.github.lsms.backend.SpeedProblem;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import java.util.List;

/**
 * SP2. A column is a unit time as a share of the machine's slowest, and a row holds its load within
 * its minutes. The machine-periods do not interact, so any positive weight gives the same answer as
 * the energy rate; a weight of 1 also sends idle machines and those with free energy to their
 * slowest speed.
 */
final class UnitTimesLp implements SpeedLp {
  private final List<Machine> machines;
  private final long[] columns;
  private final NativeLp lp;

  UnitTimesLp(SpeedProblem problem, Engine engine) {
    Instance instance = problem.instance();
    machines = instance.machines();
    columns = new long[machines.size() * instance.periods()];
    lp = new NativeLp(engine);
    for (int m = 0; m < machines.size(); m++) {
      Machine machine = machines.get(m);
      Series capacity = instance.capacity(machine);
      for (int t = 1; t <= instance.periods(); t++) {
        long column = lp.addColumn(machine.minUnitTime() / machine.maxUnitTime(), 1, -1);
        columns[(t - 1) * machines.size() + m] = column;
        double slowestMinutes = problem.load(m, t) * machine.maxUnitTime();
        if (slowestMinutes > capacity.at(t)) {
          lp.setCoefficient(
              lp.addRow(-NativeLp.INFINITY, 1), column, slowestMinutes / capacity.at(t));
        }
      }
    }
  }

  @Override
  public Outcome solve(Budget budget) {
    return lp.solve(budget);
  }

  @Override
  public double unitTime(int machine, int period) {
    double share = lp.value(columns[(period - 1) * machines.size() + machine]);
    return share * machines.get(machine).maxUnitTime();
  }

  @Override
  public void close() {
    lp.close();
  }
}
