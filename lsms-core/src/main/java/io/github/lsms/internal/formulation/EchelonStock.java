package io.github.lsms.internal.formulation;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * An item with setups as a plant of one product: its stock, backlog and lost sales with those of
 * all that it supplies. Each is a column of its own, which keeps the cuts short however deep the
 * bill of materials is.
 *
 * <p>Where a target lies above the minimum, there is a second view of the same item. Its stock is
 * the target and all above it, and its backlog is all below the target.
 */
final class EchelonStock {
  final ItemColumns columns;
  final EchelonDemand need;
  final int[] stock;
  final int[] backlog;
  final int[] lost;

  /** Sets of gates, of which one must be open for anything to be made. */
  final List<List<LotColumns.Gate>> gates = new ArrayList<>();

  private EchelonStock(
      ModelBuilder builder,
      ItemColumns columns,
      boolean aimsAtTargets,
      Map<ItemColumns, EchelonStock> known) {
    this.columns = columns;
    need =
        aimsAtTargets
            ? builder.network.demandsWithTargets().get(columns.item.index())
            : columns.need;
    for (List<LotColumns> choice : columns.choices) {
      gates.add(choice.stream().map(LotColumns::setupGate).toList());
      IntStream.range(0, choice.get(0).operation().steps())
          .mapToObj(step -> choice.stream().map(lots -> lots.gate(step)).toList())
          .filter(set -> set.stream().anyMatch(gate -> gate.isKept()))
          .forEach(gates::add);
    }
    stock = builder.noColumns();
    backlog = builder.noColumns();
    lost = builder.noColumns();
    for (int t = 1; t <= builder.periods; t++) {
      Sum held = Sum.of(columns.level[t], 1);
      int below = aimsAtTargets ? columns.belowTarget(t) : columns.backlog[t];
      Sum owed = Sum.of(below, 1);
      if (below != columns.backlog[t]) {
        held.plus(below, 1).plus(columns.backlog[t], -1);
      }
      Sum gone = Sum.of(columns.lost[t], 1).plus(columns.dropped[t], 1);
      for (ItemColumns.Parent link : columns.parents) {
        EchelonStock next = requireNonNull(known.get(link.itemColumns()));
        Item parent = next.columns.item;
        held.plus(next.stock[parent.arrival(t)], link.units());
        owed.plus(next.backlog[parent.arrival(t)], link.units());
        for (int later = t == 1 ? 1 : t + parent.lead(); later <= parent.arrival(t); later++) {
          gone.plus(next.lost[later], link.units());
        }
      }
      stock[t] = columnFor(builder, held, t);
      backlog[t] = columnFor(builder, owed, t);
      lost[t] = columnFor(builder, gone, t);
    }
  }

  static List<EchelonStock> of(ModelBuilder builder, List<ItemColumns> items) {
    Predicate<ItemColumns> setsUp =
        columns ->
            columns.lots().stream()
                .anyMatch(
                    lots ->
                        IntStream.rangeClosed(1, builder.periods)
                            .anyMatch(t -> lots.setup(t) != LinearModel.NONE));
    Set<ItemColumns> underTargets = new HashSet<>();
    for (ItemColumns columns : items) {
      if (columns.item.stockCost().hasTargetAboveMinimum()
          || columns.parents.stream()
              .map(ItemColumns.Parent::itemColumns)
              .anyMatch(underTargets::contains)) {
        underTargets.add(columns);
      }
    }
    List<EchelonStock> all = new ArrayList<>(of(builder, items, setsUp, false));
    if (builder.aim.isCost() && builder.periods == builder.network.periods()) {
      all.addAll(of(builder, items, setsUp.and(underTargets::contains), true));
    }
    return all;
  }

  /** Writes the chosen items' columns, and those of all that they go into. */
  private static List<EchelonStock> of(
      ModelBuilder builder,
      List<ItemColumns> items,
      Predicate<ItemColumns> isChosen,
      boolean aimsAtTargets) {
    Set<ItemColumns> wanted = new HashSet<>();
    for (int s = items.size() - 1; s >= 0; s--) {
      if (wanted.contains(items.get(s)) || isChosen.test(items.get(s))) {
        wanted.add(items.get(s));
        items.get(s).parents.forEach(parent -> wanted.add(parent.itemColumns()));
      }
    }
    Map<ItemColumns, EchelonStock> known = new LinkedHashMap<>();
    for (ItemColumns columns : items) {
      if (wanted.contains(columns)) {
        known.put(columns, new EchelonStock(builder, columns, aimsAtTargets, known));
      }
    }
    return known.values().stream().filter(echelon -> isChosen.test(echelon.columns)).toList();
  }

  private int columnFor(ModelBuilder builder, Sum sum, int period) {
    if (sum.size() == 0 || (sum.size() == 1 && sum.weight(0) == 1)) {
      return sum.size() == 0 ? LinearModel.NONE : sum.column(0);
    }
    double most = 0;
    for (int k = 0; k < sum.size(); k++) {
      most += Math.max(0, sum.weight(k)) * builder.model.column(sum.column(k)).max();
    }
    int column = builder.column(columns.item.productIndex(), period, 0, most, 0, need.size());
    builder.define(column, sum);
    return column;
  }
}
