package io.github.lsms.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OrdersTest {
  private final Machine line =
      Machine.named("Line").unitTime(2).maxOvertime(30).overtimeCost(3).build();
  private final Product wheel =
      Product.named("Wheel")
          .bought()
          .leadTime(1)
          .unitCost(Series.of(5, 6, 7, 8))
          .setupCost(40)
          .noDemand()
          .openingStock(100)
          .build();
  private final Product cart =
      Product.named("Cart")
          .route(line)
          .setupTime(10)
          .demand(10, 20, 5, 8)
          .openingBacklog(4)
          .backlogCost(1)
          .closingBacklogCost(9)
          .lostSaleCost(50)
          .component(wheel, 2)
          .build();
  private final Plan plan =
      Plan.builder(Instance.builder().capacity(40).machines(line).products(cart, wheel).build())
          .production(cart, Series.of(6, 0, 25, 0))
          .lost(cart, Series.of(0, 0, 2, 0))
          .bought(wheel, Series.of(0, 12, 0, 0))
          .build();

  @Test
  void whatIsOwedLongestIsServedFirst() {
    assertThat(plan.shortfalls())
        .extracting(Shortfall::period, Shortfall::kind, Shortfall::quantity, Shortfall::periodsLate)
        .containsExactly(
            tuple(0, Shortfall.Kind.LATE, 4.0, 1),
            tuple(1, Shortfall.Kind.LATE, 8.0, 2),
            tuple(2, Shortfall.Kind.LATE, 17.0, 1),
            tuple(2, Shortfall.Kind.STILL_LATE, 3.0, 3),
            tuple(3, Shortfall.Kind.STILL_LATE, 3.0, 2),
            tuple(3, Shortfall.Kind.LOST, 2.0, 0),
            tuple(4, Shortfall.Kind.STILL_LATE, 8.0, 1));
  }

  @Test
  void theShortfallsAddUpToTheBacklogOfAnyPlan() {
    Random random = new Random(1);
    for (int k = 0; k < 200; k++) {
      Plan any =
          plan.toBuilder()
              .production(
                  cart, Series.tabulate(4, t -> random.nextInt(2) * 30 * random.nextDouble()))
              .lost(cart, Series.of(0, random.nextDouble(), 0, 0))
              .build();

      for (int t = 1; t <= 4; t++) {
        int period = t;
        assertThat(
                any.shortfalls().stream()
                    .filter(
                        late ->
                            late.period() <= period && period < late.period() + late.periodsLate())
                    .mapToDouble(Shortfall::quantity)
                    .sum())
            .isCloseTo(any.backlog(cart, t), within(1e-6));
      }
    }
  }

  @Test
  void aPurchaseHasItsArrivalAndItsWholeCost() {
    assertThat(plan.purchaseOrders())
        .extracting(
            PurchaseOrder::product,
            PurchaseOrder::period,
            PurchaseOrder::arrivalPeriod,
            PurchaseOrder::quantity,
            PurchaseOrder::cost)
        .containsExactly(tuple(wheel, 2, 3, 12.0, 112.0));
  }

  @Test
  void overtimeIsListedOnlyWhereThereIsSome() {
    assertThat(plan.overtimes())
        .extracting(Overtime::machine, Overtime::period, Overtime::minutes, Overtime::cost)
        .containsExactly(tuple(line, 3, 20.0, 60.0));
  }
}
