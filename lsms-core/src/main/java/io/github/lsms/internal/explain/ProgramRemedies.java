package io.github.lsms.internal.explain;

import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.formulation.ElasticSlack;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.ItemColumns;
import io.github.lsms.internal.formulation.LotColumns;
import io.github.lsms.internal.formulation.Objective;
import io.github.lsms.internal.formulation.SearchSpace;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.network.Shortage;
import io.github.lsms.internal.network.SupplyFaults;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.strategy.GeneralSearch;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.plan.Diagnosis.Cause;
import io.github.lsms.plan.Diagnosis.ExtraMinutes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The remedies of a plant that is known to have no plan, each from a search of its formulation. A
 * rule is the cause if the plant has a plan without it.
 */
final class ProgramRemedies {
  private final Network network;
  private final Instance instance;
  private final Solver solver;
  private final Findings found;
  private Optional<LongChangeover> tooLong = Optional.empty();

  ProgramRemedies(Network network, Solver solver) {
    this.network = network;
    instance = network.instance();
    this.solver = solver;
    found = new Findings(instance);
  }

  /** What arithmetic shows stands if the clock stops the searches. */
  Findings diagnose(Optional<Shortage> overload) {
    overload.ifPresent(
        shortage -> {
          found.bottleneck = Optional.of(shortage.machine());
          found.period = shortage.period();
        });
    Optional<SupplyFaults> faults = SupplyFaults.of(network);
    faults.ifPresent(proof -> SupplyCauses.note(network, proof, found));
    boolean isExplained =
        faults.isPresent() || SharingCauses.noteByArithmetic(network, overload, found);
    // Minutes on a closed day would let a machine be on, which the remedy does not try.
    found.isLeast =
        network.machines().stream()
            .allMatch(
                machine ->
                    machine.switching() == null
                        || IntStream.rangeClosed(1, network.periods())
                            .allMatch(t -> machine.capacity(t) > 0));
    if (isExplained && network.size() > Thresholds.ONE_SP1) {
      // The missing units say more than remedies that would take long and seldom be the least.
      found.isLeast = false;
      return found;
    }
    if (Thresholds.hasManyPairs(network)) {
      found.isLeast = false;
      return found;
    }
    try {
      for (SharedLimit limit : network.sharedLimits()) {
        if (limit.kind() == Bottleneck.Kind.ENERGY) {
          least(Objective.excessOver(limit), this::noteEnergy);
        }
      }
      least(Objective.EXTRA_MINUTES, this::noteMinutes);
      least(Objective.DROPPED_DEMAND, this::noteDropped);
      if (!isExplained) {
        found.cause = cause();
      }
      findFirstPeriod();
    } catch (Stopped stopped) {
      found.stopped = true;
    }
    return found;
  }

  private void least(Objective aim, BiConsumer<Formulation, Point> note) {
    Formulation formulation = new Formulation(network, aim, solver.clock());
    Incumbent best =
        GeneralSearch.briefly(
            formulation,
            solver,
            remedy -> {
              if (remedy.cost() <= 0) {
                throw DoubtfulAnswer.noPlanAfterAll();
              }
              note.accept(formulation, SearchSpace.pointOf(formulation, remedy));
              return OptionalDouble.of(10 * Noise.DUALITY * remedy.cost());
            },
            Feasibility.WORK);
    found.isLeast &= best.isSettled() && (best.isInfeasible() || formulation.isComplete());
  }

  /** A remedy exceeds only the limits that it is about. */
  private static Stream<ElasticSlack> used(Formulation formulation, Point point) {
    return formulation.slacks().stream().filter(slack -> point.at(slack.column()) > 0);
  }

  private void noteEnergy(Formulation formulation, Point point) {
    found.cause = Cause.ENERGY;
    found.extraEnergy =
        used(formulation, point)
            .<Diagnosis.ExtraEnergy>map(
                slack -> new Findings.Energy(slack.period(), point.at(slack.column())))
            .toList();
  }

  private void noteMinutes(Formulation formulation, Point point) {
    found.extraMinutes = minutes(formulation, point);
    tooLong = LongChangeover.in(formulation, point);
    blame(formulation, point);
  }

  private static List<ExtraMinutes> minutes(Formulation formulation, Point point) {
    return used(formulation, point)
        .<ExtraMinutes>map(
            slack ->
                new Findings.Overtime(
                    ((NumberedMachine) slack.limit()).model(),
                    slack.period(),
                    point.at(slack.column())))
        .toList();
  }

  private void noteDropped(Formulation formulation, Point point) {
    List<Diagnosis.UnmetDemand> rows = new ArrayList<>();
    for (int t = 1; t <= instance.periods(); t++) {
      for (ItemColumns columns : formulation.items()) {
        if (formulation.dropped(columns, t, point) > 0) {
          rows.add(
              new Findings.Drop(
                  columns.item().product(), t, formulation.dropped(columns, t, point)));
        }
      }
    }
    found.unmet = List.copyOf(rows);
  }

