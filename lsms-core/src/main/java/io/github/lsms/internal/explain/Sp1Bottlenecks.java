package io.github.lsms.internal.explain;

import io.github.lsms.backend.LoadTerms;
import io.github.lsms.backend.LpBackend;
import io.github.lsms.internal.sp1.Duals;
import io.github.lsms.internal.sp1.ScaledPlant;
import io.github.lsms.internal.sp1.Sp1;
import io.github.lsms.internal.sp1.Sp1Solution;
import io.github.lsms.internal.sp1.Units;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.table.Loads;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Machine;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Values the limits of a plant of the paper's model on SP1. */
public final class Sp1Bottlenecks extends Bottlenecks {

  /** The easing, in scaled units: far above the solver's tolerance, far below a real quantity. */
  private static final double STEP = 1e-4;

  /** The most limits times program size that are measured: a fraction of a second. */
  private static final long MOST_WORK = 300_000;

  private final ScaledPlant plant;
  private final Duals prices;
  private final boolean weighsSpeed;

  /** The prices are those behind the plan. Two-Phase does not weigh speed when it plans stock. */
  public Sp1Bottlenecks(
      Plan plan, ScaledPlant plant, Duals prices, boolean weighsSpeed, LpBackend backend) {
    super(plan, backend);
    this.plant = plant;
    this.prices = prices;
    this.weighsSpeed = weighsSpeed;
  }

  @Override
  List<BindingConstraint> value(List<BindingConstraint> limits) {
    if (limits.size() * plant.network().size() > MOST_WORK) {
      return limits;
    }
    try (Sp1 sp1 = new Sp1(Window.whole(plant), solver)) {
      return measure(limits, sp1);
    }
  }

  @Override
  BindingConstraint estimate(BindingConstraint limit) {
    Units units = plant.units();
    if (limit.machine().isEmpty()) {
      return limit.estimated(
          prices.storage(limit.storage(), limit.period())
              * units.money()
              / units.storage(limit.storage()));
    }
    Machine machine = limit.machine().get();
    double perLoad = prices.load(cellOf(limit)) * units.money();
    return limit.estimated(
        Math.max(perLoad / units.load(machine) / machine.minUnitTime(), limit.bySlowingDown(plan)));
  }

  private int cellOf(BindingConstraint limit) {
    return plant
        .cells()
        .of(plan.instance().machines().indexOf(limit.machine().orElseThrow()), limit.period());
  }

  private List<BindingConstraint> measure(List<BindingConstraint> limits, Sp1 sp1) {
    for (int cell = 0; weighsSpeed && cell < sp1.window().cells().count(); cell++) {
      Machine machine = plant.machine(plant.cells().machine(cell));
      double load = plan.load(machine, plant.cells().period(cell)) / plant.units().load(machine);
      sp1.setLoad(cell, sp1.window().curve(cell).tangent(load));
    }
    Sp1Solution base = sp1.solve();
    List<BindingConstraint> measured = new ArrayList<>();
    for (BindingConstraint limit : limits) {
      double worth =
          limit.machine().isPresent()
              ? easeMachine(limit, sp1, base)
              : easeStorage(limit, sp1, base);
      measured.add(limit.measured(worth));
    }
    return measured;
  }

  private double easeMachine(BindingConstraint limit, Sp1 sp1, Sp1Solution base) {
    Machine machine = limit.machine().orElseThrow();
    int cell = cellOf(limit);
    LoadTerms terms = sp1.terms(cell);
    sp1.setLoad(
        cell,
        LoadTerms.between(0, terms.max() + STEP).pricedAbove(terms.threshold(), terms.price()));
    double saving = saving(sp1, base);
    sp1.setLoad(cell, terms);
    double minutes = STEP * plant.units().load(machine) * machine.minUnitTime();
    double worth = saving / minutes + limit.bySlowingDown(plan);
    // Where the new minute is filled, the two terms cancel but for the curvature over the step.
    return Math.abs(worth) <= STEP * limit.bySlowingDown(plan) ? 0 : worth;
  }

  private double easeStorage(BindingConstraint limit, Sp1 sp1, Sp1Solution base) {
    double room = sp1.window().storageLimit(limit.storage(), limit.period());
    sp1.limitStorage(limit.storage(), limit.period(), room + STEP);
    double saving = saving(sp1, base);
    sp1.limitStorage(limit.storage(), limit.period(), room);
    return saving / (STEP * plant.units().storage(limit.storage()));
  }

  /** In the user's money, at the speed curves of the unchanged plant. */
  private double saving(Sp1 sp1, Sp1Solution base) {
    Sp1Solution eased = sp1.solve();
    double saving =
        base.linearCost() + sp1.loadCost(base) - eased.linearCost() - sp1.loadCost(eased);
    if (saving <= 10 * Noise.ROUNDING * (1 + Math.abs(base.linearCost()))) {
      return 0;
    }
    if (!weighsSpeed && isNear(base.loads(), eased.loads())) {
      saving = base.cost(sp1.window()) - eased.cost(sp1.window());
    }
    return saving * plant.units().money();
  }

  /** A solver may also jump to another of SP1's ties, whose speed cost is no effect of the step. */
  private boolean isNear(Loads loads, Loads other) {
    return IntStream.range(0, plant.cells().count())
        .allMatch(k -> Math.abs(loads.at(k) - other.at(k)) < 100 * STEP);
  }
}
