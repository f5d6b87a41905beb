package io.github.lsms.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.Objective;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.solver.NoBackend;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The steps that come before the rounds, on plants that fit the tree. */
class GeneralSearchTest {
  /** The best cost as each program was first searched, and the end. */
  private record Opening(List<Double> costs, Incumbent best) {}

  private static Opening open(Instance plant) {
    Formulation formulation =
        new Formulation(new Network(plant), Objective.COST, Clock.unlimited());
    double[] cost = {Double.POSITIVE_INFINITY};
    IdentityHashMap<LinearModel, Double> searched = new IdentityHashMap<>();
    formulation.setAudit((model, violation) -> searched.putIfAbsent(model, cost[0]));
    Incumbent best =
        GeneralSearch.briefly(
            formulation,
            NoBackend.SOLVER,
            found -> {
              cost[0] = found.cost();
              return OptionalDouble.of(1e-4 * found.cost());
            },
            0);
    return new Opening(searched.values().stream().sorted().toList(), best);
  }

  private static Instance lines(int products, int lines, int periods, double minutes, long seed) {
    Random random = new Random(seed);
    List<Machine> machines =
        IntStream.range(0, lines)
            .mapToObj(m -> Machine.named("L" + m).unitTime(1).capacity(minutes).build())
            .toList();
    List<Product> all = new ArrayList<>();
    for (int i = 0; i < products; i++) {
      Product.Builder product =
          Product.named("P" + i)
              .route(machines.get(0))
              .setupCost(200 + random.nextInt(800))
              .setupTime(10 + random.nextInt(40))
              .holdingCost(1 + random.nextInt(5))
              .demand(
                  Series.tabulate(
                      periods, t -> t == 1 && random.nextBoolean() ? 0 : 60 + random.nextInt(80)));
      if (lines > 1) {
        product.alternates(machines.get(0), machines.subList(1, lines).toArray(Machine[]::new));
      }
      all.add(product.build());
    }
    return Instance.builder().machines(machines).products(all).build();
  }

  @Test
  void aPlanWithinOnePercentDoesNotWaitForTheRoot() {
    for (long seed = 0; seed < 6; seed++) {
      Opening opening = open(lines(12, 1, 15, 1650, seed));

      assertThat(opening.costs)
          .isNotEmpty()
          .allSatisfy(cost -> assertThat(cost).isLessThan(1.01 * opening.best.bound()));
    }
  }

  @Test
  void rinsFollowsOnlyARootThatIsCloseToThePlan() {
    Opening close = open(lines(12, 1, 15, 1650, 0));
    Opening far = open(lines(5, 3, 5, 230, 0));

    assertThat(close.costs).hasSize(2);
    assertThat(far.best.cost()).isGreaterThan(1.05 * far.best.bound());
    assertThat(far.costs).hasSize(1);
  }
}
