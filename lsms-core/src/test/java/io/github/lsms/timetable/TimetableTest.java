package io.github.lsms.timetable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.github.lsms.internal.scheduling.ShopTime;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimetableTest {
  private static final Machine LINE = Machine.named("Line").unitTime(2).build();
  private static final Machine CUTTER = Machine.named("Cutter").unitTime(1).build();

  private static Product.Builder felt() {
    return Product.named("Felt").route(LINE, CUTTER).demand(40, 0);
  }

  private static Plan plan(Product.Builder felt, double capacity) {
    Product product = felt.build();
    return Plan.builder(
            Instance.builder().capacity(capacity).machines(LINE, CUTTER).products(product).build())
        .production(product, Series.of(40, 0))
        .build();
  }

  private static List<Double> times(Timetable timetable) {
    return timetable.orders().stream()
        .flatMap(order -> Stream.of(order.start(), order.end()))
        .toList();
  }

  @Test
  void aQuickStepIsPacedByTheSlowOneBeforeIt() {
    Timetable timetable = Timetable.of(plan(felt().setupTime(LINE, 10), 100));
    assertThat(times(timetable)).containsExactly(10.0, 90.0, 10.0, 90.0);
    assertThat(timetable.fits()).isTrue();
    assertThat(timetable.orders().get(1).heldUpBy()).contains(timetable.orders().get(0));
  }

  @Test
  void aWholeLotWaitsForItsLastUnitAndDelaysWhatThenOverruns() {
    Timetable timetable = Timetable.of(plan(felt().transferLot(1000), 100));
    assertThat(times(timetable)).containsExactly(0.0, 80.0, 80.0, 120.0);
    assertThat(timetable.orders().get(1).overrun()).isEqualTo(20);
    assertThat(timetable.delays())
        .singleElement()
        .satisfies(delay -> assertThat(delay.quantity()).isEqualTo(40));
    assertThat(timetable.delayedShare()).isEqualTo(1);
  }

  @Test
  void aMachineLeavesASequenceThatPutsAParentBeforeItsPart() {
    Machine press = Machine.named("Press").unitTime(1).changeoverCost("Blank", "Lid", 7).build();
    Product blank = Product.named("Blank").route(press).noDemand().build();
    Product lid = Product.named("Lid").route(press).component(blank, 1).demand(10).build();
    Instance plant = Instance.builder().capacity(50).machines(press).products(blank, lid).build();
    Timetable timetable =
        Timetable.of(
            Plan.builder(plant)
                .production(blank, Series.of(10))
                .production(lid, Series.of(10))
                .sequence(press, 1, List.of(lid, blank))
                .build());
    assertThat(timetable.orders()).extracting(TimedOrder::product).containsExactly(blank, lid);
    assertThat(timetable.extraSetupCost()).isEqualTo(7);
  }

  @Test
  void aMeteredOrderListsTheTwoSpeedsThatThePlanPaysFor() {
    Machine mill = Machine.named("Mill").unitTime(4, 6).power(4, 160).power(6, 88).build();
    Product flour = Product.named("Flour").route(mill).demand(12).build();
    Plan plan =
        Plan.builder(Instance.builder().capacity(60).machines(mill).products(flour).build())
            .production(flour, Series.of(12))
            .build();
    assertThat(Timetable.of(plan).orders().get(0).speeds())
        .extracting(TimedOrder.Speed::unitTime, TimedOrder.Speed::quantity)
        .containsExactly(tuple(4.0, 6.0), tuple(6.0, 6.0));
  }

  private static TimedOrder shifted(TimedOrder order, double start, double end) {
    return (TimedOrder)
        Proxy.newProxyInstance(
            TimedOrder.class.getClassLoader(),
            new Class<?>[] {TimedOrder.class},
            (proxy, method, arguments) ->
                method.getName().equals("start")
                    ? (Object) start
                    : method.getName().equals("end")
                        ? (Object) end
                        : method.invoke(order, arguments));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 5, 90, machine is ready",
    "0, 20, 90, too fast",
    "1, 10, 50, Felt is short",
    "1, -5, 90, before its period"
  })
  void theCheckerRefusesWhatCannotBeRun(int which, double start, double end, String problem) {
    Plan plan = plan(felt().setupTime(LINE, 10), 100);
    List<TimedOrder> orders = new ArrayList<>(Timetable.of(plan).orders());
    orders.set(which, shifted(orders.get(which), start, end));
    assertThatThrownBy(() -> TimetableChecker.check(plan, ShopTime.of(plan), orders))
        .hasMessageContaining(problem);
  }
}
