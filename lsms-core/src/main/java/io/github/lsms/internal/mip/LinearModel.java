package io.github.lsms.internal.mip;

import io.github.lsms.internal.table.Noise;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Columns, rows and a cost to minimise, in the user's units. Copies are cheap, and independent. */
public final class LinearModel {
  /** Stands for a column that a plant does not need, and counts as 0. */
  public static final int NONE = -1;

  /** A cost of this many times the usual one is prohibitive. */
  static final double PROHIBITIVE = 1e4;

  /**
   * A column, with finite limits.
   *
   * @param size a usual value, from which its scale follows
   */
  public record Column(double min, double max, double cost, double size, boolean whole) {
    public boolean isFixed() {
      return min >= max;
    }
  }

  /** A row, in which no column stands twice. */
  public record Row(Sum sum, double min, double max) {}

  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final BitSet carried = new BitSet();
  private double constant;
  private Audit audit = Audit.NONE;
  private OptionalDouble expectedCost = OptionalDouble.empty();

  public LinearModel copy() {
    LinearModel copy = withoutRows();
    copy.rows.addAll(rows);
    return copy;
  }

  public LinearModel withoutRows() {
    LinearModel copy = new LinearModel();
    copy.columns.addAll(columns);
    copy.carried.or(carried);
    copy.constant = constant;
    copy.audit = audit;
    copy.expectedCost = expectedCost;
    return copy;
  }

  /** The cost of a known solution, to which a solver's money is then scaled. */
  public void expect(double cost) {
    expectedCost = OptionalDouble.of(cost);
  }

  OptionalDouble expectedCost() {
    return expectedCost;
  }

  /** The usual cost of an open column at its usual size, or 0 if none has a cost. */
  double usualCost() {
    return usualOf(openCosts()).orElse(0);
  }

  /** The usual one of some costs: a third of them are lower. */
  static OptionalDouble usualOf(DoubleStream costs) {
    double[] sorted = costs.sorted().toArray();
    return sorted.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(sorted[(sorted.length - 1) / 3]);
  }

  /** Whether some cost drowns the usual ones, as a backlog cost that states a priority does. */
  public boolean hasProhibitiveCost() {
    return openCosts().max().orElse(0) > PROHIBITIVE * usualCost();
  }

  private DoubleStream openCosts() {
    return columns.stream()
        .filter(column -> !column.isFixed())
        .mapToDouble(column -> column.cost * column.size)
        .filter(cost -> cost > 0);
  }

  /** It also hears of every later copy. */
  public void setAudit(Audit next) {
    audit = next;
  }

  boolean isAudited() {
    return audit != Audit.NONE;
  }

  void audit(ToDoubleFunction<Point> violation) {
    audit.check(this, violation);
  }

  public int addColumn(double min, double max, double cost, double size) {
    return add(new Column(min, max, cost, size, false));
  }

  public int addWholeColumn(double max, double cost) {
    return add(new Column(0, max, cost, 1, true));
  }

  int add(Column column) {
    columns.add(column);
    return columns.size() - 1;
  }

  /**
   * Marks a column that joins one period's equation to the next. Rows stay short if it is never
   * solved for.
   */
  public int carry(int column) {
    carried.set(column);
    return column;
  }

  boolean isCarried(int column) {
    return carried.get(column);
  }

  public void atMost(Sum sum, double max) {
    rows.add(new Row(sum, Double.NEGATIVE_INFINITY, max));
  }

  public void atLeast(Sum sum, double min) {
    rows.add(new Row(sum, min, Double.POSITIVE_INFINITY));
  }

  public void equal(Sum sum, double value) {
    rows.add(new Row(sum, value, value));
  }

  public void addRow(Row row) {
    rows.add(row);
  }

  public void limit(int column, double min, double max) {
    Column old = columns.get(column);
    columns.set(column, new Column(min, max, old.cost, old.size, old.whole));
  }

  public void fix(int column, double value) {
    limit(column, value, value);
  }

  public void setCost(int column, double cost) {
    Column old = columns.get(column);
    columns.set(column, new Column(old.min, old.max, cost, old.size, old.whole));
  }

