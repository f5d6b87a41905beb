package io.github.lsms.internal.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.strategy.KnownPlans;
import io.github.lsms.plan.PlanChecker;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class AnnealingTest {
  @Test
  void itFindsValidPlansNearTheOraclesOnPlantsWithAllRules() {
    double[] excess =
        KnownPlans.ofRandomPlants()
            .map(plans -> plans.get(0))
            .mapToDouble(
                known -> {
                  Search search =
                      new Search(
                          new Network(known.instance()),
                          KnownPlans.SOLVER,
                          1,
                          found -> {
                            assertThat(PlanChecker.check(found.plan())).isEmpty();
                            return OptionalDouble.of(0);
                          },
                          Search.NO_LIMIT);
                  Annealing annealing = new Annealing(search.network());
                  annealing.construct(search);
                  while (annealing.length() <= 1024) {
                    annealing.advance(search, Search.NO_LIMIT);
                  }
                  return (search.best().cost() - known.costs().total()) / known.costs().avoidable();
                })
            .sorted()
            .toArray();

    assertThat(excess[excess.length / 2]).isLessThan(0.03);
    assertThat(excess[excess.length * 4 / 5]).isLessThan(0.15);
  }
}
