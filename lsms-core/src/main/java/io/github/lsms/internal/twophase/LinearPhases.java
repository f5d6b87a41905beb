package io.github.lsms.internal.twophase;

import static java.util.Objects.requireNonNull;

import io.github.lsms.backend.LoadTerms;
import io.github.lsms.internal.explain.Sp1Bottlenecks;
import io.github.lsms.internal.search.Publisher;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.HorizonSp1;
import io.github.lsms.internal.sp1.PlanAssembly;
import io.github.lsms.internal.sp1.ScaledPlant;
import io.github.lsms.internal.sp1.Sp1Solution;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Plan;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The paper's SP1 and SP2, each a linear program. */
final class LinearPhases implements Phases {
  private final ScaledPlant plant;
  private final Solver solver;
  private final HorizonSp1 sp1;
  private @Nullable Chosen chosen;

  private record Chosen(
      Sp1Solution solution, List<Series> unitTimes, Plan.Builder builder, Plan slowest) {}

  LinearPhases(ScaledPlant plant, Solver solver) {
    this.plant = plant;
    this.solver = solver;
    sp1 = new HorizonSp1(plant, solver);
  }

  @Override
  public Optional<Plan> chooseProduction(List<Series> unitTimes) {
    Optional<Sp1Solution> found = sp1.solve(cell -> limit(cell, unitTimes)).filter(this::isCheaper);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Plan.Builder builder = PlanAssembly.builder(plant, found.get().levels());
    chosen = new Chosen(found.get(), unitTimes, builder, Publisher.checked(builder.build()));
    return Optional.of(chosen.slowest());
  }

  private boolean isCheaper(Sp1Solution next) {
    if (chosen == null) {
      return true;
    }
    double cost = chosen.solution().linearCost();
    return next.linearCost() < cost - Noise.DUALITY * (1 + Math.abs(cost));
  }

  /** The load that fits into a cell at its unit time. */
  private LoadTerms limit(int cell, List<Series> unitTimes) {
    int m = plant.cells().machine(cell);
    double share = plant.machine(m).minUnitTime() / unitTimes.get(m).at(plant.cells().period(cell));
    return LoadTerms.between(0, plant.mostLoadAt(cell, share));
  }

  @Override
  public double objectiveBeforeSpeeds() {
    Chosen last = requireNonNull(chosen);
    double extra = 0;
    for (int m = 0; m < plant.machines(); m++) {
      Machine machine = plant.machine(m);
      Series slow = last.slowest().unitTime(machine);
      for (int t = 1; t <= plant.periods(); t++) {
        extra += machine.energyRate().at(t) * (slow.at(t) - last.unitTimes().get(m).at(t));
      }
    }
    return last.slowest().objective() + extra;
  }

  @Override
  public Plan chooseSpeeds() {
    Chosen last = requireNonNull(chosen);
    List<Series> unitTimes = Sp2.solve(last.slowest(), solver);
    boolean differs = false;
    for (int m = 0; m < plant.machines(); m++) {
      last.builder().unitTime(plant.machine(m), unitTimes.get(m));
      differs |= !unitTimes.get(m).equals(last.slowest().unitTime(plant.machine(m)));
    }
    return differs ? Publisher.checked(last.builder().build()) : last.slowest();
  }

  @Override
  public Supplier<List<Bottleneck>> bottlenecks(Plan plan) {
    return new Sp1Bottlenecks(
        plan, plant, requireNonNull(chosen).solution().prices(), false, solver.backend());
  }

  @Override
  public void close() {
    sp1.close();
  }
}
