package io.github.lsms.internal.branchcut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Mixed-integer cuts (Gomory, 1960) at the root of a search, one for each whole column that is not
 * whole yet. The table only suggests how to add up the rows. The cut is rounded from that sum as
 * computed afresh, and so holds however far the table has drifted.
 */
final class GomoryCuts {
  private static final double LEAST_FRACTION = 0.02;

  /** A weight this far below the cut's largest is dropped, and paid for on the other side. */
  private static final double SLIGHT = 1e-6;

  private static final double LEAST_DEPTH = 1e-4;
  private static final int MOST_CUTS = 20;

  /** A longer cut costs the nodes more steps than it saves them. */
  private static final int MOST_TERMS = 30;

  private final Variables all;
  private final Tableau table;
  private final BitSet isWhole;

  /** A row that must be at least {@code min}, and how far the solution is from it. */
  private static final class Cut {
    private final double[] weights;
    private double min = 1;
    private double depth;

    Cut(int columns) {
      weights = new double[columns];
    }
  }

  GomoryCuts(Variables all, Tableau table, BitSet isWhole) {
    this.all = all;
    this.table = table;
    this.isWhole = isWhole;
  }

  /** Adds the deepest cuts. */
  void add() {
    List<Cut> cuts = new ArrayList<>();
    double[] line = new double[all.columns];
    for (int column : isWhole.stream().toArray()) {
      if (table.slotOf(column) == Tableau.LOOSE
          && Math.abs(all.value[column] - Math.rint(all.value[column])) > LEAST_FRACTION) {
        table.express(column, line);
        derive(line).filter(cut -> cut.depth > LEAST_DEPTH).ifPresent(cuts::add);
      }
    }
    cuts.sort(Comparator.comparingDouble(cut -> -cut.depth));
    for (Cut cut : cuts.subList(0, Math.min(MOST_CUTS, cuts.size()))) {
      int[] terms = IntStream.range(0, all.columns).filter(j -> cut.weights[j] != 0).toArray();
      all.addRow(
          terms,
          Arrays.stream(terms).mapToDouble(j -> cut.weights[j]).toArray(),
          cut.min,
          Double.POSITIVE_INFINITY);
    }
  }

  private boolean isNearMin(int variable) {
    return all.value[variable] - all.min[variable] <= all.max[variable] - all.value[variable];
  }

  private double nearLimit(int variable) {
    return isNearMin(variable) ? all.min[variable] : all.max[variable];
  }

  /** The rows' values times the line, less the same sum in columns, is 0. */
  private Optional<Cut> derive(double[] line) {
    double[] sum = new double[all.columns];
    double rest = 0;
    for (int slot = 0; slot < line.length; slot++) {
      int row = table.variableIn(slot);
      if (row >= all.columns && Math.abs(line[slot]) > Tableau.ZERO) {
        all.addTo(sum, row, -line[slot]);
        rest -= line[slot] * nearLimit(row);
      }
    }
    for (int j = 0; j < sum.length; j++) {
      rest -= sum[j] * nearLimit(j);
    }
    double fraction = rest - Math.floor(rest);
    if (Math.min(fraction, 1 - fraction) < LEAST_FRACTION || Math.abs(rest) > 1e6) {
      return Optional.empty();
    }
    Cut cut = new Cut(all.columns);
    for (int j = 0; j < sum.length; j++) {
      double weight = rounded(j, sum[j], fraction);
      cut.weights[j] = weight;
      cut.min += weight * nearLimit(j);
    }
    for (int slot = 0; slot < line.length; slot++) {
      int row = table.variableIn(slot);
      if (row >= all.columns && Math.abs(line[slot]) > Tableau.ZERO) {
        double weight = rounded(row, line[slot], fraction);
        all.addTo(cut.weights, row, weight);
        cut.min += weight * nearLimit(row);
      }
    }
    return Optional.of(tidy(cut));
  }

  /** A variable's weight in the cut, given its weight in the sum. */
  private double rounded(int variable, double weight, double fraction) {
    double sign = isNearMin(variable) ? 1 : -1;
    double away = sign * weight;
    if (all.min[variable] == all.max[variable]) {
      return 0;
    }
    if (isWhole.get(variable)) {
      double part = away - Math.floor(away);
      return sign * Math.min(part / fraction, (1 - part) / (1 - fraction));
    }
    return sign * (away >= 0 ? away / fraction : -away / (1 - fraction));
  }

  private Cut tidy(Cut cut) {
    double largest = Arrays.stream(cut.weights).map(Math::abs).max().orElse(0);
    double squares = 0;
    double value = 0;
    int terms = 0;
    for (int j = 0; j < cut.weights.length; j++) {
      if (Math.abs(cut.weights[j]) < SLIGHT * largest) {
        cut.min -= cut.weights[j] * (cut.weights[j] > 0 ? all.max[j] : all.min[j]);
        cut.weights[j] = 0;
      }
      squares += cut.weights[j] * cut.weights[j];
      value += cut.weights[j] * all.value[j];
      terms += cut.weights[j] == 0 ? 0 : 1;
    }
    cut.min -= 1e-9 * (largest + Math.abs(cut.min));
    cut.depth = squares == 0 || terms > MOST_TERMS ? 0 : (cut.min - value) / Math.sqrt(squares);
    return cut;
  }
}
