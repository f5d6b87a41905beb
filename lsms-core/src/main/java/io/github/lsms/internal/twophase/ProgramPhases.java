package io.github.lsms.internal.twophase;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.explain.Feasibility;
import io.github.lsms.internal.explain.LimitPrices;
import io.github.lsms.internal.explain.ProgramBottlenecks;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.LotColumns;
import io.github.lsms.internal.formulation.Objective;
import io.github.lsms.internal.formulation.PlanPoints;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.LinearSolve;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.PlanCopy;
import io.github.lsms.internal.search.Faults;
import io.github.lsms.internal.search.Publisher;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Solution;
import io.github.lsms.internal.search.SolutionCallback;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.strategy.GeneralSearch;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The two phases on a plant that SP1 cannot state. Production at fixed speeds is a search with a
 * limit on its work, and so may fall short of the cheapest. The speeds for that production need a
 * program only where they share a limit on energy or a peak.
 */
final class ProgramPhases implements Phases {
  /** A few seconds for a cycle. */
  private static final long WORK = 1_500_000_000;

  private final Network network;
  private final Instance instance;
  private final Solver solver;
  private final Publisher publisher;
  private final int threads;
  private @Nullable Plan production;
  private @Nullable Plan last;

  private boolean noneAtFullSpeed;

  ProgramPhases(Network network, Solver solver, Publisher publisher, int threads) {
    this.network = network;
    instance = network.instance();
    this.solver = solver;
    this.publisher = publisher;
    this.threads = threads;
  }

  @Override
  public Optional<Plan> chooseProduction(List<Series> next) {
    solver.clock().check();
    // Slower speeds only narrow the choice, unless they save energy.
    if (last != null
        && (Thresholds.hasManyPairs(network)
            || instance.machines().stream().allMatch(machine -> machine.power().isEmpty()))) {
      return Optional.empty();
    }
    boolean full =
        IntStream.range(0, next.size())
            .allMatch(
                m ->
                    next.get(m)
                        .map(time -> time - instance.machines().get(m).minUnitTime())
                        .isZero());
    Chooser chooser = new Chooser(next);
    Search search =
        new Search(
            full ? new Network(instance.atFullSpeed()) : network, solver, threads, chooser, WORK);
    try {
      if (full) {
        searchAtFullSpeed(search);
      } else {
        GeneralSearch.ofProgram(
            Formulation.atSpeeds(network, next, solver.clock()), Optional.ofNullable(last), search);
      }
    } catch (Stopped stopped) {
      if (chooser.chosen == null || last != null) {
        throw stopped;
      }
    }
    noneAtFullSpeed = full && search.best().isInfeasible();
    Plan found = chooser.chosen;
    if (found == null
        || (last != null && found.objective() >= last.objective() - publisher.toleranceFor(last))) {
      return Optional.empty();
    }
    production = found;

    return Optional.of(found);
  }

  private void searchAtFullSpeed(Search search) {
    try (GeneralSearch general = new GeneralSearch(search, Optional.empty())) {
      Optional.ofNullable(last).ifPresent(general::startFrom);
      general.run();
    }
  }

  /** Keeps the cheapest valid production. */
  private final class Chooser implements SolutionCallback {

    private final List<Series> speeds;
    private @Nullable Plan chosen;

    Chooser(List<Series> speeds) {
      this.speeds = speeds;
    }

    @Override
    public OptionalDouble accept(Solution solution) {
      Plan planned = solution.plan();
      Plan plan = at(speeds, planned).build();
      if (!Faults.passesChecker(plan)) {
        return OptionalDouble.empty();
      }
      chosen = plan;
      return OptionalDouble.of(publisher.toleranceFor(planned));
    }
  }

  /** A plan's production on this plant, at the given unit times, or with none at the cheapest. */
  private Plan.Builder at(List<Series> speeds, Plan plan) {
    Plan.Builder copy = PlanCopy.withoutSpeeds(plan, instance);
    IntStream.range(0, speeds.size())
        .forEach(m -> copy.unitTime(instance.machines().get(m), speeds.get(m)));
    return copy;
  }

  @Override
  public double objectiveBeforeSpeeds() {
    return requireNonNull(production).objective();
  }

  @Override
  public Plan chooseSpeeds() {
    Plan fixed = requireNonNull(production);
    Plan alone = at(List.of(), fixed).build();
    boolean isValid = PlanChecker.check(alone).isEmpty();
    Plan known =
        isValid && (instance.peakEnergyCost() == 0 || alone.objective() < fixed.objective())
            ? alone
            : fixed;
    last =
        (isValid && instance.peakEnergyCost() == 0) || Thresholds.hasManyPairs(network)
            ? known
            : sharingEnergy(known);
    return last;
  }

  private Plan sharingEnergy(Plan fixed) {
    Formulation formulation = new Formulation(network, Objective.COST, solver.clock());
    LinearModel model = formulation.model();
    Point point = PlanPoints.pointOf(formulation, fixed);
    for (LotColumns lots : formulation.lots()) {
      IntStream.rangeClosed(1, instance.periods())
          .map(lots::quantity)
          .forEach(column -> model.fix(column, point.at(column)));
    }
    PlanPoints.holdSetups(formulation, model, point);
    formulation.penalty().addTangents(model, point);
    return LinearSolve.once(model, solver)
        .map(answer -> PlanPoints.planOf(formulation, answer.point()))
        .filter(plan -> PlanChecker.check(plan).isEmpty() && plan.objective() < fixed.objective())
        .orElse(fixed);
  }

  /** Full speed may break a limit on energy that a slower speed keeps. */
  @Override
  public boolean showsInfeasible() {
    return noneAtFullSpeed
        && (instance.maxEnergy().isEmpty()
            || Feasibility.of(new Formulation(network, Objective.COST, solver.clock()), solver)
                == Feasibility.NO);
  }

  @Override
  public Supplier<List<Bottleneck>> bottlenecks(Plan plan) {
    return new ProgramBottlenecks(plan, Optional.empty(), LimitPrices.NONE, solver.backend());
  }

  @Override
  public void close() {}
}
