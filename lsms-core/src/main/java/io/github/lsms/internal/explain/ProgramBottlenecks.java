package io.github.lsms.internal.explain;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.internal.formulation.ElasticSlack;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.Objective;
import io.github.lsms.internal.formulation.PlanPoints;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.LinearSolve;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.TreeSolve;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Values the limits that a plan reaches, on a plant that SP1 cannot state. The setups and whole
 * lots stay as they are, which leaves a linear program. Where that is too large, the Lagrangian
 * prices stand in.
 */
public final class ProgramBottlenecks extends Bottlenecks {

  /** The easing, as a share of the limit's usual step. */
  private static final double STEP = 1e-3;

  /**
   * The most limits times columns that are measured, and the most columns that are solved at all.
   */
  private static final long MOST_WORK = 60_000;

  private static final long MOST_COLUMNS = 12_000;

  private final Optional<IntToDoubleFunction> duals;
  private final LimitPrices prices;
  private final Map<List<Object>, Integer> columns = new HashMap<>();

  /** The duals are those of the plant's own program, if that was linear. */
  public ProgramBottlenecks(
      Plan plan, Optional<IntToDoubleFunction> duals, LimitPrices prices, LpBackend backend) {
    super(plan, backend);
    this.prices = prices;
    this.duals = duals;
  }

  /** The bottlenecks of any plan of one plant. */
  public static Function<Plan, List<Bottleneck>> at(LimitPrices prices, LpBackend backend) {
    return plan -> new ProgramBottlenecks(plan, Optional.empty(), prices, backend).get();
  }

  /**
   * Whole lots seldom fill a machine to the minute. One that is nearly full or closed counts if its
   * minutes have a price.
   */
  @Override
  Stream<BindingConstraint> nearlyReached() {
    return plan.instance().machines().stream()
        .flatMap(
            machine ->
                IntStream.rangeClosed(1, plan.instance().periods())
                    .filter(t -> BindingConstraint.isNearlyFull(plan, machine, t))
                    .mapToObj(t -> BindingConstraint.of(machine, t)))
        .map(limit -> limit.estimated(prices.of(limit)))
        .filter(limit -> limit.worth() > 0);
  }

  @Override
  BindingConstraint estimate(BindingConstraint limit) {
    return limit.estimated(
        limit
            .resource()
            .filter(
                resource ->
                    plan.use(resource).at(limit.period()) > resource.capacity().at(limit.period()))
            .map(resource -> resource.excessCost().orElse(0))
            .orElseGet(() -> Math.max(prices.of(limit), limit.bySlowingDown(plan))));
  }

  @Override
  List<BindingConstraint> value(List<BindingConstraint> limits) {
    Network network = new Network(plan.instance());
    if (duals.isEmpty() && network.size() > 3 * MOST_COLUMNS) {
      return limits;
    }
    Formulation formulation = new Formulation(network, Objective.COST_OF_LIMITS, solver.clock());
    formulation.slacks().forEach(slack -> columns.put(key(slack), slack.column()));
    LinearModel model = formulation.model();
    boolean holds = model.isMixed();
    Point planned = PlanPoints.pointOf(formulation, plan);
    PlanPoints.holdSetups(formulation, model, planned);
    formulation.penalty().addTangents(model, planned);
    long size = TreeSolve.size(model);
    boolean measures = limits.size() * size <= MOST_WORK;
    Optional<LinearSolve.Answer> base =
        measures || (duals.isEmpty() && size <= MOST_COLUMNS)
            ? LinearSolve.once(model, solver)
            : Optional.empty();
    Optional<Point> reduced =
        base.map(LinearSolve.Answer::duals).or(() -> duals).map(model::reducedCosts);
    List<BindingConstraint> valued = new ArrayList<>();
    for (BindingConstraint limit : limits) {
      int column =
          columns.getOrDefault(
              key(limit.kind(), limit.machine(), limit.product(), limit.resource(), limit.period()),
              LinearModel.NONE);
      double estimate = reduced.map(costs -> Math.max(0, -costs.at(column))).orElse(limit.worth());
      valued.add(
          (measures && base.isPresent()
                  ? limit.measured(ease(model, column, base.get()))
                  : limit.estimated(estimate))
              .holdingSetups(holds));
    }
    return valued;
  }

  private static List<Object> key(
      Bottleneck.Kind kind,
      Optional<Machine> machine,
      Optional<Product> product,
      Optional<Resource> resource,
      int period) {
    return List.of(LimitPrices.key(kind, machine, product, resource), period);
  }

  private static List<Object> key(ElasticSlack slack) {
    return slack.limit() instanceof SharedLimit shared
        ? key(shared.kind(), Optional.empty(), shared.product(), shared.resource(), slack.period())
        : key(
            Bottleneck.Kind.MACHINE,
            Optional.of(((NumberedMachine) slack.limit()).model()),
            Optional.empty(),
            Optional.empty(),
            slack.period());
  }

  private double ease(LinearModel model, int column, LinearSolve.Answer base) {
    if (column == LinearModel.NONE || model.column(column).size() == 0) {
      return 0;
    }
    double step = STEP * model.column(column).size();
    LinearModel eased = model.copy();
    eased.limit(column, 0, step);
    double before = model.cost(base.point());
    double saving =
        LinearSolve.once(eased, solver)
            .map(answer -> before - eased.cost(answer.point()))
            .orElse(0.0);
    return saving <= Noise.ROUNDING * Math.abs(before) ? 0 : saving / step;
  }
}
