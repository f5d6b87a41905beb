package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Bottleneck.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rules of the stores: routes, demand, backlog, lost sales, components and storage limits. */
final class Balances {
  private final ModelBuilder sheet;
  private final LinearModel model;

  Balances(ModelBuilder sheet) {
    this.sheet = sheet;
    this.model = sheet.model;
  }

  /** The lots have been written. */
  void write(List<ItemColumns> stages) {
    Map<ItemColumns, Double> worth = new HashMap<>();
    for (int s = stages.size() - 1; s >= 0; s--) {
      ItemColumns stage = stages.get(s);
      double own = worth.merge(stage, cheapestMaking(stage), Double::sum);
      stage.consumers.forEach(next -> worth.merge(next.stage(), next.units() * own, Double::sum));
      writeStore(stage, own);
    }
    sheet
        .instance
        .maxStock()
        .ifPresent(
            max ->
                limit(
                    Kind.STOCK,
                    null,
                    stages.stream().filter(stage -> stage.item.isLast()).toList(),
                    max));
    sheet
        .instance
        .maxWip()
        .ifPresent(
            max ->
                limit(
                    Kind.WIP,
                    null,
                    stages.stream().filter(stage -> !stage.item.isLast()).toList(),
                    max));
    for (ItemColumns stage : stages) {
      stage
          .item
          .product()
          .maxStock()
          .filter(max -> stage.item.isLast())
          .ifPresent(max -> limit(Kind.STOCK, stage.item.product(), List.of(stage), max));
    }
  }

  private double cheapestMaking(ItemColumns stage) {
    return stage.choices.stream()
        .mapToDouble(
            choice ->
                choice.stream()
                    .flatMapToDouble(
                        lots ->
                            IntStream.rangeClosed(1, sheet.periods)
                                .mapToDouble(lots.operation()::unitCost))
                    .min()
                    .orElseThrow())
        .sum();
  }

  /**
   * Production is by far the largest cost, and nearly the same in every plan. So each balance is
   * priced at a unit's worth, which moves that cost into a constant and onto the closing levels.
   */
  private void writeStore(ItemColumns stage, double worth) {
    EchelonDemand need = stage.need;
    double supplied = stage.item.opening();
    double given = supplied;
    double past = 0;
    boolean holdsBack = stage.item.mayHoldBack();
    for (int t = 1; t <= sheet.periods; t++) {
      for (LotColumns lots : stage.choices.get(0)) {
        supplied += model.column(lots.quantity(t)).max() * lots.multiple();
      }
      past += stage.item.due(t);
      supplied += stage.item.receipts(t);
      given += stage.item.receipts(t);
      double most = Math.min(supplied, given + 2 * need.mostFrom(1)) + stage.item.minLevel(t);
      stage.level[t] =
          sheet.model.carry(
              sheet.column(
                  stage.item.productIndex(),
                  t,
                  stage.item.minLevel(t),
                  most,
                  stage.item.holdingCost(),
                  need.size()));
      if (stage.item.isLast()) {
        writeShortfalls(stage, t, past, holdsBack);
      }
      Sum balance =
          stage
              .arriving(t)
              .plus(stage.level[t - 1], 1)
              .plus(stage.level[t], -1)
              .plus(stage.backlog[t], 1)
              .plus(stage.backlog[t - 1], -1)
              .plus(stage.lost[t], 1)
              .plus(stage.dropped[t], 1);
      for (ItemColumns.Consumer next : stage.consumers) {
        balance.plus(next.stage().made(t), -next.units());
      }
      double wanted =
          stage.item.due(t) - stage.item.receipts(t) - (t == 1 ? stage.item.opening() : 0);
      model.equal(balance, wanted);
      model.addCost(balance, -worth, worth * wanted);
      for (List<LotColumns> other : stage.choices.subList(1, stage.choices.size())) {
        Sum same = ItemColumns.madeBy(other, t).plus(stage.made(t), -1);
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

  private void writeShortfalls(ItemColumns stage, int t, double past, boolean holdsBack) {
    double size = stage.need.size();
    Product product = stage.item.product();
    if (Double.isFinite(stage.item.stockCost().backlog(t))) {
      stage.backlog[t] =
          sheet.column(
              stage.item.productIndex(), t, 0, past, stage.item.stockCost().backlog(t), size);
      sheet.model.carry(stage.backlog[t]);
    }
    if (product.lostSaleCost().isPresent()) {
      stage.lost[t] =
          sheet.column(
              stage.item.productIndex(),
              t,
              0,
              product.demand().at(t),
              product.lostSaleCost().getAsDouble(),
              size);
    }
    if (sheet.aim == Objective.DROPPED_DEMAND) {
      stage.dropped[t] = sheet.column(stage.item.productIndex(), t, 0, stage.item.due(t), 0, size);
    }
    Sum unserved = Sum.of(stage.lost[t], 1).plus(stage.dropped[t], 1);
    if (unserved.size() == 2) {
      model.atMost(unserved, stage.item.due(t));
    }
    if (stage.backlog[t] != LinearModel.NONE && holdsBack) {
      // Only customers can wait, never a parent or the minimum stock.

      model.atMost(
          Sum.of(stage.backlog[t], 1).plus(stage.backlog[t - 1], -1).plus(unserved, 1),
          stage.item.due(t));
    }
  }

  private void limit(Kind kind, @Nullable Product product, List<ItemColumns> stores, Series max) {
    for (int t = 1; t <= sheet.periods && !stores.isEmpty(); t++) {
      Sum held = new Sum();
      double most = 0;
      for (ItemColumns stage : stores) {
        held.plus(stage.level[t], 1);
        most += model.column(stage.level[t]).max();
      }
      double size = model.column(held.column(0)).size();
      model.atMost(held.plus(sheet.ease(kind, null, product, t, most, size), -1), max.at(t));
    }
  }
}
