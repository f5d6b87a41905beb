package io.github.lsms.internal.continuous;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.table.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Solves the plant as if nothing had a setup or a lot rule, every machine ran at full speed for
 * free, and no limit were shared:
 *
 * <pre>
 * minimise   Σ unit cost × lot + Σ stock cost(net stock) + lost sales + overtime
 * such that  net stock = that of the period before + arrivals + lost − demand − what parents draw
 *            each machine's minutes ≤ capacity + overtime
 * </pre>
 *
 * <p>That is close to the plant itself where most of the cost is lateness or a shortage of stock.
 * The method is the primal-dual hybrid gradient (Chambolle and Pock, 2011) with reflection,
 * Halpern's anchor and restarts (Lu and Yang, 2024). A step takes time in proportion to the links
 * of the bill times the periods. Some thousands come within a percent, long before the simplex
 * method has an answer.
 */
public final class ContinuousRelaxation {
  private static final int STEPS_PER_CHECK = 32;

  /** It restarts when a step has shrunk to this share of the first since the last restart. */
  private static final double SHRUNK = 0.2;

  /** It also restarts when the steps since then are this share of all. */
  private static final double LONGEST_SHARE = 0.2;

  /**
   * At a restart, a scale follows how far its unknowns have moved, as far as this many times more
   * or less than is usual.
   */
  private static final double MOST_UNUSUAL = 10;

  private final Network network;
  private final int periods;
  private final ItemBlocks[] items;
  private final Block[] minutePrices;
  private final double[][] minutes;

  private final List<Block> quantities;
  private final List<Block> prices;
  private final long stepWork;

  /**
   * How much longer the prices' steps are, and the quantities' shorter, than their scales suggest.
   */
  private double balance = 1;

  private long steps;
  private long sinceRestart;
  private double firstStep;

  /** Starts from a plan's lots, with no prices. */
  public ContinuousRelaxation(Network network, Schedule start) {
    this.network = network;
    periods = network.periods();
    minutePrices =
        network.machines().stream().map(machine -> new Block(periods)).toArray(Block[]::new);
    minutes = new double[minutePrices.length][periods + 2];
    items = new ItemBlocks[network.items().size()];
    Arrays.setAll(items, i -> new ItemBlocks(network.items().get(i), periods, items, minutePrices));
    quantities = Arrays.stream(items).flatMap(ItemBlocks::quantities).toList();
    prices =
        Stream.concat(Arrays.stream(items).flatMap(ItemBlocks::prices), Arrays.stream(minutePrices))
            .toList();
    stepWork =
        (long) periods
            * (6L * (quantities.size() + prices.size())
                + 2 * network.items().stream().mapToLong(item -> item.parts().size()).sum());
    Arrays.stream(items).forEach(item -> item.startFrom(start));
    quantities.forEach(Block::restart);
    chooseScales();
    chooseStepSizes();
  }

  /** A quantity's scale is its mean need, and a price's the cost of keeping a unit or its parts. */
  private void chooseScales() {
    double[] money = new double[minutePrices.length];
    double[] load = new double[money.length];
    double usual =
        network.items().stream()
            .mapToDouble(item -> item.holdingCost() * need(item))
            .average()
            .orElseThrow();
    for (int i = items.length - 1; i >= 0; i--) {
      ItemBlocks blocks = items[i];
      double need = need(blocks.item);
      double ofParts =
          blocks.item.parts().stream()
              .mapToDouble(part -> part.units() * part.item().holdingCost())
              .sum();
      double worth =
          Math.max(
              Math.max(blocks.item.holdingCost(), ofParts), (usual > 0 ? usual / 1000 : 1) / need);
      blocks.quantities().forEach(block -> block.scale = need);
      blocks.prices().forEach(block -> block.scale = worth);
      for (List<Operation> choice : blocks.item.choices()) {
        for (Operation operation : choice) {
          for (int k = 0; k < operation.steps(); k++) {
            money[operation.machine(k)] += worth * need;
            load[operation.machine(k)] += ItemBlocks.minutesPerUnit(operation, k) * need;
          }
        }
      }
    }
    for (int m = 0; m < load.length; m++) {
      minutePrices[m].scale = load[m] > 0 ? money[m] / load[m] : 1;
    }
  }

  private double need(Item item) {
    EchelonDemand demand = network.demandsWithTargets().get(item.index());
    return Math.max(
        demand.size(), Math.max(demand.mean(), item.stockCost().target(periods) / periods));
  }

