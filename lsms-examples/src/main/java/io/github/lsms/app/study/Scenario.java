package io.github.lsms.app.study;

import io.github.lsms.app.plants.FeltPlant;
import java.util.List;

/** One cell of the paper's design. */
record Scenario(int periods, int minutes, int maxStock) {
  static List<Scenario> of(int periods) {
    return FeltPlant.CAPACITIES.stream()
        .flatMap(
            minutes ->
                FeltPlant.STOCK_LIMITS.stream()
                    .map(maxStock -> new Scenario(periods, minutes, maxStock)))
        .toList();
  }

  String storage() {
    return maxStock + "/" + maxStock / 2;
  }
}
