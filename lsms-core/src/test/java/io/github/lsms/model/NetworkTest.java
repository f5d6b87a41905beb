package io.github.lsms.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NetworkTest {
  private final Machine saw = Machine.named("Saw").unitTime(1).build();
  private final Machine drill = Machine.named("Drill").unitTime(1).build();
  private final Instance.Builder plant =
      Instance.builder().periods(2).capacity(100).machines(saw, drill);

  private Product.Builder part(String name) {
    return Product.named(name).route(saw).demand(1, 1);
  }

  @Test
  void namesACycleOfComponents() {
    plant.products(
        part("Top").component("A", 1).build(),
        part("A").component("B", 1).build(),
        part("B").component("A", 2).build());

    assertThatThrownBy(plant::build)
        .hasMessageContainingAll("cycle", "\"A\"", "\"B\"")
        .hasMessageNotContaining("Top");
  }

  @Test
  void namesAComponentThatThePlantDoesNotMake() {
    assertThatThrownBy(plant.products(part("Top").component("Bolt", 1).build())::build)
        .hasMessageContainingAll("Top", "Bolt");
  }

  @Test
  void refusesAnAlternateThatTheRouteAlreadyUses() {
    assertThatThrownBy(
            () ->
                plant
                    .products(part("Top").route(saw, drill).alternates(saw, drill).build())
                    .build())
        .hasMessageContainingAll("Top", "Drill");
  }

  @Test
  void ordersABillOfAnyDepthWithEachParentBeforeItsComponents() {
    List<Product> parts =
        IntStream.range(0, 10_000)
            .mapToObj(
                k -> (k == 0 ? part("P0") : part("P" + k).component("P" + (k - 1), 1)).build())
            .toList();

    assertThat(plant.products(parts).build().productsParentsFirst())
        .extracting(product -> -Integer.parseInt(product.name().substring(1)))
        .hasSize(10_000)
        .isSorted();
  }
}
