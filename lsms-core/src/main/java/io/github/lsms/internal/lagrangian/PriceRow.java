package io.github.lsms.internal.lagrangian;

/** An amount of one item over the periods, with its price. */
final class PriceRow {
  /** How much of a price's last direction is kept beside the new one. */
  private static final double MEMORY = 0.8;

  private static final double MOST_AMISS = 5;

  /** The amount in the last solution. */
  final double[] units;

  final double[] price;
  private final double[] direction;

  /** What a whole step moves a price by, for each usual quantity that is amiss. */
  double step;

  PriceRow(int periods) {
    units = new double[periods + 1];
    price = new double[periods + 1];
    direction = new double[periods + 1];
  }

  /** What is amiss is counted in usual quantities. */
  void move(int t, double amiss, double by, double least, double most) {
    direction[t] =
        MEMORY * direction[t]
            + (1 - MEMORY)
                * (amiss > MOST_AMISS ? MOST_AMISS : amiss < -MOST_AMISS ? -MOST_AMISS : amiss);
    double moved = price[t] + by * direction[t];
    price[t] = moved < least ? least : moved > most ? most : moved;
  }
}
