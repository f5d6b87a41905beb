package io.github.lsms.internal.mip;

import io.github.lsms.internal.mip.LinearModel.Column;
import io.github.lsms.internal.mip.LinearModel.Row;
import io.github.lsms.internal.table.Noise;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A model as a solver should see it. Fixed columns, and rows that cannot bind, stay behind, so a
 * small part of a large model is a small program. All scales are powers of two.
 */
final class ScaledModel {
  /** A prohibitive cost is lowered to this, which keeps every bound true. */
  private static final double LARGEST_COST = 1e10;

  /**
   * Where a solution's cost is known, money is scaled so that this cost is about so much at most.
   */
  private static final double EXPECTED_COST = 100;

  /**
   * The cap on costs in a model that is scaled to a known solution. A low cap keeps a solver
   * precise.
   */
  private static final double LARGEST_BESIDE_EXPECTED = 1e6;

  /** Solvers take numbers near 1e20 for infinity, each in its own way. */
  private static final double LARGEST_VALUE = 1e15;

  /** Takes the columns, in order. */
  interface Columns {
    void add(double min, double max, double cost, boolean whole);
  }

  /** Takes a row, with its columns known by their places among those that are open. */
  interface Rows {
    void add(int[] places, double[] weights, double min, double max);
  }

  private final LinearModel model;
  private final DoubleUnaryOperator unitFor;
  private final int[] places;
  private final int[] open;
  private final double[] units;
  private final double money;
  private final double fixedCost;
  private boolean contradicted;

  /** The function gives the unit in which a number of some size is to be counted. */
  ScaledModel(LinearModel model, DoubleUnaryOperator unitFor) {
    this.model = model;
    this.unitFor = unitFor;
    places = new int[model.columns()];
    int count = 0;
    double fixed = model.constant();
    for (int j = 0; j < places.length; j++) {
      Column column = model.column(j);
      places[j] = column.isFixed() ? LinearModel.NONE : count++;
      fixed += column.isFixed() ? column.cost() * column.min() : 0;
    }
    fixedCost = fixed;
    open = IntStream.range(0, places.length).filter(j -> places[j] != LinearModel.NONE).toArray();
    units =
        Arrays.stream(open)
            .mapToDouble(
                j -> model.column(j).whole() ? 1 : unitFor.applyAsDouble(model.column(j).size()))
            .toArray();
    DoubleStream costs =
        IntStream.range(0, count)
            .mapToDouble(k -> Math.abs(model.column(open[k]).cost()) * units[k])
            .filter(cost -> cost > 0);
    double usual = LinearModel.usualOf(costs).orElse(1);
    money = unitFor.applyAsDouble(Math.max(usual, model.expectedCost().orElse(0) / EXPECTED_COST));
  }

  /** The power of two just below a size. */
  static double unitOf(double size) {
    return size == 0 ? 1 : Math.scalb(1.0, Math.getExponent(size));
  }

  int columns() {
    return open.length;
  }

  void sendColumns(Columns to) {
    double largest = model.expectedCost().isPresent() ? LARGEST_BESIDE_EXPECTED : LARGEST_COST;
    for (int k = 0; k < open.length; k++) {
      Column column = model.column(open[k]);
      to.add(
          column.min() / units[k],
          Math.min(LARGEST_VALUE, column.max() / units[k]),
          Math.min(largest, column.cost() * units[k] / money),
          column.whole());
    }
  }

  /** Returns the row's unit, or 0 if it stays behind. */
  double send(Row row, Rows to) {
    Sum sum = row.sum();
    int count = 0;
    double fixed = 0;
    double fixedSize = 0;
    double least = 0;
    double most = 0;
    double largestReal = 0;
    double largestWhole = 0;
    for (int k = 0; k < sum.size(); k++) {
      Column column = model.column(sum.column(k));
      double weight = sum.weight(k);
      int place = places[sum.column(k)];
      if (place == LinearModel.NONE) {
        fixed += weight * column.min();
        fixedSize += Math.abs(weight) * Math.max(column.min(), column.whole() ? 0 : column.size());
      } else {
        count++;
        least += weight * (weight > 0 ? column.min() : column.max());
        most += weight * (weight > 0 ? column.max() : column.min());
        largestReal = Math.max(largestReal, column.whole() ? 0 : Math.abs(weight) * units[place]);
        largestWhole = Math.max(largestWhole, column.whole() ? Math.abs(weight) : 0);
      }
    }
    double min = row.min() - fixed;
    double max = row.max() - fixed;
    contradicted |= count == 0 && Math.max(min, -max) > Noise.QUANTITY * fixedSize;
    if (count == 0 || (least >= min && most <= max)) {
      return 0;
    }
    double unit = unitFor.applyAsDouble(largestReal > 0 ? largestReal : largestWhole);
    int[] terms = new int[count];
    double[] weights = new double[count];
    for (int k = 0, next = 0; k < sum.size(); k++) {
      int place = places[sum.column(k)];
      if (place != LinearModel.NONE) {
        terms[next] = place;
        weights[next++] = sum.weight(k) * units[place] / unit;
      }
    }
    to.add(terms, weights, min / unit, max / unit);
    return unit;
  }

  /** Whether the fixed columns alone break a row. */
  boolean isContradicted() {
    return contradicted;
  }

  IntToDoubleFunction scaled(Point point) {
    return place -> point.at(open[place]) / units[place];
  }

  Point point(IntToDoubleFunction scaled) {
    Point point = new Point(places.length);
    IntStream.range(0, places.length).forEach(j -> point.set(j, model.column(j).min()));
    update(point, scaled);
    return point;
  }

  /** Puts a solution into a point that has the fixed columns already. */
  void update(Point point, IntToDoubleFunction scaled) {
    for (int k = 0; k < open.length; k++) {
      point.set(open[k], scaled.applyAsDouble(k) * units[k]);
    }
  }

  /** The model's money in 1 of the solver's. */
  double money() {
    return money;
  }

  double costOf(double scaled) {
    return fixedCost + scaled * money;
  }

  double scaledCost(double cost) {
    return (cost - fixedCost) / money;
  }
}
