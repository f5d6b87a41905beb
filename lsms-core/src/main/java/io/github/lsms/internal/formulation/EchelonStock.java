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
 * A stage with setups as a plant of one product: its stock, backlog and lost sales with those of
 * all that it supplies. Each is a column of its own, which keeps the cuts short however deep the
 * bill of materials is.
 */
final class EchelonStock {
  final ItemColumns stage;
  final EchelonDemand need;
  final int[] stock;
  final int[] backlog;
  final int[] lost;

  /** Sets of gates, of which one must be open for anything to be made. */
  final List<List<LotColumns.Gate>> gates = new ArrayList<>();

  private EchelonStock(
      ModelBuilder sheet, ItemColumns stage, Map<ItemColumns, EchelonStock> known) {
    this.stage = stage;
    need = stage.need;
    for (List<LotColumns> choice : stage.choices) {
      gates.add(choice.stream().map(LotColumns::setupGate).toList());
      IntStream.range(0, choice.get(0).operation().steps())
          .mapToObj(step -> choice.stream().map(lots -> lots.gate(step)).toList())
          .filter(set -> set.stream().anyMatch(gate -> gate.isKept()))
          .forEach(gates::add);
    }
    stock = sheet.noColumns();
    backlog = sheet.noColumns();
    lost = sheet.noColumns();
    for (int t = 1; t <= sheet.periods; t++) {
      Sum held = Sum.of(stage.level[t], 1);
      Sum owed = Sum.of(stage.backlog[t], 1);
      Sum gone = Sum.of(stage.lost[t], 1).plus(stage.dropped[t], 1);
      for (ItemColumns.Consumer consumer : stage.consumers) {
        EchelonStock next = requireNonNull(known.get(consumer.stage()));
        Item parent = next.stage.item;
        held.plus(next.stock[parent.arrival(t)], consumer.units());
        owed.plus(next.backlog[parent.arrival(t)], consumer.units());
        for (int later = t == 1 ? 1 : t + parent.lead(); later <= parent.arrival(t); later++) {
          gone.plus(next.lost[later], consumer.units());
        }
      }
      stock[t] = columnFor(sheet, held, t);
      backlog[t] = columnFor(sheet, owed, t);
      lost[t] = columnFor(sheet, gone, t);
    }
  }

  static List<EchelonStock> of(ModelBuilder sheet, List<ItemColumns> stages) {
    Predicate<ItemColumns> setsUp =
        stage ->
            stage.lots().stream()
                .anyMatch(
                    lots ->
                        IntStream.rangeClosed(1, sheet.periods)
                            .anyMatch(t -> lots.setup(t) != LinearModel.NONE));
    Set<ItemColumns> wanted = new HashSet<>();
    for (int s = stages.size() - 1; s >= 0; s--) {
      if (wanted.contains(stages.get(s)) || setsUp.test(stages.get(s))) {
        wanted.add(stages.get(s));
        stages.get(s).consumers.forEach(consumer -> wanted.add(consumer.stage()));
      }
    }
    Map<ItemColumns, EchelonStock> known = new LinkedHashMap<>();
    for (ItemColumns stage : stages) {
      if (wanted.contains(stage)) {
        known.put(stage, new EchelonStock(sheet, stage, known));
      }
    }
    return known.values().stream().filter(echelon -> setsUp.test(echelon.stage)).toList();
  }

  private int columnFor(ModelBuilder sheet, Sum sum, int period) {
    if (sum.size() == 0 || (sum.size() == 1 && sum.weight(0) == 1)) {
      return sum.size() == 0 ? LinearModel.NONE : sum.column(0);
    }
    double most = 0;
    for (int k = 0; k < sum.size(); k++) {
      most += sum.weight(k) * sheet.model.column(sum.column(k)).max();
    }
    int column = sheet.column(stage.item.productIndex(), period, 0, most, 0, need.size());
    sheet.define(column, sum);
    return column;
  }
}
