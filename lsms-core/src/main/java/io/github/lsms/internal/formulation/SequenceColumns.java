package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rules of a machine that has sequences, in the most compact form that its changeovers allow.
 * Each form has a column of 0 or 1 that says whether the machine is <i>ready</i> for a product at
 * some time in a period, by a changeover or carried in.
 */
public abstract class SequenceColumns {
  final Changeovers changeovers;
  final ModelBuilder builder;
  final int slots;

  /** By slot and period. Products may share a column. */
  final int[][] ready;

  /** Whether a period begins with the setup. There are none where no setup is kept. */
  final int[][] carried;

  /** Whether there is a changeover to the product. Only the forms with runs or pairs have them. */
  final int[][] entered;

  /** The setup minutes by period, on columns of 0 or 1. */
  final Sum[] minutes;

  /** All its columns by period. */
  final List<List<Integer>> columns = new ArrayList<>();

  private @Nullable RunLengths runs;
  private List<LotColumns> lots = List.of();

  SequenceColumns(ModelBuilder builder, Changeovers changeovers) {
    this.builder = builder;
    this.changeovers = changeovers;
    slots = changeovers.slots();
    ready = noColumns();
    carried = noColumns();
    entered = noColumns();
    minutes = new Sum[builder.periods + 1];
    Arrays.setAll(minutes, t -> new Sum());
    IntStream.rangeClosed(0, builder.periods).forEach(t -> columns.add(new ArrayList<>()));
  }

  /** Writes all but the rules that need the lots. */
  static SequenceColumns of(ModelBuilder builder, Changeovers changeovers) {
    return changeovers.needsPairs()
        ? new PathColumns(builder, changeovers)
        : changeovers.keepsSetup()
            ? new CarryOverColumns(builder, changeovers)
            : new FamilyColumns(builder, changeovers);
  }

  /** For each slot, from period 0 to the one after the last. */
  final int[][] noColumns() {
    int[][] none = new int[slots][builder.periods + 2];
    Arrays.stream(none).forEach(row -> Arrays.fill(row, LinearModel.NONE));
    return none;
  }

  /** A column of 0 or 1. One whose minutes do not fit the period is held at 0. */
  final int decision(int period, double cost, double takes) {
    boolean fits =
        !builder.aim.keepsCapacity()
            || takes <= changeovers.machine().mostMinutes(period) * (1 + Noise.COST);
    int column = own(period, builder.wholeColumn(LinearModel.NONE, period, fits ? 1 : 0, cost));
    minutes[period].plus(column, takes);
    return column;
  }

  /** A column that follows from the decisions. */
  final int helper(int period, double most) {
    return own(period, builder.column(LinearModel.NONE, period, 0, most, 0, 1));
  }

  private int own(int period, int column) {
    columns.get(period).add(column);
    builder.inSequences.set(column);
    return column;
  }

  /** The lots are by slot. */
  void tieTo(List<LotColumns> all) {
    lots = all;
    runs = changeovers.keepsSetup() ? new RunLengths(this) : null;
    for (int s = 0; s < slots; s++) {
      for (int t = 1; t <= builder.periods; t++) {
        if (lots(s).setup(t) != ready[s][t] && ready[s][t] != LinearModel.NONE) {
          builder.model.atMost(Sum.of(lots(s).setup(t), 1).plus(ready[s][t], -1), 0);
        }
        if (!changeovers.keepsSetup()
            && entered[s][t] != LinearModel.NONE
            && changeovers.leastRun(s) > 0) {
          builder.model.atLeast(
              Sum.of(lots(s).quantity(t), lots(s).multiple())
                  .plus(entered[s][t], -changeovers.leastRun(s)),
              0);
        }
      }
    }
  }

  public Changeovers changeovers() {
    return changeovers;
  }

  final LotColumns lots(int slot) {
    return lots.get(slot);
  }

  /** No period's changeovers take longer. */
  double mostMinutes() {
    return IntStream.range(0, slots)
        .mapToDouble(s -> changeovers.minutes(Changeovers.NONE, s))
        .sum();
  }

  /**
   * The number of a period's changeovers, on distinct columns of 0 or 1. Those that cost nothing
   * and use nothing may be left out.
   */
  Sum changeoversIn(int period) {
    Sum count = new Sum();
    Arrays.stream(changeovers.keepsSetup() ? entered : ready)
        .mapToInt(columns -> columns[period])
        .distinct()
        .forEach(column -> count.plus(column, 1));
    return count;
  }

  /** The slots that a whole point runs in a period, in their order. */
  public abstract int[] sequence(Point point, int period);

  /** Sets a period's columns, given the slots of the setup at its start and of its sequence. */
  abstract void set(Point point, int period, int state, int[] sequence);

  /** Sets all its columns from a plan whose lots the point has. */
  final void set(Point point, Plan plan) {
    int state = changeovers.opening();
    for (int t = 1; t <= builder.periods; t++) {
      int[] sequence = changeovers.slotsIn(plan, t);
      set(point, t, state, sequence);
      state =
          changeovers.keepsSetup() && sequence.length > 0 ? sequence[sequence.length - 1] : state;
    }
    if (runs != null) {
      runs.set(point);
    }
  }

  /** The rows that a point breaks, and that are too many to write. */
  void cutsAgainst(Point point, int period, Consumer<LinearModel.Row> cuts) {}

  /**
   * Adds the columns that must be free for some lots' setups to change around a whole point.
   *
   * @param setups the columns of those setups
   */
  public void open(BitSet setups, Point point, BitSet free) {
    BitSet before = new BitSet();
    BitSet now = opened(setups, 1);
    for (int t = 1; t <= builder.periods; t++) {
      BitSet next = opened(setups, t + 1);
      if (!now.isEmpty() || (changeovers.keepsSetup() && !(before.isEmpty() && next.isEmpty()))) {
        BitSet loose = (BitSet) now.clone();
        for (int s = 0; s < slots && changeovers.keepsSetup(); s++) {
          // Any product of the period before may come to be carried in, and an idle one may cease
          // to be.
          if (point.at(lots(s).quantity(t)) == 0
              && (before.get(s) || point.at(ready[s][t - 1]) + point.at(ready[s][t]) > 0)) {
            loose.set(s);
          }
        }
        open(t, loose, point, free);
      }
      before = now;
      now = next;
    }
  }

  private BitSet opened(BitSet setups, int period) {
    BitSet opened = new BitSet();
    for (int s = 0; s < slots && period <= builder.periods; s++) {
      opened.set(s, lots(s).setup(period) != LinearModel.NONE && setups.get(lots(s).setup(period)));
    }
    return opened;
  }

  /** The loose slots may come, go or move in the period. */
  abstract void open(int period, BitSet loose, Point point, BitSet free);

  static void free(BitSet free, int... columns) {
    Arrays.stream(columns).filter(column -> column != LinearModel.NONE).forEach(free::set);
  }
}
