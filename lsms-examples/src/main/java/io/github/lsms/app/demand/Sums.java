package io.github.lsms.app.demand;

import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.Cell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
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
   * them. Empty if there are none, or fewer than wanted.
   */
  static List<double[]> partsOf(
      double[] line, List<double[]> before, List<double[]> after, int leastParts) {
    List<double[]> backwards = new ArrayList<>(before);
    Collections.reverse(backwards);
    List<double[]> all = Stream.concat(before.stream(), after.stream()).toList();
    return Stream.of(backwards, after, all)
        .map(run -> runThatSums(line, run, leastParts))
        .filter(run -> !run.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static List<double[]> runThatSums(double[] line, List<double[]> run, int leastParts) {
    double[] sum = new double[line.length];
    for (int count = 1; count <= run.size(); count++) {
      double[] part = run.get(count - 1);
      Arrays.setAll(sum, k -> sum[k] + part[k]);
      if (count >= leastParts
          && IntStream.range(0, sum.length).allMatch(k -> Amount.agree(line[k], sum[k]))) {
        return run.subList(0, count);
      } else if (IntStream.range(0, sum.length)
          .anyMatch(k -> sum[k] > line[k] && !Amount.agree(line[k], sum[k]))) {
        break;
      }
    }
    return List.of();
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
