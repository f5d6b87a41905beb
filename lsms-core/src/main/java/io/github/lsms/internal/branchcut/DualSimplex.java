package io.github.lsms.internal.branchcut;

import io.github.lsms.backend.Budget;
import java.util.Arrays;

/**
 * The dual simplex method (Lemke, 1954) for programs whose columns all have finite limits. A step
 * takes a variable that is outside its limits, makes it tight, and lets go of the one that costs
 * least. It takes up to the square of the number of columns, and usually far less.
 *
 * <p>Rounding builds up in the {@link Tableau}, so nothing rests on it: a bound and an
 * infeasibility are each computed afresh from the rows, by weak duality.
 */
final class DualSimplex {
  /** How a solve ended. The bound is true in every case. */
  enum End {
    OPTIMAL,
    /** The bound has reached the cutoff, and is infinite if there is no solution. */
    CUT_OFF,
    /** The steps or the precision ran out. */
    UNFINISHED
  }

  private static final double SMALLEST_PIVOT = 1e-7;
  private static final double PRICE_SLACK = 1e-10;
  private static final double DRIFT = 5e-8;
  private static final double NOISE = 1e-7;
  private static final double PRICE_DRIFT = 1e-5;
  private static final double NEARLY_TIGHT = 0.05;

  private final Variables all;
  private final Tableau table;
  private final int columns;
  private final double[] cost;
  private final Budget budget;

  /** For each slot: 1 at its least, -1 at its greatest, and 0 where those are the same. */
  private final double[] side;

  private final double[] price;

  /** The prices without the tie-breaks, which give the better bound. */
  private final double[] truePrice;

  private final double[] reduced;
  private final int[] eligible;
  private final double[] squares;
  private final RowActivities sums;
  private final PrimalInfeasibilities misses;
  private double[] expressed;
  private double[] spare;
  private double objective;
  private double bound;

  /** A solution with the columns' limits, to come back to until rows are dropped. */
  final class Saved {
    private final Tableau.Saved savedTable = table.save();
    private final double[][] arrays = new double[6][];
    private final double savedObjective = objective;

    Saved() {
      double[][] current = byColumn();
      Arrays.setAll(arrays, k -> Arrays.copyOf(current[k], columns));
    }

    private double[][] byColumn() {
      return new double[][] {side, price, truePrice, all.min, all.max, all.value};
    }

    void restore() {
      double[][] current = byColumn();
      for (int k = 0; k < arrays.length; k++) {
        System.arraycopy(arrays[k], 0, current[k], 0, columns);
      }
      table.restore(savedTable);
      objective = savedObjective;
    }
  }

  DualSimplex(Variables all, Tableau table, double[] cost, Budget budget) {
    this.all = all;
    this.cost = cost;
    this.budget = budget;
    columns = all.columns;
    this.table = table;
    side = new double[columns];
    price = new double[columns];
    truePrice = new double[columns];
    reduced = new double[columns];
    eligible = new int[columns];
    sums = new RowActivities(all);
    misses = new PrimalInfeasibilities(all, sums);
    squares = new double[(columns + 3) / 4 * 4];
    expressed = new double[columns];
    spare = new double[columns];
    reset();
  }

  /**
   * Starts afresh, with each column at its cheaper limit. The costs differ a little, against ties.
   */
  private void reset() {

    table.reset();
    objective = 0;
    System.arraycopy(cost, 0, truePrice, 0, columns);
    for (int j = 0; j < columns; j++) {
      double tieBreak = 1 + j * 0.618033988749895 % 1;
      price[j] = cost[j] == 0 ? 1e-9 * tieBreak : cost[j] - 1e-8 * tieBreak * Math.abs(cost[j]);
      side[j] = all.min[j] == all.max[j] ? 0 : Math.signum(price[j]);
      all.value[j] = price[j] > 0 ? all.min[j] : all.max[j];
      objective += price[j] * all.value[j];
    }
  }

  void limit(int column, double min, double max) {
    all.min[column] = min;
    all.max[column] = max;
    int slot = table.slotOf(column);
    if (slot != Tableau.LOOSE) {
      boolean least =
          Math.abs(price[slot]) > PRICE_SLACK
              ? price[slot] > 0
              : 2 * all.value[column] <= min + max;
      double by = (least ? min : max) - all.value[column];
      side[slot] = min == max ? 0 : least ? 1 : -1;
      if (by != 0) {
        table.move(slot, by);
        objective += price[slot] * by;
      }
    }
  }

