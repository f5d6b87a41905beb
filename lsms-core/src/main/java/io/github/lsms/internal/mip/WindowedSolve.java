package io.github.lsms.internal.mip;

import io.github.lsms.internal.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves a long linear program in overlapping windows of periods, in time about proportional to the
 * horizon. One pass forward gives a solution and the rows' prices, whose bound is true by weak
 * duality. The gap between the two is a sum over the periods. Where it is large, a window gets new
 * prices with the rows outside it priced, and new values with the columns outside it fixed. Neither
 * can widen the gap, and the windows grow until they are the whole program.
 */
public final class WindowedSolve {
  private static final int USUAL_COLUMNS = 1200;
  private static final int LEAST_STRIDE = 6;
  private static final int LOOK_AHEAD = 6;
  private static final int FIRST_REACH = 4;

  /** Next to fixed columns prices are arbitrary, so those of the window before are kept there. */
  private static final int SETTLING = 2;

  private final LinearModel original;
  private final Presolve elimination;
  private final LinearModel model;
  private final IntUnaryOperator periodOf;
  private final int periods;
  private final Solver solver;

  /** Each row stands under the last period among its columns. */
  private final int[][] rowsByPeriod;

  private final Point point;
  private final double[] prices;

  /** The most periods by which the columns of one row lie apart. */
  private int span;

  private int reach = FIRST_REACH;
  private boolean exact;

  public WindowedSolve(
      LinearModel original, IntUnaryOperator periodOf, int periods, Solver solver) {
    this.original = original;
    this.periodOf = periodOf;
    this.periods = periods;
    this.solver = solver;
    elimination = new Presolve(original, true, solver.clock());
    model = elimination.reduced();
    prices = new double[model.rows().size()];
    point = new Point(model.columns());
    for (int j = 0; j < model.columns(); j++) {
      LinearModel.Column column = model.column(j);
      point.set(j, column.cost() >= 0 ? column.min() : column.max());
    }
    IntStream.Builder[] rows =
        Stream.generate(IntStream::builder).limit(periods + 1L).toArray(IntStream.Builder[]::new);
    for (int i = 0; i < prices.length; i++) {
      Sum sum = model.rows().get(i).sum();
      int first = periods;
      int last = 1;
      for (int k = 0; k < sum.size(); k++) {
        first = Math.min(first, periodOf.applyAsInt(sum.column(k)));
        last = Math.max(last, periodOf.applyAsInt(sum.column(k)));
      }
      span = Math.max(span, last - first);
      rows[last].add(i);
    }
    rowsByPeriod =
        Arrays.stream(rows).map(builder -> builder.build().toArray()).toArray(int[][]::new);
  }

  /** Goes once over the horizon. An empty answer is the solver's word that there is no solution. */
  public Optional<LinearSolve.Answer> start() {
    long open = IntStream.range(0, model.columns()).filter(j -> !model.column(j).isFixed()).count();
    int stride = (int) Math.max(LEAST_STRIDE, USUAL_COLUMNS * (long) periods / Math.max(1, open));
    for (int first = 1, last = 0; last < periods; first += stride) {
      last =
          first + 3 * stride / 2 + LOOK_AHEAD > periods ? periods : first + stride + LOOK_AHEAD - 1;
      int from = first;
      for (int back = LOOK_AHEAD; !extend(from, last); back *= 4) {
        if (from == 1) {
          return Optional.empty();
        }
        from = Math.max(1, first - back);
      }
      exact = from == 1;
    }
    return Optional.of(answer());
  }

  /**
   * Solves some periods as if the horizon ended with them, and returns whether that is possible.
   */
  private boolean extend(int first, int last) {
    Slice slice =
        new Slice(
            model,
            rows(first, last),
            j -> periodOf.applyAsInt(j) >= first,
            point,
            j -> model.column(j).cost());
    Optional<LinearSolve.Answer> found = slice.solve(solver);
    found.ifPresent(
        answer -> {
          slice.lift(answer.point(), point);
          slice.copyPrices(
              answer, first == 1 ? 0 : rows(first, first + SETTLING - 1).length, prices);
        });

    return found.isPresent();
  }

