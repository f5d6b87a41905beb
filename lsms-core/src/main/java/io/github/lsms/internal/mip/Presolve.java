package io.github.lsms.internal.mip;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.mip.LinearModel.Column;
import io.github.lsms.internal.mip.LinearModel.Row;
import io.github.lsms.internal.table.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves each equation of a model for one of its columns, and puts that in the column's place. On a
 * plant this leaves the levels and the setups, and a table less than half the size.
 */
final class Presolve {
  /** A longer expression would fill the rows more than it saves. */
  private static final int LONGEST = 40;

  /** A backend's sparse simplex minds that sooner than the tree's table does. */
  private static final int LONGEST_IN_SPARSE = 8;

  /**
   * Later substitutions may lengthen an expression to this. Along a chain of parts they would never
   * end.
   */
  private static final int LONGEST_SETTLED = 120;

  /** What a column stands for. */
  private record Expression(int column, Sum sum, double constant) {}

  private final LinearModel model;
  private final LinearModel reduced;
  private final int longest;

  /**
   * A dearer column is kept. Its cost would drown the others in the columns that took its place,
   * and could not be capped.
   */
  private final double dearest;

  private final @Nullable Expression[] expressions;
  private final List<Expression> inOrder = new ArrayList<>();
  private final Map<Integer, Range> limits = new HashMap<>();
  private final double[] weights;
  private final double[] sizes;
  private final int[] touched;

  /** For each column, about the length of the longest expression that has it. */
  private final int[] longestUse;

  private final int[] places;
  private int count;
  private double constant;

  /** Where the rows' prices are wanted, none becomes a column's limits. */
  Presolve(LinearModel model, boolean keepsRows, Clock clock) {
    places = new int[model.rows().size()];
    Arrays.fill(places, LinearModel.NONE);
    this.model = model;
    longest = keepsRows ? LONGEST_IN_SPARSE : LONGEST;
    dearest = LinearModel.PROHIBITIVE * model.usualCost();
    expressions = new Expression[model.columns()];
    weights = new double[model.columns()];
    sizes = new double[model.columns()];
    longestUse = new int[model.columns()];
    touched = new int[model.columns()];
    reduced = model.withoutRows();
    int[] open =
        IntStream.range(0, places.length).filter(i -> hasOpenColumn(model.rows().get(i))).toArray();
    int[] equations = new int[model.columns()];
    for (int i : open) {
      Row row = model.rows().get(i);
      for (int k = 0; k < row.sum().size() && row.min() == row.max(); k++) {
        equations[row.sum().column(k)]++;
      }
    }
    int passes = 0;
    List<Integer> kept = new ArrayList<>();
    for (int i : open) {
      clock.checkNowAndThen(passes++);
      Row row = model.rows().get(i);
      if (row.min() != row.max() || !solve(row, equations)) {
        kept.add(i);
      }
    }
    for (int k = inOrder.size() - 1; k >= 0; k--) {
      clock.checkNowAndThen(passes++);
      settle(inOrder.get(k));
    }
    for (int i : kept) {
      clock.checkNowAndThen(passes++);
      places[i] = reduced.rows().size();
      add(apply(model.rows().get(i)), keepsRows);
    }
    limits.forEach((column, range) -> reduced.limit(column, range.min(), range.max()));
  }

  /** A row of one column becomes that column's limits. */
  private void add(Row row, boolean asRow) {
    if (row.sum().size() == 1 && !asRow) {
      int only = row.sum().column(0);
      Column column = model.column(only);
      Range old = limits.getOrDefault(only, new Range(column.min(), column.max()));
      double weight = row.sum().weight(0);
      double min = Math.max(old.min(), (weight > 0 ? row.min() : row.max()) / weight);
      double max = Math.min(old.max(), (weight > 0 ? row.max() : row.min()) / weight);
      if (column.whole()) {
        min = Math.ceil(min - Noise.QUANTITY);
        max = Math.floor(max + Noise.QUANTITY);
      }
      if (min <= max) {
        limits.put(only, new Range(min, max));
        return;
      }
    }
    reduced.addRow(row);
  }

  private record Range(double min, double max) {}

  private boolean hasOpenColumn(Row row) {
    double value = 0;
    for (int k = 0; k < row.sum().size(); k++) {
      Column column = model.column(row.sum().column(k));
      if (!column.isFixed()) {
        return true;
      }
      value += row.sum().weight(k) * column.min();
    }
    // A row that the fixed columns may break is left for the compaction to judge.
    return value < row.min() || value > row.max();
  }

