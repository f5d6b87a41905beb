package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.Changeovers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A machine whose changeovers depend on the product before. Each period is a path from the setup at
 * its start, with a column for each pair of products (Almada-Lobo, Klabjan, Carravilla and
 * Oliveira, 2007). The path may come back to its start once. Ranks rule out other cycles (Miller,
 * Tucker and Zemlin, 1960), and {@link SubtourCuts} do so more tightly.
 */
final class PathColumns extends SequenceColumns {
  /** With up to so many products in a period, a part of the search may try every order of them. */
  private static final int FEW = 5;

  /** By period, the slot before plus 1, and the slot after. */
  private final int[][][] arcs;

  private final int[][] ranks;

  /** Whether a period begins with no setup, on a machine that keeps it. */
  private final int[] bare;

  PathColumns(ModelBuilder builder, Changeovers changeovers) {
    super(builder, changeovers);
    arcs = new int[builder.periods + 1][slots + 1][slots];
    ranks = noColumns();
    bare = new int[builder.periods + 2];
    Arrays.fill(bare, LinearModel.NONE);
    if (changeovers.keepsSetup()) {
      int start = decision(1, 0, 0);
      builder.model.fix(start, 1);
      (changeovers.opening() == Changeovers.NONE ? bare : carried[changeovers.opening()])[1] =
          start;
    }
    for (int t = 1; t <= builder.periods; t++) {
      writeArcs(t);
      for (int s = 0; s < slots; s++) {
        writeVisit(s, t);
      }
      writeRanks(t);
    }
  }

  int arc(int period, int from, int to) {
    return arcs[period][from + 1][to];
  }

  private Sum leaving(int period, int from) {
    Sum sum = new Sum();
    Arrays.stream(arcs[period][from + 1]).forEach(column -> sum.plus(column, 1));
    return sum;
  }

  private void writeArcs(int t) {
    for (int from = Changeovers.NONE; from < slots; from++) {
      boolean occurs =
          from != Changeovers.NONE || !changeovers.keepsSetup() || bare[t] != LinearModel.NONE;
      for (int to = 0; to < slots; to++) {
        arcs[t][from + 1][to] =
            occurs && from != to
                ? decision(t, changeovers.cost(from, to, t), changeovers.minutes(from, to))
                : LinearModel.NONE;
      }
    }
    if (!changeovers.keepsSetup()) {
      builder.model.atMost(leaving(t, Changeovers.NONE), 1);
    } else if (bare[t] != LinearModel.NONE) {
      bare[t + 1] = helper(t, 1);
      builder.model.equal(leaving(t, Changeovers.NONE).plus(bare[t + 1], 1).plus(bare[t], -1), 0);
    }
  }

  private void writeVisit(int s, int t) {
    LinearModel model = builder.model;
    Sum coming = new Sum();
    IntStream.range(Changeovers.NONE, slots).forEach(from -> coming.plus(arc(t, from, s), 1));
    entered[s][t] = decision(t, 0, 0);
    model.equal(coming.plus(entered[s][t], -1), 0);
    Sum balance = leaving(t, s).plus(entered[s][t], -1);
    if (!changeovers.keepsSetup()) {
      ready[s][t] = entered[s][t];
      model.atMost(balance, 0);
      return;
    }
    ready[s][t] = decision(t, 0, 0);
    carried[s][t + 1] = decision(t, 0, 0);
    model.equal(balance.plus(carried[s][t + 1], 1).plus(carried[s][t], -1), 0);
    model.atMost(Sum.of(ready[s][t], 1).plus(entered[s][t], -1).plus(carried[s][t], -1), 0);
    for (int column : new int[] {entered[s][t], carried[s][t], carried[s][t + 1]}) {
      model.atLeast(Sum.of(ready[s][t], 1).plus(column, -1), 0);
    }
  }

  private void writeRanks(int t) {
    for (int s = 0; s < slots; s++) {
      ranks[s][t] = helper(t, slots - 1);
    }
    for (int from = 0; from < slots; from++) {
      for (int to = 0; to < slots; to++) {
        if (from != to) {
          builder.weakRows.set(builder.model.rows().size());
          builder.model.atMost(
              Sum.of(ranks[from][t], 1)
                  .plus(ranks[to][t], -1)
                  .plus(arc(t, from, to), slots)
                  .plus(carried[to][t], -slots),
              slots - 1);
        }
      }
    }
  }

