package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.math.BigDecimal;
import java.util.List;

/**
 * The lots of one stage on machines that work together, with the rules for setups and lot sizes. In
 * each period a column holds the quantity, counted in multiples where there is one, and a column of
 * 0 or 1 says whether there is a setup.
 */
public final class LotColumns {
  private final ItemColumns stage;
  private final List<Machine> machines;
  private final int[] quantity;
  private final int[] setup;

  LotColumns(ModelBuilder sheet, ItemColumns stage, List<Machine> machines) {
    this.stage = stage;
    this.machines = machines;
    quantity = sheet.noColumns();
    setup = sheet.noColumns();
  }

  /** Writes one period's columns, given the most that any good plan needs to make. */
  void write(ModelBuilder sheet, int period, double needed, double size) {
    Product product = stage.product();
    double least = product.minLot() / multiple();
    double most =
        Math.min(needed, sheet.aim.keepsCapacity() ? fitting(sheet.instance, period) : needed)
            / multiple();
    double cost = unitCost(period) * multiple();
    boolean setsUp =
        least > 0
            || setupCost(period) > 0
            || machines.stream().anyMatch(machine -> product.setupTime(machine) > 0);
    if (product.lotMultiple().isPresent()) {
      least = Math.ceil(least * (1 - Noise.COST));
      most = Math.floor(most * (1 + Noise.COST));
    }
    most = most < least * (1 - Noise.COST) ? 0 : Math.max(most, least);
    // A limit that is only implied must stay slack, or it takes the price that belongs to a row.
    quantity[period] =
        product.lotMultiple().isPresent()
            ? sheet.wholeColumn(stage.place(), period, most, cost)
            : sheet.column(stage.place(), period, 0, setsUp ? most : 2 * most, cost, size);
    if (setsUp) {
      setup[period] = sheet.wholeColumn(stage.place(), period, most > 0 ? 1 : 0, setupCost(period));
      sheet.model.atMost(Sum.of(quantity[period], 1).plus(setup[period], -most), 0);
      if (least > 0) {
        sheet.model.atLeast(Sum.of(quantity[period], 1).plus(setup[period], -least), 0);
      }
    }
  }

  /** The most that the machines can make in a period if they make nothing else. */
  double fitting(Instance instance, int period) {
    double most = Double.POSITIVE_INFINITY;
    for (Machine machine : machines) {
      double minutes =
          instance.capacity(machine).at(period)
              + machine.maxOvertime().at(period)
              - stage.product().setupTime(machine);
      most =
          Math.min(
              most, Math.max(0, minutes) / (machine.minUnitTime() * stage.product().work(machine)));
    }
    return most;
  }

  /** The production cost of one unit. */
  double unitCost(int period) {
    return processingCost() + (finishes() ? stage.product().unitCosts().at(period) : 0);
  }

  public Series unitCosts() {
    double processing = processingCost();
    return finishes()
        ? stage.product().unitCosts().map(cost -> processing + cost)
        : Series.constant(processing);
  }

  /** Whether they are all that the stage makes, with no alternate to share it. */
  boolean isOnlyChoice() {
    return stage.choices.contains(List.of(this));
  }

  private boolean finishes() {
    return stage.isLast() && stage.choices.get(0).contains(this);
  }

  private double processingCost() {
    double cost = 0;
    for (Machine machine : machines) {
      cost += machine.processingCost();
    }
    return cost;
  }

  public double setupCost(int period) {
    double cost = 0;
    for (Machine machine : machines) {
      cost += stage.product().setupCost(machine).at(period);
    }
    return cost;
  }

  public ItemColumns stage() {
    return stage;
  }

  public List<Machine> machines() {
    return machines;
  }

  /** The units in 1 of the quantity's column. */
  public double multiple() {
    return stage.product().lotMultiple().orElse(1);
  }

  public int quantity(int period) {
    return quantity[period];
  }

  /** The setup's column, or none where a setup costs nothing and sets no rule. */
  public int setup(int period) {
    return setup[period];
  }

  /** The units that a point makes: exactly 0 with no setup, and 0.3 for three lots of 0.1. */
  double units(Point point, int period) {
    double count =
        setup[period] != LinearModel.NONE && point.at(setup[period]) == 0
            ? 0
            : point.at(quantity[period]);
    return multiple() == 1
        ? count
        : BigDecimal.valueOf(count).multiply(BigDecimal.valueOf(multiple())).doubleValue();
  }
}
