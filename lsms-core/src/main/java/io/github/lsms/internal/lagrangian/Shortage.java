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
  public static Optional<Shortage> byArithmetic(PriceSearch search) {
    Instance instance = search.instance;
    int machines = instance.machines().size();
    Tracks all = new Tracks(machines, instance.periods());
    Tracks punctual = new Tracks(machines, instance.periods());
    for (Line line : search.lines) {
      Schedule onTime = Schedule.onTime(line);
      for (int s = 0; s < line.stages; s++) {
        Line.Option option = line.only(s);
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
      Instance instance, int m, Tracks all, Tracks punctual) {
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
