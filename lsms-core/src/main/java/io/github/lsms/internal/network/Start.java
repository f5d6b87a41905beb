package io.github.lsms.internal.network;

import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Costs;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The caller's earlier plan, on this network. */
public final class Start {
  private static final double MOSTLY = 0.35;

  private final Network network;
  private final Plan earlier;
  private final Plan moved;
  private final boolean isValid;
  private final Schedule lots;
  private final Set<String> products;
  private final BitSet periods = new BitSet();
  private final int[] settled;

  public Start(Network network, Plan earlier) {
    this.earlier = earlier;
    this.network = network;
    moved = earlier.movedTo(network.instance());
    isValid = PlanChecker.check(moved).isEmpty();
    lots = Schedule.of(network, moved);
    products =
        earlier.instance().products().stream().map(Product::name).collect(Collectors.toSet());
    Set<String> labels = Set.copyOf(earlier.instance().periodLabels());
    for (int t = 1; t <= network.periods(); t++) {
      periods.set(t, labels.contains(network.instance().periodLabels().get(t - 1)));
    }
    settled = new int[network.items().size()];
    for (Item item : network.items()) {
      int last =
          item.parents().stream()
              .mapToInt(parent -> settled[parent.item().index()])
              .min()
              .orElse(periods.length() - 1);
      settled[item.index()] =
          products.contains(item.product().name()) ? Math.max(0, last - item.lead()) : 0;
    }
  }

  /** The plan as it is, if it keeps every rule here. */
  public Optional<Plan> valid() {
    return isValid ? Optional.of(moved) : Optional.empty();
  }

  /** They are 0 where it does not cover an item or a period. */
  public Schedule lots() {
    return lots;
  }

  public boolean covers(Item item, int period) {
    return periods.get(period) && products.contains(item.product().name());
  }

  /**
   * The last period in which an item's lots were planned with all their demand in sight. Later ones
   * would have served periods beyond the earlier plan's horizon, by their own lead time or through
   * their parents'.
   */
  public int lastSettled(Item item) {
    return settled[item.index()];
  }

  /**
   * What the plan pays here for running the plant. That leaves out its production, all that it
   * fails to deliver or to hold, and the stock that any plan aims to hold.
   */
  public double runningCost() {
    Costs costs = moved.costs();
    double aimedFor = 0;
    for (Item item : network.items()) {
      Series levels = item.levelsIn(moved);
      for (int t = 1; t <= network.periods(); t++) {
        aimedFor += item.holdingCost() * Math.min(levels.at(t), item.stockCost().target(t));
      }
    }
    return Math.max(0, costs.holding() + costs.transport() - aimedFor)
        + costs.setup()
        + costs.overtime()
        + costs.energy()
        + costs.speed()
        + costs.starts()
        + costs.peakEnergy()
        + costs.resources();
  }

  /**
   * Whether lateness and lost sales are much of a plan's avoidable cost. The end of the horizon is
   * left out, since a plan that is moved on has made nothing for it yet.
   */
  public static boolean isMostlyLate(Network network, Plan plan) {
    double late = 0;
    for (Item item : network.items()) {
      for (int t = 1; t <= network.periods() * 3 / 4 && item.isLast(); t++) {
        late +=
            (item.mayBeLate() ? item.stockCost().backlog() * item.backlogIn(plan).at(t) : 0)
                + (item.mayBeLost() ? item.lostSaleCost() * item.lostIn(plan).at(t) : 0);
      }
    }
    return late > MOSTLY * plan.costs().avoidable();
  }

  public int changesIn(Plan later) {
    return later.changesFrom(earlier).size();
  }
}
