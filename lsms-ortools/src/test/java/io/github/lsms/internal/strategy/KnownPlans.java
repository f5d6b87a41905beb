package io.github.lsms.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.PlanPoints;
import io.github.lsms.internal.formulation.SearchSpace;
import io.github.lsms.internal.mip.Audit;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.MixedSolve;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.search.Solution;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.model.Instance;
import io.github.lsms.ortools.Enumeration;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Valid plans of one plant from the oracle, against which it holds every presolve step and cut. */
public final class KnownPlans implements Audit {
  public static final Solver SOLVER = new Solver(OrToolsBackend.auto(), Clock.unlimited());
  private static final double NOISE = 1e-5;
  private static final Map<Long, List<Plan>> BY_SEED = new HashMap<>();

  private static final Map<Instance, List<Plan>> BY_PLANT = new HashMap<>();

  private final Formulation formulation;
  private final List<Point> points;
  private final IdentityHashMap<LinearModel, List<Point>> witnesses = new IdentityHashMap<>();

  /** How often a known plan was held against a program. */
  int checks;

  KnownPlans(Formulation formulation, List<Plan> plans) {
    this.formulation = formulation;
    points =
        new ArrayList<>(plans.stream().map(plan -> PlanPoints.pointOf(formulation, plan)).toList());
  }

  /**
   * For each of some plants with all rules over 12 to 14 periods, its plans. The first is for its
   * own costs.
   */
  public static Stream<List<Plan>> ofRandomPlants() {
    return LongStream.iterate(0, seed -> seed + 1)
        .mapToObj(
            seed ->
                BY_SEED.computeIfAbsent(
                    seed,
                    key ->
                        of(
                            seed % 2 == 0
                                ? RandomPlants.rich(12 + (int) (seed % 3), seed)
                                : RandomPlants.supplied(12 + (int) (seed % 3), seed))))
        .filter(plans -> !plans.isEmpty())
        .limit(Integer.getInteger("plants", 14));
  }

  /** The same with sequences, over 10 to 13 periods. */
  public static Stream<List<Plan>> withSequences() {
    return LongStream.iterate(0, seed -> seed + 1)
        .mapToObj(
            seed ->
                BY_SEED.computeIfAbsent(
                    ~seed,
                    key -> {
                      Instance plant = RandomPlants.sequenced(10 + (int) (seed % 4), seed);
                      // The oracle spells out every order.
                      return plant.machines().stream()
                              .allMatch(machine -> plant.products(machine).size() <= 3)
                          ? of(plant)
                          : List.of();
                    }))
        .filter(plans -> !plans.isEmpty())
        .limit(Integer.getInteger("plants", 7));
  }

  /** Plans of plants with resources, machines that switch and a peak, over 8 periods. */
  public static Stream<List<Plan>> withSharing() {
    return LongStream.iterate(0, seed -> seed + 1)
        .mapToObj(seed -> RandomPlants.sharing(8, seed))
        .filter(
            plant ->
                plant.machines().stream()
                    .allMatch(
                        machine -> !machine.hasSequence() || plant.products(machine).size() <= 3))
        .map(plant -> BY_PLANT.computeIfAbsent(plant, KnownPlans::of))
        .filter(plans -> !plans.isEmpty())
        .limit(Integer.getInteger("plants", 6));
  }

  /** Other costs lead to other corners. */
  public static List<Plan> of(Instance plant) {
    Random random = new Random(1);
    List<Plan> plans = new ArrayList<>(Enumeration.goodPlan(plant, () -> 1).stream().toList());
    if (!plans.isEmpty()) {
      Enumeration.goodPlan(plant, () -> Math.exp(2 * random.nextGaussian())).ifPresent(plans::add);
    }
    return plans;
  }

  /** A plan that the search has found is a witness for the parts that are searched around it. */
  void add(Solution found) {
    points.add(SearchSpace.pointOf(formulation, found));
  }

  @Override
  public void check(LinearModel model, ToDoubleFunction<Point> violation) {
    for (Point witness : witnesses.computeIfAbsent(model, this::pointsIn)) {
      assertThat(violation.applyAsDouble(witness))
          .as(formulation.network().instance().name())
          .isLessThan(NOISE);
      checks++;
    }
  }

  private List<Point> pointsIn(LinearModel model) {
    return points.stream().flatMap(point -> within(model, point).stream()).toList();
  }

  /** The point with values for the model's further columns, if the model allows it. */
  private Optional<Point> within(LinearModel model, Point point) {
    LinearModel held = model.copy();
    held.setAudit(Audit.NONE);
    for (int j = 0; j < formulation.columns(); j++) {
      if (point.at(j) < model.column(j).min() - 1e-9
          || point.at(j) > model.column(j).max() + 1e-9) {
        return Optional.empty();
      }
      held.fix(j, point.at(j));
    }
    return (model.columns() == formulation.columns()
            ? Optional.of(point)
            : MixedSolve.of(held, null, Double.POSITIVE_INFINITY, 10, SOLVER).point())
        .filter(full -> model.violation(full) < 1e-9);
  }
}
