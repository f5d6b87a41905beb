package io.github.lsms.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class SequenceTest {
  private static final Machine LINE = Machine.named("Line").unitTime(1).build();

  /** White and cream are light; going from black to light takes a wash. */
  private static Instance paints(UnaryOperator<Machine.Builder> change) {
    Machine line =
        change
            .apply(
                LINE.toBuilder()
                    .changeoverCost("*", "Light", 10)
                    .changeoverCost("Black", "Light", 100)
                    .changeoverTime("Black", "Light", 30))
            .build();
    Function<String, Product.Builder> paint =
        name -> Product.named(name).route(line).setupCost(1).setupTime(2).minLot(8).noDemand();
    return Instance.builder()
        .periods(3)
        .capacity(100)
        .machines(line)
        .products(
            paint.apply("White").family("Light").build(),
            paint.apply("Black").build(),
            paint.apply("Cream").family("Light").build())
        .build();
  }

  /** Each period is a text such as "White 5, Black 0". */
  private static Plan.Builder plan(Instance plant, String... periods) {
    Plan.Builder plan = Plan.builder(plant);
    for (int t = 1; t <= periods.length; t++) {
      List<Product> order = new ArrayList<>();
      for (String lot : periods[t - 1].isEmpty() ? new String[0] : periods[t - 1].split(", ", -1)) {
        order.add(plant.product(lot.substring(0, 5)));
        plan.lot(order.get(order.size() - 1), LINE, t, Double.parseDouble(lot.substring(6)));
      }
      plan.sequence(LINE, t, order);
    }
    return plan;
  }

  @Test
  void aListedPairCountsAndElseTheStarUnlessTheFamilyStays() {
    Plan plan =
        plan(paints(line -> line), "White 8, Cream 8, Black 8", "Black 8, White 8", "White 8")
            .build();

    assertThat(PlanChecker.check(plan)).isEmpty();
    assertThat(plan.costs().setup()).isEqualTo(6 + 10 + 100 + 10);
    assertThat(plan.setupMinutes(LINE)).isEqualTo(Series.of(6, 34, 2));
  }

  @Test
  void aKeptSetupIsPaidOnceAndItsRunSpansIdlePeriods() {
    Instance plant = paints(Machine.Builder::keepsSetup);
    Plan plan = plan(plant, "Black 8, White 0", "", "White 8").build();

    assertThat(PlanChecker.check(plan)).isEmpty();
    assertThat(plan.costs().setup()).isEqualTo(102);
    assertThat(plan.setupMinutes(LINE)).isEqualTo(Series.of(34, 0, 0));
    assertThat(plan.setups(plant.product("White"), LINE)).isEqualTo(Series.of(1, 0, 0));
  }

  @Test
  void eachRunMustMakeItsLeastLot() {
    Instance plant = paints(line -> line.keepsSetup().openingSetup("White").openingRun(3));

    assertThat(PlanChecker.check(plan(plant, "Black 8, White 5", "White 2", "Cream 0").build()))
        .extracting(Violation::message)
        .containsExactly(
            "period 1, product \"White\", machine \"Line\": the opening run of 0 is below the minimum of 3",
            "period 1, product \"White\", machine \"Line\": the run of 7 is below the minimum of 8",
            "period 3, product \"Cream\", machine \"Line\": the run of 0 is below the minimum of 8");
  }

  @Test
  void aLotMustBeInItsSequenceUnlessThatIsToBeCompleted() {
    Instance plant = paints(Machine.Builder::keepsSetup);
    Plan.Builder plan = plan(plant, "White 8").lot(plant.product("Black"), LINE, 1, 9);

    assertThat(PlanChecker.check(plan.build()))
        .extracting(Violation::rule)
        .containsExactly(Violation.Rule.SEQUENCE);
    assertThat(PlanChecker.check(plan.completeSequences().build())).isEmpty();
    assertThat(plan.build().isSequenceAssumed(LINE, 1)).isTrue();
  }

  @Test
  void anAssumedOrderBeginsWithTheSetupThatTheMachineHas() {
    Instance plant = paints(line -> line.keepsSetup().openingSetup("Black"));
    Plan.Builder plan = Plan.builder(plant);
    plant.products().forEach(product -> plan.lot(product, LINE, 2, 8));

    assertThat(plan.build().sequence(LINE, 2))
        .extracting(Product::name)
        .containsExactly("Black", "White", "Cream");
    assertThat(plan.build().isSequenceAssumed(LINE, 1)).isFalse();
  }

  @Test
  void whatRemainsOpensWithTheSetupAndWhatItsRunOwes() {
    Plan plan =
        plan(paints(Machine.Builder::keepsSetup), "Black 8, Cream 3", "", "Cream 5, White 8")
            .build();
    Instance rest = plan.remainingFrom(3);

    assertThat(rest.machine("Line").openingSetup()).contains("Cream");
    assertThat(rest.machine("Line").openingRun()).isEqualTo(5);
    assertThat(PlanChecker.check(plan.movedTo(rest))).isEmpty();
    assertThat(plan.movedTo(rest).costs().setup()).isEqualTo(1);
  }

  @Test
  void namesThatTheMachineDoesNotKnowAreRefused() {
    assertThatThrownBy(() -> paints(line -> line.changeoverTime("White", "Black", 1)))
        .hasMessage(
            "machine \"Line\": changeoverTime names \"White\", which is the family of no product that this machine makes");
    assertThatThrownBy(() -> paints(line -> line.keepsSetup().openingSetup("Light")))
        .hasMessage(
            "machine \"Line\": openingSetup names \"Light\", which is not a product that this machine makes");
    assertThatThrownBy(() -> paints(line -> line.openingSetup("White")))
        .hasMessageEndingWith("openingSetup needs keepsSetup");
    assertThatThrownBy(() -> plan(paints(line -> line), "White 1, White 2"))
        .hasMessageEndingWith("has \"White\" twice");
  }
}