  /** Whether one window has held the whole program, so that there is nothing left to gain. */
  public boolean isExact() {
    return exact;
  }

  /** Solves windows around the periods that hold all but so much of the gap. */
  public LinearSolve.Answer tighten(double allowed) {
    double[] gaps = gaps();
    for (int[] window : windows(gaps, allowed)) {
      reprice(window[0], window[1]);
    }
    if (!exact) {
      for (int[] window : windows(gaps(), allowed)) {
        replan(window[0], window[1]);
      }
    }
    reach *= Arrays.stream(gaps()).sum() < Arrays.stream(gaps).sum() / 2 ? 2 : 8;
    return answer();
  }

  private List<int[]> windows(double[] gaps, double allowed) {
    if (5 * reach >= periods) {
      return List.<int[]>of(new int[] {1, periods});
    }
    double left = Arrays.stream(gaps).sum();
    BitSet covered = new BitSet();
    List<int[]> windows = new ArrayList<>();
    for (int t :
        IntStream.rangeClosed(1, periods)
            .boxed()
            .sorted(Comparator.comparingDouble(period -> -gaps[period]))
            .toList()) {
      if (left > allowed && !covered.get(t)) {
        windows.add(new int[] {Math.max(1, t - reach), Math.min(periods, t + reach)});
        covered.set(Math.max(1, t - reach / 2), t + reach / 2 + 1);
      }
      left -= gaps[t];
    }

    return windows;
  }

  /** Each period's share of what the solution costs above the bound. */
  private double[] gaps() {
    double[] gaps = new double[periods + 1];
    Point reduced = model.reducedCosts(row -> prices[row]);
    for (int j = 0; j < model.columns(); j++) {
      LinearModel.Column column = model.column(j);
      gaps[periodOf.applyAsInt(j)] +=
          reduced.at(j) * (point.at(j) - (reduced.at(j) >= 0 ? column.min() : column.max()));
    }
    for (int t = 1; t <= periods; t++) {
      for (int i : rowsByPeriod[t]) {
        LinearModel.Row row = model.rows().get(i);
        gaps[t] +=
            prices[i] == 0
                ? 0
                : prices[i] * (row.sum().at(point) - (prices[i] > 0 ? row.min() : row.max()));
      }
    }
    return gaps;
  }

  private void reprice(int first, int last) {
    Map<Integer, Double> paid = new HashMap<>();
    for (int i :
        IntStream.concat(
                Arrays.stream(rows(first - span, first - 1)),
                Arrays.stream(rows(last + 1, last + span)))
            .toArray()) {
      Sum sum = model.rows().get(i).sum();
      for (int k = 0; k < sum.size() && prices[i] != 0; k++) {
        paid.merge(sum.column(k), prices[i] * sum.weight(k), Double::sum);
      }
    }
    Slice slice =
        new Slice(
            model,
            rows(first, last),
            j -> true,
            point,
            j -> model.column(j).cost() - paid.getOrDefault(j, 0.0));
    exact = first == 1 && last == periods;
    slice
        .solve(solver)
        .ifPresent(
            answer -> {
              slice.copyPrices(answer, 0, prices);
              if (exact) {
                slice.lift(answer.point(), point);
              }
            });
  }

  private void replan(int first, int last) {
    Slice slice =
        new Slice(
            model,
            rows(first, last + span),
            j -> periodOf.applyAsInt(j) >= first && periodOf.applyAsInt(j) <= last,
            point,
            j -> model.column(j).cost());
    slice.solve(solver).ifPresent(answer -> slice.lift(answer.point(), point));
  }

  private int[] rows(int first, int last) {
    return IntStream.rangeClosed(Math.max(1, first), Math.min(periods, last))
        .flatMap(t -> Arrays.stream(rowsByPeriod[t]))
        .toArray();
  }

  private LinearSolve.Answer answer() {
    double[] kept = prices.clone();
    Point solution = point.resized(model.columns());
    elimination.complete(solution);
    return new LinearSolve.Answer(
        original.withoutNoise(solution),
        elimination.pricesOf(row -> kept[row]),
        model.bound(row -> kept[row]));
  }
}