  /** Removes the rows from one on that are not tight. */
  void dropLooseRows(int from) {
    sums.update();
    int[] numbers = new int[all.count];

    for (int variable = 0, next = 0; variable < all.count; variable++) {
      boolean kept =
          variable < from
              || all.isTight[variable]
              || sums.at(variable) - all.min[variable] < NEARLY_TIGHT;
      numbers[variable] = kept ? next++ : -1;
    }
    all.keepRows(row -> numbers[row] >= 0);
    table.renumber(variable -> numbers[variable]);
    sums.forget();
  }

  /** Solves, and once more from the start if the table has gone wrong. */
  End solve(double cutoff) {
    End end = solve(cutoff, 20 * columns + 100);
    if (end == End.UNFINISHED && !budget.isSpent()) {
      reset();
      end = solve(cutoff, 20 * columns + 100);
    }
    return end;
  }

  /** Takes a few steps. Returns a true bound if that reaches the cutoff, and else an estimate. */
  double estimate(double cutoff, int mostSteps) {
    End end = takeSteps(cutoff, mostSteps);
    return end == End.CUT_OFF ? bound : Math.min(objective, Math.nextDown(cutoff));
  }

  private End solve(double cutoff, int mostSteps) {
    End end = takeSteps(cutoff, mostSteps);
    if (end == End.CUT_OFF || priceBound() >= cutoff) {
      return End.CUT_OFF;
    }
    return end == End.OPTIMAL && hasDrifted() ? End.UNFINISHED : end;
  }

  /** It works out the bound only to cut off. */
  private End takeSteps(double cutoff, int mostSteps) {
    double checked = cutoff;
    for (int step = 1; step <= mostSteps && (step % 64 != 0 || !budget.isSpent()); step++) {
      if (objective >= checked) {
        if (priceBound() >= cutoff) {
          return End.CUT_OFF;
        }
        checked = objective + (cutoff - bound) + PRICE_SLACK;
      }
      int variable = chooseMissed();
      if (variable < 0) {
        return End.OPTIMAL;
      }
      double direction = all.value[variable] < all.min[variable] ? 1 : -1;
      double target = direction > 0 ? all.min[variable] : all.max[variable];
      int slot = chooseSlot(direction);
      if (slot < 0 && Math.abs(target - all.value[variable]) < NOISE) {
        // No step can mend it, and it is only rounding. The limit gives way.
        (direction > 0 ? all.min : all.max)[variable] =
            variable < columns ? target : all.value[variable];
        all.value[variable] = variable < columns ? target : all.value[variable];
        continue;
      }
      if (slot < 0) {
        bound = isRefuted(variable, direction, target) ? Double.POSITIVE_INFINITY : priceBound();
        return bound >= cutoff ? End.CUT_OFF : End.UNFINISHED;
      }
      exchange(slot, variable, direction, target);
    }
    return End.UNFINISHED;
  }

  private void exchange(int slot, int variable, double direction, double target) {
    double by = (target - all.value[variable]) / expressed[slot];
    double slotPrice = price[slot] * side[slot] > 0 ? price[slot] : 0;
    objective += slotPrice * by;
    table.exchange(slot, by, variable, expressed);
    price[slot] = 0;
    Tableau.addTimes(price, expressed, slotPrice);
    double trueSlotPrice = truePrice[slot];
    truePrice[slot] = 0;
    Tableau.addTimes(truePrice, expressed, trueSlotPrice);
    side[slot] = all.min[variable] == all.max[variable] ? 0 : direction;
    all.value[variable] = target;
  }

  /** Of the few variables that miss their limits by most, the one with the steepest edge. */
  private int chooseMissed() {
    int found = misses.gather();
    int best = -1;
    double steepest = 0;
    for (int k = 0; k < found; k++) {
      int variable = misses.variable(k);
      table.express(variable, spare);
      double steepness =
          found == 1
              ? 1
              : misses.amount(k)
                  * misses.amount(k)
                  / helpfulLength(spare, all.value[variable] < all.min[variable] ? 1 : -1);
      if (steepness > steepest) {
        steepest = steepness;
        best = variable;
        double[] swapped = expressed;
        expressed = spare;
        spare = swapped;
      }
    }
    return best;
  }

