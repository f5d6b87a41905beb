package io.github.lsms.internal.continuous;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.model.Series;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * One item's part of the primal-dual method: its lots, its net stock and its lost sales, and the
 * prices of its balances.
 */
final class ItemBlocks {
  final Item item;
  final StockBends cost;

  /** By choice and operation. */
  final Block[][] lots;

  final Block net;
  final Block lost;

  /** What a unit in its store is worth. */
  final Block price;

  /** For each choice but the first, the price of making as much as the first. */
  final Block[] agreement;

  private final int periods;
  private final ItemBlocks[] all;
  private final Block[] minutePrices;

  /** What the first choice's reflected lots make together. */
  private final double[] made;

  private final double[] work;

  ItemBlocks(Item item, int periods, ItemBlocks[] all, Block[] minutePrices) {
    this.item = item;
    this.periods = periods;
    this.all = all;
    this.minutePrices = minutePrices;
    cost = new StockBends(item, periods);
    lots =
        item.choices().stream()
            .map(
                choice ->
                    choice.stream().map(operation -> new Block(periods)).toArray(Block[]::new))
            .toArray(Block[][]::new);
    net = new Block(periods);
    lost = new Block(item.mayBeLost() ? periods : 0);
    price = new Block(periods);
    agreement =
        Stream.generate(() -> new Block(periods)).limit(lots.length - 1L).toArray(Block[]::new);
    made = lots[0].length == 1 ? lots[0][0].reflected : new double[periods + 2];
    work = new double[periods + 2];
    net.reached[0] = item.opening();
  }

  Stream<Block> quantities() {
    return Stream.concat(Arrays.stream(lots).flatMap(Arrays::stream), Stream.of(net, lost));
  }

  Stream<Block> prices() {
    return Stream.concat(Stream.of(price), Arrays.stream(agreement));
  }

  void startFrom(Schedule schedule) {
    Series surplus = schedule.surplus(item);
    for (int t = 1; t <= periods; t++) {
      net.reached[t] = item.minLevel(t) + surplus.at(t);
      for (int c = 0; c < lots.length; c++) {
        for (int k = 0; k < lots[c].length; k++) {
          lots[c][k].reached[t] = schedule.lot(operation(c, k), t);
        }
      }
      if (item.mayBeLost()) {
        lost.reached[t] = schedule.lost(item, t);
      }
    }
  }

  private Operation operation(int choice, int k) {
    return item.choices().get(choice).get(k);
  }

  static double minutesPerUnit(Operation operation, int step) {
    return operation.work(step) * operation.machines().get(step).minUnitTime();
  }

  /**
   * Pock and Chambolle's rule: a step is an unknown's own scale over the weighted scales of all
   * that it meets.
   */
  void chooseStepSizes() {
    double drawn = 0;
    for (Item.Link parent : item.parents()) {
      drawn += parent.units() * all[parent.item().index()].scaleOf(0);
    }
    double ofLots = price.scale + Arrays.stream(agreement).mapToDouble(block -> block.scale).sum();
    for (Item.Link part : item.parts()) {
      ofLots += part.units() * all[part.item().index()].price.scale;
    }
    for (int c = 0; c < lots.length; c++) {
      for (int k = 0; k < lots[c].length; k++) {
        double met = c == 0 ? ofLots : agreement[c - 1].scale;
        for (int step = 0; step < operation(c, k).steps(); step++) {
          met +=
              minutesPerUnit(operation(c, k), step)
                  * minutePrices[operation(c, k).machine(step)].scale;
        }
        lots[c][k].stepSize = lots[c][k].scale / met;
      }
      if (c > 0) {
        agreement[c - 1].stepSize = agreement[c - 1].scale / (scaleOf(0) + scaleOf(c));
      }
    }
    net.stepSize = net.scale / (2 * price.scale);
    lost.stepSize = lost.scale / price.scale;
    price.stepSize =
        price.scale / (scaleOf(0) + 2 * net.scale + (item.mayBeLost() ? lost.scale : 0) + drawn);
  }

  private double scaleOf(int choice) {
    return Arrays.stream(lots[choice]).mapToDouble(block -> block.scale).sum();
  }

