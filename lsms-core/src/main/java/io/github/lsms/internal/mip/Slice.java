package io.github.lsms.internal.mip;

import io.github.lsms.internal.solver.Solver;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Some rows of a model as a small model of their own, built in time proportional to its size. */
final class Slice {
  private final LinearModel whole;
  private final LinearModel model = new LinearModel();
  private final Map<Integer, Integer> places = new LinkedHashMap<>();
  private final int[] rows;

  /** The columns that are not free keep their values in the point. */
  Slice(LinearModel whole, int[] rows, IntPredicate free, Point point, IntToDoubleFunction cost) {
    this.whole = whole;
    this.rows = rows;
    for (int i : rows) {
      LinearModel.Row row = whole.rows().get(i);
      Sum sum = new Sum();
      for (int k = 0; k < row.sum().size(); k++) {
        sum.plus(
            places.computeIfAbsent(row.sum().column(k), column -> add(column, cost)),
            row.sum().weight(k));
      }
      model.addRow(new LinearModel.Row(sum, row.min(), row.max()));
    }
    places.forEach(
        (column, place) -> {
          if (!free.test(column)) {
            model.fix(place, point.at(column));
          }
        });
  }

  private int add(int column, IntToDoubleFunction cost) {
    LinearModel.Column old = whole.column(column);
    return model.addColumn(old.min(), old.max(), cost.applyAsDouble(column), old.size());
  }

  Optional<LinearSolve.Answer> solve(Solver solver) {
    return LinearSolve.asItStands(model, solver);
  }

  void copyValues(LinearSolve.Answer from, Point to) {
    places.forEach((column, place) -> to.set(column, from.point().at(place)));
  }

  void copyPrices(LinearSolve.Answer from, int skipped, double[] to) {
    for (int k = skipped; k < rows.length; k++) {
      to[rows[k]] = model.usable(k, from.duals());
    }
  }
}
