package io.github.lsms.internal.formulation;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.mip.Audit;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Switching;
import io.github.lsms.internal.search.Ablation;
import io.github.lsms.internal.search.Relaxation;
import io.github.lsms.internal.table.Cells;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A plant as one mixed-integer program. Each rule has one home:
 *
 * <ul>
 *   <li>{@link LotColumns}: setups, least lots, multiples and firm lots
 *   <li>{@link SequenceColumns}: changeovers, kept setups and runs
 *   <li>{@link ItemColumns}: routes and alternates
 *   <li>{@link Balances}: demand, stock, lead times, receipts, backlog, lost sales and components
 *   <li>{@link SharedLimitRows}: the limits that items and machines share
 *   <li>{@link CapacityRow}: capacity, overtime and metered energy
 *   <li>{@link SwitchColumns}: starts, stops and their least times
 *   <li>{@link SpeedPenalty}: the paper's speed cost, which alone is not linear
 * </ul>
 *
 * <p>A point's cost is the total cost of its plan, or the total of the remedy that is aimed at.
 */
public final class Formulation implements Relaxation {

  private final ModelBuilder builder;
  private final List<ItemColumns> items;
  private final List<LotColumns> lots;
  private final List<CapacityRow> cells = new ArrayList<>();
  private final List<EchelonStock> echelons;
  private final SpeedPenalty penalty;
  private final int[] products;
  private final int[] periods;
  private final boolean speedsAreFree;

  /**
   * The least cost of a best plan that the limits on the lots may leave out; infinite if they leave
   * out none.
   */
  private double leastCostBeyondLimits = Double.POSITIVE_INFINITY;

  /** Throws {@link Stopped} if the clock ends before it is written. */
  public Formulation(Network network, Objective aim, Clock clock) {
    this(network, aim, network.periods(), clock);
  }

  /** Of the first periods alone. */
  public Formulation(Network network, Objective aim, int periods, Clock clock) {
    this(new ModelBuilder(network, aim, periods, clock), null);
  }

  /** The production problem of Two-Phase, with each machine's unit times given. */
  public static Formulation atSpeeds(Network network, List<Series> unitTimes, Clock clock) {
    return new Formulation(
        new ModelBuilder(network, Objective.COST, network.periods(), clock), unitTimes);
  }

  private Formulation(ModelBuilder builder, @Nullable List<Series> unitTimes) {
    this.builder = builder;
    speedsAreFree = unitTimes == null;
    builder.begin("changeover");
    items = ItemColumns.of(builder);
    lots = items.stream().flatMap(columns -> columns.lots().stream()).toList();
    builder
        .network
        .changeovers()
        .forEach(
            changeovers ->
                builder.sequences.put(
                    changeovers.machine().index(), SequenceColumns.of(builder, changeovers)));
    builder.begin("switching");
    for (NumberedMachine machine : builder.network.machines()) {
      Switching rules = machine.switching();
      if (rules != null) {
        builder.switches.put(machine.index(), new SwitchColumns(builder, machine, rules));
      }
    }
    builder.begin("lot");
    writeLots();
    builder.begin("run");
    sequences()
        .forEach(
            each ->
                each.tieTo(
                    each.changeovers.machine().operations().stream().map(this::lots).toList()));
    builder.begin("balance");
    new Balances(builder).write(items);
    builder.begin("capacity");
    writeCells(unitTimes);
    builder.begin("limit");
    SharedLimitRows.write(builder, items, lots, cells);
    builder.begin("echelon");
    echelons = builder.knowsAllLots() ? EchelonStock.of(builder, items) : List.of();
    penalty = new SpeedPenalty(unitTimes == null && builder.aim.isCost() ? cells : List.of());
    if (!builder.aim.isCost()) {
      aimAtRemedy();
    }
    products = builder.products.build().toArray();
    periods = builder.times.build().toArray();
  }

  private void writeLots() {
    for (ItemColumns columns : items) {
      EchelonDemand need = columns.need;
      need.assumedSurplus().ifPresent(units -> assume(columns.item, units));
      for (LotColumns lots : columns.lots()) {
        for (int t = 1; t <= builder.periods; t++) {
          lots.write(t, need.mostFrom(builder.knowsAllLots() ? t : 1), need.size());
        }
      }
      if (columns.item.multiple() > 0) {
        countMultiples(columns);
      }
    }
  }