  /** Moves the quantities against their costs at the current prices. */
  void moveQuantities(double length, double pull) {
    double[] worth = price.current;
    int lead = item.lead();
    for (int c = 0; c < lots.length; c++) {
      for (int t = 1; t <= periods - lead; t++) {
        work[t] = c == 0 ? -worth[t + lead] : -agreement[c - 1].current[t];
      }
      if (c == 0) {
        for (Item.Link part : item.parts()) {
          add(work, part.units(), all[part.item().index()].price.current);
        }
        for (Block other : agreement) {
          add(work, 1, other.current);
        }
      }
      for (int k = 0; k < lots[c].length; k++) {
        moveLots(operation(c, k), lots[c][k], length, pull);
      }
    }
    if (lots[0].length > 1) {
      Arrays.fill(made, 0);
      for (Block block : lots[0]) {
        add(made, 1, block.reflected);
      }
    }
    double step = length * net.stepSize;
    for (int t = 1; t <= periods; t++) {
      net.move(
          t,
          cost.nearestCheapest(t, net.current[t] - step * (worth[t] - worth[t + 1]), step),
          pull);
    }
    for (int t = 1; t <= periods && item.mayBeLost(); t++) {
      double next = lost.current[t] - length * lost.stepSize * (item.lostSaleCost() - worth[t]);
      lost.move(t, Math.max(0, Math.min(item.demand(t), next)), pull);
    }
  }

  private void moveLots(Operation operation, Block block, double length, double pull) {
    double step = length * block.stepSize;
    for (int t = 1; t <= periods - item.lead(); t++) {
      double reduced = work[t] + operation.unitCost(t);
      for (int k = 0; k < operation.steps(); k++) {
        reduced += minutesPerUnit(operation, k) * minutePrices[operation.machine(k)].current[t];
      }
      double next = block.current[t] - step * reduced;
      block.move(
          t,
          operation.isFirm(t) ? operation.firm(t) : next > 0 && operation.canRun(t) ? next : 0,
          pull);
    }
  }

  /**
   * Raises the price of each balance that the reflected quantities leave short, and adds their
   * minutes to each machine's.
   */
  void movePrices(double length, double pull, double[][] minutes) {
    for (int t = 1; t <= periods; t++) {
      work[t] =
          item.due(t)
              - item.receipts(t)
              + net.reflected[t]
              - net.reflected[t - 1]
              - (t > item.lead() ? made[t - item.lead()] : 0);
    }
    if (item.mayBeLost()) {
      add(work, -1, lost.reflected);
    }
    for (Item.Link parent : item.parents()) {
      add(work, parent.units(), all[parent.item().index()].made);
    }
    follow(price, length, pull);
    for (int c = 0; c < lots.length; c++) {
      System.arraycopy(made, 0, work, 0, c > 0 ? work.length : 0);
      for (int k = 0; k < lots[c].length; k++) {
        Operation operation = operation(c, k);
        for (int step = 0; step < operation.steps(); step++) {
          add(
              minutes[operation.machine(step)],
              minutesPerUnit(operation, step),
              lots[c][k].reflected);
        }
        if (c > 0) {
          add(work, -1, lots[c][k].reflected);
        }
      }
      if (c > 0) {
        follow(agreement[c - 1], length, pull);
      }
    }
  }

  private void follow(Block prices, double length, double pull) {
    for (int t = 1; t <= periods; t++) {
      prices.move(t, prices.current[t] + length * prices.stepSize * work[t], pull);
    }
  }

  private void add(double[] sum, double times, double[] more) {
    for (int t = 1; t <= periods; t++) {
      sum[t] += times * more[t];
    }
  }

  void writeTo(Schedule schedule) {
    for (int t = 1; t <= periods; t++) {
      for (int c = 0; c < lots.length; c++) {
        for (int k = 0; k < lots[c].length; k++) {
          schedule.setLot(operation(c, k), t, lots[c][k].reached[t]);
        }
      }
      if (item.mayBeLost()) {
        schedule.setLost(item, t, lost.reached[t]);
      }
    }
  }

  /** What its quantities cost, whether or not they keep the balances. */
  double cost() {
    double sum = 0;
    for (int t = 1; t <= periods; t++) {
      sum +=
          cost.at(t, net.reached[t])
              + (item.mayBeLost() ? item.lostSaleCost() * lost.reached[t] : 0);
      for (int c = 0; c < lots.length; c++) {
        for (int k = 0; k < lots[c].length; k++) {
          sum += operation(c, k).unitCost(t) * lots[c][k].reached[t];
        }
      }
    }
    return sum;
  }
}
