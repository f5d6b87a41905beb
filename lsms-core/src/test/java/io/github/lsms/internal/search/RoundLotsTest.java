package io.github.lsms.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.internal.network.Network;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RoundLotsTest {
  private static final Machine LINE = Machine.named("Line").unitTime(1).build();

  private static Optional<Series> rounded(double secondDemand, double... lots) {
    Product jam = Product.named("Jam").route(LINE).holdingCost(1).demand(10, secondDemand).build();
    Instance plant = Instance.builder().capacity(50).machines(LINE).products(jam).build();
    return RoundLots.of(
            new Network(plant), Plan.builder(plant).production(jam, LINE, Series.of(lots)).build())
        .map(plan -> plan.production(jam, LINE));
  }

  @Test
  void aSolversNoiseGoesAndATrueFractionStays() {
    assertThat(rounded(30, 15.00000005, 24.99999995)).contains(Series.of(15, 25));
    assertThat(rounded(30.0001, 15.0001, 25)).isEmpty();
  }
}
