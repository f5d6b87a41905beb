package io.github.lsms.internal.formulation;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.network.StockCost;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns a formulation's points into plans, and back. */
public final class PlanPoints {
  private static final double LARGE_LOT = 100;

  private PlanPoints() {}

  /** The plan of a point whose whole columns are whole. */
  public static Plan planOf(Formulation formulation, Point point) {
    int periods = formulation.periods();
    Plan.Builder plan = formulation.network().newPlan();
    for (ItemColumns columns : formulation.items()) {
      for (LotColumns lots : columns.lots()) {
        lots.operation().writeLots(Series.tabulate(periods, t -> lots.units(point, t)), plan);
      }
      writeStore(columns, point, plan);
    }
    for (SequenceColumns each : formulation.sequences()) {
      each.changeovers.write(
          t -> each.sequence(point, t),
          (operation, t) -> formulation.lots(operation).units(point, t) > 0,
          plan);
    }
    formulation
        .switches()
        .forEach(each -> each.machine().writeStates(t -> each.isOn(point, t), periods, plan));
    // A plan finds each machine's cheapest speed itself, but cannot share a limit among them.
    for (NumberedMachine machine : formulation.network().machines()) {
      if (machine.kWhUses().size() > 0) {
        machine.writeUnitTimes(
            Series.tabulate(periods, t -> formulation.cell(machine.index(), t).meanUnitTime(point)),
            plan);
      }
    }
    return withoutNoise(formulation.network(), plan.build());
  }

  /**
   * Where lots are large, a solver's noise in a store exceeds what the checker allows a period in
   * which nothing moves. The stores then follow from the lots.
   */
  private static Plan withoutNoise(Network network, Plan plan) {
    if (network.demands().stream().allMatch(demand -> demand.size() < LARGE_LOT)
        || PlanChecker.check(plan).isEmpty()) {
      return plan;
    }
    Plan recounted = Schedule.of(network, plan).plan(Clock.unlimited());
    return PlanChecker.check(recounted).isEmpty()
            && recounted.objective() <= plan.objective() + Noise.ofQuantity(plan.costs().total())
        ? recounted
        : plan;
  }

  private static void writeStore(ItemColumns columns, Point point, Plan.Builder plan) {
    Item item = columns.item;
    int periods = columns.level.length - 1;
    Series stock = stock(columns, point);
    Series needless = needlessBacklog(columns, point);
    item.writeStore(
        Series.tabulate(
            periods,
            t ->
                needless.at(t) > 0
                    ? Math.max(item.minLevel(t), stock.at(t) - needless.at(t))
                    : stock.at(t)),
        Series.tabulate(periods, t -> point.at(columns.backlog[t]) - needless.at(t)),
        Series.tabulate(periods, t -> point.at(columns.lost[t])),
        plan);
  }

  /**
   * The units that a point both holds and owes, which it may where that is free and no row forbids
   * it.
   */
  private static Series needlessBacklog(ItemColumns columns, Point point) {
    Item item = columns.item;
    return item.mayHoldBack()
        ? Series.constant(0)
        : Series.tabulate(
            columns.level.length - 1,
            t ->
                Math.min(
                    point.at(columns.backlog[t]), point.at(columns.level[t]) - item.minLevel(t)));
  }

  /**
   * A solver's rounding is moved to a period in which much is drawn or sold, where it is slight. So
   * a part's stock is counted back from what its parents draw, and an end product's is counted on
   * from the period before.
   */
  private static Series stock(ItemColumns columns, Point point) {
    double[] stock = Arrays.stream(columns.level).mapToDouble(point::at).toArray();
    Item item = columns.item;
    int periods = stock.length - 1;
    stock[0] = item.opening();
    if (item.isLast() && columns.parents.isEmpty()) {
      for (int t = 1; t <= periods; t++) {
        correct(stock, t, stock[t - 1] + growth(columns, point, t), item);
      }
    } else if (item.isLast()) {
      for (int t = periods; t > 1; t--) {
        correct(stock, t - 1, stock[t] - growth(columns, point, t), item);
      }
    }
    return Series.tabulate(periods, t -> stock[t]);
  }

