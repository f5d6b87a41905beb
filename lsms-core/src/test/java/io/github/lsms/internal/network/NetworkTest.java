package io.github.lsms.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.List;
import org.junit.jupiter.api.Test;

class NetworkTest {
  private static final Machine CUT = Machine.named("Cut").unitTime(2).processingCost(3).build();
  private static final Machine SEW = Machine.named("Sew").unitTime(1).wipBuffer().build();
  private static final Machine IRON = Machine.named("Iron").unitTime(1).processingCost(5).build();
  private static final Machine STEAM = Machine.named("Steam").unitTime(4).build();

  private final Network network =
      new Network(
          Instance.builder()
              .capacity(Series.of(100, 10))
              .machines(CUT, SEW, IRON, STEAM)
              .products(
                  Product.named("Cloth").route(CUT).noDemand().setupTime(10).build(),
                  Product.named("Shirt")
                      .route(CUT, SEW, IRON)
                      .alternates(IRON, STEAM)
                      .component("Cloth", 1.5)
                      .unitCost(7)
                      .openingBacklog(1)
                      .demand(4, 5)
                      .build())
              .build());

  @Test
  void aBufferEndsAnItemAndParentsComeFirst() {
    assertThat(network.items())
        .extracting(Item::steps)
        .containsExactly(List.of(SEW, IRON), List.of(CUT), List.of(CUT));
    assertThat(network.items()).extracting(item -> item.due(1)).containsExactly(5.0, 0.0, 0.0);
    assertThat(network.routes().get(1)).extracting(Item::index).containsExactly(1, 0);
    assertThat(network.items().get(1).parts())
        .containsExactly(new Item.Link(network.items().get(2), 1.5));
  }

  @Test
  void eachAlternateIsAnOperationAndTheUnitCostIsPaidOnce() {
    assertThat(network.items().get(0).choices())
        .extracting(choice -> choice.stream().map(operation -> operation.unitCost(1)).toList())
        .containsExactly(List.of(7.0), List.of(5.0, 0.0));
    assertThat(network.operations())
        .extracting(Operation::isOnlyChoice)
        .containsExactly(true, false, false, true, true);
  }

  @Test
  void aSetupThatFillsAPeriodClosesIt() {
    Operation cloth = network.operations().get(4);

    assertThat(cloth.fitting(1)).isEqualTo(45);
    assertThat(cloth.canRun(2)).isFalse();
  }

  @Test
  void theRulesAreThoseThatThePlantUses() {
    assertThat(network.hasBill()).isTrue();
    assertThat(network.firstFurtherField()).isEqualTo("setupTime of product \"Cloth\"");
  }

  @Test
  void aSolversToleranceLeavesNoBacklogAtTheEnd() {
    Machine press = Machine.named("Press").unitTime(1).build();
    Product lid = Product.named("Lid").route(press).backlogCost(1).demand(53, 0).build();
    Network network =
        new Network(Instance.builder().capacity(100).machines(press).products(lid).build());
    Schedule lots = new Schedule(network);
    lots.setLot(network.operations().get(0), 1, 53 - 2e-7);
    Plan plan = lots.plan(Clock.unlimited());
    assertThat(plan.backlog(lid, 2)).isZero();
    assertThat(PlanChecker.check(plan)).isEmpty();
  }
}
