package io.github.lsms.internal.lines;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.table.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A lower bound from the changeovers alone, for machines that keep their setups.
 *
 * <p>Each item that must be made has a first run on some machine. Link it to the item whose first
 * run came before it there, or to the machine's opening state. The links form an arborescence in
 * which each machine has at most one arc from the root, and the changeovers cost at least its
 * weight. That limit on each machine is relaxed with a multiplier, and Edmonds's algorithm finds
 * the lightest arborescence. So each item pays its cheapest changeover, and each family one of its
 * dearer ones, though no family has to be named.
 *
 * <p>An item counts as one that must be made if doing without it costs more than a changeover. It
 * then has a further arc from the root at that cost, so the bound holds for a plan that never makes
 * it. The time is cubic in the items.
 */
public final class ChangeoverCount {
  private static final int MOST_SLOTS = 300;
  private static final int MOST_MULTIPLIERS = 20;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** What each of the items that must be made would cost if it were not. */
  private final double[] omissions;

  /** The least cost of a link between the items that must be made. */
  private final double[][] links;

  /** By machine, the least cost of a link from its opening state. */
  private final double[][] fromOpening;

  /** Whether a plant has machines that keep their setups, and few enough products on them. */
  public static boolean suits(Network network) {
    int slots =
        machinesOf(network).stream()
            .flatMap(machine -> machine.machine().operations().stream())
            .map(Operation::item)
            .collect(Collectors.toSet())
            .size();
    return slots > 0 && slots <= MOST_SLOTS;
  }

  private static List<Changeovers> machinesOf(Network network) {
    return network.changeovers().stream().filter(Changeovers::keepsSetup).toList();
  }

  /** No plan has a lower total cost. */
  public static double bound(Network network, Clock clock) {
    List<Changeovers> machines = machinesOf(network);
    double dearest =
        machines.stream()
            .flatMapToDouble(
                machine -> IntStream.range(0, machine.slots()).mapToDouble(machine::usualCost))
            .max()
            .orElseThrow();
    List<List<Operation>> needed = new ArrayList<>();
    DoubleStream.Builder omissions = DoubleStream.builder();
    for (Item item : network.items()) {
      double omission = costOfOmitting(network, item);
      // Where an item has several such steps, only one is counted.
      Optional<List<Operation>> step =
          item.choices().stream()
              .filter(
                  choice -> choice.stream().allMatch(operation -> lineOf(operation).isPresent()))
              .findFirst();
      if (omission >= dearest && omission > 0 && step.isPresent()) {
        needed.add(step.get());
        omissions.add(omission);
      }
    }
    return new ChangeoverCount(network, machines, needed, omissions.build().toArray(), clock)
        .ascend(clock);
  }

  private static Optional<Changeovers> lineOf(Operation operation) {
    return operation.machines().stream()
        .flatMap(machine -> Stream.ofNullable(machine.changeovers()))
        .filter(Changeovers::keepsSetup)
        .findFirst();
  }

  /** The least that an item's customers cost if it is never made. */
  private static double costOfOmitting(Network network, Item item) {
    if (network.explosion().madeBy(item, network.periods())
        > Noise.ofQuantity(network.demands().get(item.index()).size())) {
      return NEVER;
    }
    double net = item.opening();
    double cost = 0;
    for (int t = 1; t <= network.periods() && !item.mayBeLost(); t++) {
      net += item.receipts(t) - item.due(t);
      cost +=
          net < 0 && Double.isFinite(item.stockCost().backlog(t))
              ? -net * item.stockCost().backlog(t)
              : 0;
    }
    return cost;
  }

