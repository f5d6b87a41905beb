package io.github.lsms.app.plants;

import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Demand for the felt plant, drawn as the paper describes: a total from the horizon's range, split
 * 16, 4, 64 and 16% among the products, with each unit falling into a period at random.
 */
public final class FeltDemand {
  /** The paper's horizons. */
  public static final List<Integer> HORIZONS = List.of(10, 20, 30);

  private static final int[] LEAST_TOTAL = {80, 180, 290};
  private static final int[] MOST_TOTAL = {120, 250, 350};
  private static final double[] MIX = {0.16, 0.04, 0.64, 0.16};

  private FeltDemand() {}

  /** Returns the next demand of each product, for one of the paper's horizons. */
  public static List<Series> draw(int periods, Random random) {
    int horizon = HORIZONS.indexOf(periods);
    if (horizon < 0) {
      throw new IllegalArgumentException(
          "the paper's horizons are " + HORIZONS + ", not " + periods);
    }
    int total =
        LEAST_TOTAL[horizon] + random.nextInt(MOST_TOTAL[horizon] - LEAST_TOTAL[horizon] + 1);
    List<Series> demand = new ArrayList<>();
    double share = 0;
    long placed = 0;
    for (double part : MIX) {
      double[] units = new double[periods];
      share += part;
      for (; placed < Math.round(share * total); placed++) {
        units[random.nextInt(periods)]++;
      }
      demand.add(Series.of(units));
    }
    return demand;
  }
}
