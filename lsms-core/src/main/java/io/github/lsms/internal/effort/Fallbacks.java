package io.github.lsms.internal.effort;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.reserve.Reservations;
import io.github.lsms.internal.reserve.Reservations.Sharing;
import io.github.lsms.internal.search.Faults;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Concession;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.plan.Violation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The easier plants that stand in for one that has no plan. They are tried in order, and each lets
 * more yield than the one before. The last comes with a plan.
 */
public final class Fallbacks {
  private final Network network;
  private final Optional<Plan> earlier;
  private final Commitments hopeful;

  /** One plant to search in place of the caller's. */
  public final class Fallback {
    /** The caller's plant, with its firm lots cut and its limits raised. */
    private final Instance bent;

    private final Commitments commitments;
    private final Instance plant;
    private final Optional<Easing> easing;
    private final Optional<Plan> plan;
    private final boolean isGenerous;

    /**
     * Where the bent plant has prices in place of its limits on stock, the one that has those
     * limits.
     */
    private Optional<Instance> limited = Optional.empty();

    private Fallback(
        Instance bent,
        Commitments commitments,
        Instance plant,
        Optional<Easing> easing,
        Optional<Plan> plan,
        boolean isGenerous) {
      this.isGenerous = isGenerous;
      this.bent = bent;
      this.commitments = commitments;
      this.plant = plant;
      this.easing = easing;
      this.plan = plan;
    }

    /** What to search. */
    public Instance plant() {
      return plant;
    }

    /** How that plant is eased. It is empty for an elastic plant, whose plan decides that. */
    public Optional<Easing> easing() {
      return easing;
    }

    /** A valid plan of it, if one is known. */
    public Optional<Plan> plan() {
      return plan;
    }

    /** The caller's plant, eased by what a plan of the elastic one concedes. */
    public Easing easingFor(Plan found) {
      return Easing.of(
          network.instance(),
          limited.map(own -> ForcedUse.allowFor(own, network, found)).orElse(bent),
          found);
    }

    /** A search does better from lots of its own than from a plan that makes next to nothing. */
    public Fallback withoutPlan() {
      return new Fallback(bent, commitments, plant, easing, Optional.empty(), isGenerous)
          .pricing(limited);
    }

    private Fallback pricing(Optional<Instance> withLimits) {
      limited = withLimits;
      return this;
    }

    /** Whether it may concede far more than is needed. */
    public boolean isGenerous() {
      return isGenerous;
    }

    /** The elastic plant, with a plan that is restated for the caller's as its known one. */
    public Fallback elasticFrom(Plan restated) {
      Instance elastic = ElasticPlant.of(bent, network, Optional.of(commitments.reserved));
      List<Product> products = elastic.products();
      Plan known =
          Easing.copy(
              restated,
              elastic,
              i -> restated.stock(products.get(i)),
              i -> restated.backlog(products.get(i)));
      return new Fallback(
              bent,
              commitments,
              elastic,
              Optional.empty(),
              Optional.of(known).filter(any -> PlanChecker.check(known).isEmpty()),
              false)
          .pricing(limited);
    }

    /** What a plan concedes, once it is restated for the caller's plant. */
    public List<Concession> concessions(Plan restated) {
      return Concessions.of(network, restated, commitments, earlier);
    }
  }

  /** The earlier plan is the one that the caller starts from. */
  public Fallbacks(Network network, Optional<Plan> earlier) {
    this.network = network;
    this.earlier = earlier;
    hopeful = Commitments.of(network, Sharing.NOTHING, earlier, new Commitments.Dropped());
  }

  /** Whether the firm lots and the opening runs seem to fit. That is no proof either way. */
  public boolean commitmentsFit() {
    return !hopeful.cutsAnything();
  }

  /**
   * Each is built only when it is asked for. It may be the same as the one before, or be left out
   * as hopeless.
   */
  public List<Supplier<Optional<Fallback>>> inOrder(Clock clock) {
    List<Supplier<Optional<Fallback>>> list = new ArrayList<>();
    if (hopeful.cutsAnything()) {
      list.add(() -> elastic(ForcedUse.allowFor(network, true), hopeful, true));
    }
    Instance bent =
        ForcedUse.allowFor(hopeful.cutsAnything() ? new Network(hopeful.plant()) : network, true);
    // Branch and cut finds the least concessions, where a greedy allocation may not.
    if (!Thresholds.fitsTree(network)) {
      list.add(() -> lessWhatCannotArrive(bent, clock));
      list.add(() -> Optional.of(generous(bent, clock)));
      // Less demand leaves more of what is on order in store, which may not fit.
      if (network.sharedLimits().stream().anyMatch(limit -> !limit.stores().isEmpty())) {
        list.add(
            () ->
                Optional.of(
                    generous(ElasticPlant.withPricedOverflow(bent, network), clock)
                        .pricing(Optional.of(bent))));
      }
    }
    list.add(() -> elastic(bent, hopeful, true));
    list.add(
        () -> {
          Commitments careful =
              Commitments.of(network, Sharing.ALL_MINUTES, earlier, new Commitments.Dropped());
          return elastic(ForcedUse.allowFor(new Network(careful.plant()), false), careful, false);
        });
    return list;
  }

  /**
   * The plant less what no parts can be there for. Its other rules stay rules, which the local
   * search keeps far better than prices. It is left out if one need would take a whole machine from
   * all others.
   */
  private Optional<Fallback> lessWhatCannotArrive(Instance bent, Clock clock) {
    Allocation allocation = allocation(Sharing.NOTHING, false);
    Easing easing = easingFor(bent, allocation, clock);
    return allocation.fillsAMachine() ? Optional.empty() : Optional.of(eased(bent, easing, false));
  }

