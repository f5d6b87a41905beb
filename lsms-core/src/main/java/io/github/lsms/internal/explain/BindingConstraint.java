package io.github.lsms.internal.explain;

import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A limit that a plan reaches in one period, with what easing it would save. */
record BindingConstraint(
    Kind kind,
    Optional<Machine> machine,
    Optional<Product> product,
    Optional<Resource> resource,
    int period,
    double worth,
    boolean isEstimate,
    boolean holdsSetups)
    implements Bottleneck {
  /** A limit is reached if no more than this share of it is left. */
  private static final double REACHED = 1e-6;

  /** A machine is nearly full if no more than this share of its minutes is left. */
  private static final double NEAR = 0.05;

  static BindingConstraint of(Machine machine, int period) {
    return new BindingConstraint(
        Kind.MACHINE,
        Optional.of(machine),
        Optional.empty(),
        Optional.empty(),
        period,
        0,
        true,
        false);
  }

  /** Whether a machine is closed, or nearly but not quite full. */
  static boolean isNearlyFull(Plan plan, Machine machine, int period) {
    double share = plan.fullSpeedUtilisation(machine, period);
    return share < 1 - REACHED
        && (share >= 1 - NEAR || plan.instance().capacity(machine).at(period) == 0);
  }

  /** The limits that a plan reaches, by period, with no worth yet. */
  static List<BindingConstraint> reachedBy(Plan plan) {
    Instance instance = plan.instance();
    List<BindingConstraint> limits = new ArrayList<>();
    for (Machine machine : instance.machines()) {
      IntStream.rangeClosed(1, instance.periods())
          .filter(t -> plan.fullSpeedUtilisation(machine, t) >= 1 - REACHED)
          .forEach(t -> limits.add(of(machine, t)));
    }
    instance
        .maxStock()
        .ifPresent(
            max ->
                addReached(
                    Kind.STOCK,
                    Optional.empty(),
                    Optional.empty(),
                    plan.totalStock(),
                    max,
                    limits));
    instance
        .maxWip()
        .ifPresent(
            max ->
                addReached(
                    Kind.WIP, Optional.empty(), Optional.empty(), plan.totalWip(), max, limits));
    instance
        .maxEnergy()
        .ifPresent(
            max ->
                addReached(
                    Kind.ENERGY,
                    Optional.empty(),
                    Optional.empty(),
                    plan.totalEnergy(),
                    max,
                    limits));
    for (Product product : instance.products()) {
      product
          .maxStock()
          .ifPresent(
              max ->
                  addReached(
                      Kind.STOCK,
                      Optional.of(product),
                      Optional.empty(),
                      plan.stock(product),
                      max,
                      limits));
    }
    instance
        .resources()
        .forEach(
            resource ->
                addReached(
                    Kind.RESOURCE,
                    Optional.empty(),
                    Optional.of(resource),
                    plan.use(resource),
                    resource.capacity(),
                    limits));
    if (plan.costs().peakEnergy() > 0) {
      addReached(
          Kind.PEAK,
          Optional.empty(),
          Optional.empty(),
          plan.totalEnergy(),
          Series.constant(
              instance.paidPeakEnergy() + plan.costs().peakEnergy() / instance.peakEnergyCost()),
          limits);
    }
    limits.sort(Comparator.comparingInt(BindingConstraint::period));
    return limits;
  }

  private static void addReached(
      Kind kind,
      Optional<Product> product,
      Optional<Resource> resource,
      Series used,
      Series max,
      List<BindingConstraint> limits) {
    IntStream.rangeClosed(1, used.length().orElseThrow())
        .filter(t -> used.at(t) >= max.at(t) * (1 - REACHED))
        .forEach(
            t ->
                limits.add(
                    new BindingConstraint(
                        kind, Optional.empty(), product, resource, t, 0, true, false)));
  }

  /** A plant with no storage of a kind is always at that limit, which is news only if it costs. */
  boolean matters(Instance instance) {
    Optional<Series> max =
        switch (kind) {
          case MACHINE, PEAK -> Optional.empty();
          case RESOURCE -> resource.map(Resource::capacity);
          case STOCK -> product.isPresent() ? product.get().maxStock() : instance.maxStock();
          case WIP -> instance.maxWip();
          case ENERGY -> instance.maxEnergy();
        };
    return worth > 0 || max.isEmpty() || max.get().at(period) > 0;
  }

  /** What a minute saves if the machine only uses it to run slower. */
  double bySlowingDown(Plan plan) {
    return machine
        .filter(
            slower -> slower.minUnitTime() < slower.maxUnitTime() && plan.load(slower, period) > 0)
        .map(slower -> slower.energyRate().at(period) / plan.load(slower, period))
        .orElse(0.0);
  }

  BindingConstraint estimated(double estimate) {
    return new BindingConstraint(
        kind, machine, product, resource, period, estimate, true, holdsSetups);
  }

  BindingConstraint measured(double measuredWorth) {
    return new BindingConstraint(
        kind, machine, product, resource, period, measuredWorth, false, holdsSetups);
  }

  BindingConstraint holdingSetups(boolean holds) {
    return new BindingConstraint(
        kind, machine, product, resource, period, worth, isEstimate, holds);
  }

  ProductionProblem.Store.Kind storage() {
    return kind == Kind.STOCK
        ? ProductionProblem.Store.Kind.STOCK
        : ProductionProblem.Store.Kind.WIP;
  }
}
