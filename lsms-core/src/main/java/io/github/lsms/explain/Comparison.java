package io.github.lsms.explain;

import io.github.lsms.internal.network.Words;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The costs, lateness, overtime and lots of two plans of one plant, side by side.
 *
 * <pre>{@code
 * Comparison.of(lastWeek, thisWeek).rows().forEach(System.out::println);
 * }</pre>
 *
 * <p>The plans may differ in their demand, their machines and their periods. Each figure is of its
 * own plan's whole horizon. Immutable and thread-safe.
 */
public final class Comparison {
  /** One figure of both plans. Only the library implements this type, which may gain methods. */
  public interface Row {
    /** {@return what it measures, in words} */
    String name();

    /** {@return its value in the first plan} */
    double first();

    /** {@return its value in the second plan} */
    double second();
  }

  private record Pair(String name, double first, double second) implements Row {
    @Override
    public String toString() {
      return name + ": " + Words.show(first) + " against " + Words.show(second);
    }
  }

  private final List<Row> rows = new ArrayList<>();
  private final int sharedPeriods;
  private final int changedLots;

  private Comparison(PlanFigures first, PlanFigures second) {
    requireProductsOf(first, second, "first");
    requireProductsOf(second, first, "second");
    List<String> shared =
        first.periods.stream().filter(Set.copyOf(second.periods)::contains).toList();
    if (shared.isEmpty()) {
      throw new IllegalArgumentException(
          "the plans have no period in common: the first begins with \""
              + first.periods.get(0)
              + "\", and the second with \""
              + second.periods.get(0)
              + "\"");
    }
    sharedPeriods = shared.size();
    if (!first.costs.isEmpty() && !second.costs.isEmpty()) {
      addRows(first.costs, second.costs);
      rows.add(new Pair("Total cost", first.totalCost(), second.totalCost()));
    }
    addRows(first.totals(), second.totals());
    changedLots = first.lotsThatDiffer(second, shared);
  }

  private static void requireProductsOf(PlanFigures one, PlanFigures other, String which) {
    one.products.stream()
        .filter(product -> !other.products.contains(product))
        .findFirst()
        .ifPresent(
            product -> {
              throw new IllegalArgumentException(
                  "the plans are of different plants: only the "
                      + which
                      + " has the product \""
                      + product
                      + "\"");
            });
  }

  private void addRows(Map<String, Double> first, Map<String, Double> second) {
    Stream.concat(first.keySet().stream(), second.keySet().stream())
        .distinct()
        .map(name -> new Pair(name, first.getOrDefault(name, 0.0), second.getOrDefault(name, 0.0)))
        .filter(row -> row.first != 0 || row.second != 0)
        .forEach(rows::add);
  }

  /**
   * {@return the comparison of two plans}
   *
   * @param first one plan
   * @param second the other
   * @throws IllegalArgumentException if one has a product that the other lacks, or they share no
   *     period
   */
  public static Comparison of(Plan first, Plan second) {
    return of(PlanFigures.of(first), PlanFigures.of(second));
  }

  /**
   * {@return the comparison of two stored plans, whose plants need not be at hand}
   *
   * @param first the figures of one
   * @param second those of the other
   * @throws IllegalArgumentException if one has a product that the other lacks, or they share no
   *     period
   */
  public static Comparison of(PlanFigures first, PlanFigures second) {
    return new Comparison(first, second);
  }

  /** {@return the costs, and then the lateness, overtime and lots; none that is 0 in both plans} */
  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** {@return how many period labels both plans have} */
  public int sharedPeriods() {
    return sharedPeriods;
  }

  /** {@return how many lots and purchases of those periods are new, dropped or of another size} */
  public int changedLots() {
    return changedLots;
  }

  @Override
  public String toString() {
    return rows.stream().map(Row::toString).collect(Collectors.joining("; "));
  }
}
