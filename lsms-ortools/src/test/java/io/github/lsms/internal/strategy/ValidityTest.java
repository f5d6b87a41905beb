package io.github.lsms.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.exact.LpRelaxation;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.ItemColumns;
import io.github.lsms.internal.formulation.LotColumns;
import io.github.lsms.internal.formulation.Objective;
import io.github.lsms.internal.formulation.PlanPoints;
import io.github.lsms.internal.formulation.SearchSpace;
import io.github.lsms.internal.formulation.SymmetryBreaking;
import io.github.lsms.internal.lagrangian.LagrangianDual;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.LinearSolve;
import io.github.lsms.internal.mip.MixedSolve;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.CostCeiling;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.ortools.Enumeration;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Nothing that narrows a search may remove a plan that the oracle knows. */
class ValidityTest {
  private static final long WORK = 10_000_000;

  /** Runs the whole search in its test mode, and returns how many checks there were. */
  private static int audit(List<Plan> plans) {
    Formulation formulation =
        new Formulation(new Network(plans.get(0).instance()), Objective.COST, Clock.unlimited());
    KnownPlans known = new KnownPlans(formulation, plans);
    formulation.setAudit(known);

    Incumbent best =
        GeneralSearch.briefly(
            formulation,
            KnownPlans.SOLVER,
            found -> {
              known.add(found);
              return OptionalDouble.of(1e-4 * found.cost());
            },
            WORK);

    assertThat(plans)
        .allSatisfy(
            plan ->
                assertThat(best.bound())
                    .as(plan.instance().name())
                    .isLessThanOrEqualTo(mostFor(plan)));
    return known.checks;
  }

  private static double mostFor(Plan plan) {
    return plan.costs().total() * (1 + 1e-7) + 1e-6;
  }

  @Test
  void noPresolveStepCutOrBoundRemovesAKnownPlan() {
    assertThat(KnownPlans.ofRandomPlants().mapToInt(ValidityTest::audit).sum()).isGreaterThan(300);
  }

  @Test
  void noStepRemovesAKnownPlanWithSequences() {
    assertThat(KnownPlans.withSequences().mapToInt(ValidityTest::audit).sum()).isGreaterThan(100);
  }

  @Test
  void noStepRemovesAKnownPlanWithResourcesOrSwitching() {
    assertThat(KnownPlans.withSharing().mapToInt(ValidityTest::audit).sum()).isGreaterThan(50);
  }

  @Test
  void theCostCeilingLiesAboveEveryKnownBestPlan() {
    assertThat(
            Stream.concat(KnownPlans.ofRandomPlants(), KnownPlans.withSequences())
                .map(plans -> plans.get(0)))
        .allSatisfy(
            plan ->
                assertThat(CostCeiling.of(new Network(plan.instance())))
                    .isGreaterThanOrEqualTo(plan.costs().total()));
  }

  @Test
  void theLagrangianBoundStaysBelowKnownPlansWithSequencesOrSharing() {
    Stream.concat(KnownPlans.withSequences(), KnownPlans.withSharing())
        .forEach(
            plans -> {
              LagrangianDual dual = new LagrangianDual(new Network(plans.get(0).instance()));
              IntStream.range(0, 300).forEach(step -> dual.step(1, Clock.unlimited()));

              assertThat(dual.bound())
                  .as(plans.get(0).instance().name())
                  .isLessThanOrEqualTo(mostFor(plans.get(0)));
            });
  }

  @Test
  void noStepRemovesAKnownPlanOnIdenticalMachines() {
    assertThat(audit(KnownPlans.of(twins(second -> second, product -> product, 1))))
        .isGreaterThan(20);
  }

