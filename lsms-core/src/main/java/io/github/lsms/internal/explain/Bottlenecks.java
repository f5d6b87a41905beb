package io.github.lsms.internal.explain;

import io.github.lsms.backend.LoadTerms;
import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.SolverException;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.scaled.ScaledPlant;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.Solution;
import io.github.lsms.internal.sp1.Sp1;
import io.github.lsms.internal.table.Loads;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.window.Prices;
import io.github.lsms.internal.window.Window;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the limits that a plan reaches and values them.
 *
 * <p>A dual value overstates the worth of a limit that binds together with another, which is common
 * with round numbers. So each limit is eased a little and the plan's linear program is solved
 * again. Only where that would take long do the dual values stand in.
 */
public final class Bottlenecks {
  private static final Logger LOG = LoggerFactory.getLogger(Bottlenecks.class);

  /** A limit is reached if no more than this share of it is left. */
  private static final double REACHED = 1e-6;

  /** The easing, in scaled units: far above the solver's tolerance, far below a real quantity. */
  private static final double STEP = 1e-4;

  /** The most limits times program size that are measured: a fraction of a second. */
  private static final long MOST_WORK = 300_000;

  private final Plan plan;
  private final ScaledPlant plant;
  private final Prices prices;
  private final boolean weighsSpeed;

  /** The prices are those behind the plan. Two-Phase does not weigh speed when it plans stock. */
  public Bottlenecks(Plan plan, ScaledPlant plant, Prices prices, boolean weighsSpeed) {
    this.plan = plan;
    this.plant = plant;
    this.prices = prices;
    this.weighsSpeed = weighsSpeed;
  }

  public List<Bottleneck> find(LpBackend backend) {
    List<Limit> limits = estimate();
    Window whole = Window.whole(plant);
    if (!limits.isEmpty() && (long) limits.size() * whole.size() <= MOST_WORK) {
      try (Sp1 sp1 = new Sp1(whole, new Solver(backend, Clock.unlimited()))) {
        limits = measure(limits, sp1);
      } catch (SolverException | Stopped failure) {
        LOG.warn("The bottlenecks keep their estimated worth", failure);
      }
    }
    return limits.stream().filter(this::matters).map(Bottleneck.class::cast).toList();
  }

  /** A plant with no storage of a kind is always at that limit, which is news only if it costs. */
  private boolean matters(Limit limit) {
    return limit.kind() == Bottleneck.Kind.MACHINE
        || limit.worth() > 0
        || storageLimit(limit.kind()).orElseThrow().at(limit.period()) > 0;
  }

  private Optional<Series> storageLimit(Bottleneck.Kind kind) {
    return kind == Bottleneck.Kind.STOCK ? plan.instance().maxStock() : plan.instance().maxWip();
  }

  private List<Limit> estimate() {
    List<Limit> limits = new ArrayList<>();
    Series stock = plan.totalStock();
    Series wip = plan.totalWip();
    for (int t = 1; t <= plant.periods(); t++) {
      for (int m = 0; m < plant.machines(); m++) {
        Machine machine = plant.machine(m);
        if (plan.fullSpeedUtilisation(machine, t) >= 1 - REACHED) {
          double perLoad = prices.load(plant.cells().of(m, t)) * plant.units().money();
          double byLoad = perLoad / plant.units().load(machine) / machine.minUnitTime();
          double worth = Math.max(byLoad, bySlowingDown(machine, t));
          limits.add(new Limit(Bottleneck.Kind.MACHINE, Optional.of(machine), t, worth, true));
        }
      }
      estimateStorage(Bottleneck.Kind.STOCK, stock, t).ifPresent(limits::add);
      estimateStorage(Bottleneck.Kind.WIP, wip, t).ifPresent(limits::add);
    }
    return limits;
  }

  private Optional<Limit> estimateStorage(Bottleneck.Kind kind, Series held, int period) {
    var storage = Limit.storage(kind);
    double worth =
        prices.storage(storage, period) * plant.units().money() / plant.units().storage(storage);
    return storageLimit(kind)
        .filter(limit -> held.at(period) >= limit.at(period) * (1 - REACHED))
        .map(limit -> new Limit(kind, Optional.empty(), period, worth, true));
  }

  /** What a minute saves if the machine only uses it to run slower. */
  private double bySlowingDown(Machine machine, int period) {
    return machine.minUnitTime() < machine.maxUnitTime()
        ? machine.energyRate().at(period) / plan.load(machine, period)
        : 0;
  }

  private List<Limit> measure(List<Limit> limits, Sp1 sp1) {
    for (int cell = 0; weighsSpeed && cell < sp1.window().cells().count(); cell++) {
      Machine machine = plant.machine(plant.cells().machine(cell));
      double load = plan.load(machine, plant.cells().period(cell)) / plant.units().load(machine);
      sp1.setLoad(cell, sp1.window().curve(cell).tangent(load));
    }
    Solution base = sp1.solve();
    List<Limit> measured = new ArrayList<>();
    for (Limit limit : limits) {
      double worth =
          limit.machine().isPresent()
              ? easeMachine(limit, sp1, base)
              : easeStorage(limit, sp1, base);
      measured.add(limit.measured(worth));
    }
    return measured;
  }

  private double easeMachine(Limit limit, Sp1 sp1, Solution base) {
    Machine machine = limit.machine().orElseThrow();
    int cell = plant.cells().of(plan.instance().machines().indexOf(machine), limit.period());
    LoadTerms terms = sp1.terms(cell);
    sp1.setLoad(
        cell,
        LoadTerms.between(0, terms.max() + STEP).pricedAbove(terms.threshold(), terms.price()));
    double saving = saving(sp1, base);
    sp1.setLoad(cell, terms);
    double minutes = STEP * plant.units().load(machine) * machine.minUnitTime();
    double worth = saving / minutes + bySlowingDown(machine, limit.period());
    // Where the new minute is filled, the two terms cancel but for the curvature over the step.
    return Math.abs(worth) <= STEP * bySlowingDown(machine, limit.period()) ? 0 : worth;
  }

  private double easeStorage(Limit limit, Sp1 sp1, Solution base) {
    double room = sp1.window().storageLimit(limit.storage(), limit.period());
    sp1.limitStorage(limit.storage(), limit.period(), room + STEP);
    double saving = saving(sp1, base);
    sp1.limitStorage(limit.storage(), limit.period(), room);
    return saving / (STEP * plant.units().storage(limit.storage()));
  }

  /** In the user's money, at the speed curves of the unchanged plant. */
  private double saving(Sp1 sp1, Solution base) {
    Solution eased = sp1.solve();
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
