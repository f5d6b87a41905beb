package io.github.lsms.examples;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.List;
import java.util.Random;

/** The plant of several examples: a dairy that is closed on Sunday, with dear power in midweek. */
final class Dairy {
  private Dairy() {}

  static Instance week() {
    Machine pasteuriser =
        Machine.named("Pasteuriser")
            .unitTime(8, 14)
            .energyRate(Series.of(9, 9, 30, 30, 9, 9, 9))
            .build();
    Machine filler = Machine.named("Filler").unitTime(7, 10).energyRate(6).wipBuffer().build();
    return Instance.builder()
        .periods(List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"))
        .capacity(Series.of(480, 480, 480, 480, 480, 240, 0))
        .maxStock(40)
        .maxWip(15)
        .machines(pasteuriser, filler)
        .products(
            Product.named("Milk")
                .route(pasteuriser, filler)
                .holdingCost(2)
                .wipHoldingCost(1)
                .demand(20, 22, 30, 31, 34, 25, 12)
                .build(),
            Product.named("Yoghurt")
                .route(pasteuriser, filler)
                .work(filler, 1.4)
                .holdingCost(3)
                .wipHoldingCost(1)
                .backlogCost(12)
                .demand(10, 9, 14, 15, 16, 12, 6)
                .build())
        .build();
  }

  /** A year of open days with cheap storage: too much to prove in a moment. */
  static Instance year() {
    Instance week = week();
    Random random = new Random(1);
    Instance.Builder year = week.toBuilder().periods(365).capacity(480);
    year.replace(week.machine("Pasteuriser").toBuilder().energyRate(30).build());
    for (Product product : week.products()) {
      Series demand = Series.tabulate(365, day -> 12 + random.nextInt(16));
      year.replace(product.toBuilder().demand(demand).holdingCost(0.5).build());
    }
    return year.build();
  }
}
