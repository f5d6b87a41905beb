package io.github.lsms.app.briefing;

import io.github.lsms.app.demand.OrderBook;
import io.github.lsms.app.demand.OutsideDemand;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.Shortfall;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Says whose units are late or lost, and since when. Orders are served by due date, so a period's
 * last lines wait longest. What was overdue before the first period is late by the periods since
 * its own date too.
 */
final class LateOrders {
  /** Less than this share of a period's demand is rounding. */
  private static final double NOISE = 1e-9;

  /**
   * Units that are late or lost.
   *
   * @param period in which they are planned as due
   * @param waits the periods from then on
   * @param order empty if it is not known
   */
  record Share(
      Shortfall.Kind kind,
      Product product,
      int period,
      int waits,
      String order,
      Optional<OutsideDemand> overdue,
      double units) {
    int periodsLate() {
      return waits - overdue.map(OutsideDemand::periods).orElse(0);
    }

    private Share part(String of, Optional<OutsideDemand> since, double amount) {
      return new Share(kind, product, period, waits, of, since, amount);
    }
  }

  private record Due(String product, int period) {}

  private LateOrders() {}

  static List<Share> of(Plan plan, Background background) {
    Map<Due, List<OutsideDemand>> overdue =
        background.outside().stream()
            .filter(OutsideDemand::isOverdue)
            .collect(
                Collectors.groupingBy(
                    demand -> new Due(demand.product(), 1),
                    LinkedHashMap::new,
                    Collectors.toList()));
    Map<Due, List<Share>> byDue = new LinkedHashMap<>();
    for (Shortfall late : plan.shortfalls()) {
      byDue
          .computeIfAbsent(new Due(late.product().name(), late.period()), due -> new ArrayList<>())
          .add(
              new Share(
                  late.kind(),
                  late.product(),
                  late.period(),
                  late.periodsLate(),
                  "",
                  Optional.empty(),
                  late.quantity()));
    }
    overdue
        .keySet()
        .forEach(
            due ->
                addServedAtOnce(
                    plan.instance().product(due.product),
                    byDue.computeIfAbsent(due, none -> new ArrayList<>())));
    Map<Due, List<OrderBook.Line>> lines =
        byDue.isEmpty()
            ? Map.of()
            : background
                .orders()
                .linesOf(byDue.keySet().stream().map(Due::product).collect(Collectors.toSet()))
                .stream()
                .collect(Collectors.groupingBy(line -> new Due(line.product(), line.period())));
    List<Share> shares = new ArrayList<>();
    byDue.forEach(
        (due, own) ->
            shares.addAll(
                byDate(
                    byOrder(own, lines.getOrDefault(due, List.of())),
                    overdue.getOrDefault(due, List.of()))));
    return shares.stream()
        .filter(share -> share.kind == Shortfall.Kind.LOST || share.periodsLate() > 0)
        .sorted(
            Comparator.comparingInt(Share::period)
                .thenComparingInt(share -> share.waits - share.periodsLate()))
        .toList();
  }

  private static void addServedAtOnce(Product product, List<Share> missed) {
    double served = product.demand().at(1) - missed.stream().mapToDouble(Share::units).sum();
    if (served > NOISE * product.demand().at(1)) {
      missed.add(new Share(Shortfall.Kind.LATE, product, 1, 0, "", Optional.empty(), served));
    }
  }

  /** In the order in which they are served. */
  private static List<Share> byOrder(List<Share> missed, List<OrderBook.Line> lines) {
    Deque<Share> shares = new ArrayDeque<>();
    int next = lines.size();
    double free = 0;
    for (Share worst :
        missed.stream()
            .sorted(
                Comparator.comparing((Share late) -> late.kind != Shortfall.Kind.LOST)
                    .thenComparingInt(late -> -late.waits))
            .toList()) {
      List<Share> parts = new ArrayList<>();
      double noise = NOISE * worst.units;
      for (double left = worst.units; left > noise; ) {
        if (free <= noise) {
          free = --next >= 0 ? lines.get(next).units() : Double.POSITIVE_INFINITY;
        }
        double units = Math.min(left, free);
        parts.add(worst.part(next >= 0 ? lines.get(next).order() : "", Optional.empty(), units));
        left -= units;
        free -= units;
      }
      parts.forEach(shares::addFirst);
    }
    return List.copyOf(shares);
  }

  /**
   * The first units to be served are the overdue ones. The lines of one order and date become one
   * share.
   */
  private static List<Share> byDate(List<Share> shares, List<OutsideDemand> overdue) {
    Map<Share, Double> sums = new LinkedHashMap<>();
    int next = -1;
    double free = 0;
    for (Share share : shares) {
      double noise = NOISE * share.units;
      for (double left = share.units; left > noise; ) {
        if (free <= noise) {
          free = ++next < overdue.size() ? overdue.get(next).units() : Double.POSITIVE_INFINITY;
        }
        double units = Math.min(left, free);
        sums.merge(
            share.part(
                share.order,
                next < overdue.size() ? Optional.of(overdue.get(next)) : Optional.empty(),
                0),
            units,
            Double::sum);
        left -= units;
        free -= units;
      }
    }
    return sums.entrySet().stream()
        .map(sum -> sum.getKey().part(sum.getKey().order, sum.getKey().overdue, sum.getValue()))
        .toList();
  }
}