  /** A plan with a larger surplus must pay for it and keep it at the end. */
  private void assume(Item item, double surplus) {
    double perUnit =
        builder.aim.isCost() && item.isBought()
            ? item.holdingCost()
                + IntStream.rangeClosed(1, builder.periods)
                    .mapToDouble(item.choices().get(0).get(0)::unitCost)
                    .min()
                    .orElseThrow()
            : 0;
    leastCostBeyondLimits = Math.min(leastCostBeyondLimits, surplus * perUnit);
  }

  /** A search that decides how many multiples have been made so far needs far fewer nodes. */
  private void countMultiples(ItemColumns columns) {
    int before = LinearModel.NONE;
    double most = 0;
    for (int t = 1; t <= builder.periods; t++) {
      Sum count = new Sum();
      for (LotColumns lots : columns.choices.get(0)) {
        count.plus(lots.quantity(t), 1);
        most += builder.model.column(lots.quantity(t)).max();
      }
      int soFar = builder.wholeColumn(columns.item.productIndex(), t, most, 0);
      builder.define(soFar, count.plus(before, 1));
      before = soFar;
    }
  }

  private void writeCells(@Nullable List<Series> unitTimes) {
    List<NumberedMachine> machines = builder.network.machines();
    List<List<LotColumns>> visitors =
        machines.stream()
            .map(machine -> machine.operations().stream().map(this::lots).toList())
            .toList();
    for (int t = 1; t <= builder.periods; t++) {
      for (int m = 0; m < machines.size(); m++) {
        CapacityRow cell = new CapacityRow(machines.get(m), t, visitors.get(m), builder);
        cell.write(
            builder,
            unitTimes == null ? speedsOf(machines.get(m)) : List.of(unitTimes.get(m).at(t)));
        cells.add(cell);
      }
    }
  }

  /** A remedy needs no speed but the fastest, unless the machine's kWh use a shared limit. */
  private List<Double> speedsOf(NumberedMachine machine) {
    return machine.isMetered() && (builder.aim.isCost() || machine.kWhUses().size() > 0)
        ? machine.speeds().stream().map(NumberedMachine.Speed::unitTime).toList()
        : List.of(machine.minUnitTime());
  }

  private void aimAtRemedy() {
    builder.model.clearCost();
    for (ItemColumns columns : items) {
      Arrays.stream(columns.dropped)
          .forEach(column -> builder.model.addCost(Sum.of(column, 1), 1, 0));
    }
    for (ElasticSlack slack : builder.slacks) {
      if (builder.aim.countsExcessOver(slack.limit())) {
        builder.model.limit(slack.column(), 0, slack.most());
        builder.model.setCost(slack.column(), 1);
      }
    }
  }

  public Network network() {
    return builder.network;
  }

  public int periods() {
    return builder.periods;
  }

  /** For tests: the audit hears of every program that is made from this one. */
  public void setAudit(Audit audit) {
    builder.model.setAudit(audit);
  }

  /** A new copy of the model, which has all but the speed penalty. */
  public LinearModel model() {
    return builder.model.copy();
  }

  /** A copy of the model without the rows that add little to its linear relaxation. */
  public LinearModel relaxation() {
    LinearModel model = builder.model.withoutRows();
    List<LinearModel.Row> rows = builder.model.rows();
    IntStream.range(0, rows.size())
        .filter(row -> !builder.weakRows.get(row))
        .mapToObj(rows::get)
        .forEach(model::addRow);
    return model;
  }

  /** Whether some best plan is sure to be among the model's points. */
  public boolean isComplete() {
    return leastCostBeyondLimits == Double.POSITIVE_INFINITY;
  }

  /**
   * Only a shared limit or a least load can make a plant need a surplus in order to have a plan at
   * all.
   */
  @Override
  public double boundOnPlant(double bound) {
    boolean hasNoPlan =
        bound == Double.POSITIVE_INFINITY
            && builder.network.sharedLimits().isEmpty()
            && !builder.network.hasLeastLoads();
    return hasNoPlan ? bound : Math.min(bound, leastCostBeyondLimits);
  }

