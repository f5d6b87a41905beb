package io.github.lsms.explain;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Costs;
import io.github.lsms.plan.Plan;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a {@link Comparison} needs of a stored plan. Immutable and thread-safe. */
public final class PlanFigures {
  /** Two lots are the same if they differ by no more than this share. */
  private static final double SAME = 1e-6;

  final List<String> periods;
  final Set<String> products;
  final Map<String, Double> costs;
  private final Map<List<String>, Series> lots;
  private final double lateUnitPeriods;
  private final double lateAtEnd;
  private final double lateProducts;
  private final double lostUnits;
  private final double overtimeMinutes;

  private PlanFigures(Builder builder) {
    periods = builder.periods;
    products = new LinkedHashSet<>(builder.products);
    costs = new LinkedHashMap<>(builder.costs);
    lots = new HashMap<>(builder.lots);
    lateUnitPeriods = builder.lateUnitPeriods;
    lateAtEnd = builder.lateAtEnd;
    lateProducts = builder.lateProducts;
    lostUnits = builder.lostUnits;
    overtimeMinutes = builder.overtimeMinutes;
  }

  /**
   * {@return a builder that has no figures yet}
   *
   * @param periods the labels of the plan's periods, which each series then follows
   * @throws IllegalArgumentException if there is none
   */
  public static Builder builder(List<String> periods) {
    if (periods.isEmpty()) {
      throw new IllegalArgumentException("a plan has at least one period");
    }
    return new Builder(periods);
  }

  static PlanFigures of(Plan plan) {
    Instance plant = plan.instance();
    Builder figures = builder(plant.periodLabels());
    plan.costs().byName().forEach(figures::cost);
    for (Product product : plant.products()) {
      figures.backlog(product.name(), plan.backlog(product)).lost(plan.lost(product));
      if (product.isBought()) {
        figures.lots(product.name(), "", plan.bought(product));
      }
      plant
          .machines(product)
          .forEach(
              machine ->
                  figures.lots(product.name(), machine.name(), plan.production(product, machine)));
    }
    plant.machines().forEach(machine -> figures.overtime(plan.overtime(machine)));
    return figures.build();
  }

  private static DoubleStream values(Series series, List<String> periods) {
    return IntStream.rangeClosed(1, periods.size()).mapToDouble(series::at);
  }

  double totalCost() {
    return costs.values().stream().mapToDouble(cost -> cost).sum();
  }

  Map<String, Double> totals() {
    Map<String, Double> totals = new LinkedHashMap<>();
    totals.put("Products that are ever late", lateProducts);
    totals.put("Late units times periods", lateUnitPeriods);
    totals.put("Units still late at the end", lateAtEnd);
    totals.put("Units lost", lostUnits);
    totals.put("Minutes of overtime", overtimeMinutes);
    lots.entrySet().stream()
        .sorted(Comparator.comparing(row -> row.getKey().get(1).isEmpty()))
        .forEach(
            row ->
                totals.merge(
                    row.getKey().get(1).isEmpty() ? "Purchases" : "Lots",
                    (double) values(row.getValue(), periods).filter(units -> units > 0).count(),
                    Double::sum));
    return totals;
  }

  int lotsThatDiffer(PlanFigures other, List<String> shared) {
    int[] here = shared.stream().mapToInt(label -> periods.indexOf(label) + 1).toArray();
    int[] there = shared.stream().mapToInt(label -> other.periods.indexOf(label) + 1).toArray();
    return Stream.concat(lots.keySet().stream(), other.lots.keySet().stream())
        .distinct()
        .mapToInt(
            key -> {
              Series own = lots.getOrDefault(key, Series.constant(0));
              Series theirs = other.lots.getOrDefault(key, Series.constant(0));
              return (int)
                  IntStream.range(0, here.length)
                      .filter(
                          k ->
                              Math.abs(own.at(here[k]) - theirs.at(there[k]))
                                  > SAME * Math.max(own.at(here[k]), theirs.at(there[k])))
                      .count();
            })
        .sum();
  }

  /** Collects the figures. Not thread-safe. */
  public static final class Builder {
    private final List<String> periods;
    private final Set<String> products = new LinkedHashSet<>();
    private final Map<String, Double> costs = new LinkedHashMap<>();
    private final Map<List<String>, Series> lots = new HashMap<>();
    private double lateUnitPeriods;
    private double lateAtEnd;
    private double lateProducts;
    private double lostUnits;
    private double overtimeMinutes;

    private Builder(List<String> periods) {
      this.periods = List.copyOf(periods);
    }

    /**
     * Adds one of the costs.
     *
     * @param name as {@link Costs#byName()} has it
     * @param amount the money
     * @return this builder
     */
    public Builder cost(String name, double amount) {
      costs.merge(name, amount, Double::sum);
      return this;
    }

    /**
     * Adds a product's lots on one machine, or its purchases.
     *
     * @param product its name
     * @param machine the machine's name; empty for purchases
     * @param units by period
     * @return this builder
     */
    public Builder lots(String product, String machine, Series units) {
      products.add(product);
      lots.put(List.of(product, machine), units);
      return this;
    }

    /**
     * Adds a product's backlog.
     *
     * @param product its name
     * @param units at the end of each period
     * @return this builder
     */
    public Builder backlog(String product, Series units) {
      products.add(product);
      lateUnitPeriods += values(units, periods).sum();
      lateAtEnd += units.at(periods.size());
      lateProducts += units.isZero() ? 0 : 1;
      return this;
    }

    /**
     * Adds a product's lost sales.
     *
     * @param units by period
     * @return this builder
     */
    public Builder lost(Series units) {
      lostUnits += values(units, periods).sum();
      return this;
    }

    /**
     * Adds a machine's overtime.
     *
     * @param minutes by period
     * @return this builder
     */
    public Builder overtime(Series minutes) {
      overtimeMinutes += values(minutes, periods).sum();
      return this;
    }

    /** {@return the figures so far, which later calls of this builder do not change} */
    public PlanFigures build() {
      return new PlanFigures(this);
    }
  }
}
