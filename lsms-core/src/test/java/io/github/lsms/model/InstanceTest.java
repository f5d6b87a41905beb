package io.github.lsms.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.lsms.contract.RandomPlants;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class InstanceTest {
  private final Machine line = Machine.named("Line").unitTime(1, 2).build();
  private final Machine oven = Machine.named("Oven").unitTime(3).build();
  private final Machine cutter = Machine.named("Cutter").unitTime(2).wipBuffer().build();
  private final Product felt = Product.named("Felt").route(line, cutter).demand(1, 2, 3).build();

  private Instance.Builder plant() {
    return Instance.builder().capacity(10).machines(line, oven, cutter).products(felt);
  }

  private static void assertRefused(Runnable building, String message) {
    assertThatThrownBy(building::run)
        .isInstanceOf(InvalidInstanceException.class)
        .hasMessageContaining(message);
  }

  @Test
  void matricesAreViewsOfTheRoutes() {
    Instance instance =
        plant()
            .products(felt, Product.named("Back").route(cutter, oven, line).demand(0, 0, 0).build())
            .build();

    assertThat(instance.assignmentMatrix())
        .isEqualTo(RouteMatrix.of(new int[] {1, 0, 1}, new int[] {1, 1, 1}));
    assertThat(instance.sequenceMatrix())
        .isEqualTo(RouteMatrix.of(new int[] {1, 3, 0}, new int[] {3, 2, 1}));
  }

  @Test
  void matricesGiveTheRoutes() {
    Instance instance =
        plant()
            .products(Product.named("Felt").demand(1, 2, 3).build())
            .routes(RouteMatrix.of(new int[] {1, 0, 1}), RouteMatrix.of(new int[] {1, 3, 0}))
            .build();

    assertThat(instance).isEqualTo(plant().build());
  }

  @Test
  void badMatricesAreRefusedWithTheirEntry() {
    assertRefused(
        () -> plant().routes(RouteMatrix.of(new int[] {1, 4})).build(), "4 in row 1, column 2");
    assertRefused(() -> plant().routes(RouteMatrix.of(new int[] {1, 0, 3})).build(), "after a 0");
    assertRefused(
        () -> plant().routes(RouteMatrix.of(new int[] {1}, new int[] {2})).build(), "2 rows");
    assertRefused(
        () ->
            plant()
                .routes(RouteMatrix.of(new int[] {1, 1, 1}), RouteMatrix.of(new int[] {1, 3}))
                .build(),
        "A has 1 in row 1, column 2");
    assertRefused(() -> RouteMatrix.of(new int[] {1}, new int[] {1, 2}), "row 2 has 2 entries");
  }

  @Test
  void aBadValueNamesItsOwnerFieldPeriodAndValue() {
    assertRefused(
        () -> felt.toBuilder().demand(1, -2.5),
        "product \"Felt\": demand in period 2 must not be negative, but is -2.5");
    assertRefused(
        () -> line.toBuilder().energyRate(Double.NaN),
        "machine \"Line\": energyRate must be finite, but is NaN");
    assertRefused(
        () -> line.toBuilder().unitTime(3, 2),
        "minUnitTime must not exceed maxUnitTime 2, but is 3");
    assertRefused(() -> line.toBuilder().unitTime(0, 2), "minUnitTime must be above 0");
    assertRefused(() -> felt.toBuilder().work(line, 0), "work on \"Line\" must be above 0");
    assertRefused(() -> felt.toBuilder().route(line, line), "visits machine \"Line\" twice");
    assertRefused(() -> Machine.named(" "), "must not be blank");
    assertRefused(
        () -> plant().periods(List.of("a", "b", "a")), "repeats the label \"a\" for period 3");
  }

  @Test
  void partsThatDoNotFitAreRefused() {
    assertRefused(
        () -> plant().periods(4).build(), "demand has 3 values, but the horizon has 4 periods");
    assertRefused(() -> plant().maxWip(Series.of(1)).build(), "maxWip has 1 values");
    assertRefused(() -> plant().machines(line).build(), "route names \"Cutter\"");
    assertRefused(
        () -> plant().machines(line, cutter, line).build(), "machine \"Line\": name is used twice");
    assertRefused(
        () -> Instance.builder().machines(line, cutter).products(felt).build(),
        "capacity is needed");
    assertRefused(
        () -> plant().replace(felt.toBuilder().work(oven, 2).build()).build(),
        "work names \"Oven\"");
    assertRefused(
        () -> plant().replace(felt.toBuilder().openingWip(line, 2).build()).build(),
        "not a later step");
    assertRefused(
        () ->
            plant().replace(felt.toBuilder().route(line, oven).openingWip(oven, 2).build()).build(),
        "no wipBuffer");
  }

  @Test
  void anOversizedPlantIsRefusedBeforeItIsLaidOut() {
    List<Product> many =
        IntStream.range(0, 1000)
            .mapToObj(i -> Product.named("P" + i).route(line).demand(Series.constant(1)).build())
            .toList();

    assertRefused(() -> plant().periods(Integer.MAX_VALUE), "from 1 to 10000");
    assertRefused(() -> plant().products(many).periods(10_000).build(), "at most 5000000");
  }

  @Test
  void valuesDoNotShareTheCallersArrays() {
    double[] demand = {1, 2, 3};
    Product product = felt.toBuilder().demand(demand).build();

    demand[0] = 9;

    assertThat(product).isEqualTo(felt);
  }

  @Test
  void newDemandOfAnotherLengthSetsANewHorizon() {
    assertThat(
            plant().build().toBuilder()
                .replace(felt.toBuilder().demand(1, 2).build())
                .build()
                .periodLabels())
        .containsExactly("1", "2");
  }

  @Property(tries = 50, seed = "1")
  void toBuilderAndTheMatricesLoseNothing(@ForAll long seed) {
    Instance instance = RandomPlants.small(seed);

    Instance copy =
        instance.toBuilder()
            .machines(
                instance.machines().stream().map(machine -> machine.toBuilder().build()).toList())
            .routes(instance.assignmentMatrix(), instance.sequenceMatrix())
            .build();

    assertThat(copy).isEqualTo(instance).hasSameHashCodeAs(instance);
  }
}