  /** The plant less every need that does not fit whole and on time. */
  private Fallback generous(Instance bent, Clock clock) {
    return eased(bent, easingFor(bent, allocation(Sharing.RUNNING_MINUTES, true), clock), true);
  }

  private Allocation allocation(Sharing sharing, boolean isWholeOrNothing) {
    Reservations reserved =
        Commitments.of(network, Sharing.NOTHING, earlier, new Commitments.Dropped()).reserved;
    reserved.share(sharing);
    return new Allocation(network, reserved, isWholeOrNothing);
  }

  private Easing easingFor(Instance bent, Allocation allocation, Clock clock) {
    Network elastic = new Network(ElasticPlant.of(bent, network, Optional.empty()));
    return new Easing(network.instance(), bent, allocation.run(elastic, clock).plan(clock), true);
  }

  private Fallback eased(Instance bent, Easing easing, boolean isGenerous) {
    return new Fallback(
        bent, hopeful, easing.plan().instance(), Optional.of(easing), Optional.empty(), isGenerous);
  }

  private Optional<Fallback> elastic(
      Instance bent, Commitments commitments, boolean keepsMinimums) {
    return Optional.of(
        new Fallback(
            bent,
            commitments,
            ElasticPlant.of(
                bent, network, Optional.of(commitments.reserved).filter(any -> keepsMinimums)),
            Optional.empty(),
            Optional.empty(),
            false));
  }

  /**
   * Its plan makes only the firm lots and their parts. A run that is too short is dropped, or cut
   * if it is the opening one. So is the work that breaks a rule of switching. Its search pays for
   * what the limits had to be raised by, and they then come down to what it needs.
   */
  public Fallback last() {
    Commitments.Dropped dropped = new Commitments.Dropped();
    while (true) {
      Commitments commitments = Commitments.of(network, Sharing.ALL_MINUTES, earlier, dropped);
      Plan bare = barePlan(commitments.plant(), commitments);
      Instance.Builder cut = commitments.plant().toBuilder();
      boolean dropsMore = false;
      for (Violation broken : PlanChecker.check(bare)) {
        if (broken.rule() == Violation.Rule.MIN_LOT) {
          Machine machine = broken.machine().orElseThrow();
          if (broken.period() == 1
              && machine.openingSetup().equals(broken.product().map(Product::name))) {
            cut.replace(
                machine.toBuilder()
                    .openingRun(Math.max(0, machine.openingRun() - broken.amount()))
                    .build());
          } else {
            dropsMore |= dropped.lots().add(new Commitments.Lot(itemOf(broken), broken.period()));
          }
        } else if (broken.machine().filter(Machine::switches).isPresent()) {
          dropsMore |= keepOff(bare, broken, dropped);
        }
      }
      if (!dropsMore) {
        Instance limited = cut.build();
        Instance raised = withLotsFirm(ForcedUse.allowFor(limited, network, bare), bare);
        Plan plan =
            commitments
                .reserved
                .schedule(
                    new Network(
                        ElasticPlant.withPricedOverflow(
                            ElasticPlant.of(raised, network, Optional.empty()), network)))
                .plan(Clock.unlimited());
        return new Fallback(
                limited,
                commitments,
                plan.instance(),
                Optional.empty(),
                Optional.of(plan).filter(Faults::passesChecker),
                false)
            .pricing(Optional.of(limited));
      }
    }
  }

  /**
   * Bars the machine from its last period with work up to a violation, and returns whether that is
   * new.
   */
  private boolean keepOff(Plan bare, Violation broken, Commitments.Dropped dropped) {
    Machine machine = broken.machine().orElseThrow();
    int period = broken.period();
    while (period > 0 && bare.load(machine, period) == 0) {
      period--;
    }
    BitSet off =
        dropped
            .periods()
            .computeIfAbsent(
                network.machines().stream()
                    .filter(each -> each.model().name().equals(machine.name()))
                    .findAny()
                    .orElseThrow(),
                absent -> new BitSet());
    boolean isNew = period > 0 && !off.get(period);
    off.set(period);
    return isNew;
  }

  /** The lots that feed the firm ones become firm too, so that any other lot can be put off. */
  private static Instance withLotsFirm(Instance plant, Plan plan) {
    List<Product> products = new ArrayList<>();
    for (Product product : plant.products()) {
      Product.Builder firm = product.toBuilder();
      for (int t = 1; t <= plant.periods(); t++) {
        if (plan.bought(product).at(t) > 0) {
          firm.firmOrder(t, plan.bought(product).at(t));
        }
        for (Machine machine : plant.machines(product)) {
          if (plan.production(product, machine, t) > 0) {
            firm.firmLot(machine, t, plan.production(product, machine, t));
          }
        }
      }
      products.add(firm.build());
    }
    return plant.toBuilder().products(products).build();
  }

  private Plan barePlan(Instance bent, Commitments commitments) {
    return commitments
        .reserved
        .schedule(new Network(ElasticPlant.of(bent, network, Optional.empty())))
        .plan(Clock.unlimited());
  }

  private Item itemOf(Violation broken) {
    return network.machines().stream()
        .filter(machine -> machine.model().name().equals(broken.machine().orElseThrow().name()))
        .flatMap(machine -> machine.operations().stream())
        .map(Operation::item)
        .filter(item -> item.product().name().equals(broken.product().orElseThrow().name()))
        .findAny()
        .orElseThrow();
  }
}
