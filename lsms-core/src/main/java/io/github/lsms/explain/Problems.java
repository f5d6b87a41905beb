package io.github.lsms.explain;

import io.github.lsms.internal.network.Words;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.Shortfall;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Groups a plan's late orders and missed safety stocks by their cause. */
final class Problems {
  /** Less than this share of a safety stock is rounding. */
  private static final double NOISE = 1e-6;

  private record Grouped(
      Cause cause,
      String subject,
      List<LateOrder> lateOrders,
      List<Product> belowSafetyStock,
      double cost,
      String effect)
      implements Problem {
    @Override
    public String toString() {
      return subject + ": " + effect + "; " + cause.message();
    }
  }

  private static final class Group {
    final List<LateOrder> late = new ArrayList<>();
    final Map<String, Product> below = new LinkedHashMap<>();
    final Map<Causes.Found, Double> costs = new LinkedHashMap<>();
  }

  private final Map<List<Object>, Group> groups = new LinkedHashMap<>();

  private Problems() {}

  /** The dearest first. */
  static List<Problem> of(Plan plan, List<Lateness> late, Supplier<Causes> causes, String unit) {
    Problems all = new Problems();
    late.forEach(
        order -> order.found().ifPresent(cause -> all.add(cause, order.cost()).late.add(order)));
    for (Product product : plan.instance().products()) {
      if (!product.safetyStock().isZero()) {
        Series units = plan.belowSafetyStock(product);
        Series each = plan.instance().safetyStockCosts(product);
        IntStream.rangeClosed(1, plan.instance().periods())
            .filter(t -> units.at(t) > NOISE * product.safetyStock().at(t))
            .forEach(
                t ->
                    all.add(causes.get().of(product, t, t), units.at(t) * each.at(t))
                        .below
                        .put(product.name(), product));
      }
    }
    return all.groups.values().stream()
        .map(group -> problem(group, unit))
        .sorted(
            Comparator.comparingDouble(Problem::cost)
                .reversed()
                .thenComparingInt(problem -> -problem.lateOrders().size()))
        .toList();
  }

  private Group add(Causes.Found cause, double cost) {
    Group group =
        groups.computeIfAbsent(List.of(cause.kind(), cause.subject()), absent -> new Group());
    group.costs.merge(cause, cost, Double::sum);
    return group;
  }

  private static Problem problem(Group group, String unit) {
    Causes.Found dearest =
        Collections.max(group.costs.entrySet(), Map.Entry.comparingByValue()).getKey();
    List<LateOrder> late =
        group.late.stream().sorted(Comparator.comparingDouble(LateOrder::cost).reversed()).toList();
    List<LateOrder> waiting =
        late.stream().filter(order -> order.kind() != Shortfall.Kind.LOST).toList();
    List<String> effects = new ArrayList<>();
    waiting.stream()
        .mapToInt(LateOrder::periodsLate)
        .max()
        .ifPresent(
            longest ->
                effects.add(howMany(waiting) + " late, by up to " + Words.count(longest, unit)));
    if (waiting.size() < late.size()) {
      effects.add(
          howMany(late.stream().filter(order -> order.kind() == Shortfall.Kind.LOST).toList())
              + " lost");
    }
    if (!group.below.isEmpty()) {
      effects.add(
          (group.below.keySet().equals(Set.of(dearest.subject()))
                  ? ""
                  : Words.count(group.below.size(), "product") + " ")
              + "below safety stock");
    }
    return new Grouped(
        dearest,
        dearest.subject(),
        late,
        List.copyOf(group.below.values()),
        group.costs.values().stream().mapToDouble(cost -> cost).sum(),
        String.join("; ", effects));
  }

  /** In orders if all have a number, and else in units. */
  private static String howMany(List<LateOrder> late) {
    Set<String> numbers =
        late.stream().map(order -> order.order().number()).collect(Collectors.toSet());
    return numbers.contains("")
        ? Words.show(Math.rint(100 * late.stream().mapToDouble(LateOrder::quantity).sum()) / 100)
            + " units"
        : Words.count(numbers.size(), "order");
  }
}
