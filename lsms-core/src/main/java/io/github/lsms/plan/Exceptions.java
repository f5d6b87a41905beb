package io.github.lsms.plan;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Lists where a plan serves demand late or not at all, or works overtime. */
final class Exceptions {
  /** A share of the whole that is only rounding. */
  private static final double NOISE = 1e-9;

  private record Missed(
      Shortfall.Kind kind, Product product, int period, double quantity, int periodsLate)
      implements Shortfall {}

  private record Extra(Machine machine, int period, double minutes, double cost)
      implements Overtime {}

  private Exceptions() {}

  static List<Shortfall> shortfalls(Plan plan) {
    List<Shortfall> found = new ArrayList<>();
    plan.instance().products().forEach(product -> addShortfalls(plan, product, found));
    found.sort(Comparator.comparingInt(Shortfall::period));
    return Collections.unmodifiableList(found);
  }

  private static void addShortfalls(Plan plan, Product product, List<Shortfall> found) {
    int periods = plan.instance().periods();
    Series lost = plan.lost(product);
    Series backlog = plan.backlog(product);
    if (lost.isZero() && backlog.isZero() && product.openingBacklog() == 0) {
      return;
    }
    double[] owed = new double[periods + 1];
    Arrays.setAll(
        owed, t -> t == 0 ? product.openingBacklog() : product.demand().at(t) - lost.at(t));
    double noise = NOISE * Arrays.stream(owed).sum();
    List<Shortfall> own = new ArrayList<>();
    int oldest = 0;
    double open = owed[0];
    for (int t = 1; t <= periods; t++) {
      double served = Math.max(0, open + owed[t] - backlog.at(t));
      open += owed[t] - served;
      for (; oldest <= t; oldest++) {
        double units = Math.min(served, owed[oldest]);
        if (oldest < t) {
          own.add(new Missed(Shortfall.Kind.LATE, product, oldest, units, t - oldest));
        }
        served -= units;
        owed[oldest] -= units;
        if (owed[oldest] > 0) {
          break;
        }
      }
    }
    for (int t = 0; t <= periods; t++) {
      own.add(new Missed(Shortfall.Kind.STILL_LATE, product, t, owed[t], periods + 1 - t));
      own.add(new Missed(Shortfall.Kind.LOST, product, t, t == 0 ? 0 : lost.at(t), 0));
    }
    own.stream().filter(missed -> missed.quantity() > noise).forEach(found::add);
  }

  static List<Overtime> overtimes(Plan plan) {
    List<Overtime> found = new ArrayList<>();
    for (int t = 1; t <= plan.instance().periods(); t++) {
      for (Machine machine : plan.instance().machines()) {
        double minutes = plan.overtime(machine).at(t);
        if (minutes > NOISE * plan.instance().capacity(machine).at(t)) {
          found.add(new Extra(machine, t, minutes, minutes * machine.overtimeCost()));
        }
      }
    }
    return Collections.unmodifiableList(found);
  }
}
