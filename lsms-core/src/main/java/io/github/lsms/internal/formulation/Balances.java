package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.StockCost;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The rules of the stores: routes, demand, backlog, lost sales and components. */
final class Balances {
  private final ModelBuilder builder;
  private final LinearModel model;

  Balances(ModelBuilder builder) {
    this.builder = builder;
    this.model = builder.model;
  }

  /** The lots have been written. */
  void write(List<ItemColumns> items) {
    Map<ItemColumns, Double> worth = new HashMap<>();
    for (int s = items.size() - 1; s >= 0; s--) {
      ItemColumns columns = items.get(s);
      double own = worth.merge(columns, cheapestMaking(columns), Double::sum);
      columns.parents.forEach(
          next -> worth.merge(next.itemColumns(), next.units() * own, Double::sum));
      writeStore(columns, own);
    }
  }

  private double cheapestMaking(ItemColumns columns) {
    return columns.choices.stream()
        .mapToDouble(
            choice ->
                choice.stream()
                    .flatMapToDouble(
                        lots ->
                            IntStream.rangeClosed(1, builder.periods)
                                .mapToDouble(lots.operation()::unitCost))
                    .min()
                    .orElseThrow())
        .sum();
  }

  /**
   * Production is by far the largest cost, and nearly the same in every plan. So each balance is
   * priced at a unit's worth, which moves that cost into a constant and onto the closing levels.
   */
  private void writeStore(ItemColumns columns, double worth) {
    EchelonDemand need = columns.need;
    double supplied = columns.item.opening();
    double given = supplied;
    double past = 0;
    boolean holdsBack = columns.item.mayHoldBack();
    for (int t = 1; t <= builder.periods; t++) {
      for (LotColumns lots : columns.choices.get(0)) {
        supplied += model.column(lots.quantity(t)).max() * lots.multiple();
      }
      past += columns.item.due(t);
      supplied += columns.item.receipts(t);
      given += columns.item.receipts(t);
      double most = Math.min(supplied, given + 2 * need.mostFrom(1)) + columns.item.minLevel(t);
      columns.level[t] =
          builder.model.carry(
              builder.column(
                  columns.item.productIndex(),
                  t,
                  columns.item.minLevel(t),
                  most,
                  columns.item.holdingCost(),
                  need.size()));
      if (columns.item.isLast()) {
        writeShortfalls(columns, t, past, holdsBack);
        writeHinges(columns, t, past);
      }
      Sum balance =
          columns
              .arriving(t)
              .plus(columns.level[t - 1], 1)
              .plus(columns.level[t], -1)
              .plus(columns.backlog[t], 1)
              .plus(columns.backlog[t - 1], -1)
              .plus(columns.lost[t], 1)
              .plus(columns.dropped[t], 1);
      for (ItemColumns.Parent next : columns.parents) {
        balance.plus(next.itemColumns().made(t), -next.units());
      }
      double wanted =
          columns.item.due(t) - columns.item.receipts(t) - (t == 1 ? columns.item.opening() : 0);
      model.equal(balance, wanted);
      model.addCost(balance, -worth, worth * wanted);
      for (List<LotColumns> other : columns.choices.subList(1, columns.choices.size())) {
        Sum same = ItemColumns.madeBy(other, t).plus(columns.made(t), -1);
        int period = t;
        model.equal(same, 0);
        model.addCost(
            same,
            -other.stream()
                .mapToDouble(lots -> lots.operation().unitCost(period))
                .min()
                .orElseThrow(),
            0);
      }
    }
  }

  private void writeShortfalls(ItemColumns columns, int t, double past, boolean holdsBack) {
    double size = columns.need.size();

    if (Double.isFinite(columns.item.stockCost().backlog(t))) {
      columns.backlog[t] =
          builder.column(
              columns.item.productIndex(), t, 0, past, columns.item.stockCost().backlog(t), size);
      builder.model.carry(columns.backlog[t]);
    }
    if (columns.item.mayBeLost()) {
      columns.lost[t] =
          builder.column(
              columns.item.productIndex(),
              t,
              0,
              columns.item.demand(t),
              columns.item.lostSaleCost(),
              size);
    }
    if (builder.aim == Objective.DROPPED_DEMAND) {
      columns.dropped[t] =
          builder.column(columns.item.productIndex(), t, 0, columns.item.due(t), 0, size);
    }
    Sum unserved = Sum.of(columns.lost[t], 1).plus(columns.dropped[t], 1);
    if (unserved.size() == 2) {
      model.atMost(unserved, columns.item.due(t));
    }
    if (columns.backlog[t] != LinearModel.NONE && holdsBack) {
      // Only customers can wait, never a parent or the minimum stock.

      model.atMost(
          Sum.of(columns.backlog[t], 1).plus(columns.backlog[t - 1], -1).plus(unserved, 1),
          columns.item.due(t));
    }
  }

  private void writeHinges(ItemColumns columns, int t, double past) {
    List<StockCost.Hinge> hinges = columns.item.stockCost().hinges();
    for (int k = 0; k < hinges.size() && builder.aim.isCost(); k++) {
      StockCost.Hinge hinge = hinges.get(k);
      double most =
          hinge.level(t)
              - columns.item.minLevel(t)
              + (columns.backlog[t] == LinearModel.NONE ? 0 : past);
      if (hinge.cost(t) > 0 && most > 0) {
        int below =
            builder.column(
                columns.item.productIndex(), t, 0, most, hinge.cost(t), columns.need.size());
        columns.belowHinges.get(k)[t] = below;
        model.atLeast(
            Sum.of(below, 1).plus(columns.level[t], 1).plus(columns.backlog[t], -1),
            hinge.level(t));
      }
    }
  }
}
