package io.github.lsms.internal.branchcut;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The table of the simplex method. Some variables are <i>tight</i>: held at a limit. There is a
 * slot for each of them, and for each other column a line that says how it moves with each slot.
 * Rows have no line, so cuts come and go for nothing.
 */
final class Tableau {
  static final int LOOSE = -1;

  static final double ZERO = 1e-11;

  private final Variables all;
  private final int slots;
  private final int[] tight;
  private final int[] slotOf;
  private final int[] loose;
  private final int[] lineOf;
  private final TableauRows lines;
  private final int[] nonZero;

  /** A table as it was, with the values of the variables in its slots. */
  static final class Saved {
    private final int[] tight;
    private final double[] values;
    private final int[] loose;
    private final double[][] lines;

    private Saved(Tableau table) {
      tight = table.tight.clone();
      values = new double[tight.length];
      for (int slot = 0; slot < tight.length; slot++) {
        values[slot] = table.all.value[tight[slot]];
      }
      lines = table.lines.save();
      loose = Arrays.copyOf(table.loose, lines.length);
    }
  }

  Tableau(Variables all) {
    this.all = all;
    slots = all.columns;
    tight = new int[slots];
    slotOf = new int[slots];
    loose = new int[slots];
    lineOf = new int[slots];
    lines = new TableauRows(slots);
    nonZero = new int[slots];
  }

  /** Makes every column tight. */
  void reset() {
    Arrays.setAll(tight, slot -> slot);
    Arrays.setAll(slotOf, column -> column);
    lines.clear();
    Arrays.fill(all.isTight, false);
    Arrays.fill(all.isTight, 0, slots, true);
  }

  /** It can be restored until the rows are renumbered. */
  Saved save() {
    return new Saved(this);
  }

  void restore(Saved saved) {
    Arrays.fill(all.isTight, 0, all.count, false);
    for (int slot = 0; slot < slots; slot++) {
      int variable = saved.tight[slot];
      tight[slot] = variable;
      all.isTight[variable] = true;
      all.value[variable] = saved.values[slot];
      if (variable < slots) {
        slotOf[variable] = slot;
      }
    }
    lines.restore(saved.lines);
    for (int line = 0; line < saved.loose.length; line++) {
      place(saved.loose[line], line);
    }
    all.work += 6L * slots;
  }

  int variableIn(int slot) {
    return tight[slot];
  }

  /** A column's slot, or {@link #LOOSE}. */
  int slotOf(int column) {
    return slotOf[column];
  }

  /** Follows a renumbering of the rows. */
  void renumber(IntUnaryOperator number) {
    Arrays.setAll(tight, slot -> number.applyAsInt(tight[slot]));
  }

  /** Writes how a variable that is not tight moves with each slot. */
  void express(int variable, double[] into) {
    if (variable < slots) {
      System.arraycopy(lines.read(lineOf[variable]), 0, into, 0, slots);
      return;
    }
    Arrays.fill(into, 0);
    int[] terms = all.terms(variable);
    double[] weights = all.weights(variable);
    for (int k = 0; k < terms.length; k++) {
      if (slotOf[terms[k]] == LOOSE) {
        addTimes(into, lines.read(lineOf[terms[k]]), weights[k]);
      } else {
        into[slotOf[terms[k]]] += weights[k];
      }
    }
    all.work += (2L + terms.length) * slots / 6;
  }

  static void addTimes(double[] sum, double[] line, double times) {
    for (int slot = 0; slot < sum.length; slot++) {
      sum[slot] += times * line[slot];
    }
  }

  /** Moves a tight variable, and all that moves with it. */
  void move(int slot, double by) {
    if (tight[slot] < slots) {
      all.value[tight[slot]] += by;
    }
    for (int line = 0; line < lines.count(); line++) {
      all.value[loose[line]] += lines.read(line)[slot] * by;
    }
    all.work += 3L * lines.count();
  }

  /**
   * Moves a slot's variable, and gives the slot to the variable that is expressed. The expression
   * becomes that of the variable that has left.
   */
  void exchange(int slot, double by, int variable, double[] expressed) {
    int count = solveFor(slot, expressed);
    int leaving = tight[slot];
    if (leaving < slots) {
      all.value[leaving] += by;
    }

    for (int line = 0; line < lines.count(); line++) {
      double times = lines.read(line)[slot];
      if (Math.abs(times) > ZERO) {
        all.value[loose[line]] += times * by;
        substitute(lines.write(line), slot, expressed, count);
      } else if (times != 0) {
        lines.write(line)[slot] = 0;
      }
    }
    all.work += 12L * slots + 3L * lines.count();
    all.isTight[leaving] = false;
    all.isTight[variable] = true;
    tight[slot] = variable;
    if (variable < slots) {
      dropLine(variable);
      slotOf[variable] = slot;
    }
    if (leaving < slots) {
      addLine(leaving, expressed);
    }
  }

  /** Replaces a slot's number in a line by that multiple of an expression with so many terms. */
  private void substitute(double[] line, int slot, double[] expressed, int count) {
    double times = line[slot];
    line[slot] = 0;
    if (4 * count > slots) {
      addTimes(line, expressed, times);
    } else {
      for (int k = 0; k < count; k++) {
        line[nonZero[k]] += times * expressed[nonZero[k]];
      }
    }
    all.work += 10 + Math.min(count, slots / 4);
  }

  /** Returns how many numbers are not 0. */
  private int solveFor(int slot, double[] expressed) {
    double inverse = 1 / expressed[slot];
    int count = 0;
    expressed[slot] = -1;
    for (int k = 0; k < slots; k++) {
      int counts = Math.abs(expressed[k]) > ZERO ? 1 : 0;
      expressed[k] *= -inverse * counts;
      nonZero[count] = k;
      count += counts;
    }
    return count;
  }

  private void dropLine(int column) {
    int line = lineOf[column];
    lines.remove(line);
    place(loose[lines.count()], line);
  }

  private void addLine(int column, double[] numbers) {
    place(column, lines.count());
    lines.add(numbers);
  }

  private void place(int column, int line) {
    slotOf[column] = LOOSE;
    loose[line] = column;
    lineOf[column] = line;
  }
}
