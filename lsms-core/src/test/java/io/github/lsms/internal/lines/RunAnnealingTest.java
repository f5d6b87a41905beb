package io.github.lsms.internal.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomLines;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.local.Annealing;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.solver.NoBackend;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.PlanChecker;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class RunAnnealingTest {
  private static Search constructed(Instance plant) {
    Search search =
        new Search(
            new Network(plant),
            NoBackend.SOLVER,
            1,
            found -> {
              assertThat(PlanChecker.check(found.plan())).isEmpty();
              return OptionalDouble.of(0);
            },
            250_000_000);
    new Annealing(search.network()).construct(search);
    return search;
  }

  @Test
  void onOverloadedLinesItBeatsMovesOnSingleLotsWithTheSameWork() {
    for (long seed = 0; seed < 2; seed++) {
      Instance plant = RandomLines.shortOfTime(15, 1 + (int) seed, 6, 1, seed);
      Search runs = constructed(plant);
      Search lots = constructed(plant);
      assertThat(RunAnnealing.suits(runs.network())).isTrue();
      new RunAnnealing(runs.network(), 0).takeTurn(runs);
      Annealing annealing = new Annealing(lots.network());
      annealing.followBest(lots);
      annealing.takeTurn(lots);
      assertThat(runs.best().cost()).as("seed %d", seed).isLessThan(lots.best().cost());
    }
  }

  @Test
  void eachPartCountsAChangeoverAndEachFamilyADearOneButTheFirstOfALine() {
    Network network = new Network(RandomLines.shortOfTime(12, 2, 6, 0.5, 1));
    assertThat(ChangeoverCount.bound(network, Clock.unlimited()))
        .isCloseTo(8 * 3 + 2 * 10, within(1e-6));
  }
}