  /** Takes the column that stands in the fewest other equations, unless its weight is slight. */
  private boolean solve(Row equation, int[] equations) {
    Row row = apply(equation);
    Sum sum = row.sum();
    double largest = 0;
    for (int k = 0; k < sum.size(); k++) {
      largest = Math.max(largest, Math.abs(sum.weight(k)) * model.column(sum.column(k)).size());
    }
    int best = -1;
    for (int k = 0; k < sum.size(); k++) {
      Column column = model.column(sum.column(k));
      if (!column.whole()
          && column.cost() * column.size() <= dearest
          && Math.abs(sum.weight(k)) * column.size() >= 0.01 * largest
          && (best < 0 || isBefore(sum.column(k), sum.column(best), equations))) {
        best = k;
      }
    }
    best = best < 0 && staysWhole(row) ? 0 : best;
    int settled = best < 0 ? 0 : longestUse[sum.column(best)] + Math.max(1, sum.size() - 2);
    if (best < 0 || sum.size() > longest || settled > LONGEST_SETTLED) {
      return false;
    }
    Sum others = new Sum();
    for (int k = 0; k < sum.size(); k++) {
      longestUse[sum.column(k)] = Math.max(longestUse[sum.column(k)], settled);
      others.plus(sum.column(k), k == best ? 0 : -sum.weight(k) / sum.weight(best));
    }
    Expression expression = new Expression(sum.column(best), others, row.min() / sum.weight(best));
    expressions[expression.column] = expression;
    inOrder.add(expression);
    return true;
  }

  private boolean isBefore(int column, int other, int[] equations) {
    if (model.isCarried(column) != model.isCarried(other)) {
      return model.isCarried(other);
    }
    return equations[column] < equations[other]
        || (equations[column] == equations[other]
            && model.column(column).cost() < model.column(other).cost());
  }

  /** Whether an equation's first column is whole as soon as the others are. */
  private boolean staysWhole(Row row) {
    Sum sum = row.sum();
    return sum.size() > 0
        && row.min() == Math.rint(row.min())
        && IntStream.range(0, sum.size())
            .allMatch(k -> model.column(sum.column(k)).whole() && Math.abs(sum.weight(k)) == 1);
  }

  /** Rids an expression of later ones, and hands on its column's limits and cost. */
  private void settle(Expression expression) {
    Column column = model.column(expression.column);
    Row row = apply(new Row(Sum.of(expression.column, 1), column.min(), column.max()));
    expressions[expression.column] = new Expression(expression.column, row.sum(), constant);
    reduced.fix(expression.column, 0);
    reduced.addCost(row.sum(), column.cost(), column.cost() * constant);
    add(row, false);
  }

  /** The prices of the first model's rows, from those of the reduced model. An equation's is 0. */
  IntToDoubleFunction pricesOf(IntToDoubleFunction prices) {
    return row ->
        row < places.length && places[row] != LinearModel.NONE
            ? prices.applyAsDouble(places[row])
            : 0;
  }

  /** The same row in the columns that are left. */
  Row apply(Row row) {
    count = 0;
    constant = 0;
    gather(row.sum(), 1);
    Sum sum = new Sum();
    for (int k = 0; k < count; k++) {
      int column = touched[k];
      sum.plus(
          column, Math.abs(weights[column]) > Noise.ROUNDING * sizes[column] ? weights[column] : 0);
      weights[column] = 0;
      sizes[column] = 0;
    }
    if (sum.size() == 0
        && Math.max(row.min() - constant, constant - row.max()) <= Noise.COST * sizeOf(row.sum())) {
      return new Row(sum, 0, 0);
    }
    return new Row(sum, row.min() - constant, row.max() - constant);
  }

  private double sizeOf(Sum sum) {
    return IntStream.range(0, sum.size())
        .mapToDouble(k -> Math.abs(sum.weight(k)) * model.column(sum.column(k)).size())
        .max()
        .orElse(0);
  }

  private void gather(Sum sum, double times) {
    for (int k = 0; k < sum.size(); k++) {
      int column = sum.column(k);
      double weight = times * sum.weight(k);
      Expression expression = expressions[column];
      if (expression != null) {
        constant += weight * expression.constant;
        gather(expression.sum, weight);
      } else if (model.column(column).isFixed()) {
        constant += weight * model.column(column).min();
      } else {
        if (sizes[column] == 0) {
          touched[count++] = column;
        }
        weights[column] += weight;
        sizes[column] += Math.abs(weight) + Double.MIN_NORMAL;
      }
    }
  }

  /** The model in which the columns that were solved for are fixed at 0. */
  LinearModel reduced() {
    return reduced;
  }

  /**
   * By how much a point of the first model misses the reduced one's rows and limits, or its cost
   * there.
   */
  double violation(Point point) {
    Point kept = point.resized(model.columns());
    inOrder.forEach(expression -> kept.set(expression.column, 0));
    double worst =
        Math.abs(reduced.cost(kept) - model.cost(point)) / (1 + Math.abs(model.cost(point)));
    for (int j = 0; j < model.columns(); j++) {
      Column column = reduced.column(j);
      worst =
          Math.max(
              worst,
              Math.max(column.min() - kept.at(j), kept.at(j) - column.max())
                  / Math.max(column.size(), Double.MIN_NORMAL));
    }
    return Math.max(worst, reduced.violation(kept));
  }

  /** Gives those columns their values in a solution of the reduced model. */
  void complete(Point point) {
    for (Expression first : inOrder) {
      Expression settled = requireNonNull(expressions[first.column]);
      point.set(first.column, settled.constant + settled.sum.at(point));
    }
  }
}
