package io.github.lsms.app.briefing;

import io.github.lsms.app.demand.OrderBook;
import io.github.lsms.plan.Shortfall;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Says whose units a shortfall is. Orders are served by due date, so a period's last lines wait
 * longest.
 */
final class LateOrders {
  /** Less than this share of a shortfall is rounding. */
  private static final double NOISE = 1e-9;

  /** The order is empty if it is not known. */
  record Share(Shortfall shortfall, String order, double units) {}

  private record Due(String product, int period) {}

  private LateOrders() {}

  static List<Share> of(List<Shortfall> shortfalls, OrderBook book) {
    Map<Due, List<Shortfall>> byDue =
        shortfalls.stream()
            .collect(
                Collectors.groupingBy(
                    late -> new Due(late.product().name(), late.period()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    Map<Due, List<OrderBook.Line>> lines =
        byDue.isEmpty()
            ? Map.of()
            : book
                .linesOf(byDue.keySet().stream().map(Due::product).collect(Collectors.toSet()))
                .stream()
                .collect(Collectors.groupingBy(line -> new Due(line.product(), line.period())));
    List<Share> shares = new ArrayList<>();
    byDue.forEach((due, own) -> shares.addAll(share(own, lines.getOrDefault(due, List.of()))));
    return shares;
  }

  private static List<Share> share(List<Shortfall> shortfalls, List<OrderBook.Line> lines) {
    Deque<Share> shares = new ArrayDeque<>();
    int next = lines.size();
    double free = 0;
    for (Shortfall worst :
        shortfalls.stream()
            .sorted(
                Comparator.comparing((Shortfall late) -> late.kind() != Shortfall.Kind.LOST)
                    .thenComparingInt(late -> -late.periodsLate()))
            .toList()) {
      Map<String, Double> byOrder = new LinkedHashMap<>();
      double noise = NOISE * worst.quantity();
      for (double left = worst.quantity(); left > noise; ) {
        if (free <= noise) {
          free = --next >= 0 ? lines.get(next).units() : Double.POSITIVE_INFINITY;
        }
        double units = Math.min(left, free);
        byOrder.merge(next >= 0 ? lines.get(next).order() : "", units, Double::sum);
        left -= units;
        free -= units;
      }
      byOrder.forEach((order, units) -> shares.addFirst(new Share(worst, order, units)));
    }
    return List.copyOf(shares);
  }
}