  private ChangeoverCount(
      Network network,
      List<Changeovers> machines,
      List<List<Operation>> needed,
      double[] omissions,
      Clock clock) {
    this.omissions = omissions;
    links = new double[needed.size()][needed.size()];
    fromOpening = new double[machines.size()][needed.size()];
    Stream.concat(Stream.of(links), Stream.of(fromOpening)).forEach(row -> Arrays.fill(row, NEVER));
    for (int m = 0; m < machines.size(); m++) {
      clock.check();
      Changeovers machine = machines.get(m);
      double[][] paths = cheapestPaths(machine, network.periods());
      int[] slots =
          needed.stream()
              .mapToInt(
                  choice ->
                      choice.stream()
                          .filter(operation -> lineOf(operation).orElseThrow() == machine)
                          .mapToInt(
                              operation -> operation.slot(operation.stepOn(machine.machine())))
                          .findAny()
                          .orElse(-1))
              .toArray();
      for (int to = 0; to < slots.length; to++) {
        for (int from = 0; from < slots.length && slots[to] >= 0; from++) {
          links[from][to] =
              from == to || slots[from] < 0
                  ? links[from][to]
                  : Math.min(links[from][to], paths[slots[from] + 1][slots[to]]);
        }
        fromOpening[m][to] = slots[to] < 0 ? NEVER : paths[machine.opening() + 1][slots[to]];
      }
    }
  }

  /**
   * From each slot plus 1 to each slot, through any others and in the cheapest periods (Floyd and
   * Warshall).
   */
  private static double[][] cheapestPaths(Changeovers machine, int periods) {
    double[][] paths = new double[machine.slots() + 1][machine.slots()];
    for (int to = 0; to < machine.slots(); to++) {
      int slot = to;
      int cheapest =
          IntStream.rangeClosed(1, periods)
              .boxed()
              .min(Comparator.comparingDouble(t -> machine.ownCost(slot, t)))
              .orElseThrow();
      for (int from = Changeovers.NONE; from < machine.slots(); from++) {
        paths[from + 1][to] = from == to ? 0 : machine.cost(from, to, cheapest);
      }
    }
    for (int via = 0; via < machine.slots(); via++) {
      for (double[] row : paths) {
        for (int to = 0; to < row.length; to++) {
          row[to] = Math.min(row[to], row[via] + paths[via + 1][to]);
        }
      }
    }
    return paths;
  }

  /**
   * The bound is concave in the multipliers. They are tried all alike at the weights of the links,
   * and then each by itself.
   */
  private double ascend(Clock clock) {
    double[] weights =
        DoubleStream.concat(DoubleStream.of(0), Stream.of(links).flatMapToDouble(Arrays::stream))
            .filter(Double::isFinite)
            .distinct()
            .sorted()
            .toArray();
    double[] multipliers = new double[fromOpening.length];
    double best = climb(weights, weight -> Arrays.fill(multipliers, weight), multipliers, clock);
    for (int m = 0;
        m < Math.min(MOST_MULTIPLIERS, multipliers.length) && multipliers.length > 1;
        m++) {
      int machine = m;
      double before = multipliers[m];
      double found = climb(weights, weight -> multipliers[machine] = weight, multipliers, clock);
      multipliers[m] = found > best ? multipliers[m] : before;
      best = Math.max(best, found);
    }
    return best;
  }

  /** Finds the best of some sorted values by bisection on the slope, and leaves it set. */
  private double climb(double[] values, DoubleConsumer set, double[] multipliers, Clock clock) {
    IntToDoubleFunction boundAt =
        k -> {
          clock.check();
          clock.spend(20.0 * links.length * links.length);
          set.accept(values[k]);
          return boundAt(multipliers);
        };
    int low = 0;
    for (int high = values.length - 1; low < high; ) {
      int middle = (low + high) / 2;
      if (boundAt.applyAsDouble(middle) <= boundAt.applyAsDouble(middle + 1)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return boundAt.applyAsDouble(low);
  }

  private double boundAt(double[] multipliers) {
    double[] fromRoot = new double[links.length];
    Arrays.setAll(
        fromRoot,
        to ->
            Math.min(
                omissions[to],
                IntStream.range(0, multipliers.length)
                    .mapToDouble(m -> fromOpening[m][to] + multipliers[m])
                    .min()
                    .orElseThrow()));
    double bound = Arborescence.weight(fromRoot, links) - Arrays.stream(multipliers).sum();
    return bound - Noise.ROUNDING * Math.abs(bound);
  }
}
