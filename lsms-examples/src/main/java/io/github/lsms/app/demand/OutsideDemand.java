package io.github.lsms.app.demand;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A product's demand of one date that is not in the horizon. What is overdue is planned as due in
 * the first period, and what is due after the last is left out.
 *
 * @param periods how far the date is after the last period, or before the first if negative
 */
public record OutsideDemand(String product, LocalDateTime date, int periods, double units) {
  public boolean isOverdue() {
    return periods < 0;
  }

  /**
   * The products that would have to be started or ordered by a period for the demand that is left
   * out. Stock is not counted.
   */
  public static List<String> neededBy(int period, List<OutsideDemand> outside, Instance instance) {
    Map<String, Integer> needed = new HashMap<>();
    outside.stream()
        .filter(demand -> !demand.isOverdue())
        .forEach(
            demand -> needed.merge(demand.product, instance.periods() + demand.periods, Math::min));
    List<String> urgent = new ArrayList<>();
    for (Product product : instance.productsParentsFirst()) {
      Integer due = needed.get(product.name());
      if (due != null) {
        int start = due - product.leadTime();
        product.components().keySet().forEach(part -> needed.merge(part, start, Math::min));
        if (start <= period) {
          urgent.add(product.name());
        }
      }
    }
    return urgent;
  }
}
