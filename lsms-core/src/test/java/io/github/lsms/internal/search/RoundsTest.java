package io.github.lsms.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.solver.NoBackend;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RoundsTest {
  private final Machine line = Machine.named("Line").unitTime(1).capacity(10).build();
  private final Product felt =
      Product.named("Felt").route(line).holdingCost(1).demand(2, 4).build();
  private final Instance plant = Instance.builder().machines(line).products(felt).build();
  private final Network network = new Network(plant);
  private final List<Double> heard = new ArrayList<>();
  private final Publisher publisher =
      new Publisher(
          network,
          1e-4,
          Clock.unlimited(),
          (plan, bound) -> heard.add(plan.costs().total()),
          step -> {});
  private final Search search = new Search(network, NoBackend.SOLVER, 1, publisher, 1);

  private void offer(Search fork, double... made) {
    fork.best().offer(Solution.of(Plan.builder(plant).production(felt, Series.of(made)).build()));
  }

  private void round(Consumer<Search> first, Consumer<Search> second) {
    new Rounds(
            () -> {}, List.of(Turn.of("first", "one", first), Turn.of("second", "other", second)))
        .run(search);
  }

  @Test
  void theListenerHearsOfAPlanBeforeTheNextTurnButTheSearchDoesNot() {
    round(
        fork -> offer(fork, 6, 0),
        fork -> {
          assertThat(heard).containsExactly(4.0);
          assertThat(search.best().hasSolution()).isFalse();
          offer(fork, 5, 1);
        });

    assertThat(heard).containsExactly(4.0, 3.0);
    assertThat(search.best().cost()).isEqualTo(3);
  }

  @Test
  void aPlanThatBreaksARuleFailsTheTests() {
    assertThatThrownBy(() -> round(fork -> offer(fork, 1, 5), fork -> {}))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("The checker refused");
    assertThat(heard).isEmpty();
  }

  @Test
  void aBoundCountsOnlyAsFarAsItsRelaxationVouchesForIt() {
    search.best().raiseBound(7, bound -> Math.min(bound, 2));
    search.best().concludeInfeasible(bound -> Math.min(bound, 2));

    assertThat(search.best().bound()).isEqualTo(2);
    assertThat(search.best().isSettled()).isFalse();
  }

  @Test
  void turnsThatChangeTheSameStateNeverShareARound() {
    List<String> taken = new ArrayList<>();
    List<Turn> turns =
        Stream.of("dual 1", "dual 2", "plan 1", "plan 2")
            .map(
                name ->
                    Turn.of(name, name.substring(0, 4), fork -> taken.add(name))
                        .preparedBy(() -> taken.add("prepare " + name)))
            .toList();

    new Rounds(() -> taken.add("stock"), turns).run(search);

    assertThat(taken)
        .containsExactly("stock", "prepare dual 1", "prepare plan 1", "dual 1", "plan 1");
  }
}