  /** Finds the machine that lacks the most minutes, and follows its largest load up the bill. */
  private void blame(Formulation formulation, Point point) {
    List<ExtraMinutes> rows = minutes(formulation, point);
    if (rows.isEmpty()) {
      return;
    }
    Machine machine = Findings.busiest(rows);
    Map<Product, Double> made = new LinkedHashMap<>();
    Map<Product, Double> load = new LinkedHashMap<>();
    for (LotColumns lots : formulation.lots()) {
      Product product = lots.item().product();
      double units =
          lots.multiple()
              * IntStream.rangeClosed(1, formulation.periods())
                  .mapToDouble(t -> point.at(lots.quantity(t)))
                  .sum();
      made.merge(product, units, Math::max);
      load.merge(
          product,
          lots.operation().machines().stream().anyMatch(used -> used.model().equals(machine))
              ? units * product.work(machine)
              : 0,
          Double::sum);
    }
    List<Product> chain = new ArrayList<>();
    Optional<Product> next =
        Optional.of(Collections.max(load.entrySet(), Map.Entry.comparingByValue()).getKey());
    while (next.isPresent()) {
      Product part = next.get();
      chain.add(part);
      ToDoubleFunction<Product> draws =
          parent ->
              made.getOrDefault(parent, 0.0) * parent.components().getOrDefault(part.name(), 0.0);
      next =
          instance.parents(part).stream()
              .filter(parent -> draws.applyAsDouble(parent) > 0)
              .max(Comparator.comparingDouble(draws));
    }
    found.bottleneck = Optional.of(machine);
    found.chain = chain.size() > 1 ? chain : List.of();
  }

  private Cause cause() {
    if (!found.extraEnergy.isEmpty()) {
      return Cause.ENERGY;
    }
    if (tooLong.isPresent() && hasPlan(LongChangeover.allShortened(network), Objective.COST)) {
      found.blame = tooLong.get().inWords(instance.periods());
      return Cause.SETUP_TIME;
    }
    if (SharingCauses.find(instance, changed -> hasPlan(changed, Objective.COST), found)) {
      return found.cause;
    }
    Instance anyLots =
        with(
            product -> product.toBuilder().noLotRules(),
            machine -> machine.toBuilder().openingRun(0).build());
    if (hasPlan(
        with(
            product -> product.toBuilder().setupTime(0),
            machine -> LongChangeover.withoutTimes(machine, (after, minutes) -> true)),
        Objective.COST)) {
      return Cause.SETUP_TIME;
    }
    if (hasPlan(anyLots, Objective.COST)) {
      return Cause.LOT_RULE;
    }
    if (SupplyCauses.find(instance, changed -> hasPlan(changed, Objective.COST), found)) {
      return found.cause;
    }
    if (!found.extraMinutes.isEmpty() || !found.isLeast) {
      return Cause.CAPACITY;
    }
    if (hasPlan(instance.toBuilder().noMaxEnergy().build(), Objective.EXTRA_MINUTES)) {
      return Cause.ENERGY;
    }
    if (hasPlan(anyLots.toBuilder().noMaxEnergy().build(), Objective.EXTRA_MINUTES)) {
      return Cause.LOT_RULE;
    }
    if (SupplyCauses.find(
        anyLots.toBuilder().noMaxEnergy().build(),
        changed -> hasPlan(changed, Objective.EXTRA_MINUTES),
        found)) {
      return found.cause;
    }
    boolean waiting =
        instance.products().stream()
            .anyMatch(
                product ->
                    instance.route(product).stream()
                        .anyMatch(step -> product.openingWip(step) > 0));
    return waiting ? Cause.OPENING_WIP : Cause.OPENING_STOCK;
  }

  private Instance with(
      Function<Product, Product.Builder> change, UnaryOperator<Machine> ofMachines) {
    return instance.toBuilder()
        .machines(instance.machines().stream().map(ofMachines).toList())
        .products(instance.products().stream().map(change).map(Product.Builder::build).toList())
        .build();
  }

  private boolean hasPlan(Instance changed, Objective aim) {
    return !changed.equals(instance)
        && Feasibility.of(new Formulation(new Network(changed), aim, solver.clock()), solver)
            == Feasibility.YES;
  }

  private void findFirstPeriod() {
    Set<Feasibility> answers = EnumSet.noneOf(Feasibility.class);
    found.findFirstPeriod(
        1,
        t -> {
          Feasibility answer =
              Feasibility.of(new Formulation(network, Objective.COST, t, solver.clock()), solver);
          answers.add(answer);
          return answer == Feasibility.NO;
        });
    found.isFirst = !answers.contains(Feasibility.UNKNOWN);
    if (found.period < instance.periods() && !found.extraMinutes.isEmpty()) {
      Formulation early =
          new Formulation(network, Objective.EXTRA_MINUTES, found.period, solver.clock());
      Incumbent best =
          GeneralSearch.briefly(
              early, solver, remedy -> OptionalDouble.of(0.01 * remedy.cost()), Feasibility.WORK);
      if (best.hasSolution()) {
        blame(early, SearchSpace.pointOf(early, best.solution()));
      }
    }
  }
}
