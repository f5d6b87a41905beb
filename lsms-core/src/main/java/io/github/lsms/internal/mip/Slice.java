package io.github.lsms.internal.mip;

import io.github.lsms.internal.solver.Solver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Some rows of a model as a small model of their own, built in time proportional to its size. */
public final class Slice {

  private final LinearModel model = new LinearModel();
  private final Point outside;
  private final int[] rows;

  /** The whole model's columns that it has, in their order. */
  private final int[] columns;

  /** The columns that are not free keep their values in the point. */
  Slice(LinearModel whole, int[] rows, IntPredicate free, Point point, IntToDoubleFunction cost) {

    this.rows = rows;
    outside = point;
    BitSet used = new BitSet();
    for (int i : rows) {
      Sum sum = whole.rows().get(i).sum();
      for (int k = 0; k < sum.size(); k++) {
        used.set(sum.column(k));
      }
    }
    columns = used.stream().toArray();
    for (int column : columns) {
      LinearModel.Column old = whole.column(column);
      boolean open = free.test(column);
      int place =
          model.add(
              new LinearModel.Column(
                  open ? old.min() : point.at(column),
                  open ? old.max() : point.at(column),
                  cost.applyAsDouble(column),
                  old.size(),
                  old.whole()));
      if (whole.isCarried(column)) {
        model.carry(place);
      }
    }
    for (int i : rows) {
      model.addRow(lower(whole.rows().get(i)));
    }
  }

  /** Of all of a model's rows, which need only be those that have a free column. */
  public static Slice of(LinearModel whole, IntPredicate free, Point point) {
    Slice slice =
        new Slice(
            whole,
            IntStream.range(0, whole.rows().size()).toArray(),
            free,
            point,
            column -> whole.column(column).cost());
    if (whole.isAudited()) {
      LinearModel same = whole.copy();
      IntStream.range(0, same.columns())
          .filter(free.negate())
          .forEach(column -> same.fix(column, point.at(column)));
      slice.model.setAudit(
          (small, violation) -> same.audit(known -> violation.applyAsDouble(slice.lower(known))));
    }
    return slice;
  }

  public LinearModel model() {
    return model;
  }

  /** The same row on the slice's columns. Any other keeps its value. */
  public LinearModel.Row lower(LinearModel.Row row) {
    Sum sum = new Sum();
    double constant = 0;
    for (int k = 0; k < row.sum().size(); k++) {
      int place = Arrays.binarySearch(columns, row.sum().column(k));
      if (place >= 0) {
        sum.plus(place, row.sum().weight(k));
      } else {
        constant += row.sum().weight(k) * outside.at(row.sum().column(k));
      }
    }
    return new LinearModel.Row(sum, row.min() - constant, row.max() - constant);
  }

  public Point lower(Point point) {
    Point small = new Point(columns.length);
    for (int place = 0; place < columns.length; place++) {
      small.set(place, point.at(columns[place]));
    }
    return small;
  }

  /** Writes a point of the slice into one of the whole model, and returns that. */
  public Point lift(Point small, Point into) {
    for (int place = 0; place < columns.length; place++) {
      into.set(columns[place], small.at(place));
    }
    return into;
  }

  Optional<LinearSolve.Answer> solve(Solver solver) {
    return LinearSolve.asItStands(model, solver);
  }

  void copyPrices(LinearSolve.Answer from, int skipped, double[] to) {
    for (int k = skipped; k < rows.length; k++) {
      to[rows[k]] = model.usable(k, from.duals());
    }
  }
}