  @Test
  void noCutRemovesAKnownPlanOfAPlantTooLargeForTheTree() {
    Random random = new Random(1);
    Machine press =
        Machine.named("Press").unitTime(1).capacity(420).maxOvertime(60).overtimeCost(3).build();
    List<Product> products = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      Product.Builder product =
          Product.named("P" + i)
              .route(press)
              .setupCost(100)
              .setupTime(5)
              .holdingCost(12 - i)
              .openingStock(30)
              .demand(Series.tabulate(36, t -> random.nextInt(20)));
      products.add((i < 8 ? product.component("P" + (i + 4), 1) : product).build());
    }
    Instance plant = Instance.builder().machines(press).products(products).build();

    assertThat(new Network(plant).size()).isGreaterThan(Thresholds.QUICK_ROOT);
    List<Plan> plans = KnownPlans.of(plant);
    Formulation formulation =
        new Formulation(new Network(plant), Objective.COST, Clock.unlimited());
    KnownPlans known = new KnownPlans(formulation, plans);
    formulation.setAudit(known);
    Search search =
        new Search(
            formulation.network(), KnownPlans.SOLVER, 1, found -> OptionalDouble.of(0), WORK);
    try (LpRelaxation relaxation =
        new LpRelaxation(new SearchSpace(formulation, formulation.model()))) {
      IntStream.range(0, 8).forEach(round -> relaxation.takeRound(search));
    }
    assertThat(known.checks).isGreaterThan(7);
    assertThat(search.best().bound()).isLessThanOrEqualTo(mostFor(plans.get(0)));
  }

  /** Over fifty periods, the cuts on a kept setup reach further than any others. */
  @Test
  void noCutRemovesAKnownPlanWhereASetupIsKeptForDays() {
    Machine mill = Machine.named("Mill").unitTime(1).capacity(10).keepsSetup().build();
    List<Product> products =
        Stream.of("Flour", "Bran")
            .map(
                name ->
                    Product.named(name)
                        .route(mill)
                        .setupCost(90)
                        .holdingCost(0.1)
                        .demand(Series.tabulate(56, t -> t % 28 == 0 ? 50 : 0))
                        .build())
            .toList();
    Instance plant = Instance.builder().machines(mill).products(products).build();
    Random random = new Random(1);
    List<Plan> plans = new ArrayList<>();
    for (int k = 0; k < 16; k++) {
      Plan.Builder plan = Plan.builder(plant);
      for (int day = 0; day < 2; day++) {
        int[] hours = random.ints(k % 2 == 0 ? 1 : 18, 29).distinct().limit(10).sorted().toArray();
        int first = random.nextInt(2);
        for (int h = 0; h < hours.length; h++) {
          plan.lot(products.get((first + h / 5) % 2), mill, 28 * day + hours[h], 10);
        }
      }
      plans.add(plan.build());
    }
    assertThat(plans).allMatch(plan -> PlanChecker.check(plan).isEmpty());

    assertThat(audit(plans)).isGreaterThan(2 * plans.size());
  }

  @Test
  void theAuditNoticesAFalseCut() {
    List<Plan> plans = KnownPlans.of(twins(second -> second, product -> product, 1));
    Formulation formulation =
        new Formulation(new Network(plans.get(0).instance()), Objective.COST, Clock.unlimited());
    formulation.setAudit(new KnownPlans(formulation, plans));
    Sum setups = new Sum();
    formulation.lots().forEach(lots -> setups.plus(lots.setup(5), 1));

    try (LinearSolve program = new LinearSolve(formulation.model(), KnownPlans.SOLVER)) {
      program.addRow(new LinearModel.Row(setups, setups.size(), Double.POSITIVE_INFINITY));
      assertThatThrownBy(program::solve).isInstanceOf(AssertionError.class);
    }
  }

  /** The bounds on lots and levels may remove a plan only for one that is no dearer. */
  @Test
  void theModelHasAPlanAsCheapAsAKnownOneWithItsSetups() {
    Stream.of(KnownPlans.ofRandomPlants(), KnownPlans.withSequences(), KnownPlans.withSharing())
        .flatMap(plants -> plants)
        .flatMap(List::stream)
        .forEach(
            plan -> {
              Formulation formulation =
                  new Formulation(new Network(plan.instance()), Objective.COST, Clock.unlimited());
              Point known = PlanPoints.pointOf(formulation, plan);
              LinearModel model = formulation.model();
              for (LotColumns lots : formulation.lots()) {
                IntStream.rangeClosed(1, formulation.periods())
                    .filter(t -> known.at(lots.quantity(t)) == 0)
                    .forEach(t -> model.fix(lots.quantity(t), 0));
              }

              assertThat(isIn(model, known) ? model.cost(known) : leastCost(model))
                  .as(plan.instance().name())
                  .isLessThanOrEqualTo(mostFor(plan) - plan.costs().speed());
            });
  }

  private static boolean isIn(LinearModel model, Point point) {
    return model.violation(point) < 1e-9
        && IntStream.range(0, model.columns()).allMatch(j -> point.at(j) <= model.column(j).max());
  }

  private static double leastCost(LinearModel model) {
    return MixedSolve.of(model, null, 0, MixedSolve.NO_LIMIT, KnownPlans.SOLVER).bound();
  }

  /** Machines that differ in any one way are no twins. */
  @Test
  void symmetryRowsKeepAnOrderOfEachKnownPlan() {
    List<Instance> plants = new ArrayList<>();
    Stream.<UnaryOperator<Machine.Builder>>of(
            second -> second,
            second -> second.capacity(130),
            second -> second.unitTime(0.7),
            second -> second.processingCost(0),
            second -> second.maxOvertime(60),
            second -> second.overtimeCost(0))
        .forEach(change -> plants.add(twins(change, product -> product, 2)));
    Machine second = plants.get(0).machines().get(1);
    Stream.<UnaryOperator<Product.Builder>>of(
            product -> product.work(second, 0.5),
            product -> product.setupCost(second, 1),
            product -> product.setupTime(second, 0))
        .forEach(change -> plants.add(twins(machine -> machine, change, 2)));

    for (Instance plant : plants) {
      Plan plan = Enumeration.goodPlan(plant, () -> 1).orElseThrow();
      Formulation formulation =
          new Formulation(new Network(plant), Objective.COST, Clock.unlimited());
      Point known = PlanPoints.pointOf(formulation, plan);
      LinearModel model = formulation.model();
      new SymmetryBreaking(formulation).addOrder(model);
      assertThat(model.rows().size() - formulation.model().rows().size())
          .isEqualTo(plants.indexOf(plant) == 0 ? 12 : 0);
      for (ItemColumns item : formulation.items()) {
        for (int t = 1; t <= 12; t++) {
          Sum made = new Sum();
          for (LotColumns lots : item.choices().get(0)) {
            made.plus(lots.quantity(t), 1);
          }
          model.equal(made, made.at(known));
        }
      }

      assertThat(leastCost(model)).isLessThanOrEqualTo(mostFor(plan));
    }
  }

  private static Instance twins(
      UnaryOperator<Machine.Builder> ofSecond,
      UnaryOperator<Product.Builder> ofProducts,
      long seed) {
    Random random = new Random(seed);
    Function<String, Machine.Builder> usual =
        name -> Machine.named(name).unitTime(1).processingCost(1).maxOvertime(10).overtimeCost(2);
    Machine first = usual.apply("First").build();
    Machine second = ofSecond.apply(usual.apply("Second")).build();
    return Instance.builder()
        .capacity(70)
        .machines(first, second)
        .products(
            IntStream.range(0, 3)
                .mapToObj(
                    i ->
                        ofProducts
                            .apply(
                                Product.named("P" + i)
                                    .route(first)
                                    .alternates(first, second)
                                    .setupCost(60)
                                    .setupTime(10)
                                    .holdingCost(1 + i)
                                    .demand(Series.tabulate(12, t -> random.nextInt(10, 45))))
                            .build())
                .toList())
        .build();
  }
}