  /**
   * Whether its cost is that of the network's plans, which methods with no program can then serve.
   */
  public boolean isWholePlant() {
    return builder.aim == Objective.COST
        && speedsAreFree
        && builder.periods == builder.network.periods();
  }

  /** Whether the model has every cost as it is, so that its bound can close the gap. */
  public boolean isExact() {
    return penalty.isAbsent();
  }

  public int columns() {
    return products.length;
  }

  /** The place of a column's product; none for a machine's or the plant's column. */
  public int productOf(int column) {
    return products[column];
  }

  public int periodOf(int column) {
    return periods[column];
  }

  /** The kind of rule that a row states. */
  String ruleOf(int row) {
    return requireNonNull(builder.rules.floorEntry(row)).getValue();
  }

  /** Each item stands before those that supply it. */
  public List<ItemColumns> items() {
    return items;
  }

  /** In the order of the network's operations. */
  public List<LotColumns> lots() {
    return lots;
  }

  LotColumns lots(Operation operation) {
    return lots.get(operation.index());
  }

  public Collection<SequenceColumns> sequences() {
    return builder.sequences.values();
  }

  public Collection<SwitchColumns> switches() {
    return builder.switches.values();
  }

  /** Whether a column stands for all periods, as the excess over a limit that is paid once does. */
  public boolean spansAllPeriods(int column) {
    return builder.excesses.getOrDefault(column, List.of()).size() > 1;
  }

  /** Whether a column is one of a machine's sequences. */
  public boolean isInSequence(int column) {
    return column != LinearModel.NONE && builder.inSequences.get(column);
  }

  public List<ElasticSlack> slacks() {
    return builder.slacks;
  }

  public SpeedPenalty penalty() {
    return penalty;
  }

  CapacityRow cell(int machine, int period) {
    return cells.get(
        new Cells(builder.network.machines().size(), builder.periods).of(machine, period));
  }

  /** The strongest rows that hold for every plan but not for a point with partial setups. */
  public List<LinearModel.Row> cutsAgainst(
      Point point, IntPredicate products, int first, int last) {
    List<LinearModel.Row> cuts = new ArrayList<>();
    boolean on = Ablation.isOn("setup cuts");
    for (EchelonStock echelon : echelons) {
      if (on && products.test(echelon.columns.item.productIndex())) {
        SetupCuts.against(echelon, point, first, last, cuts::add);
      }
    }
    for (int t = first;
        t <= last && !builder.sequences.isEmpty() && Ablation.isOn("subtour cuts");
        t++) {
      for (SequenceColumns each : sequences()) {
        each.cutsAgainst(point, t, cuts::add);
      }
    }
    return cuts;
  }

  /** The strongest such rows for all products and periods. */
  public List<LinearModel.Row> cutsAgainst(Point point) {
    return cutsAgainst(point, product -> true, 1, builder.periods);
  }

  /** More such rows, from the machines' minutes. They take too long to find at every node. */
  public List<LinearModel.Row> capacityCutsAgainst(Point point) {
    return Ablation.isOn("capacity cuts") && builder.knowsAllLots()
        ? CapacityCuts.against(this, point)
        : List.of();
  }

  /** Fills in the columns that only add up others, or cover their excess. */
  void completeSums(Point point) {
    builder.sums.forEach((column, sum) -> point.set(column, sum.at(point)));
    builder.excesses.forEach(
        (column, rows) ->
            point.set(
                column,
                Math.max(
                    0,
                    rows.stream()
                        .mapToDouble(row -> row.sum().at(point) - row.max())
                        .max()
                        .orElseThrow())));
  }

  /** Takes the setups out of a point that it makes nothing on. */
  public void dropIdleSetups(Point point) {
    for (LotColumns each : lots) {
      for (int t = 1; t <= builder.periods; t++) {
        if (each.setup(t) != LinearModel.NONE
            && !isInSequence(each.setup(t))
            && point.at(each.quantity(t)) == 0) {
          point.set(each.setup(t), 0);
        }
      }
    }
  }

  /** The units of each period's demand that a point drops. */
  public double dropped(ItemColumns columns, int period, Point point) {
    return point.at(columns.dropped[period]);
  }
}