  private void chooseStepSizes() {
    double[] met = new double[minutePrices.length];
    for (ItemBlocks blocks : items) {
      blocks.chooseStepSizes();
      for (int c = 0; c < blocks.lots.length; c++) {
        for (int k = 0; k < blocks.lots[c].length; k++) {
          Operation operation = blocks.item.choices().get(c).get(k);
          for (int step = 0; step < operation.steps(); step++) {
            met[operation.machine(step)] +=
                ItemBlocks.minutesPerUnit(operation, step) * blocks.lots[c][k].scale;
          }
        }
      }
    }
    for (int m = 0; m < met.length; m++) {
      minutePrices[m].stepSize = met[m] > 0 ? minutePrices[m].scale / met[m] : 0;
    }
  }

  /** Goes on for about so much work. */
  public void advance(long work, Clock clock) {
    for (long done = 0; done < work; done += STEPS_PER_CHECK * stepWork) {
      for (int k = 0; k < STEPS_PER_CHECK; k++) {
        clock.check();
        step();
        clock.spend((double) stepWork);
        firstStep = sinceRestart == 1 ? lastStep() : firstStep;
      }
      if (lastStep() <= SHRUNK * firstStep || sinceRestart >= LONGEST_SHARE * steps) {
        restart();
      }
    }
  }

  private void step() {
    steps++;
    double pull = 1.0 / (++sinceRestart + 1);
    for (ItemBlocks item : items) {
      item.moveQuantities(0.99 / balance, pull);
    }
    for (ItemBlocks item : items) {
      item.movePrices(balance, pull, minutes);
    }
    for (NumberedMachine machine : network.machines()) {
      Block price = minutePrices[machine.index()];
      double step = balance * price.stepSize;
      for (int t = 1; t <= periods; t++) {
        double next = price.current[t] + step * (minutes[machine.index()][t] - machine.capacity(t));

        next =
            next > machine.overtimeCost()
                ? Math.max(machine.overtimeCost(), next - step * machine.maxOvertime(t))
                : next;
        price.move(t, Math.max(0, next), pull);
        minutes[machine.index()][t] = 0;
      }
    }
  }

  private double lastStep() {
    return Math.sqrt(
        balance * sum(quantities, Block::lastStep) + sum(prices, Block::lastStep) / balance);
  }

  private static double sum(List<Block> blocks, ToDoubleFunction<Block> each) {
    return blocks.stream().mapToDouble(each).sum();
  }

  /** The side that has moved further since the last restart gets the longer steps. */
  private void restart() {
    double ratio = Math.sqrt(sum(prices, Block::way) / sum(quantities, Block::way));
    if (ratio > 0 && Double.isFinite(ratio)) {
      balance = Math.sqrt(balance * ratio);
    }
    adaptScales(quantities);
    adaptScales(prices);
    chooseStepSizes();
    quantities.forEach(Block::restart);
    prices.forEach(Block::restart);
    sinceRestart = 0;
  }

  /** Each scale goes a quarter of the way, in orders of magnitude. */
  private static void adaptScales(List<Block> blocks) {
    double[] moved =
        blocks.stream().mapToDouble(Block::wayInScales).filter(way -> way > 0).sorted().toArray();
    for (int k = 0; k < blocks.size() && moved.length > 0; k++) {
      double times = blocks.get(k).wayInScales() / moved[moved.length / 2];
      blocks.get(k).scale *=
          Math.sqrt(Math.sqrt(Math.max(1 / MOST_UNUSUAL, Math.min(MOST_UNUSUAL, times))));
    }
  }

  public long steps() {
    return steps;
  }

  /** No plan has a lower total cost. */
  public double bound() {
    return PriceBound.of(network, items, minutePrices);
  }

  /** What its lots cost, though they keep the balances and the minutes only nearly. */
  public double cost() {
    return Arrays.stream(items).mapToDouble(ItemBlocks::cost).sum();
  }

  public Schedule lots() {
    Schedule schedule = new Schedule(network);
    Arrays.stream(items).forEach(item -> item.writeTo(schedule));
    return schedule;
  }

  /** By machine and period, what one more minute would save. */
  public Grid minutePrices() {
    Grid grid = Grid.of(minutePrices.length, periods);
    for (int m = 0; m < minutePrices.length; m++) {
      for (int t = 1; t <= periods; t++) {
        grid.set(m, t, minutePrices[m].reached[t]);
      }
    }
    return grid;
  }
}
