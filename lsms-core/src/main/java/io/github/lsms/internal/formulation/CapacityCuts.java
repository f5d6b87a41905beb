package io.github.lsms.internal.formulation;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.formulation.HeadStart.Pause;
import io.github.lsms.internal.mip.LinearModel.Row;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.table.Noise;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds rows that a point with partial setups breaks on a busy machine.
 *
 * <p>Skipping a setup means producing that period's need earlier. So a machine's minutes up to a
 * period must hold its setups so far and the {@link HeadStart} of all its items. That is a {@link
 * Knapsack} of setups and pauses, and its mixed-integer roundings are the cuts. A part must also be
 * ahead by as much as its parents are. Their pauses give the knapsack fewer and larger weights,
 * which round better.
 */
final class CapacityCuts {
  /** With more weights a knapsack has little to round, and its row would slow every program. */
  private static final int MOST_WEIGHTS = 150;

  /** A row has each period's overtime in it, so later ones would be too long as well. */
  private static final int MOST_PERIODS = 52;

  /** The parents' pauses stand in for a part's own if they ask at least this share of as much. */
  private static final double[] PARENTS_FROM = {0.999, 0.8};

  private final Formulation formulation;
  private final Point point;
  private final List<SoFar> machines = new ArrayList<>();

  private CapacityCuts(Formulation formulation, Point point) {
    this.formulation = formulation;
    this.point = point;
    formulation.network().machines().forEach(machine -> machines.add(new SoFar(machine)));
  }

  static List<Row> against(Formulation formulation, Point point) {
    return new CapacityCuts(formulation, point).find();
  }

  private List<Row> find() {
    List<Row> cuts = new ArrayList<>();
    Map<ItemColumns, Double> due = new HashMap<>();
    for (int t = 1; t <= Math.min(MOST_PERIODS, formulation.periods()); t++) {
      Map<ItemColumns, HeadStart> own = new HashMap<>();
      for (ItemColumns columns : formulation.items()) {
        due.merge(columns, columns.item.due(t) - columns.item.receipts(t), Double::sum);
        EchelonDemand need = columns.need;
        if (need.isFirm()) {
          own.put(columns, HeadStart.of(columns, need, t, point));
        }
      }
      for (int m = 0; m < machines.size(); m++) {
        machines.get(m).add(formulation.cell(m, t));
      }
      machines.forEach(machine -> machine.cut(own).ifPresent(cuts::add));
      for (double parentsFrom : PARENTS_FROM) {
        Map<ItemColumns, HeadStart> starts = withParents(own, due, t, parentsFrom);
        machines.forEach(machine -> machine.cut(starts).ifPresent(cuts::add));
      }
    }
    return cuts;
  }

  private Map<ItemColumns, HeadStart> withParents(
      Map<ItemColumns, HeadStart> own, Map<ItemColumns, Double> due, int period, double from) {
    Map<ItemColumns, HeadStart> starts = new HashMap<>(own);
    for (ItemColumns columns : formulation.items()) {
      HeadStart alone = own.get(columns);
      if (alone == null || columns.parents.isEmpty() || columns.item.lead() > 0) {
        continue;
      }
      HeadStart drawn =
          new HeadStart(
              requireNonNull(due.get(columns))
                  + columns.item.minLevel(period)
                  - columns.item.opening());
      columns.parents.forEach(
          next -> drawn.add(requireNonNull(starts.get(next.itemColumns())), next.units()));
      if (drawn.byPause.size() <= MOST_WEIGHTS
          && drawn.amount() - alone.sure() >= from * (alone.amount() - alone.sure())) {
        starts.put(columns, drawn);
      }
    }
    return starts;
  }

  /** A machine from period 1 to the current one. */
  private final class SoFar {
    private final NumberedMachine machine;
    private final Sum setups = new Sum();
    private final Sum extraMinutes = new Sum();
    private List<LotColumns> visitors = List.of();
    private double capacity;

    /** Where the parents' pauses change nothing, the same knapsack comes up again. */
    private @Nullable Map<Pause, Double> lastTried;

    SoFar(NumberedMachine machine) {
      this.machine = machine;
    }

    void add(CapacityRow cell) {
      capacity += cell.capacity();
      visitors = cell.visitors();
      extraMinutes.plus(cell.extraMinutes(), 1);
      Sum minutes = cell.setupMinutes();
      for (int k = 0; k < minutes.size(); k++) {
        if (point.at(minutes.column(k)) > Noise.QUANTITY) {
          setups.plus(minutes.column(k), minutes.weight(k));
        }
      }
      lastTried = null;
    }

    Optional<Row> cut(Map<ItemColumns, HeadStart> starts) {
      HeadStart running = new HeadStart(0);
      for (LotColumns lots : visitors) {
        HeadStart start = starts.get(lots.itemColumns());
        if (start != null && lots.operation().isOnlyChoice()) {
          running.add(
              start,
              machine.minUnitTime() * lots.operation().work(lots.operation().stepOn(machine)));
        }
      }
      if (running.byPause.size() + setups.size() > MOST_WEIGHTS
          || running.byPause.equals(lastTried)) {
        return Optional.empty();
      }
      lastTried = running.byPause;
      List<Pause> pauses = List.copyOf(running.byPause.keySet());
      double[] weights = new double[pauses.size() + setups.size()];
      double[] shares = new double[weights.length];
      for (int k = 0; k < weights.length; k++) {
        int setup = k - pauses.size();
        weights[k] =
            setup < 0 ? requireNonNull(running.byPause.get(pauses.get(k))) : setups.weight(setup);
        shares[k] = setup < 0 ? pauses.get(k).share : point.at(setups.column(setup));
      }
      // A plan that fills the machine exactly must not be lost to rounding.
      double room = capacity * (1 + Noise.QUANTITY) - running.sure();
      return new Knapsack(weights, shares, room, extraMinutes.at(point))
          .deepest()
          .map(rounding -> row(rounding, pauses));
    }

    private Row row(Knapsack.Rounding rounding, List<Pause> pauses) {
      Map<Integer, Double> later = new TreeMap<>();
      double least = -rounding.room();
      for (int k = 0; k < pauses.size(); k++) {
        Sum ending = pauses.get(k).setups;
        least += rounding.weight(k);
        for (int term = 0; term < ending.size(); term++) {
          later.merge(ending.column(term), rounding.weight(k), Double::sum);
        }
      }
      Sum sum = new Sum().plus(extraMinutes, rounding.stretchWeight());
      later.forEach(sum::plus);
      for (int k = 0; k < setups.size(); k++) {
        sum.plus(setups.column(k), -rounding.weight(pauses.size() + k));
      }
      return new Row(sum, least, Double.POSITIVE_INFINITY);
    }
  }
}