  /** What the flows of a period add to a product's stock. */
  private static double growth(ItemColumns columns, Point point, int t) {
    double growth =
        columns.arriving(t).at(point)
            + columns.item.receipts(t)
            - columns.item.due(t)
            + point.at(columns.lost[t])
            + point.at(columns.backlog[t])
            - (t > 1 ? point.at(columns.backlog[t - 1]) : 0);
    for (ItemColumns.Parent parent : columns.parents) {
      growth -= parent.units() * parent.itemColumns().made(t).at(point);
    }
    return growth;
  }

  private static void correct(double[] stock, int t, double counted, Item item) {
    double error = Math.abs(counted - stock[t]);
    if (error > Noise.ROUNDING * counted
        && error < Noise.QUANTITY * (stock[t] - item.minLevel(t))) {
      stock[t] = counted;
    }
  }

  /**
   * A plan's point. It keeps the rows if the plan is valid and makes no more than a best plan
   * could.
   */
  public static Point pointOf(Formulation formulation, Plan plan) {
    Point point = new Point(formulation.columns());
    for (LotColumns lots : formulation.lots()) {
      Series made = lots.operation().lotsIn(plan);

      for (int t = 1; t <= formulation.periods(); t++) {
        double count = made.at(t) / lots.multiple();
        point.set(lots.quantity(t), lots.item().multiple() > 0 ? Math.rint(count) : count);
        if (lots.setup(t) != LinearModel.NONE && count > 0) {
          point.set(lots.setup(t), 1);
        }
      }
    }
    formulation.sequences().forEach(each -> each.set(point, plan));
    formulation.switches().forEach(each -> each.set(point, each.machine().statesIn(plan)));
    for (ItemColumns columns : formulation.items()) {
      setAll(point, columns.level, columns.item.levelsIn(plan));
      setAll(point, columns.backlog, columns.item.backlogIn(plan));
      setAll(point, columns.lost, columns.item.lostIn(plan));
      for (int k = 0; k < columns.belowHinges.size(); k++) {
        StockCost.Hinge hinge = columns.item.stockCost().hinges().get(k);
        setAll(
            point,
            columns.belowHinges.get(k),
            Series.tabulate(
                formulation.periods(),
                t ->
                    Math.max(
                        0,
                        hinge.level(t)
                            - point.at(columns.level[t])
                            + point.at(columns.backlog[t]))));
      }
    }
    for (NumberedMachine machine : formulation.network().machines()) {
      Series overtime = machine.overtimeIn(plan);
      Series unitTime = machine.unitTimesIn(plan);
      for (int t = 1; t <= formulation.periods(); t++) {
        formulation.cell(machine.index(), t).setSpeed(point, unitTime.at(t), overtime.at(t));
      }
    }
    formulation.completeSums(point);
    return point;
  }

  private static void setAll(Point point, int[] columns, Series values) {
    for (int t = 1; t < columns.length; t++) {
      if (columns[t] != LinearModel.NONE) {
        point.set(columns[t], values.at(t));
      }
    }
  }

  /**
   * Fixes the setups, the sequences, the machines' states and the whole lots of a model at a
   * point's.
   */
  public static void holdSetups(Formulation formulation, LinearModel model, Point point) {
    IntStream.range(0, formulation.columns())
        .filter(formulation::isInSequence)
        .forEach(column -> model.fix(column, point.at(column)));
    for (SwitchColumns each : formulation.switches()) {
      IntStream.rangeClosed(1, formulation.periods())
          .map(each::on)
          .forEach(column -> model.fix(column, point.at(column)));
    }
    for (LotColumns lots : formulation.lots()) {
      for (int t = 1; t <= formulation.periods(); t++) {
        if (lots.setup(t) != LinearModel.NONE) {
          model.fix(lots.setup(t), point.at(lots.setup(t)));
        }
        if (model.column(lots.quantity(t)).whole()
            || (lots.setup(t) != LinearModel.NONE && point.at(lots.setup(t)) == 0)) {
          model.fix(lots.quantity(t), Math.rint(point.at(lots.quantity(t))));
        }
      }
    }
  }
}
