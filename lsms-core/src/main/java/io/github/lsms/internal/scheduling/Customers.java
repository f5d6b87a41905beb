package io.github.lsms.internal.scheduling;

import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.List;

/**
 * What one product's customers get at the end of each period: what the plan gives them, as far as
 * it is there and no job so far still needs it.
 */
final class Customers {
  /** Units that come in this soon after a period's end still count as within it. */
  private static final double MOMENT = 1e-4;

  /** The share of the deliveries so far that may be missing from rounding alone. */
  private static final double TOLERANCE = 1e-5;

  final Product product;
  final int store;

  /** Up to each period, what the plan delivers. */
  private final double[] planned;

  /** By period, what arrives with it, less what its jobs draw. */
  private final double[] arriving;

  private final List<Supply.Inflow> underWay = new ArrayList<>();
  private double spare;
  private double given;

  Customers(Plan plan, Product product, int store) {
    this.product = product;
    this.store = store;
    int periods = plan.instance().periods();
    planned = new double[periods + 1];
    arriving = new double[periods + 2];
    double ordered = product.openingBacklog();
    for (int t = 1; t <= periods; t++) {
      ordered += product.demand().at(t) - plan.lost(product).at(t);
      planned[t] = ordered - plan.backlog(product, t);
    }
  }

  void add(int period, double units) {
    arriving[period] += units;
  }

  void add(Supply.Inflow inflow) {
    underWay.add(inflow);
  }

  /** What they are still to get by the end of a period. */
  double owed(int period) {
    return Math.max(0, planned[period] - given);
  }

  /** What the plan delivers in a period. */
  double due(int period) {
    return Math.max(0, planned[period] - planned[period - 1]);
  }

  /** Ends a period, and returns what they get. */
  double serve(int period, double end) {
    spare +=
        arriving[period]
            + underWay.stream()
                .filter(inflow -> inflow.to() <= end + MOMENT)
                .mapToDouble(Supply.Inflow::units)
                .sum();
    underWay.removeIf(inflow -> inflow.to() <= end + MOMENT);
    double more =
        Math.max(
            0,
            Math.min(
                    planned[period],
                    spare
                        + underWay.stream().mapToDouble(inflow -> inflow.upTo(end + MOMENT)).sum())
                - given);
    given += more;
    return more;
  }

  /** Of a period that has been served, the units that come later than the plan says. */
  double delayed(int period) {
    return owed(period) > TOLERANCE * planned[period] ? Math.min(due(period), owed(period)) : 0;
  }
}