  @Override
  double mostMinutes() {
    return IntStream.range(0, slots)
        .mapToDouble(
            to ->
                IntStream.range(Changeovers.NONE, slots)
                    .filter(from -> from != to)
                    .mapToDouble(from -> changeovers.minutes(from, to))
                    .max()
                    .orElseThrow())
        .sum();
  }

  private int state(Point point, int period) {
    return IntStream.range(0, slots)
        .filter(s -> point.at(carried[s][period]) > 0.5)
        .findAny()
        .orElse(Changeovers.NONE);
  }

  /** It is read from its end, since each product has at most one way in. */
  @Override
  public int[] sequence(Point point, int period) {
    int state = state(point, period);
    int[] before = new int[slots];
    int[] ways = new int[slots];
    int count = 0;
    for (int to = 0; to < slots; to++) {
      for (int from = Changeovers.NONE; from < slots; from++) {
        if (point.at(arc(period, from, to)) > 0.5) {
          before[to] = from;
          ways[to]++;
          count++;
          if (from != Changeovers.NONE) {
            ways[from]--;
          }
        }
      }
    }
    boolean goesOn =
        state != Changeovers.NONE
            && point.at(entered[state][period]) < 0.5
            && lots(state).units(point, period) > 0;
    int[] sequence = new int[count + (goesOn ? 1 : 0)];
    int slot = IntStream.range(0, slots).filter(s -> ways[s] > 0).findAny().orElse(state);
    for (int k = sequence.length - 1; k >= 0; k--) {
      sequence[k] = slot;
      slot = before[slot];
    }
    return sequence;
  }

  @Override
  void set(Point point, int period, int state, int[] sequence) {
    int last = state;
    int rank = 0;
    for (int s : sequence) {
      if (s != last) {
        point.set(arc(period, last, s), 1);
        point.set(entered[s][period], 1);
        point.set(ready[s][period], 1);
        point.set(ranks[s][period], s == state ? 0 : state == Changeovers.NONE ? rank++ : ++rank);
      }
      last = s;
    }
    if (changeovers.keepsSetup()) {
      point.set(state == Changeovers.NONE ? bare[period] : carried[state][period], 1);
      point.set(last == Changeovers.NONE ? bare[period + 1] : carried[last][period + 1], 1);
    }
    if (state != Changeovers.NONE) {
      point.set(ready[state][period], 1);
    }
  }

  @Override
  void cutsAgainst(Point point, int period, Consumer<LinearModel.Row> cuts) {
    SubtourCuts.against(this, point, period, cuts);
  }

  /** The other products keep their order, but for those at the ends, which join the periods. */
  @Override
  void open(int period, BitSet loose, Point point, BitSet free) {
    int[] order = sequence(point, period);
    int state = state(point, period);
    BitSet moving = (BitSet) loose.clone();
    if (state != Changeovers.NONE) {
      moving.set(state);
      if (order.length > 0) {
        moving.set(order[order.length - 1]);
      }
    }
    int[] next = new int[slots];
    int following = Changeovers.NONE;
    for (int k = order.length - 1; k >= 0; k--) {
      next[order[k]] = following;
      following = moving.get(order[k]) ? following : order[k];
    }
    int[] present =
        IntStream.range(0, slots)
            .filter(s -> loose.get(s) || point.at(ready[s][period]) > 0)
            .toArray();
    for (int to : present) {
      for (int from : present) {
        if (present.length <= FEW || moving.get(from) || moving.get(to) || next[from] == to) {
          free(free, arc(period, from, to));
        }
      }
      free(
          free,
          arc(period, Changeovers.NONE, to),
          entered[to][period],
          ranks[to][period],
          carried[to][period + 1],
          loose.get(to) ? ready[to][period] : LinearModel.NONE);
    }
    free(free, bare[period + 1]);
  }
}
