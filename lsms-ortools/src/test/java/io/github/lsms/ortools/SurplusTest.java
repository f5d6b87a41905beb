package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.Status;
import org.junit.jupiter.api.Test;

/** Plants whose best plan makes more than anybody needs. */
class SurplusTest {
  private static final Machine CUTTER = Machine.named("Cutter").unitTime(1).wipBuffer().build();

  private static double provedCost(Instance.Builder plant) {
    Result result = Plants.PLANNER.solve(plant.capacity(100).build());
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    return result.plan().orElseThrow().costs().total();
  }

  @Test
  void aSubcontractorUsesUpALeastOrderThatCannotBeStored() {
    Product resin =
        Product.named("Resin").bought().noDemand().minLot(8000).maxStock(50).setupCost(7).build();
    Product moulding = Product.named("Moulding").bought().component(resin, 1).demand(2, 3).build();

    assertThat(provedCost(Instance.builder().machines(CUTTER).products(moulding, resin)))
        .isEqualTo(7);
  }

  @Test
  void anOpeningRunStaysAsWipWhereNothingCanBeFinishedInTime() {
    Machine line =
        Machine.named("Line").unitTime(1).keepsSetup().openingSetup("Felt").openingRun(30).build();
    Product felt =
        Product.named("Felt").route(line, CUTTER).leadTime(1).wipHoldingCost(2).demand(0).build();

    assertThat(provedCost(Instance.builder().machines(line, CUTTER).products(felt))).isEqualTo(60);
  }

  @Test
  void aMachineThatDrawsLessRunningThanIdleRunsBeyondWhatTheNextStepCanTake() {
    Machine oven = Machine.named("Oven").unitTime(1).power(1, 6).idlePower(60).build();
    Product felt = Product.named("Felt").route(oven, CUTTER).work(CUTTER, 10).demand(1).build();

    assertThat(
            provedCost(
                Instance.builder()
                    .energyPrice(Series.constant(1))
                    .machines(oven, CUTTER)
                    .products(felt)))
        .isCloseTo(10, within(1e-6));
  }

  @Test
  void multiplesThatNeverComeOutEvenStillGetAProof() {
    Product resin =
        Product.named("Resin")
            .bought()
            .noDemand()
            .lotMultiple(8000)
            .maxStock(50)
            .setupCost(7)
            .build();
    Product moulding =
        Product.named("Moulding")
            .bought()
            .component(resin, 1)
            .lotMultiple(Math.PI)
            .holdingCost(1)
            .demand(2, 3)
            .build();

    assertThat(provedCost(Instance.builder().machines(CUTTER).products(moulding, resin)))
        .isCloseTo(7 + 2 * 2531 * Math.PI - 2 - 5, within(1e-6));
  }
}
