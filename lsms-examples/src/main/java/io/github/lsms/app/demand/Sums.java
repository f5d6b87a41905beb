package io.github.lsms.app.demand;

import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.Cell;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds, by arithmetic alone, the line of a table that sums others. A line is a row's or a column's
 * numbers.
 */
final class Sums {
  private Sums() {}

  /**
   * The neighbours that a line sums: a run of those just before it, or just after it, or all of
   * them. Empty if there are none, or fewer than wanted. Each side comes nearest first, and is read
   * only as far as it can fit.
   */
  static <T> List<double[]> partsOf(
      double[] line,
      Iterable<T> before,
      Iterable<T> after,
      Function<T, double[]> lineOf,
      int leastParts) {
    List<double[]> run = new ArrayList<>();
    double[] sum = new double[line.length];
    Outcome backwards = extend(run, sum, line, before, lineOf, leastParts);
    if (backwards == Outcome.SUMS) {
      return run;
    }
    List<double[]> forwards = new ArrayList<>();
    if (extend(forwards, new double[line.length], line, after, lineOf, leastParts)
        == Outcome.SUMS) {
      return forwards;
    }
    return backwards == Outcome.SHORT
            && extend(run, sum, line, after, lineOf, leastParts) == Outcome.SUMS
        ? run
        : List.of();
  }

  private enum Outcome {
    SHORT,
    SUMS,
    OVER
  }

  private static <T> Outcome extend(
      List<double[]> run,
      double[] sum,
      double[] line,
      Iterable<T> side,
      Function<T, double[]> lineOf,
      int leastParts) {
    for (T next : side) {
      double[] part = lineOf.apply(next);
      run.add(part);
      boolean agrees = true;
      for (int k = 0; k < sum.length; k++) {
        sum[k] += part[k];
        if (!Amount.agree(line[k], sum[k])) {
          if (sum[k] > line[k]) {
            return Outcome.OVER;
          }
          agrees = false;
        }
      }
      if (agrees && run.size() >= leastParts) {
        return Outcome.SUMS;
      }
    }
    return Outcome.SHORT;
  }

  /**
   * How many places of a sum are evidence against chance: those where several parts add up, in
   * proportions that no other place has.
   */
  static long evidence(double[] line, List<double[]> parts) {
    return IntStream.range(0, line.length)
        .filter(k -> parts.stream().filter(part -> part[k] != 0).count() > 1)
        .mapToObj(k -> parts.stream().map(part -> (float) (part[k] / line[k])).toList())
        .distinct()
        .count();
  }

  /** Whether a line is the least, the greatest or the mean of others in each place. */
  static boolean isStatistic(double[] line, List<double[]> others) {
    List<DoubleSummaryStatistics> places =
        IntStream.range(0, line.length)
            .mapToObj(k -> others.stream().mapToDouble(other -> other[k]).summaryStatistics())
            .toList();
    return line.length > 1
        && others.size() > 1
        && Stream.<ToDoubleFunction<DoubleSummaryStatistics>>of(
                DoubleSummaryStatistics::getMin,
                DoubleSummaryStatistics::getMax,
                DoubleSummaryStatistics::getAverage)
            .anyMatch(
                statistic ->
                    IntStream.range(0, line.length)
                        .allMatch(
                            k ->
                                Math.abs(statistic.applyAsDouble(places.get(k)) - line[k])
                                    <= 0.005 * line[k]));
  }

  /** A doubtful 1,200 is taken for thousands here, which is the usual case where it has a total. */
  static double[] lineOf(Stream<Cell> cells) {
    return cells
        .map(Amount::of)
        .mapToDouble(amount -> Math.max(amount.point(), amount.comma()))
        .toArray();
  }
}
