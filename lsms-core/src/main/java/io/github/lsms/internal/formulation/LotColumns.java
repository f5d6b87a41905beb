package io.github.lsms.internal.formulation;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.table.Noise;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The lots of one operation, with the rules for setups and lot sizes. In each period a column holds
 * the quantity, counted in multiples where there is one, and a column of 0 or 1 says whether there
 * is a setup. A machine that has sequences pays for its own setups, in {@link SequenceColumns}.
 */
public final class LotColumns {
  private final ModelBuilder builder;
  private final ItemColumns columns;
  private final Operation operation;
  private final int[] quantity;
  private final int[] setup;

  LotColumns(ModelBuilder builder, ItemColumns columns, Operation operation) {
    this.columns = columns;
    this.operation = operation;
    quantity = builder.noColumns();
    setup = builder.noColumns();
    this.builder = builder;
  }

  /** Writes one period's columns, given the most that any good plan needs to make. */
  void write(int period, double needed, double size) {
    boolean isCounted = item().multiple() > 0;
    double least = operation.minLot() / multiple();
    double most =
        Math.min(
                needed,
                builder.aim.keepsCapacity() || !operation.arrivesInTime(period)
                    ? operation.fitting(period)
                    : needed)
            / multiple();
    double cost = operation.unitCost(period) * multiple();
    // The one machine's column serves as the setup's.
    boolean isAlone = operation.isSequenced() && operation.steps() == 1;
    boolean setsUp = isAlone ? ready(0, period) != LinearModel.NONE : operation.setsUp(period);
    if (isCounted) {
      least = Math.ceil(least * (1 - Noise.COST));
      most = Math.floor(most * (1 + Noise.COST));
    }
    most = most < least * (1 - Noise.COST) ? 0 : Math.max(most, least);
    if (operation.isFirm(period)) {
      most = operation.firm(period) / multiple();
      most = isCounted ? Math.rint(most) : most;
      least = 0;
    }
    // A limit that is only implied must stay slack, or it takes the price that belongs to a row.
    quantity[period] =
        isCounted
            ? builder.wholeColumn(columns.item.productIndex(), period, most, cost)
            : builder.column(
                columns.item.productIndex(), period, 0, setsUp ? most : 2 * most, cost, size);
    if (setsUp) {
      setup[period] =
          isAlone
              ? ready(0, period)
              : builder.wholeColumn(
                  columns.item.productIndex(),
                  period,
                  most > 0 ? 1 : 0,
                  operation.setupCost(period));
      builder.model.atMost(Sum.of(quantity[period], 1).plus(setup[period], -most), 0);
      if (least > 0) {
        builder.model.atLeast(Sum.of(quantity[period], 1).plus(setup[period], -least), 0);
      }
    }
    if (operation.isFirm(period)) {
      holdFirm(builder.model, period, most, isAlone);
    }
  }

  private int ready(int step, int period) {
    return requireNonNull(builder.sequences.get(operation.machine(step)))
        .ready[operation.slot(step)][period];
  }

  /**
   * The row holds the lot even in a search that moves a column's limits. A lot that breaks a rule
   * leaves no solution.
   */
  private void holdFirm(LinearModel model, int period, double lot, boolean sharesSetup) {
    model.fix(quantity[period], lot);
    model.equal(
        Sum.of(quantity[period], 1),
        operation.faultOfFirmLot(period).isPresent() ? 2 * lot + 1 : lot);
    if (setup[period] != LinearModel.NONE && !sharesSetup) {
      model.fix(setup[period], lot > 0 ? 1 : 0);
    }
  }

  /** The quantity's column of the lot that arrives in a period; none while nothing can. */
  int quantityArriving(int period) {
    return quantity[Math.max(0, period - item().lead())];
  }

  /**
   * The columns that a lot needs: its setup, or what a step's machine is ready for and has carried
   * in.
   */
  static final class Gate {
    final LotColumns lots;
    private final int[] open;
    private final int @Nullable [] carried;

    private Gate(LotColumns lots, int[] open, int @Nullable [] carried) {
      this.lots = lots;
      this.open = open;
      this.carried = carried;
    }

    boolean isKept() {
      return carried != null;
    }

    int openArriving(int period) {
      return open[Math.max(0, period - lots.item().lead())];
    }

    /** The opening setup counts as a changeover, since no earlier period was ready. */
    int carriedArriving(int period) {
      return carried == null || period <= lots.item().lead() + 1
          ? LinearModel.NONE
          : carried[period - lots.item().lead()];
    }
  }

  Gate setupGate() {
    return new Gate(this, setup, null);
  }

  /** That of the setup, unless the step's machine keeps its own. */
  Gate gate(int step) {
    SequenceColumns sequences =
        step < operation.steps() ? builder.sequences.get(operation.machine(step)) : null;
    return sequences == null || !sequences.changeovers.keepsSetup()
        ? setupGate()
        : new Gate(
            this, sequences.ready[operation.slot(step)], sequences.carried[operation.slot(step)]);
  }

  public ItemColumns itemColumns() {
    return columns;
  }

  public Operation operation() {
    return operation;
  }

  public Item item() {
    return operation.item();
  }

  /** The units in 1 of the quantity's column. */
  public double multiple() {
    return item().multiple() > 0 ? item().multiple() : 1;
  }

  public int quantity(int period) {
    return quantity[period];
  }

  /** The setup's column, or none where a setup costs nothing and sets no rule. */
  public int setup(int period) {
    return setup[period];
  }

  /**
   * The units that a point makes: exactly 0 with no setup or a machine off, and 0.3 for three lots
   * of 0.1.
   */
  double units(Point point, int period) {
    double count =
        (setup[period] != LinearModel.NONE && point.at(setup[period]) == 0) || isOff(point, period)
            ? 0
            : point.at(quantity[period]);
    return multiple() == 1
        ? count
        : BigDecimal.valueOf(count).multiply(BigDecimal.valueOf(multiple())).doubleValue();
  }

  private boolean isOff(Point point, int period) {
    return !builder.switches.isEmpty()
        && operation.machines().stream()
            .map(machine -> builder.switches.get(machine.index()))
            .anyMatch(states -> states != null && !states.isOn(point, period));
  }
}
