package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A proof, with no linear program, that a plant of the paper's model has no plan.
 *
 * @param machine one that lacks minutes
 * @param period one by which the plant surely fails
 */
public record Shortage(Machine machine, int period) {
  /** A machine that is behind, with the share by which its load exceeds its minutes. */
  private record Behind(Shortage shortage, double share) {}

  /** Finds the first period in which a machine is behind, however early it has worked. */
  public static Optional<Shortage> byArithmetic(LagrangianDual search) {
    Instance instance = search.instance;
    int machines = instance.machines().size();
    PeriodMatrix all = new PeriodMatrix(machines, instance.periods());
    PeriodMatrix punctual = new PeriodMatrix(machines, instance.periods());
    for (Route line : search.lines) {
      RoutePlan onTime = RoutePlan.onTime(line);
      for (int s = 0; s < line.stages; s++) {
        Route.Option option = line.only(s);
        for (int k = 0; k < option.machines.length; k++) {
          all.add(option.machines[k], option.work[k], onTime.made, s);
          punctual.add(
              option.machines[k],
              Double.isFinite(line.lateCost()) ? 0 : option.work[k],
              onTime.made,
              s);
        }
      }
    }
    return IntStream.range(0, machines)
        .mapToObj(m -> firstBehind(instance, m, all, punctual))
        .flatMap(Optional::stream)
        .min(
            Comparator.<Behind>comparingInt(behind -> behind.shortage.period)
                .thenComparingDouble(behind -> -behind.share))
        .map(Behind::shortage);
  }

  /** Orders that may be late count only at the end of the horizon. */
  private static Optional<Behind> firstBehind(
      Instance instance, int m, PeriodMatrix all, PeriodMatrix punctual) {
    Machine machine = instance.machines().get(m);
    Series capacity = instance.capacity(machine);
    double minutes = 0;
    double dueLoad = 0;
    double allLoad = 0;
    for (int t = 1; t <= instance.periods(); t++) {
      minutes += capacity.at(t);
      dueLoad += punctual.at(m, t);
      allLoad += all.at(m, t);
      double needed = (t < instance.periods() ? dueLoad : allLoad) * machine.minUnitTime();
      if (needed > minutes * (1 + Noise.QUANTITY)) {
        return Optional.of(new Behind(new Shortage(machine, t), needed / minutes));
      }
    }
    return Optional.empty();
  }
}
