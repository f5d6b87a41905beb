package io.github.lsms.ortools;

import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.backend.ProductionProblem.Stage;
import io.github.lsms.backend.ProductionProblem.Store;
import java.util.Arrays;
import java.util.List;

/**
 * What each stage makes, as a sum: its product's demand and the growth of all stores from there on.
 */
final class Flows {
  /** Takes one term of such a sum. */
  interface Term {
    void accept(int store, int period, int sign);
  }

  private final ProductionProblem problem;
  private final int[] lastStage;
  private final int[][] storesFromHere;
  private final int[] signs;
  private final boolean[] carried;

  final int[][] visits;
  final double[][] work;

  Flows(ProductionProblem problem) {
    this.problem = problem;
    List<Stage> stages = problem.stages();
    List<Store> stores = problem.stores();
    lastStage = new int[stages.size()];
    visits = new int[stages.size()][];
    work = new double[stages.size()][];
    for (int s = stages.size() - 1; s >= 0; s--) {
      Stage stage = stages.get(s);
      lastStage[s] = stage.isLast() ? s : lastStage[s + 1];
      visits[s] = new int[stage.machines().size()];
      work[s] = new double[visits[s].length];
      for (int step = 0; step < visits[s].length; step++) {
        visits[s][step] = stage.machines().get(step);
        work[s][step] = stage.work(visits[s][step]);
      }
    }
    storesFromHere = new int[stages.size()][0];
    signs = new int[stores.size()];
    carried = new boolean[stores.size()];
    for (int j = 0; j < stores.size(); j++) {
      Store store = stores.get(j);
      signs[j] = store.kind() == Store.Kind.STOCK || store.kind() == Store.Kind.WIP ? 1 : -1;
      carried[j] = store.kind() != Store.Kind.UNMET;
      for (int s = store.stage(); s >= 0 && lastStage[s] == lastStage[store.stage()]; s--) {
        storesFromHere[s] = Arrays.copyOf(storesFromHere[s], storesFromHere[s].length + 1);
        storesFromHere[s][storesFromHere[s].length - 1] = j;
      }
    }
  }

  int stages() {
    return lastStage.length;
  }

  boolean isLast(int stage) {
    return lastStage[stage] == stage;
  }

  void forEachTerm(int stage, int period, Term term) {
    for (int j : storesFromHere[stage]) {
      term.accept(j, period, signs[j]);
      if (carried[j]) {
        term.accept(j, period - 1, -signs[j]);
      }
    }
  }

  /** What a stage makes, given a table of levels with a row of stores for each period from 0. */
  double made(int stage, int period, double[] levels) {
    double sum = problem.demand(lastStage[stage], period);
    for (int j : storesFromHere[stage]) {
      int k = period * signs.length + j;
      sum += signs[j] * (levels[k] - (carried[j] ? levels[k - signs.length] : 0));
    }
    return sum;
  }
}
