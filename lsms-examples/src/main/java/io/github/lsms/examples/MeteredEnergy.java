package io.github.lsms.examples;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;

/** A mill hurries while power is cheap, and slows down or rests while it is dear. */
public final class MeteredEnergy {
  private MeteredEnergy() {}

  public static void main(String[] args) {
    Machine mill =
        Machine.named("Mill")
            .unitTime(3, 6)
            .power(3, 280)
            .power(4, 160)
            .power(6, 88)
            .idlePower(6)
            .build();
    Product flour =
        Product.named("Flour").route(mill).demand(0, 0, 0, 45).holdingCost(0.02).build();
    Series prices = Series.of(0.04, 0.10, 0.32, 0.12);
    Instance plant =
        Instance.builder().capacity(60).energyPrice(prices).machines(mill).products(flour).build();

    Result result = Planner.using(OrToolsBackend.auto()).solve(plant);

    Plan plan = result.plan().orElseThrow();
    for (int t = 1; t <= plant.periods(); t++) {
      System.out.printf(
          "At %.2f: %.0f sacks at %.1f minutes each, %.0f kWh%n",
          prices.at(t), plan.finished(flour, t), plan.unitTime(mill, t), plan.energy(mill).at(t));
    }
    Plan fast = result.atFullSpeed().flatMap(Result::plan).orElseThrow();
    System.out.printf(
        "That saves %.2f against full speed%n", fast.costs().total() - plan.costs().total());
  }
}
