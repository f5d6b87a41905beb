package io.github.lsms.app.plants;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.List;

/** The felt plant of Topaloğlu and Kabakulak, with the parameters that their paper prints. */
public final class FeltPlant {
  /** The paper's low, medium and high minutes per period. */
  public static final List<Integer> CAPACITIES = List.of(630, 720, 810);

  /** The paper's low, medium and high stock limits. The WIP limit is half of each. */
  public static final List<Integer> STOCK_LIMITS = List.of(6, 12, 18);

  private FeltPlant() {}

  /** Returns the plant with a demand for each of its four products, and its energy rates scaled. */
  public static Instance with(List<Series> demand, int minutes, int maxStock, double energyFactor) {
    Machine line1 =
        Machine.named("PL1")
            .unitTime(50, 80)
            .processingCost(2400)
            .energyRate(1.16 * energyFactor)
            .build();
    Machine line2 =
        Machine.named("PL2")
            .unitTime(22.2, 26.6)
            .processingCost(5400)
            .energyRate(3.09 * energyFactor)
            .build();
    Machine cutter = Machine.named("CM").unitTime(80).processingCost(1000).wipBuffer().build();
    return Instance.builder()
        .name("felt")
        .capacity(minutes)
        .maxStock(maxStock)
        .maxWip(maxStock / 2.0)
        .machines(line1, line2, cutter)
        .products(
            cylinder("Non-chemical cylinder", 100).route(line1).demand(demand.get(0)).build(),
            plaque("Non-chemical plaque", 120).route(line1, cutter).demand(demand.get(1)).build(),
            cylinder("Chemical cylinder", 120).route(line1, line2).demand(demand.get(2)).build(),
            plaque("Chemical plaque", 140)
                .route(line1, line2, cutter)
                .demand(demand.get(3))
                .build())
        .build();
  }

  private static Product.Builder cylinder(String name, double transportCost) {
    return Product.named(name).holdingCost(300).transportCost(transportCost);
  }

  private static Product.Builder plaque(String name, double transportCost) {
    return Product.named(name).holdingCost(150).wipHoldingCost(50).transportCost(transportCost);
  }
}
