package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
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

  private ItemColumns(
      ModelBuilder builder, Item item, EchelonDemand need, List<ItemColumns> known) {
    this.item = item;
    this.need = need;
    level = builder.noColumns();
    backlog = builder.noColumns();
    lost = builder.noColumns();
    dropped = builder.noColumns();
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
}
