package io.github.lsms.internal.program;

import io.github.lsms.backend.Budget;
import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.Program;
import io.github.lsms.internal.program.LinearModel.Column;
import io.github.lsms.internal.program.LinearModel.Row;
import io.github.lsms.internal.table.Noise;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model inside a backend's program. Fixed columns, and rows that cannot bind, stay behind, so a
 * small part of a large model is a small program. Numbers of an awkward size are scaled by powers
 * of two; the others are left whole, which helps a solver to round.
 */
final class Transfer implements AutoCloseable {
  /** A prohibitive cost is lowered to this, which keeps every bound true. */
  private static final double LARGEST_COST = 1e10;

  /** Solvers take numbers near 1e20 for infinity, each in its own way. */
  private static final double LARGEST_VALUE = 1e15;

  private final LinearModel model;
  private final Program program;
  private final int[] places;
  private final double[] units;
  private final int[] open;
  private final double money;
  private int[] rowPlaces = new int[0];
  private double[] rowUnits = new double[0];
  private int sentRows;
  private boolean contradicted;

  Transfer(LinearModel model, LpBackend backend, Program.Kind kind) {
    this.model = model;
    places = new int[model.columns()];
    Arrays.fill(places, LinearModel.NONE);
    units = new double[places.length];
    open = IntStream.range(0, places.length).filter(j -> !model.column(j).isFixed()).toArray();
    for (int k = 0; k < open.length; k++) {
      Column column = model.column(open[k]);
      places[open[k]] = k;
      units[open[k]] = column.whole() ? 1 : unitFor(column.size());
    }
    double[] costs =
        Arrays.stream(open)
            .mapToDouble(j -> Math.abs(model.column(j).cost()) * units[j])
            .filter(cost -> cost > 0)
            .sorted()
            .toArray();
    money = costs.length == 0 ? 1 : unitFor(costs[(costs.length - 1) / 3]);
    program = backend.openProgram(kind).orElseThrow();
    try {
      for (int j : open) {
        Column column = model.column(j);
        double cost = Math.min(LARGEST_COST, column.cost() * units[j] / money);
        program.addColumn(
            column.min() / units[j],
            Math.min(LARGEST_VALUE, column.max() / units[j]),
            cost,
            column.whole() && kind == Program.Kind.MIXED);
      }
      sendNewRows();
    } catch (RuntimeException failure) {
      program.close();
      throw failure;
    }
  }

  private static double unitFor(double size) {
    return size == 0 || (size >= 0.25 && size <= 1024)
        ? 1
        : Math.scalb(1.0, Math.getExponent(size) - 3);
  }

  /** Sends the rows that the model has gained. */
  void sendNewRows() {
    List<Row> rows = model.rows();
    int known = rowPlaces.length;
    rowPlaces = Arrays.copyOf(rowPlaces, rows.size());
    rowUnits = Arrays.copyOf(rowUnits, rows.size());
    for (int i = known; i < rows.size(); i++) {
      rowPlaces[i] = send(i, rows.get(i)) ? sentRows++ : LinearModel.NONE;
    }
  }

  private boolean send(int i, Row row) {
    Sum sum = row.sum();
    double fixed = 0;
    double fixedSize = 0;
    double least = 0;
    double most = 0;
    double largestReal = 0;
    double largestWhole = 0;
    for (int k = 0; k < sum.size(); k++) {
      Column column = model.column(sum.column(k));
      double weight = sum.weight(k);
      if (places[sum.column(k)] == LinearModel.NONE) {
        fixed += weight * column.min();
        fixedSize += Math.abs(weight) * Math.max(column.min(), column.whole() ? 0 : column.size());
      } else {
        least += weight * (weight > 0 ? column.min() : column.max());
        most += weight * (weight > 0 ? column.max() : column.min());
        double scaled = Math.abs(weight) * units[sum.column(k)];
        largestReal = Math.max(largestReal, column.whole() ? 0 : scaled);
        largestWhole = Math.max(largestWhole, column.whole() ? scaled : 0);
      }
    }
    double min = row.min() - fixed;
    double max = row.max() - fixed;
    if (largestReal + largestWhole == 0) {
      contradicted |= Math.max(min, -max) > Noise.QUANTITY * fixedSize;
      return false;
    }
    if (least > min && most < max) {
      return false;
    }
    rowUnits[i] = unitFor(largestReal > 0 ? largestReal : largestWhole);
    program.addRow(min / rowUnits[i], max / rowUnits[i]);
    for (int k = 0; k < sum.size(); k++) {
      int j = sum.column(k);
      if (places[j] != LinearModel.NONE) {
        program.setWeight(sentRows, places[j], sum.weight(k) * units[j] / rowUnits[i]);
      }
    }
    return true;
  }

  /** Passes on new limits of a column that was open from the start. */
  void sendLimits(int column) {
    program.limitColumn(
        places[column],
        model.column(column).min() / units[column],
        model.column(column).max() / units[column]);
  }

  void prepareSearch(@Nullable Point start, double gap, long nodes) {
    program.limitSearch(gap / money, nodes);
    if (start != null) {
      program.suggest(place -> start.at(open[place]) / units[open[place]]);
    }
  }

  Outcome solve(Budget budget) {
    return contradicted
        ? Outcome.INFEASIBLE
        : open.length == 0 ? Outcome.OPTIMAL : program.solve(budget);
  }

  boolean hasSolution() {
    return !contradicted && (open.length == 0 || program.hasSolution());
  }

  /** The solution, with each value that is at a limit or a round number but for noise put there. */
  Point point() {
    Point point = new Point(places.length);
    for (int j = 0; j < places.length; j++) {
      Column column = model.column(j);
      double value =
          places[j] == LinearModel.NONE ? column.min() : program.value(places[j]) * units[j];
      double noise = 10 * Noise.ROUNDING * Math.max(column.size(), Math.abs(value));
      double round = Math.rint(1000 * value) / 1000;
      value = Math.abs(value - round) <= noise ? round : value;
      point.set(j, value <= column.min() + noise ? column.min() : Math.min(value, column.max()));
    }
    return point;
  }

  /** The price of each of the model's rows. */
  IntToDoubleFunction duals() {
    double[] duals = new double[rowPlaces.length];
    Arrays.setAll(
        duals,
        i ->
            rowPlaces[i] == LinearModel.NONE
                ? 0
                : program.dual(rowPlaces[i]) * money / rowUnits[i]);
    return i -> i < duals.length ? duals[i] : 0;
  }

  /** The solver's bound on a mixed program. */
  double bound() {
    double fixed = model.constant();
    for (int j = 0; j < places.length; j++) {
      fixed += places[j] == LinearModel.NONE ? model.column(j).cost() * model.column(j).min() : 0;
    }
    return fixed + (open.length == 0 ? 0 : program.bound() * money);
  }

  @Override
  public void close() {
    program.close();
  }
}
