package io.github.lsms.internal.formulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.TreeSolve;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.solver.NoBackend;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SetupCountsTest {
  /** Eight like products, of which only some can be set up in a period. */
  private static Instance line(boolean keepsSetup) {
    Random random = new Random(1);
    Machine line = Machine.named("Line").unitTime(1).capacity(720).keepsSetup(keepsSetup).build();
    return Instance.builder()
        .machines(line)
        .products(
            IntStream.range(0, 8)
                .mapToObj(
                    i ->
                        Product.named("P" + i)
                            .route(line)
                            .setupCost(60)
                            .setupTime(45)
                            .holdingCost(1)
                            .openingStock(20 * i)
                            .demand(Series.tabulate(7, t -> 40 + random.nextInt(40)))
                            .build())
                .toList())
        .build();
  }

  /** Two products, too few for a count on any one of their three lines. */
  private static Instance alternates() {
    Random random = new Random(1);
    Machine[] lines =
        IntStream.range(0, 3)
            .mapToObj(m -> Machine.named("Line " + m).unitTime(1).capacity(100 + m).build())
            .toArray(Machine[]::new);
    return Instance.builder()
        .machines(lines)
        .products(
            IntStream.range(0, 2)
                .mapToObj(
                    i ->
                        Product.named("P" + i)
                            .route(lines[0])
                            .alternates(lines[0], lines[1], lines[2])
                            .setupCost(200)
                            .setupTime(15)
                            .holdingCost(1 + i)
                            .demand(Series.tabulate(5, t -> 60 + random.nextInt(70)))
                            .build())
                .toList())
        .build();
  }

  static List<Instance> plants() {
    return List.of(line(false), line(true), alternates());
  }

  private static TreeSolve proved(Formulation formulation, LinearModel model) {
    TreeSolve tree = new TreeSolve(model, 0, NoBackend.SOLVER);
    tree.search(
        new TreeSolve.Guide() {
          private double best = Double.POSITIVE_INFINITY;

          @Override
          public List<LinearModel.Row> cutsAgainst(Point point) {
            return formulation.cutsAgainst(point);
          }

          @Override
          public void take(Point solution) {
            best = Math.min(best, model.cost(solution));
          }

          @Override
          public double cutoff() {
            return best - 0.01;
          }
        },
        Long.MAX_VALUE);
    return tree;
  }

  @ParameterizedTest
  @MethodSource("plants")
  void theTreeProvesTheSameCostWithLessWork(Instance plant) {
    Formulation formulation =
        new Formulation(new Network(plant), Objective.COST, Clock.unlimited());
    LinearModel counted = formulation.model();
    SetupCounts.addTo(counted, formulation);

    TreeSolve with = proved(formulation, counted);
    TreeSolve without = proved(formulation, formulation.model());

    assertThat(with.bound()).isFinite().isCloseTo(without.bound(), within(0.02));
    assertThat(with.work()).isLessThan(without.work() / 2);
  }
}
