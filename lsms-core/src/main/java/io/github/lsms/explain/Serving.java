package io.github.lsms.explain;

import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Shares out one product's deliveries among its order lines. In each period, the lines that are due
 * by then are served by priority and then by due date, and the last of a period's own are those
 * that are lost.
 */
final class Serving {
  /** Less than this share of a product's demand is rounding. */
  private static final double NOISE = 1e-9;

  private static final Comparator<Open> RANK =
      Comparator.<Open>comparingLong(
              open ->
                  open.line.priority().isPresent()
                      ? open.line.priority().getAsInt()
                      : Long.MAX_VALUE)
          .thenComparingInt(open -> open.line.period())
          .thenComparing(open -> open.line.dueDate().orElse(LocalDateTime.MAX))
          .thenComparingInt(open -> open.place);

  /**
   * Units of a line.
   *
   * @param served the period in which they are served; the one after the last if that is not within
   *     the horizon, and 0 if they are lost
   */
  record Share(CustomerOrder line, double units, int served) {}

  private static final class Open {
    final CustomerOrder line;
    final int place;
    double units;

    Open(CustomerOrder line, int place, double units) {
      this.line = line;
      this.place = place;
      this.units = units;
    }
  }

  private final List<Share> shares = new ArrayList<>();
  private final double noise;

  private Serving(double noise) {
    this.noise = noise;
  }

  /** Those that are served are in the order in which they are. */
  static List<Share> of(Plan plan, Product product, List<CustomerOrder> lines) {
    int periods = plan.instance().periods();
    Map<Integer, List<CustomerOrder>> byPeriod =
        lines.stream().collect(Collectors.groupingBy(line -> Math.max(1, line.period())));
    Serving serving =
        new Serving(
            NOISE
                * (product.openingBacklog()
                    + IntStream.rangeClosed(1, periods).mapToDouble(product.demand()::at).sum()));
    PriorityQueue<Open> open = new PriorityQueue<>(RANK);
    for (int t = 1; t <= periods; t++) {
      List<Open> due = serving.fitted(product, t, byPeriod.getOrDefault(t, List.of()));
      double lost = plan.lost(product).at(t);
      serving.lose(due, lost);
      open.addAll(due);
      serving.serve(
          open,
          (t == 1 ? product.openingBacklog() : plan.backlog(product, t - 1))
              + product.demand().at(t)
              - lost
              - plan.backlog(product, t),
          t);
    }
    serving.serve(open, Double.POSITIVE_INFINITY, periods + 1);
    return serving.shares;
  }

  /**
   * A period's lines in their rank, cut to its demand or filled up with lines that have no number.
   */
  private List<Open> fitted(Product product, int period, List<CustomerOrder> lines) {
    List<Open> due =
        IntStream.range(0, lines.size())
            .mapToObj(k -> new Open(lines.get(k), k, lines.get(k).quantity()))
            .sorted(RANK)
            .collect(Collectors.toCollection(ArrayList::new));
    double backlog = period == 1 ? product.openingBacklog() : 0;
    double left = product.demand().at(period) + backlog;
    for (Open line : due) {
      line.units = Math.min(line.units, left);
      left -= line.units;
    }
    double overdue =
        Math.min(
            left,
            backlog
                - due.stream()
                    .filter(open -> open.line.period() < 1)
                    .mapToDouble(open -> open.units)
                    .sum());
    if (overdue > noise) {
      due.add(new Open(CustomerOrder.of("", product.name(), overdue, 0), lines.size(), overdue));
      left -= overdue;
    }
    if (left > noise) {
      due.add(new Open(CustomerOrder.of("", product.name(), left, period), lines.size(), left));
    }
    due.sort(RANK);
    return due;
  }

  private void lose(List<Open> due, double units) {
    double left = units;
    for (int k = due.size() - 1; k >= 0 && left > noise; k--) {
      left -= take(due.get(k), left, 0);
    }
  }

  private void serve(PriorityQueue<Open> open, double units, int period) {
    for (double left = units; !open.isEmpty() && left > noise; ) {
      left -= take(open.element(), left, period);
      if (open.element().units <= noise) {
        open.remove();
      }
    }
  }

  private double take(Open line, double most, int served) {
    double units = Math.min(most, line.units);
    line.units -= units;
    if (units > noise) {
      shares.add(new Share(line.line, units, served));
    }
    return units;
  }
}
