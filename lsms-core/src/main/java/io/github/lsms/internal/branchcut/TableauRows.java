package io.github.lsms.internal.branchcut;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The lines of the {@link Tableau}. A saved table shares them with the current one, and a line is
 * copied only when a step changes it, so saving takes time in the number of lines alone.
 */
final class TableauRows {
  private final int slots;
  private final double[][] lines;
  private final boolean[] isShared;
  private final Deque<double[]> spare = new ArrayDeque<>();
  private int count;

  TableauRows(int slots) {
    this.slots = slots;
    lines = new double[slots][];
    isShared = new boolean[slots];
  }

  int count() {
    return count;
  }

  /** The numbers must not be changed. */
  double[] read(int line) {
    return lines[line];
  }

  double[] write(int line) {
    if (isShared[line]) {
      put(line, lines[line]);
    }
    return lines[line];
  }

  /** Appends a copy. */
  void add(double[] numbers) {
    put(count++, numbers);
  }

  private void put(int line, double[] numbers) {
    if (spare.isEmpty()) {
      lines[line] = numbers.clone();
    } else {
      lines[line] = spare.pop();
      System.arraycopy(numbers, 0, lines[line], 0, slots);
    }
    isShared[line] = false;
  }

  /** The last line takes its place. */
  void remove(int line) {
    if (!isShared[line]) {
      spare.push(lines[line]);
    }
    count--;
    lines[line] = lines[count];
    isShared[line] = isShared[count];
  }

  void clear() {
    while (count > 0) {
      remove(count - 1);
    }
  }

  double[][] save() {
    Arrays.fill(isShared, 0, count, true);
    return Arrays.copyOf(lines, count);
  }

  void restore(double[][] saved) {
    clear();
    count = saved.length;
    System.arraycopy(saved, 0, lines, 0, count);
    Arrays.fill(isShared, 0, count, true);
  }
}
