package io.github.lsms.internal.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SequenceMovesTest {
  private static Plan planOf(WorkingPlan plan) {
    return plan.schedule().plan(Clock.unlimited());
  }

  private static WorkingPlan constructed(Instance plant) {
    Network network = new Network(plant);
    WorkingPlan plan = new WorkingPlan(network, network.demands());
    new Penalties(plan, network.demands(), plan.stakes).harden(1);
    new Construction(plan, network.demands()).run(network.items(), 1, Clock.unlimited());
    return plan;
  }

  @Test
  void theBeamFindsTheCheapestOrderOfBatches() {
    Random random = new Random(1);
    for (int k = 0; k < 10; k++) {
      Machine.Builder table = Machine.named("Line").unitTime(1).keepsSetup();
      IntStream.range(0, 9)
          .filter(pair -> pair % 4 != 0)
          .forEach(
              pair -> table.changeoverCost("P" + pair / 3, "P" + pair % 3, random.nextInt(10, 60)));
      Machine line = table.build();
      double[][] demand = new double[3][7];
      IntStream.range(0, 6)
          .forEach(t -> demand[random.nextInt(3)][Math.min(6, t + random.nextInt(4))]++);
      Instance plant =
          Instance.builder()
              .capacity(1)
              .machines(line)
              .products(
                  IntStream.range(0, 3)
                      .mapToObj(
                          i ->
                              Product.named("P" + i)
                                  .route(line)
                                  .holdingCost(3 + i)
                                  .minLot(1)
                                  .lotMultiple(1)
                                  .demand(demand[i])
                                  .build())
                      .toList())
              .build();
      WorkingPlan plan = constructed(plant);
      Cascade cascade = new Cascade(plan);

      assertThat(
              new SequenceMoves(plan, cascade, new SplittableRandom(1))
                  .reorder(plan.lists.get(0), 10_000, Clock.unlimited()))
          .isTrue();
      assertThat(PlanChecker.check(planOf(plan))).isEmpty();
      assertThat(planOf(plan).objective())
          .isEqualTo(least(line, plant.products(), 1, null, new double[3]));
    }
  }

  /** Tries each product, and none, in each period. Nothing is made beyond the demand. */
  private static double least(
      Machine line, List<Product> products, int period, Product state, double[] stock) {
    if (period > 7) {
      return Arrays.stream(stock).sum() == 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int made = -1; made < stock.length; made++) {
      double[] next = stock.clone();
      double cost = made < 0 ? 0 : line.changeoverCost(state, products.get(made));
      for (int i = 0; i < next.length; i++) {
        next[i] += (i == made ? 1 : 0) - products.get(i).demand().at(period);
        cost += next[i] < 0 ? Double.POSITIVE_INFINITY : next[i] * products.get(i).holdingCost();
      }
      if (cost < least) {
        least =
            Math.min(
                least,
                cost
                    + least(
                        line, products, period + 1, made < 0 ? state : products.get(made), next));
      }
    }
    return least;
  }
}
