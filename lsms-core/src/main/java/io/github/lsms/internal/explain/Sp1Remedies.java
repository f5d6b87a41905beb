package io.github.lsms.internal.explain;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Shortage;
import io.github.lsms.internal.network.Words;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.Edge;
import io.github.lsms.internal.sp1.Goal;
import io.github.lsms.internal.sp1.HorizonSp1;
import io.github.lsms.internal.sp1.ScaledPlant;
import io.github.lsms.internal.sp1.Sp1;
import io.github.lsms.internal.sp1.Sp1Solution;
import io.github.lsms.internal.sp1.Stage;
import io.github.lsms.internal.sp1.Store;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.table.Loads;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.table.Span;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.plan.Diagnosis.ExtraMinutes;
import io.github.lsms.plan.Diagnosis.UnmetDemand;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Confirms that an instance has no plan, and finds the two least remedies. Each is SP1 with another
 * goal. The least extra minutes are verified by their prices, so a total above 0 proves what a
 * solver's "infeasible" only claims.
 */
final class Sp1Remedies {

  private final Network network;
  private final Instance instance;
  private final Solver solver;
  private final ScaledPlant overtime;
  private final Map<Integer, List<ExtraMinutes>> extraUpTo = new HashMap<>();

  private final Findings found;

  Sp1Remedies(Network network, Solver solver) {
    this.network = network;
    instance = network.instance();
    this.solver = solver;
    found = new Findings(instance);
    overtime = new ScaledPlant(network, Goal.EXTRA_MINUTES, false);
  }

  Findings diagnose(Optional<Shortage> shortage, int threads) {
    shortage.ifPresent(
        proof -> {
          found.period = proof.period();
          found.bottleneck = Optional.of(proof.machine());
        });
    try {
      if (shortage.isPresent()
          && HorizonSp1.largestWindow(overtime) > Thresholds.QUICK_SP1
          && QuickRemedies.find(network, found, threads, solver.clock())) {
        found.isRough = true;
        return found;
      }
      Optional<Sp1Solution> longer = solveOnAnyBackend(overtime);
      if (longer.isEmpty()) {
        return storesOverflow();
      }

      findRemedies(extraMinutes(longer.get()));
    } catch (Stopped stopped) {
      if (found.bottleneck.isEmpty()) {
        throw stopped;
      }
      found.stopped = true;
    }
    return found;
  }

  /** Replaces quick remedies by the least ones. */
  void refine() {
    if (found.isRough && HorizonSp1.largestWindow(overtime) <= Thresholds.SLOW_SP1) {

      findRemedies(
          extraMinutes(
              solveOnAnyBackend(overtime)
                  .orElseThrow(() -> new DoubtfulAnswer("found no remedy where one is known"))));
      found.isRough = false;
    }
  }

  private void findRemedies(List<ExtraMinutes> extra) {
    if (extra.isEmpty()) {
      throw DoubtfulAnswer.noPlanAfterAll();
    }
    extraUpTo.put(instance.periods(), extra);
    found.extraMinutes = extra;
    found.bottleneck = found.bottleneck.or(() -> Optional.of(Findings.busiest(extra)));
    found.unmet = unmetDemand();

    found.findFirstPeriod(extra.get(0).period(), t -> !extraMinutesUpTo(t).isEmpty());
    List<ExtraMinutes> early = extraMinutesUpTo(found.period);
    found.bottleneck = Optional.of(Findings.busiest(early.isEmpty() ? extra : early));
  }

  /** "Infeasible" has no proof, so it counts only if every backend says so. */
  private Optional<Sp1Solution> solveOnAnyBackend(ScaledPlant plant) {
    for (LpBackend backend : Solver.withFallbacks(solver.backend())) {
      try (HorizonSp1 sp1 = new HorizonSp1(plant, new Solver(backend, solver.clock()))) {
        Optional<Sp1Solution> solution = sp1.solve();
        if (solution.isPresent()) {
          return solution;
        }
      }
    }
    return Optional.empty();
  }

  /**
   * With minutes to spare, and stocks that fit by arithmetic, only opening WIP or units that are
   * held back for a minimum can stand in the way.
   */
  private Findings storesOverflow() {
    double waiting = 0;
    for (Product product : instance.products()) {
      waiting += instance.route(product).stream().mapToDouble(product::openingWip).sum();
    }
    double opening = waiting;
    boolean wipFits =
        instance.maxWip().isEmpty()
            || IntStream.rangeClosed(1, instance.periods())
                .allMatch(t -> opening <= instance.maxWip().get().at(t));
    if (instance.maxStock().isEmpty()
        || (wipFits && network.items().stream().noneMatch(Item::mayHoldBack))) {
      throw new DoubtfulAnswer("called a plant with unlimited minutes infeasible");
    }
    found.findFirstPeriod(
        1,
        t -> {
          try (Sp1 sp1 = upTo(t)) {
            return sp1.solveIfFeasible().isEmpty();
          }
        });
    return wipFits
        ? Findings.ofStorage(
            instance,
            Diagnosis.Cause.MIN_STOCK,
            found.period,
            "the units that the minimum stocks need do not fit maxStock")
        : Findings.ofStorage(
            instance,
            Diagnosis.Cause.OPENING_WIP,
            found.period,
            "what is left of the "
                + Words.show(opening)
                + " units of opening WIP fits neither maxWip nor, once finished, maxStock");
  }

  private Sp1 upTo(int period) {
    return new Sp1(new Window(overtime, new Span(0, period), Edge.FREE, Edge.FREE), solver);
  }

  private List<ExtraMinutes> extraMinutesUpTo(int period) {
    return extraUpTo.computeIfAbsent(
        period,
        last -> {
          try (Sp1 sp1 = upTo(last)) {
            return extraMinutes(sp1.solve());
          }
        });
  }

  private List<ExtraMinutes> extraMinutes(Sp1Solution solution) {
    List<ExtraMinutes> rows = new ArrayList<>();
    Loads loads = solution.loads();
    for (int cell = 0; cell < loads.columns() * loads.periods(); cell++) {
      Machine machine = overtime.machine(overtime.cells().machine(cell));
      int period = overtime.cells().period(cell);
      double minutesPerLoad = overtime.units().load(machine) * machine.minUnitTime();
      double minutes = loads.at(cell) * minutesPerLoad - instance.capacity(machine).at(period);
      if (minutes > 10 * Noise.ROUNDING * (0.1 + loads.at(cell)) * minutesPerLoad) {
        rows.add(new Findings.Overtime(machine, period, minutes));
      }
    }
    return List.copyOf(rows);
  }

  private List<UnmetDemand> unmetDemand() {
    ScaledPlant plant = new ScaledPlant(network, Goal.UNMET_DEMAND, false);
    Optional<Levels> levels = solveOnAnyBackend(plant).map(Sp1Solution::levels);
    List<UnmetDemand> rows = new ArrayList<>();
    for (int t = 1; levels.isPresent() && t <= plant.periods(); t++) {
      for (int j = 0; j < plant.stores().size(); j++) {
        Store store = plant.stores().get(j);
        double dropped = levels.get().at(j, t);
        if (store.kind() == Store.Kind.UNMET && dropped > 0) {
          Stage stage = plant.stages().get(store.stage());
          rows.add(new Findings.Drop(stage.product(), t, dropped * stage.unit()));
        }
      }
    }
    return List.copyOf(rows);
  }
}
