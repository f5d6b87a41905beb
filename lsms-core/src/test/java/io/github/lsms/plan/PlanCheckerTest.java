package io.github.lsms.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Violation.Rule;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PlanCheckerTest extends Workshop {
  private static List<String> broken(Plan.Builder plan) {
    return PlanChecker.check(plan.build()).stream()
        .map(found -> found.rule() + " " + found.period() + " by " + (float) found.amount())
        .toList();
  }

  @Test
  void acceptsAValidPlan() {
    assertThat(broken(plan())).isEmpty();
  }

  @Test
  void rejectsTooManyMinutes() {
    assertThat(PlanChecker.check(plan().unitTime(line, Series.of(20, 15)).build()))
        .singleElement()
        .returns(Rule.CAPACITY, Violation::rule)
        .returns(5.0, Violation::amount)
        .returns(Optional.of(line), Violation::machine)
        .returns(Optional.empty(), Violation::product)
        .returns(
            "period Tue, machine \"Line\": needs 105 minutes, but has 100", Violation::message);
  }

  @Test
  void rejectsWorkOnAClosedDay() {
    assertThat(
            broken(
                plan(
                    plant()
                        .replace(cutter.toBuilder().capacity(Series.of(0, 100)).build())
                        .build())))
        .containsExactly("CAPACITY 1 by 20.0");
  }

  @Test
  void rejectsSpeedsOutOfRange() {
    assertThat(broken(plan().unitTime(line, Series.of(10, 9)).unitTime(cutter, Series.of(5.5, 5))))
        .containsExactly("SPEED 1 by 0.5", "SPEED 2 by 1.0");
  }

  @Test
  void allowsASpeedThatIsOffByRoundingAlone() {
    assertThat(broken(plan().unitTime(cutter, Series.of(5 + 2e-12, 5 + 2e-11))))
        .singleElement()
        .asString()
        .startsWith("SPEED 2");
  }

  @Test
  void rejectsWipThatDoesNotBalance() {
    assertThat(broken(plan().wip(plaque, cutter, Series.of(1.5, 0))))
        .containsExactly("WIP_BALANCE 1 by 0.5", "WIP_BALANCE 2 by 0.5");
  }

  @Test
  void rejectsWipWithoutABuffer() {
    Instance unbuffered =
        plant()
            .replace(cutter.toBuilder().wipBuffer(false).build())
            .replace(plaque.toBuilder().openingWip(cutter, 0).build())
            .build();

    assertThat(broken(plan(unbuffered).production(plaque, line, Series.of(2, 8))))
        .containsExactly("WIP_BUFFER 2 by 1.0");
  }

  @Test
  void rejectsStockThatDoesNotBalance() {
    assertThat(broken(plan().stock(plaque, Series.of(1, 2)).backlog(plaque, Series.constant(0))))
        .containsExactly("STOCK_BALANCE 2 by 2.0");
  }

  @Test
  void countsTheOpeningBacklogAsDemand() {
    Instance owing = plant().replace(roll.toBuilder().openingBacklog(2).build()).build();

    assertThat(broken(plan(owing))).containsExactly("BACKLOG 2 by 2.0");
  }

  @Test
  void rejectsStockBelowItsMinimum() {
    Instance careful =
        plant().replace(plaque.toBuilder().minStock(Series.of(1.5, 0.25)).build()).build();

    assertThat(broken(plan(careful))).containsExactly("MIN_STOCK 1 by 0.5", "MIN_STOCK 2 by 0.25");
  }

  @Test
  void rejectsFullStores() {
    assertThat(broken(plan(plant().maxStock(0.25).maxWip(1.5).build())))
        .containsExactly("MAX_STOCK 1 by 0.75", "MAX_WIP 1 by 0.5");
    assertThat(broken(plan().production(roll, Series.of(2, 5))))
        .containsExactly("MAX_STOCK 2 by 1.0");
  }

  @Test
  void rejectsBacklogThatIsNotAllowedOrNeverCleared() {
    assertThat(
            PlanChecker.check(
                plan(plant().replace(roll.toBuilder().noBacklog().build()).build()).build()))
        .singleElement()
        .returns(
            "period Mon, product \"Roll\": 1 units are not delivered, and the product may not be late",
            Violation::message);
    assertThat(PlanChecker.check(plan().production(roll, Series.of(2, 1)).build()))
        .singleElement()
        .returns(
            "period Tue, product \"Roll\": 1 units are not delivered by the end of the horizon",
            Violation::message);
  }

  @Test
  void rejectsEveryKindOfNegativeQuantity() {
    assertThat(broken(plan().production(roll, Series.of(5, -1)))).contains("NOT_NEGATIVE 2 by 1.0");
    assertThat(broken(plan().production(plaque, line, Series.of(0, 8))))
        .containsExactly("NOT_NEGATIVE 1 by 1.0");
    assertThat(broken(plan().stock(roll, Series.of(-1, 0))))
        .containsExactly("NOT_NEGATIVE 1 by 1.0");
    assertThat(broken(plan().backlog(plaque, Series.of(-1, 0))))
        .containsExactly("NOT_NEGATIVE 1 by 1.0");
  }

  @Test
  void allowsAMillionthAndNoMore() {
    assertThat(broken(plan(plant().maxWip(2 - 1.5e-6).build()))).isEmpty();
    assertThat(broken(plan(plant().maxWip(2 - 2.5e-6).build()))).hasSize(1);
    assertThat(broken(plan(plant().maxStock(0).build()).stock(plaque, Series.of(1, 0.9e-6))))
        .hasSize(1);
  }

  @Test
  void holdsAPlantInTinyUnitsToItsOwnScale() {
    Product dust = Product.named("Dust").route(line).demand(0, 1e-7).build();
    Plan.Builder plan = Plan.builder(plant().products(dust).maxStock(0).build());

    assertThat(broken(plan)).containsExactly("BACKLOG 2 by 1.0E-7");
    assertThat(broken(plan.production(dust, Series.of(1e-7, 0))))
        .containsExactly("MAX_STOCK 1 by 1.0E-7");
  }

  @Test
  void allowsForRoundingInHugeStocks() {
    Product heap =
        plaque.toBuilder().demand(0.1, 0.1).openingStock(1e12).openingWip(cutter, 1e12).build();
    Plan.Builder plan =
        Plan.builder(Instance.builder().capacity(100).machines(line, cutter).products(heap).build())
            .backlog(heap, Series.constant(0));

    assertThat(
            broken(
                plan.stock(heap, Series.constant(1e12))
                    .wip(heap, cutter, Series.constant(1e12 + 0.5))))
        .isEmpty();
    assertThat(
            broken(
                plan.stock(heap, Series.constant(1e12 + 8))
                    .wip(heap, cutter, Series.constant(1e12 + 8))))
        .hasSize(2);
  }
}
