package io.github.lsms.internal.branchcut;

/** Finds the variables that are furthest outside their limits. */
final class PrimalInfeasibilities {
  static final double FEASIBLE = 1e-9;
  private static final int WANTED = 6;

  private final Variables all;
  private final RowActivities sums;
  private final int[] variables = new int[WANTED];
  private final double[] amounts = new double[WANTED];
  private int found;

  PrimalInfeasibilities(Variables all, RowActivities sums) {
    this.all = all;
    this.sums = sums;
  }

  /** Returns how many it has found, and 0 only if every variable is within its limits. */
  int gather() {
    sums.update();
    found = 0;
    double least = FEASIBLE;
    double[] min = all.min;
    double[] max = all.max;
    for (int variable = 0, count = all.count; variable < count; variable++) {
      double value = sums.at(variable);
      if ((min[variable] - value > least || value - max[variable] > least)
          && !all.isTight[variable]) {
        all.value[variable] = value;
        note(variable, all.miss(variable));
        least = found < WANTED ? FEASIBLE : amounts[WANTED - 1];
      }
    }
    all.work += all.count;
    return found;
  }

  private void note(int variable, double miss) {
    int place = Math.min(found, WANTED - 1);
    for (; place > 0 && amounts[place - 1] < miss; place--) {
      amounts[place] = amounts[place - 1];
      variables[place] = variables[place - 1];
    }
    amounts[place] = miss;
    variables[place] = variable;
    found = Math.min(found + 1, WANTED);
  }

  /** The variable with the largest miss is at place 0. */
  int variable(int place) {
    return variables[place];
  }

  double amount(int place) {
    return amounts[place];
  }
}
