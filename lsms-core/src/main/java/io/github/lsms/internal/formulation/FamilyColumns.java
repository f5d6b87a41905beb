package io.github.lsms.internal.formulation;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.Changeovers;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A machine that keeps no setup, and pays only to begin a family. It is best to run each family in
 * one piece, so a column for each family and period is enough.
 */
final class FamilyColumns extends SequenceColumns {
  /** Those of each slot's family, where that costs anything. */
  private final int[][] begun;

  FamilyColumns(ModelBuilder builder, Changeovers changeovers) {
    super(builder, changeovers);
    begun = noColumns();
    Map<Integer, Integer> first = new HashMap<>();
    for (int s = 0; s < slots; s++) {
      first.putIfAbsent(changeovers.family(s), s);
      int head = requireNonNull(first.get(changeovers.family(s)));
      double cost = changeovers.tableCostFromNone(s);
      double takes = changeovers.tableMinutesFromNone(s);
      for (int t = 1; t <= builder.periods; t++) {
        begun[s][t] =
            head < s
                ? begun[head][t]
                : cost + takes > 0 ? decision(t, cost, takes) : LinearModel.NONE;
        ready[s][t] = begun[s][t];
        if (changeovers.ownCost(s, t) + changeovers.ownMinutes(s) + changeovers.leastRun(s) > 0
            || changeovers.machine().setupUses().size() > 0) {
          ready[s][t] = decision(t, changeovers.ownCost(s, t), changeovers.ownMinutes(s));
          if (begun[s][t] != LinearModel.NONE) {
            builder.model.atMost(Sum.of(ready[s][t], 1).plus(begun[s][t], -1), 0);
          }
        }
      }
    }
  }

  @Override
  public int[] sequence(Point point, int period) {
    return IntStream.range(0, slots)
        .filter(s -> lots(s).units(point, period) > 0)
        .boxed()
        .sorted(Comparator.comparingInt(changeovers::family))
        .mapToInt(s -> s)
        .toArray();
  }

  @Override
  void set(Point point, int period, int state, int[] sequence) {
    for (int s : sequence) {
      IntStream.of(ready[s][period], begun[s][period])
          .filter(column -> column != LinearModel.NONE && point.at(lots(s).quantity(period)) > 0)
          .forEach(column -> point.set(column, 1));
    }
  }

  @Override
  void open(int period, BitSet loose, Point point, BitSet free) {
    loose.stream().forEach(s -> free(free, ready[s][period], begun[s][period]));
  }
}
