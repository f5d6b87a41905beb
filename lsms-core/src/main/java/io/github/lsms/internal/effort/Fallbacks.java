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
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
      return Easing.of(network.instance(), bent, found);
    }

    /** A search does better from lots of its own than from a plan that makes next to nothing. */
    public Fallback withoutPlan() {
      return new Fallback(bent, commitments, plant, easing, Optional.empty(), isGenerous);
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
          false);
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
    hopeful = Commitments.of(network, Sharing.NOTHING, earlier, Set.of());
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
      list.add(
          () ->
              Optional.of(
                  eased(
                      bent,
                      easingFor(bent, allocation(Sharing.RUNNING_MINUTES, true), clock),
                      true)));
    }
    list.add(() -> elastic(bent, hopeful, true));
    list.add(
        () -> {
          Commitments careful = Commitments.of(network, Sharing.ALL_MINUTES, earlier, Set.of());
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

  private Allocation allocation(Sharing sharing, boolean isWholeOrNothing) {
    Reservations reserved = Commitments.of(network, Sharing.NOTHING, earlier, Set.of()).reserved;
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
   * if it is the opening one.
   */
  public Fallback last() {
    Set<Commitments.Lot> dropped = new HashSet<>();
    while (true) {
      Commitments commitments =
          Commitments.of(network, Sharing.ALL_MINUTES, earlier, Set.copyOf(dropped));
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
            dropsMore |= dropped.add(new Commitments.Lot(itemOf(broken), broken.period()));
          }
        }
      }
      if (!dropsMore) {
        Instance bent = ForcedUse.allowFor(cut.build(), bare);
        Plan plan = barePlan(withLotsFirm(bent, bare), commitments);
        return new Fallback(
            bent,
            commitments,
            plan.instance(),
            Optional.empty(),
            Optional.of(plan).filter(Faults::passesChecker),
            false);
      }
    }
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
