package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.table.Noise;

/** What some subproblems cost and use at the current prices. */
final class Tally {
  /** The share of the sums behind a bound that rounding may have added to it. */
  private static final double ROUNDING = Noise.ROUNDING / 10;

  final Usage usage;
  final OrderMultipliers.Custom custom;
  double cost;
  double magnitude;

  Tally(Network network, boolean pricesOrders) {
    usage = new Usage(network);
    custom =
        new OrderMultipliers.Custom(
            pricesOrders ? network.machines().size() * network.periods() : 0);
  }

  void add(double more) {
    cost += more;
    magnitude += Math.abs(more);
  }

  void add(Tally part) {
    usage.add(part.usage);
    custom.add(part.custom);
    cost += part.cost;
    magnitude += part.magnitude;
  }

  double bound() {
    return Double.isFinite(cost) ? cost - ROUNDING * magnitude : cost;
  }
}
