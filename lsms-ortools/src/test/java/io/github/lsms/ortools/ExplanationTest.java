package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.contract.TightPlants;
import io.github.lsms.explain.Cause;
import io.github.lsms.explain.CustomerOrder;
import io.github.lsms.explain.Explanation;
import io.github.lsms.explain.LateOrder;
import io.github.lsms.explain.Peg;
import io.github.lsms.explain.Problem;
import io.github.lsms.explain.Promise;
import io.github.lsms.explain.ReceiptAdvice;
import io.github.lsms.internal.network.PlanCopy;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.plan.Shortfall;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Causes, pegging, advice and promises, on generated plants that are short of time and of parts.
 */
class ExplanationTest {
  private static final SolveOptions BRIEF =
      SolveOptions.builder().workLimit(Duration.ofMillis(100)).threads(1).build();
  private static final int PLANTS = Integer.getInteger("plants", 2);

  /**
   * By turns a job shop, and a factory with one slow machine, lead times and a receipt of each raw
   * material.
   */
  private static Instance tight(int seed) {
    return seed % 2 == 0 ? TightPlants.jobShop(12, 12, seed) : factory(new Random(seed));
  }

  private static Instance factory(Random random) {
    List<Machine> machines =
        IntStream.range(0, 4)
            .mapToObj(
                m ->
                    Machine.named("M" + m)
                        .unitTime(1)
                        .capacity(m == 0 ? 70 : 150 + random.nextInt(150))
                        .build())
            .toList();
    List<Product> products = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      int arrival = 2 + random.nextInt(6);
      products.add(
          Product.named("Raw " + i)
              .bought()
              .leadTime(1 + random.nextInt(4))
              .unitCost(1)
              .holdingCost(0.05)
              .openingStock(random.nextInt(160))
              .receipts(Series.tabulate(10, t -> t == arrival ? 60 : 0))
              .noDemand()
              .build());
      products.add(
          Product.named("Part " + i)
              .route(machines.get(i % 2))
              .component("Raw " + i, 1)
              .setupCost(10)
              .setupTime(4)
              .holdingCost(0.2)
              .noDemand()
              .build());
      products.add(
          Product.named("Good " + i)
              .route(machines.get(2 + i % 2))
              .component("Part " + i, 1)
              .setupCost(10)
              .holdingCost(0.5)
              .backlogCost(5)
              .closingBacklogCost(30)
              .demand(Series.tabulate(10, t -> 10 + random.nextInt(25)))
              .build());
    }
    return Instance.builder().machines(machines).products(products).build();
  }

  private static Plan planOf(Instance plant) {
    return Plants.PLANNER.solve(plant, BRIEF).plan().orElseThrow();
  }

  private static Instance eased(Instance plant, Cause cause) {
    Instance.Builder eased = plant.toBuilder();
    cause
        .machine()
        .ifPresent(
            machine ->
                eased.replace(
                    machine.toBuilder()
                        .capacity(plant.capacity(machine).map(minutes -> 3 * minutes + 1))
                        .build()));
    cause.part().ifPresent(part -> eased.replace(part.toBuilder().leadTime(0).build()));
    return eased.build();
  }

  /** How many of some late units are served sooner by another plan. */
  private static double sooner(LateOrder late, Explanation other) {
    double asLate =
        other.lateOrders().stream()
            .filter(
                again ->
                    again.order().equals(late.order())
                        && (again.kind() == Shortfall.Kind.LOST
                            || again.periodsLate() >= late.periodsLate()))
            .mapToDouble(LateOrder::quantity)
            .sum();
    return Math.max(0, late.quantity() - asLate);
  }

  @Test
  void easingTheNamedCausesLetsTheLateUnitsComeSooner() {
    double late = 0;
    double alone = 0;
    double together = 0;
    for (int seed = 0; seed < PLANTS; seed++) {
      Instance plant = tight(seed);
      List<Problem> problems =
          Explanation.of(planOf(plant)).problems().stream()
              .filter(problem -> problem.cause().kind() != Cause.Kind.COST)
              .toList();
      Instance allEased = plant;
      for (Problem problem : problems) {
        late += problem.lateOrders().stream().mapToDouble(LateOrder::quantity).sum();
        alone += sooner(List.of(problem), eased(plant, problem.cause()));
        allEased = eased(allEased, problem.cause());
      }
      together += sooner(problems, allEased);
    }
    // Units that two full machines hold back gain nothing from easing one.
    assertThat(alone / late).as("each cause alone").isGreaterThan(0.65);
    assertThat(together / late).as("all together").isGreaterThan(0.85);
  }

  private static double sooner(List<Problem> problems, Instance eased) {
    Explanation after = Explanation.of(planOf(eased));
    return problems.stream()
        .flatMap(problem -> problem.lateOrders().stream())
        .mapToDouble(order -> sooner(order, after))
        .sum();
  }

  @Test
  void theOldLotsStillServeEveryOrderAfterTheAdviceOnReceiptsIsFollowed() {
    Set<ReceiptAdvice.Kind> seen = EnumSet.noneOf(ReceiptAdvice.Kind.class);
    for (int seed = 1; seed < 6 * PLANTS; seed += 2) {
      Plan plan = planOf(tight(seed));
      Instance.Builder advised = plan.instance().toBuilder();
      Map<String, Series> earlier = new HashMap<>();
      for (ReceiptAdvice advice : Explanation.of(plan).receiptAdvice()) {
        seen.add(advice.kind());
        int arrives = advice.neededIn().orElse(Integer.MAX_VALUE);
        advised.replace(
            advice.product().toBuilder()
                .receipts(Series.tabulate(10, t -> t == arrives ? advice.quantity() : 0))
                .build());
        earlier.put(
            advice.product().name(),
            Series.tabulate(
                10,
                t ->
                    advice.quantity() * ((t >= arrives ? 1 : 0) - (t >= advice.period() ? 1 : 0))));
      }
      Plan.Builder same = PlanCopy.of(plan, advised.build());
      earlier.forEach(
          (name, more) ->
              same.stock(
                  plan.instance().product(name),
                  Series.tabulate(
                      10, t -> plan.stock(plan.instance().product(name), t) + more.at(t))));
      assertThat(PlanChecker.check(same.build())).isEmpty();
    }
    assertThat(seen).contains(ReceiptAdvice.Kind.BRING_FORWARD, ReceiptAdvice.Kind.PUT_OFF);
  }

  @Test
  void whatAnOrderTakesFromALotIsWhatThatLotGivesIt() {
    Plan plan = planOf(tight(1));
    List<CustomerOrder> orders =
        plan.instance().products().stream()
            .flatMap(
                product ->
                    IntStream.rangeClosed(1, 10)
                        .filter(t -> product.demand().at(t) > 0)
                        .mapToObj(
                            t ->
                                CustomerOrder.of(
                                    product + "/" + t, product.name(), product.demand().at(t), t)))
            .toList();
    Explanation why = Explanation.of(plan, orders);
    int lots = 0;
    for (CustomerOrder order : orders) {
      for (Peg peg : why.supplyOf(order.number())) {
        if (peg.source() == Peg.Source.LOT) {
          lots++;
          assertThat(
                  why.ordersServedBy(peg.product(), peg.machine().orElseThrow(), peg.period(), 99)
                      .get(order))
              .isCloseTo(peg.quantity(), within(1e-6));
        }
      }
    }
    assertThat(lots).isGreaterThan(orders.size());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> why.supplyOf("SO-0"))
        .withMessageContaining("SO-0");
  }

  @Test
  void aPromisedPlanKeepsEveryRuleAndDelaysNobody() {
    int kept = 0;
    for (int seed = 0; seed < 15 * PLANTS; seed++) {
      Optional<Plan> plan =
          Plants.PLANNER
              .solve(
                  seed % 2 == 0 ? RandomPlants.mixed(seed) : RandomPlants.sharing(4, seed), BRIEF)
              .plan();
      for (Product product : plan.map(found -> found.instance().products()).orElse(List.of())) {
        Optional<Promise> promise = Promise.of(plan.get(), product.name(), 2);
        if (promise.isPresent()) {
          kept++;
          Plan next = promise.get().plan();
          assertThat(PlanChecker.check(next)).as("seed " + seed).isEmpty();
          assertThat(next.instance().product(product.name()).demand().at(promise.get().period()))
              .isEqualTo(product.demand().at(promise.get().period()) + 2);
          assertThat(next.instance().products())
              .allMatch(
                  any ->
                      next.backlog(any).equals(plan.get().backlog(any))
                          && next.lost(any).equals(plan.get().lost(any)));
        }
      }
    }
    assertThat(kept).isGreaterThan(10 * PLANTS);
  }

  @Test
  void aJobShopsFullMachinesAreItsBottlenecks() {
    Result result =
        Plants.PLANNER.solve(
            TightPlants.jobShop(40, 30, 3),
            BRIEF.toBuilder().workLimit(Duration.ofMillis(500)).build());
    assertThat(result.bottlenecks())
        .anyMatch(limit -> limit.isEstimate() && limit.worth() > 0 && limit.machine().isPresent());
  }

  @Test
  void aChangeoverThatFitsNoPeriodIsTheCause() {
    Machine line = Machine.named("Line").unitTime(1).build();
    Plan plan =
        planOf(
            Instance.builder()
                .capacity(60)
                .machines(line)
                .products(
                    Product.named("Jam")
                        .route(line)
                        .setupTime(90)
                        .lostSaleCost(9)
                        .demand(5, 5)
                        .build())
                .build());
    assertThat(Explanation.of(plan).problems())
        .singleElement()
        .asString()
        .contains("10 units lost", "takes 90 minutes, but no period has more than 60");
  }
}
