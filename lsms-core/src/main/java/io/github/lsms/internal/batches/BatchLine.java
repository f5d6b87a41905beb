package io.github.lsms.internal.batches;

import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.StockCost;
import io.github.lsms.internal.table.Noise;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A plant of one machine that keeps its setup, and on which at most one batch fits a period: the
 * discrete lot-sizing and scheduling problem. It leaves out the changeovers' minutes, least runs of
 * several batches, and the costs of speed, energy and overtime, so it is a relaxation.
 *
 * <p>A slot's <i>count</i> is its batches so far. The highest count stands for that many or more,
 * since a surplus batch can pay as a bridge between two products.
 */
public final class BatchLine {
  static final double NEVER = Double.POSITIVE_INFINITY;
  private static final int MOST_SLOTS = 60;
  private static final long MOST_STATES = 5_000_000;

  final Network network;
  final Changeovers changeovers;
  final int periods;
  final int slots;

  /** The opening setup; the number of slots stands for none. */
  final int opening;

  /** By slot, period and count: the cost of the store at the period's end. */
  final double[][][] stores;

  /** By slot and period, the cost of a batch; infinite where none fits. */
  final double[][] batches;

  /** From a slot or none to another, at the least. */
  final double[][] switches;

  /** It is empty for any other plant. */
  public static Optional<BatchLine> of(Network network) {
    if (network.machines().size() != 1
        || network.changeovers().size() != 1
        || !network.changeovers().get(0).keepsSetup()
        || network.hasBill()
        || network.hasLeadTimes()
        || network.hasFirmLots()
        || network.items().size() > MOST_SLOTS
        || network.items().stream()
            .anyMatch(item -> item.isBought() || item.multiple() == 0 || item.mayBeLost())) {
      return Optional.empty();
    }
    NumberedMachine machine = network.machines().get(0);
    double shortest =
        machine.operations().stream()
            .mapToDouble(
                operation ->
                    operation.item().multiple() * operation.work(0) * machine.minUnitTime())
            .min()
            .orElseThrow();
    boolean holdsOne =
        IntStream.rangeClosed(1, network.periods())
            .allMatch(t -> machine.mostMinutes(t) * 1.001 < 2 * shortest);
    return holdsOne
            && network.items().stream()
                    .mapToLong(item -> (long) counts(item, network.periods()) * network.periods())
                    .sum()
                <= MOST_STATES
        ? Optional.of(new BatchLine(network))
        : Optional.empty();
  }

  /** Beyond the last count but one, the store is above its target in every period. */
  private static int counts(Item item, int periods) {
    double net = item.opening();
    double lacking = 0;
    for (int t = 1; t <= periods; t++) {
      net += item.receipts(t) - item.due(t);
      lacking = Math.max(lacking, item.stockCost().target(t) - net);
    }
    return (int) Math.min(periods, Math.ceil(lacking / item.multiple())) + 2;
  }

  private BatchLine(Network network) {
    this.network = network;
    changeovers = network.changeovers().get(0);
    periods = network.periods();
    slots = changeovers.slots();
    opening = changeovers.opening() == Changeovers.NONE ? slots : changeovers.opening();
    stores = new double[slots][][];
    batches = new double[slots][periods + 1];
    switches = new double[slots + 1][slots];
    for (int slot = 0; slot < slots; slot++) {
      Operation operation = changeovers.operation(slot);
      double batch = operation.item().multiple();
      stores[slot] = storeCosts(operation.item());
      Arrays.setAll(
          batches[slot],
          t ->
              t > 0 && operation.fitting(t) >= batch * (1 - 10 * Noise.QUANTITY)
                  ? batch * operation.unitCost(t)
                  : NEVER);
      int to = slot;
      for (int from = 0; from <= slots; from++) {
        int state = from == slots ? Changeovers.NONE : from;
        switches[from][to] =
            from == to
                ? 0
                : IntStream.rangeClosed(1, periods)
                    .mapToDouble(t -> changeovers.cost(state, to, t))
                    .min()
                    .orElseThrow();
      }
    }
    passThroughEmptyRuns();
  }

  private double[][] storeCosts(Item item) {
    StockCost cost = item.stockCost();
    double[][] costs = new double[periods + 1][counts(item, periods)];
    double without = item.opening();
    for (int t = 1; t <= periods; t++) {
      without += item.receipts(t) - item.due(t);
      for (int count = 0; count < costs[t].length; count++) {
        double net = without + count * item.multiple();
        double owed = Math.max(0, cost.minimum(t) - net);
        costs[t][count] =
            owed > Noise.ofQuantity(10 * without) && cost.backlog(t) == NEVER
                ? NEVER
                : cost.of(t, net, owed);
      }
    }
    return costs;
  }

  /** A product with no least run can lead from one to another without a batch. */
  private void passThroughEmptyRuns() {
    for (int via = 0; via < slots; via++) {
      for (int from = 0; from <= slots && changeovers.leastRun(via) == 0; from++) {
        for (int to = 0; to < slots; to++) {
          switches[from][to] =
              Math.min(switches[from][to], switches[from][via] + switches[via][to]);
        }
      }
    }
  }

  int counts(int slot) {
    return stores[slot][0].length;
  }

  /** The count after one more batch. */
  int next(int slot, int count) {
    return Math.min(count + 1, counts(slot) - 1);
  }
}
