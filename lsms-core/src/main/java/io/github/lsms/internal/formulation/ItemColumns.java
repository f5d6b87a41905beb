package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.StockCost;
import java.util.ArrayList;
import java.util.List;

/**
 * The columns of an item: its store, what it owes and loses, and its lots by choice and operation.
 */
public final class ItemColumns {
  /** An item that takes from this one's store, so many units for each of its own. */
  record Parent(ItemColumns itemColumns, double units) {}

  final Item item;
  final EchelonDemand need;
  final List<List<LotColumns>> choices;
  final List<Parent> parents;
  final int[] level;
  final int[] backlog;
  final int[] lost;
  final int[] dropped;

  /** For each hinge of its stock cost, the units below it. */
  final List<int[]> belowHinges;

  private ItemColumns(
      ModelBuilder builder, Item item, EchelonDemand need, List<ItemColumns> known) {
    this.item = item;
    this.need = need;
    level = builder.noColumns();
    backlog = builder.noColumns();
    lost = builder.noColumns();
    dropped = builder.noColumns();
    belowHinges = item.stockCost().hinges().stream().map(hinge -> builder.noColumns()).toList();
    choices =
        item.choices().stream()
            .map(
                choice ->
                    choice.stream()
                        .map(operation -> new LotColumns(builder, this, operation))
                        .toList())
            .toList();
    parents =
        item.parents().stream()
            .map(link -> new Parent(known.get(link.item().index()), link.units()))
            .toList();
  }

  /** In the order of the network's items. */
  static List<ItemColumns> of(ModelBuilder builder) {
    List<EchelonDemand> needs =
        EchelonDemand.of(
            builder.network,
            builder.knowsAllLots() ? builder.periods : builder.network.periods(),
            builder.aim == Objective.DROPPED_DEMAND,
            builder.aim.keepsCapacity(),
            builder.clock);
    List<ItemColumns> all = new ArrayList<>();
    builder
        .network
        .items()
        .forEach(item -> all.add(new ItemColumns(builder, item, needs.get(item.index()), all)));
    return all;
  }

  public Item item() {
    return item;
  }

  public List<List<LotColumns>> choices() {
    return choices;
  }

  List<LotColumns> lots() {
    return choices.stream().flatMap(List::stream).toList();
  }

  Sum made(int period) {
    return madeBy(choices.get(0), period);
  }

  Sum arriving(int period) {
    return period > item.lead() ? made(period - item.lead()) : new Sum();
  }

  static Sum madeBy(List<LotColumns> choice, int period) {
    Sum sum = new Sum();
    choice.forEach(lots -> sum.plus(lots.quantity(period), lots.multiple()));
    return sum;
  }

  /**
   * The column of the units below the target, which is the backlog where the target is the minimum.
   */
  int belowTarget(int period) {
    StockCost cost = item.stockCost();
    for (int k = 0; k < belowHinges.size() && cost.target(period) > cost.minimum(period); k++) {
      if (cost.hinges().get(k).level(period) == cost.target(period)
          && belowHinges.get(k)[period] != LinearModel.NONE) {
        return belowHinges.get(k)[period];
      }
    }
    return backlog[period];
  }
}
