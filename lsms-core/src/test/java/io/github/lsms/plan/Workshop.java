package io.github.lsms.plan;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.List;

/** A plant small enough to cost by hand, and a valid plan for it. */
abstract class Workshop {
  final Machine line =
      Machine.named("Line")
          .unitTime(10, 20)
          .processingCost(100)
          .energyRate(Series.of(2, 3))
          .build();
  final Machine cutter = Machine.named("Cutter").unitTime(5).processingCost(10).wipBuffer().build();
  final Product plaque =
      Product.named("Plaque")
          .route(line, cutter)
          .demand(2, 8)
          .holdingCost(7)
          .wipHoldingCost(3)
          .transportCost(1)
          .unitCost(5)
          .work(cutter, 2)
          .openingStock(1)
          .openingWip(cutter, 1)
          .build();
  final Product roll = Product.named("Roll").route(line).demand(3, 1).backlogCost(11).build();

  Instance.Builder plant() {
    return Instance.builder()
        .capacity(100)
        .maxStock(2)
        .maxWip(2)
        .periods(List.of("Mon", "Tue"))
        .machines(line, cutter)
        .products(plaque, roll);
  }

  /** Leaves 1 plaque in stock, 2 waiting and 1 roll owed on Monday. */
  Plan.Builder plan(Instance instance) {
    return Plan.builder(instance)
        .production(plaque, line, Series.of(3, 5))
        .production(plaque, cutter, Series.of(2, 7))
        .production(roll, Series.of(2, 2));
  }

  Plan.Builder plan() {
    return plan(plant().build());
  }
}
