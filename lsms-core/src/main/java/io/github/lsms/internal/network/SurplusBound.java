package io.github.lsms.internal.network;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Limits what some best plan makes of a product beyond all need.
 *
 * <p>No cost is negative, so a surplus beyond the safety stock has one of three reasons. A lot
 * rule, or the least load of a machine that is on, may force it. It may use up stock that is there
 * anyway and is dearer where it is. Or a machine may draw less power running than idle. Only the
 * machines' minutes limit it where the third holds, or where the multiples of a product and its
 * parts have no common multiple.
 */
final class SurplusBound {
  private static final int MOST_MULTIPLES = 1000;

  private final Map<String, Double> most = new HashMap<>();

  private final Map<String, Spare> spare = new HashMap<>();

  /**
   * What a product's parents might only want to be rid of.
   *
   * @param lots in how many lots the lot rules may force it; a parent's batch can straddle each end
   *     of one
   * @param batch the least by which a lot can shrink together with those of all its parts; 0 for
   *     any amount
   */
  private record Spare(double units, double lots, double batch) {}

  SurplusBound(Instance instance, int periods, Clock clock) {
    List<Product> products = instance.productsParentsFirst();
    for (int i = products.size() - 1; i >= 0; i--) {
      clock.check();
      Product product = products.get(i);
      DoubleSummaryStatistics minStock =
          IntStream.rangeClosed(1, Math.min(periods, product.minStock().length().orElse(1)))
              .mapToDouble(product.minStock()::at)
              .summaryStatistics();
      double units =
          forLots(instance, product, periods)
              + (minStock.getMax() > minStock.getMin() ? minStock.getMax() : 0);
      units +=
          IntStream.rangeClosed(1, product.safetyStock().length().orElse(1))
              .mapToDouble(product.safetyStock()::at)
              .max()
              .orElseThrow();
      double firm = total(product.firmOrders());
      for (Machine machine : instance.machines(product)) {
        firm += total(product.firmLots(machine));
        units +=
            drawsLessRunningThanIdle(machine)
                ? Double.POSITIVE_INFINITY
                : product.openingWip(machine);
      }
      // A firm lot may leave work in process, and that be cheaper to keep once it is finished.
      units += product.route().size() > 1 ? firm : 0;
      double multiple = product.lotMultiple().orElse(0);
      double batch = multiple;
      double lots = 0;
      for (Map.Entry<String, Double> part : product.components().entrySet()) {
        Spare left = requireNonNull(spare.get(part.getKey()));
        batch = commonMultiple(batch, left.batch / part.getValue());
        units += left.units / part.getValue();
        lots += left.lots;
      }
      double ownLots =
          leastLots(instance, product) + batch > 0
              ? (double) Math.max(1, instance.machines(product).size()) * periods
              : 0;
      units += lots > 0 ? batch * (2 * lots + ownLots) : 0;
      most.put(product.name(), units);
      double given =
          product.openingStock()
              + firm
              + IntStream.rangeClosed(1, periods).mapToDouble(product.receipts()::at).sum();
      spare.put(
          product.name(),
          new Spare(units + given + ownLots * leastLots(instance, product), lots + ownLots, batch));
    }
  }

  private static double total(Map<Integer, Double> firm) {
    return firm.values().stream().mapToDouble(units -> units).sum();
  }

  private static boolean drawsLessRunningThanIdle(Machine machine) {
    return machine.power().stream()
        .flatMap(curve -> curve.points().stream())
        .anyMatch(point -> point.kW() < machine.idlePower());
  }

  /**
   * The least common multiple, where 0 divides everything. It is infinite if there is no small one.
   */
  private static double commonMultiple(double one, double other) {
    double larger = Math.max(one, other);
    double smaller = Math.min(one, other);
    for (int k = 1; k <= MOST_MULTIPLES && Double.isFinite(larger); k++) {
      if (smaller == 0
          || Math.abs(Math.IEEEremainder(k * larger, smaller)) <= Noise.ROUNDING * k * larger) {
        return k * larger;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** The largest least lot and least load, what its opening runs owe, and a multiple. */
  private static double leastLots(Instance instance, Product product) {
    return instance.machines(product).stream()
            .mapToDouble(product::minLot)
            .max()
            .orElse(product.minLot())
        + instance.machines(product).stream()
            .filter(machine -> machine.openingSetup().equals(Optional.of(product.name())))
            .mapToDouble(Machine::openingRun)
            .sum()
        + instance.machines(product).stream()
            .mapToDouble(machine -> machine.minLoad() / product.work(machine))
            .max()
            .orElse(0)
        + product.lotMultiple().orElse(0);
  }

  /**
   * On one machine the last lot can be cut down. Otherwise each lot may hold back its least, as may
   * a run that only shortens a changeover.
   */
  private static double forLots(Instance instance, Product product, int periods) {
    int machines = Math.max(1, instance.machines(product).size());
    boolean alone =
        product.components().isEmpty()
            && product.alternates().isEmpty()
            && instance.route(product).stream()
                .noneMatch(
                    machine ->
                        machine.minLoad() > 0
                            || (machine.hasSequence() && product.minLot(machine) > 0))
            && instance.route(product).stream().skip(1).noneMatch(Machine::hasWipBuffer);
    return leastLots(instance, product) * (alone ? 1 : machines * periods);
  }

  double of(Product product) {
    return requireNonNull(most.get(product.name()));
  }
}