  /** The squares of an expression's numbers, in the slots that could move it the right way. */
  private double helpfulLength(double[] expression, double direction) {
    for (int slot = 0; slot < columns; slot++) {
      double rate = direction * expression[slot] * side[slot];
      squares[slot] = (rate + Math.abs(rate)) * rate;
    }
    // Four sums, since each addition has to wait for the one before it.
    double a = Tableau.ZERO;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int slot = 0; slot < squares.length; slot += 4) {
      a += squares[slot];
      b += squares[slot + 1];
      c += squares[slot + 2];
      d += squares[slot + 3];
    }
    all.work += columns;
    return a + b + c + d;
  }

  /** Harris's test: of the slots that are about the cheapest, the one with the largest number. */
  private int chooseSlot(double direction) {
    int count = 0;
    double reach = Double.POSITIVE_INFINITY;
    for (int slot = 0; slot < columns; slot++) {
      eligible[count] = slot;
      count += direction * expressed[slot] * side[slot] > SMALLEST_PIVOT ? 1 : 0;
    }
    for (int k = 0; k < count; k++) {
      int slot = eligible[k];
      double rate = Math.abs(expressed[slot]);
      double room = price[slot] * side[slot] + PRICE_SLACK;
      if (room < reach * rate) {
        reach = (room > PRICE_SLACK ? room : PRICE_SLACK) / rate;
      }
    }
    int best = -1;
    double largest = 0;
    for (int k = 0; k < count; k++) {
      int slot = eligible[k];
      double rate = Math.abs(expressed[slot]);
      if (rate > largest && price[slot] * side[slot] <= reach * rate) {
        largest = rate;
        best = slot;
      }
    }
    return best;
  }

  /** Whether the solution has strayed from the rows, or its cost from the prices' bound. */
  private boolean hasDrifted() {
    double paid = 0;
    double size = 1;
    for (int j = 0; j < columns; j++) {
      paid += cost[j] * all.value[j];
      size += Math.abs(cost[j] * all.value[j]);
    }
    if (paid - bound > PRICE_DRIFT * size) {
      return true;
    }
    for (int slot = 0; slot < columns; slot++) {
      int variable = table.variableIn(slot);
      if (variable >= columns && !(Math.abs(sums.at(variable) - all.value[variable]) <= DRIFT)) {
        return true;
      }
    }
    return false;
  }

  private double priceBound() {
    System.arraycopy(cost, 0, reduced, 0, columns);
    bound = weakDuality(truePrice, 1);
    return bound;
  }

  /** Whether the rows prove that the expressed variable cannot reach its limit. */
  private boolean isRefuted(int variable, double direction, double target) {
    Arrays.fill(reduced, 0);
    if (variable < columns) {
      reduced[variable] = -direction;
    } else {
      all.addTo(reduced, variable, -direction);
    }
    return weakDuality(expressed, -direction)
        > -direction * target + PrimalInfeasibilities.FEASIBLE / 2;
  }

  /** The least of the costs in {@code reduced}, which become net of the tight rows' prices. */
  private double weakDuality(double[] prices, double times) {
    double sum = 0;
    for (int slot = 0; slot < columns; slot++) {
      int row = table.variableIn(slot);
      double dual = times * prices[slot];
      double limit = dual > 0 ? all.min[row] : all.max[row];
      if (row >= columns && dual != 0 && Double.isFinite(limit)) {
        sum += dual * limit;
        all.addTo(reduced, row, -dual);
      }
    }
    for (int j = 0; j < columns; j++) {
      sum += reduced[j] * (reduced[j] > 0 ? all.min[j] : all.max[j]);
    }
    all.work += 6L * columns;
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  /** The solution's cost as the steps have added it up, which is good for estimates alone. */
  double objective() {
    return objective;
  }

  /** No solution within the limits of the last solve costs less. */
  double bound() {
    return bound;
  }

  /** What each unit of a column away from its cheaper limit adds to that bound. */
  double reducedCost(int column) {
    return reduced[column];
  }
}
