package io.github.lsms.internal.branchcut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.internal.clock.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small programs in whole numbers, against trying every point. */
class BranchAndCutTest {
  private static final int COLUMNS = 8;
  private static final int VALUES = 3;
  private static final int FIRST_ROWS = 4;

  /**
   * The rows after the first few reach the search only as cuts, again each time they are broken.
   */
  private static final class Program implements BranchAndCut.Guide {
    final double[] cost;
    final List<double[]> rows = new ArrayList<>();
    final BranchAndCut tree;
    double best = Double.POSITIVE_INFINITY;

    Program(long seed) {
      Random random = new Random(seed);
      cost = random.ints(COLUMNS, -30, 10).asDoubleStream().toArray();
      for (int i = 0; i < 3 * FIRST_ROWS; i++) {
        rows.add(random.doubles(COLUMNS + 1, -9, 14).toArray());
      }
      tree = new BranchAndCut(COLUMNS, (int) (seed % 2) * 4);
      IntStream.range(0, COLUMNS).forEach(j -> tree.addColumn(0, VALUES - 1, cost[j], true));
      rows.subList(0, FIRST_ROWS).forEach(this::add);
    }

    private static double sum(double[] weights, IntToDoubleFunction values) {
      double sum = 0;
      for (int j = 0; j < COLUMNS; j++) {
        sum += weights[j] * values.applyAsDouble(j);
      }
      return sum;
    }

    private static double most(double[] row) {
      return 12 + 2 * row[COLUMNS];
    }

    private void add(double[] row) {
      tree.addRow(
          IntStream.range(0, COLUMNS).toArray(),
          IntStream.range(0, COLUMNS).mapToDouble(j -> row[j]).toArray(),
          Double.NEGATIVE_INFINITY,
          most(row));
    }

    double leastCost() {
      double least = Double.POSITIVE_INFINITY;
      double[] point = new double[COLUMNS];
      for (int code = 0; code < Math.pow(VALUES, COLUMNS); code++) {
        for (int j = 0, left = code; j < COLUMNS; j++, left /= VALUES) {
          point[j] = left % VALUES;
        }
        if (sum(cost, j -> point[j]) < least
            && rows.stream().allMatch(row -> sum(row, j -> point[j]) <= most(row))) {
          least = sum(cost, j -> point[j]);
        }
      }
      return least;
    }

    @Override
    public void addCuts() {
      rows.stream().filter(row -> sum(row, tree::value) > most(row) + 1e-7).forEach(this::add);
    }

    @Override
    public void addRootCuts() {}

    @Override
    public void take() {
      if (rows.stream().allMatch(row -> sum(row, tree::value) <= most(row) + 1e-7)) {
        best = Math.min(best, sum(cost, tree::value));
      }
    }

    @Override
    public double cutoff() {
      return best - 1e-6;
    }
  }

  @Test
  void everyPauseHasATrueBoundAndTheEndHasTheOptimum() {
    int proved = 0;
    for (long seed = 0; seed < 300; seed++) {
      Program program = new Program(seed);
      double least = program.leastCost();

      while (!program.tree.isFinished()) {
        program.tree.search(program, program.tree.work() + 1, Clock.unlimited());
        assertThat(program.tree.bound()).as("seed %d", seed).isLessThanOrEqualTo(least + 1e-6);
      }

      // A node that breaks a row after its one round of cuts is closed with its bound.
      if (program.tree.bound() >= program.best - 1e-5) {
        assertThat(program.best).as("seed %d", seed).isCloseTo(least, within(1e-5));
        proved++;
      }
    }
    assertThat(proved).isGreaterThan(250);
  }
}
