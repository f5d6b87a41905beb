package io.github.lsms.internal.network;

import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The caller's earlier plan, on this network. */
public final class Start {
  private final Plan earlier;
  private final Plan moved;
  private final boolean isValid;
  private final Schedule lots;
  private final Set<String> products;
  private final BitSet periods = new BitSet();

  public Start(Network network, Plan earlier) {
    this.earlier = earlier;
    moved = earlier.movedTo(network.instance());
    isValid = PlanChecker.check(moved).isEmpty();
    lots = Schedule.of(network, moved);
    products =
        earlier.instance().products().stream().map(Product::name).collect(Collectors.toSet());
    Set<String> labels = Set.copyOf(earlier.instance().periodLabels());
    for (int t = 1; t <= network.periods(); t++) {
      periods.set(t, labels.contains(network.instance().periodLabels().get(t - 1)));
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

  public int changesIn(Plan later) {
    return later.changesFrom(earlier).size();
  }
}
