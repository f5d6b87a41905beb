package io.github.lsms.internal.formulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.network.Network;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SymmetryBreakingTest {
  private static final Machine FIRST = Machine.named("First").unitTime(1, 2).build();
  private static final Machine SECOND = Machine.named("Second").unitTime(1, 2).build();

  private static Formulation twins(
      UnaryOperator<Machine.Builder> ofSecond, UnaryOperator<Product.Builder> ofProducts) {
    return new Formulation(
        new Network(
            Instance.builder()
                .capacity(70)
                .machines(FIRST, ofSecond.apply(SECOND.toBuilder()).build())
                .products(
                    Stream.of("A", "B")
                        .map(
                            name ->
                                ofProducts
                                    .apply(
                                        Product.named(name)
                                            .route(FIRST)
                                            .alternates(FIRST, SECOND)
                                            .setupCost(5)
                                            .demand(4, 4))
                                    .build())
                        .toList())
                .build()),
        Objective.COST,
        Clock.unlimited());
  }

  private static LinearModel ordered(Formulation formulation) {
    LinearModel model = formulation.model();
    new SymmetryBreaking(formulation).addOrder(model);
    return model;
  }

  @Test
  void ofTwoMirroredPlansExactlyOneIsKept() {
    Formulation formulation = twins(machine -> machine, product -> product);
    Instance plant = formulation.network().instance();
    BiPredicate<Machine, Machine> keeps =
        (forA, forB) ->
            ordered(formulation)
                    .violation(
                        PlanPoints.pointOf(
                            formulation,
                            Plan.builder(plant)
                                .production(plant.product("A"), forA, Series.of(4, 4))
                                .production(plant.product("B"), forB, Series.of(4, 4))
                                .build()))
                == 0;
    assertThat(keeps.test(FIRST, SECOND)).isNotEqualTo(keeps.test(SECOND, FIRST));
    assertThat(keeps.test(FIRST, FIRST)).isNotEqualTo(keeps.test(SECOND, SECOND));
  }

  @Test
  void machinesThatDifferInAnyWayGetNoOrder() {
    Stream<Formulation> byMachine =
        Stream.<UnaryOperator<Machine.Builder>>of(
                second -> second.capacity(71),
                second -> second.unitTime(1, 3),
                second -> second.unitTime(2),
                second -> second.processingCost(1),
                second -> second.energyRate(1),
                second -> second.maxOvertime(1),
                second -> second.overtimeCost(1),
                second -> second.power(1, 5).power(2, 2))
            .map(change -> twins(change, product -> product));
    Stream<Formulation> byProduct =
        Stream.<UnaryOperator<Product.Builder>>of(
                product -> product.work(SECOND, 2),
                product -> product.setupCost(SECOND, 1),
                product -> product.setupTime(SECOND, 1),
                product -> product.minLot(SECOND, 1),
                product -> product.processingCost(SECOND, 1),
                product -> product.firmLot(SECOND, 1, 1))
            .map(change -> twins(machine -> machine, change));
    assertThat(Stream.concat(byMachine, byProduct))
        .allSatisfy(
            formulation ->
                assertThat(ordered(formulation).rows()).hasSameSizeAs(formulation.model().rows()));
  }
}
