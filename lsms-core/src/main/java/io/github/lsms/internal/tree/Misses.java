package io.github.lsms.internal.tree;

/**
 * Finds the variables that are furthest outside their limits. Working out all rows takes longer
 * than a step, so the rows that were missed last time are looked at alone until few of them are
 * left.
 */
final class Misses {
  static final double FEASIBLE = 1e-9;
  private static final int WANTED = 6;
  private static final int FEW = 4;

  private final Variables all;
  private final int[] variables = new int[WANTED];
  private final double[] amounts = new double[WANTED];
  private int found;
  private int[] suspects = new int[0];
  private int suspectCount;

  Misses(Variables all) {
    this.all = all;
  }

  /** Makes the next search look at all rows. */
  void forget() {
    suspectCount = 0;
  }

  /** Returns how many it has found, and 0 only if every variable is within its limits. */
  int gather() {
    found = 0;
    int listed = suspectCount;
    suspectCount = 0;
    for (int k = 0; k < listed; k++) {
      lookAtRow(suspects[k]);
    }
    if (found < FEW) {
      found = 0;
      suspectCount = 0;
      suspects = suspects.length < all.count ? new int[2 * all.count] : suspects;
      for (int row = all.columns; row < all.count; row++) {
        lookAtRow(row);
      }
    }
    for (int column = 0; column < all.columns; column++) {
      if (all.value[column] < all.min[column] - FEASIBLE
          || all.value[column] > all.max[column] + FEASIBLE) {
        note(column, all.miss(column));
      }
    }
    return found;
  }

  private void lookAtRow(int row) {
    if (!all.isTight[row]) {
      all.value[row] = all.sum(row);
      double miss = all.miss(row);
      if (miss > FEASIBLE) {
        suspects[suspectCount++] = row;
        note(row, miss);
      }
    }
  }

  private void note(int variable, double miss) {
    if (found < WANTED || miss > amounts[WANTED - 1]) {
      int place = Math.min(found, WANTED - 1);
      for (; place > 0 && amounts[place - 1] < miss; place--) {
        amounts[place] = amounts[place - 1];
        variables[place] = variables[place - 1];
      }
      amounts[place] = miss;
      variables[place] = variable;
      found = Math.min(found + 1, WANTED);
    }
  }

  /** The variable with the largest miss is at place 0. */
  int variable(int place) {
    return variables[place];
  }

  double amount(int place) {
    return amounts[place];
  }
}
