package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.plan.Diagnosis.ExtraStorage;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class StorageRemedyTest {
  private final Machine line = Machine.named("Line").unitTime(4).build();
  private final Product.Builder felt = Product.named("Felt").route(line).demand(10, 10, 10, 200);
  private final Instance.Builder plant = Instance.builder().capacity(480).machines(line);

  private static Diagnosis diagnose(Instance.Builder plant) {
    return Plants.PLANNER.solve(plant.build()).diagnosis().orElseThrow();
  }

  @Test
  void aHalfIdleMachineNeedsAWarehouseAndNotMinutes() {
    Diagnosis found = diagnose(plant.maxStock(10).products(felt.build()));

    assertThat(found.extraStorage())
        .extracting(ExtraStorage::field, ExtraStorage::amount)
        .containsExactly(tuple("maxStock", 80.0));
    assertThat(found.message())
        .startsWith(
            "Period 4 is the first that cannot be met. More room to store would do: raise maxStock from 10 to 80.");
  }

  @Test
  void aProductsOwnLimitIsNamedAndRoundedUp() {
    Diagnosis found =
        diagnose(
            plant
                .maxStock(100)
                .products(felt.demand(10, 10, 10, 130 + 1 / 3.0).maxStock(10).build()));

    assertThat(found.message()).contains("raise the maxStock of Felt from 10 to 10.3334.");
  }

  @Test
  void machinesThatAreNeverOpenTogetherNeedABufferAndRoomInIt() {
    Machine saw = Machine.named("Saw").unitTime(1).capacity(Series.of(480, 0)).build();
    Machine painter = Machine.named("Painter").unitTime(1).capacity(Series.of(0, 480)).build();
    plant.machines(saw, painter).products(felt.route(saw, painter).demand(0, 30).build());

    assertThat(diagnose(plant).message())
        .contains(
            "set wipBuffer on Painter, so that work can wait there (30 units of WIP at the peak).");
    assertThat(diagnose(plant.maxStock(5).maxWip(5)).extraStorage())
        .extracting(ExtraStorage::field, ExtraStorage::amount)
        .containsExactly(tuple("maxWip", 30.0), tuple("wipBuffer", 30.0));
  }

  @Test
  void noneIsOfferedWhereTheMinutesAreLacking() {
    assertThat(
            diagnose(plant.maxStock(10).products(felt.demand(10, 10, 10, 500).build()))
                .extraStorage())
        .isEmpty();
  }

  @Test
  @Tag("slow")
  void eachCureWorksAndLessOfAnyPartOfItDoesNot() {
    Set<String> fields = new HashSet<>();
    for (long seed = 0; seed < Integer.getInteger("plants", 160); seed++) {
      Instance drawn = seed % 2 == 0 ? RandomPlants.rich(seed) : RandomPlants.small(seed);
      Instance tight =
          Plants.withMachines(
                  drawn,
                  machine ->
                      machine.toBuilder()
                          .capacity(
                              Series.tabulate(
                                  drawn.periods(),
                                  t ->
                                      (t + drawn.machines().indexOf(machine))
                                                      % (2 + drawn.periods() % 2)
                                                  == 1
                                              && t > 1
                                          ? 0
                                          : 1200)))
              .toBuilder()
              .maxStock(4)
              .maxWip((double) (seed % 3))
              .build();
      List<ExtraStorage> cure =
          Plants.PLANNER
              .solve(tight, Plants.ANY_PLAN)
              .diagnosis()
              .map(Diagnosis::extraStorage)
              .orElse(List.of());
      assertThat(cure.isEmpty() || hasPlan(tight, cure, null)).as(tight.name()).isTrue();
      for (ExtraStorage stinted : cure) {
        assertThat(hasPlan(tight, cure, stinted)).as(tight.name()).isFalse();
        fields.add(stinted.field());
      }
    }
    assertThat(fields).contains("maxStock", "maxWip", "wipBuffer");
  }

  private static boolean hasPlan(Instance plant, List<ExtraStorage> cure, ExtraStorage stinted) {
    Instance.Builder changed = plant.toBuilder();
    for (ExtraStorage room : cure) {
      DoubleUnaryOperator raise =
          units -> Math.max(units, room.amount() * (room.equals(stinted) ? 0.99 : 1));
      room.machine()
          .ifPresent(
              machine ->
                  changed.replace(machine.toBuilder().wipBuffer(!room.equals(stinted)).build()));
      room.product()
          .ifPresent(
              product ->
                  changed.replace(
                      product.toBuilder()
                          .maxStock(product.maxStock().orElseThrow().map(raise))
                          .build()));
      if (room.field().equals("maxWip")) {
        changed.maxWip(plant.maxWip().orElseThrow().map(raise));
      } else if (room.field().equals("maxStock") && room.product().isEmpty()) {
        changed.maxStock(plant.maxStock().orElseThrow().map(raise));
      }
    }
    return Plants.PLANNER.solve(changed.build(), Plants.ANY_PLAN).plan().isPresent();
  }
}