  /** Adds a multiple of a sum and a constant to the cost. Terms that cancel leave exactly 0. */
  public void addCost(Sum sum, double times, double more) {
    for (int k = 0; k < sum.size() && times != 0; k++) {
      double old = columns.get(sum.column(k)).cost;
      double cost = old + times * sum.weight(k);
      setCost(sum.column(k), Math.abs(cost) <= 1e-14 * Math.abs(old) ? 0 : cost);
    }
    constant += more;
  }

  public void clearCost() {
    IntStream.range(0, columns.size()).forEach(column -> setCost(column, 0));
    constant = 0;
  }

  public int columns() {
    return columns.size();
  }

  public Column column(int column) {
    return columns.get(column);
  }

  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  double constant() {
    return constant;
  }

  /** Whether any whole column is still open to choice. */
  public boolean isMixed() {
    return columns.stream().anyMatch(column -> column.whole && !column.isFixed());
  }

  public double cost(Point point) {
    double sum = constant;
    for (int j = 0; j < columns.size(); j++) {
      sum += columns.get(j).cost * point.at(j);
    }
    return sum;
  }

  /** A copy whose whole columns are fixed at a point's values. */
  public LinearModel withWholeColumnsOf(Point point) {
    LinearModel copy = copy();
    for (int j = 0; j < columns.size(); j++) {
      if (columns.get(j).whole) {
        copy.fix(j, Math.rint(point.at(j)));
      }
    }
    return copy;
  }

  /**
   * A copy of a solution, with each value that is at a limit or a round number but for noise put
   * there.
   */
  Point withoutNoise(Point solution) {
    Point point = new Point(columns.size());
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      double value = solution.at(j);
      double noise = 10 * Noise.ROUNDING * Math.max(column.size, Math.abs(value));
      double round = Math.rint(1000 * value) / 1000;
      value = Math.abs(value - round) <= noise ? round : value;
      point.set(j, value <= column.min + noise ? column.min : Math.min(value, column.max));
    }
    return point;
  }

  /** The most by which a point misses a row, as a share of the row's largest term. */
  public double violation(Point point) {
    double worst = 0;
    for (Row row : rows) {
      double value = row.sum.at(point);
      double missed = Math.max(row.min - value, value - row.max);
      if (!(missed <= 0)) {
        double size = Double.MIN_NORMAL;
        for (int k = 0; k < row.sum.size(); k++) {
          Column column = columns.get(row.sum.column(k));
          double usual = column.whole ? 0 : column.size;
          size =
              Math.max(
                  size,
                  Math.abs(row.sum.weight(k))
                      * Math.max(usual, Math.abs(point.at(row.sum.column(k)))));
        }
        worst = Math.max(worst, missed / size);
      }
    }
    return worst;
  }

  /** What each column costs beyond what the rows' prices pay for it. */
  public Point reducedCosts(IntToDoubleFunction duals) {
    Point reduced = new Point(columns.size());
    IntStream.range(0, columns.size()).forEach(j -> reduced.set(j, columns.get(j).cost));
    for (int i = 0; i < rows.size(); i++) {
      Sum sum = rows.get(i).sum;
      double dual = usable(i, duals);
      for (int k = 0; k < sum.size() && dual != 0; k++) {
        reduced.set(sum.column(k), reduced.at(sum.column(k)) - dual * sum.weight(k));
      }
    }
    return reduced;
  }

  /** A bound on the cost by weak duality, which is true for any prices of the rows. */
  public double bound(IntToDoubleFunction duals) {
    Point reduced = reducedCosts(duals);
    double bound = constant;
    for (int i = 0; i < rows.size(); i++) {
      double dual = usable(i, duals);
      bound += dual == 0 ? 0 : dual * (dual > 0 ? rows.get(i).min : rows.get(i).max);
    }
    for (int j = 0; j < columns.size(); j++) {
      bound += reduced.at(j) * (reduced.at(j) >= 0 ? columns.get(j).min : columns.get(j).max);
    }
    return bound;
  }

  /** A row's price, or 0 if it has the wrong sign. */
  double usable(int row, IntToDoubleFunction duals) {
    double dual = duals.applyAsDouble(row);
    return Double.isFinite(dual + (dual > 0 ? rows.get(row).min : rows.get(row).max)) ? dual : 0;
  }
}
