package io.github.lsms.internal.lns;

import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.LotColumns;
import io.github.lsms.internal.formulation.SearchSpace;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Slice;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.solver.Solver;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Cuts a part out of a plant's program. Apart from copying arrays, that takes time in the part's
 * size alone. Thread-safe.
 */
public final class Subproblems {
  private final Formulation formulation;
  private final LinearModel whole;
  private final Neighbourhoods neighbourhoods;
  private final int[][] rowsOfColumn;
  private final int[][] columnsOfPeriod;

  /** For a lot's column, that of the setup without which it is 0. */
  private final int[] setupOf;

  public Subproblems(SearchSpace space, Neighbourhoods neighbourhoods) {
    formulation = space.formulation();
    whole = space.model();
    this.neighbourhoods = neighbourhoods;
    rowsOfColumn =
        group(
            whole.columns(),
            add -> {
              for (int i = 0; i < whole.rows().size(); i++) {
                Sum sum = whole.rows().get(i).sum();
                for (int k = 0; k < sum.size(); k++) {
                  add.to(sum.column(k), i);
                }
              }
            });
    columnsOfPeriod =
        group(
            formulation.periods() + 1,
            add ->
                IntStream.range(0, whole.columns())
                    .forEach(column -> add.to(formulation.periodOf(column), column)));
    setupOf = new int[whole.columns()];
    Arrays.fill(setupOf, LinearModel.NONE);
    for (LotColumns lots : formulation.lots()) {
      for (int t = 1; t <= formulation.periods(); t++) {
        setupOf[lots.quantity(t)] = lots.setup(t);
      }
    }
  }

  private interface Grouping {
    void to(int group, int member);
  }

  private static int[][] group(int groups, Consumer<Grouping> members) {
    int[] counts = new int[groups];
    members.accept((group, member) -> counts[group]++);
    int[][] all = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    members.accept((group, member) -> all[group][all[group].length - counts[group]--] = member);
    return all;
  }

  Neighbourhoods neighbourhoods() {
    return neighbourhoods;
  }

  /**
   * The whole program with a point's setups, but those of one period moved to another, and those
   * between shifted to make room.
   */
  LinearModel withPeriodMoved(Point point, Random random) {
    List<Integer> sources =
        new ArrayList<>(IntStream.rangeClosed(1, formulation.periods()).boxed().toList());
    int from = random.nextInt(sources.size());
    int to = (from + 1 + random.nextInt(Math.max(1, sources.size() - 1))) % sources.size();
    sources.add(to, sources.remove(from));
    LinearModel model = whole.copy();
    for (LotColumns lots : formulation.lots()) {
      for (int t = 1; t <= sources.size(); t++) {
        int setup = lots.setup(t);
        if (setup != LinearModel.NONE && neighbourhoods.isDecision(setup)) {
          model.fix(
              setup, Math.min(whole.column(setup).max(), point.at(lots.setup(sources.get(t - 1)))));
        }
      }
    }
    return model;
  }

  /** A part's program around a point. */
  final class Subproblem {
    private final Neighbourhoods.Part part;
    private final BitSet free = new BitSet();
    private final LinearModel model = whole.withoutRows();
    private final Point base;

    Subproblem(Neighbourhoods.Part part, Point point) {
      this.part = part;
      free.or(part.decisions());
      formulation.sequences().forEach(each -> each.open(part.decisions(), point, free));
      for (int t = part.first(); t <= part.last(); t++) {
        for (int column : columnsOfPeriod[t]) {
          int product = formulation.productOf(column);
          int setup = setupOf[column];
          if (product != LinearModel.NONE
              && part.products().get(product)
              && !neighbourhoods.isDecision(column)
              && (setup == LinearModel.NONE
                  || point.at(setup) > 0
                  || !neighbourhoods.isDecision(setup)
                  || free.get(setup))) {
            free.set(column);
          }
        }
      }
      addRows();
      base = formulation.penalty().addTangents(model, point, free::get);
      free.set(whole.columns(), model.columns());
    }

    /** A column of a machine or of the plant is free if a free one meets it in a row. */
    private void addRows() {
      BitSet rows = new BitSet();
      Deque<Integer> waiting = new ArrayDeque<>(free.stream().boxed().toList());
      while (!waiting.isEmpty()) {
        for (int row : rowsOfColumn[waiting.remove()]) {
          Sum sum = whole.rows().get(row).sum();
          for (int k = 0; k < sum.size() && !rows.get(row); k++) {
            int column = sum.column(k);
            int period = formulation.periodOf(column);
            if (formulation.productOf(column) == LinearModel.NONE
                && !free.get(column)
                && !formulation.isInSequence(column)
                && !neighbourhoods.isDecision(column)
                && ((period >= part.first() && period <= part.last())
                    || formulation.spansAllPeriods(column))) {
              free.set(column);
              waiting.add(column);
            }
          }
          rows.set(row);
        }
      }
      rows.stream().mapToObj(whole.rows()::get).forEach(model::addRow);
    }

    /** Keeps a whole column below its value in the point. */
    void forbid(int column) {
      model.limit(column, 0, base.at(column) - 1);
    }

    /** Looks for a solution that saves the gain on the point, or if it may be worse, for any. */
    SubMip.Found search(boolean mayBeWorse, double gain, long work, Solver solver) {
      Slice slice = Slice.of(model, free::get, base);
      Point current = base.resized(model.columns());
      boolean takesCuts = neighbourhoods.takesCuts();
      Function<Point, List<LinearModel.Row>> cuts =
          small ->
              !takesCuts
                  ? List.of()
                  : formulation
                      .cutsAgainst(
                          slice.lift(small, current),
                          part.products()::get,
                          part.first(),
                          part.last())
                      .stream()
                      .map(slice::lower)
                      .toList();
      SubMip.Found found =
          new SubMip(slice.model(), cuts, mayBeWorse ? null : slice.lower(base), gain)
              .run(work, solver);
      return new SubMip.Found(
          found.point().map(small -> slice.lift(small, current)), found.finished(), found.work());
    }
  }
}
