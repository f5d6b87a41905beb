package io.github.lsms.internal.local;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.network.Start;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.plan.Plan;
import java.util.Arrays;
import java.util.List;

/**
 * Takes a finished plan's lots back to those of the caller's earlier plan, wherever that costs next
 * to nothing.
 */
public final class Restoration {
  private static final int PASSES = 3;

  /**
   * The penalties as a multiple of the usual. They only steer a cascade: far greater ones would
   * drown its money in rounding.
   */
  private static final double HARD = 1e4;

  private final WorkingPlan plan;
  private final Penalties penalties;
  private final Anchors anchors;
  private final Cascade cascade;

  /** The money that restoring may still cost. */
  private double slack;

  private Restoration(Network network, Start start, double slack) {
    this.slack = slack;
    plan = new WorkingPlan(network, network.demands());
    double[] stakes = plan.stakes;
    penalties = new Penalties(plan, network.demands(), stakes);
    penalties.harden(HARD);
    anchors =
        new Anchors(
            network,
            start,
            Arrays.stream(stakes).map(stake -> Noise.QUANTITY * stake).toArray(),
            0);
    cascade = new Cascade(plan);
  }

  /** The plan that it returns has yet to be checked. */
  public static Plan of(Network network, Start start, Plan found, double slack) {
    Restoration restoration = new Restoration(network, start, slack * (1 - Noise.QUANTITY));
    new Construction(restoration.plan, network.demands())
        .follow(Schedule.of(network, found), Clock.unlimited());
    restoration.plan.anchors = restoration.anchors;
    for (int pass = 0; pass < PASSES; pass++) {
      for (Item item : network.items()) {
        restoration.restore(item, true);
        restoration.restore(item, false);
      }
    }
    return restoration.keepsEveryLimit()
        ? restoration.plan.schedule().plan(Clock.unlimited())
        : found;
  }

  /** Tries all of an item's lots as one change, or each by itself. */
  private void restore(Item item, boolean together) {
    int never = cascade.never(item);
    for (int t = 1; t < never; t++) {
      double excess = excess(item, t);
      if (Math.abs(excess) > plan.noise[item.index()] && !item.isLocked(t)) {
        int other = t + 1;
        while (other < never
            && (item.isLocked(other)
                || !(excess * excess(item, other) < 0
                    || (Double.isNaN(anchors.made(item, other))
                        && cascade.made(item, other) > 0)))) {
          other++;
        }
        cascade.restore(item, t, other);
      }
      restoreMachines(item, t);
      if (!together || t == never - 1) {
        decide(item);
      }
    }
  }

  private double excess(Item item, int period) {
    return cascade.made(item, period) - anchors.made(item, period);
  }

  private void restoreMachines(Item item, int period) {
    for (List<Operation> choice : item.choices()) {
      if (choice.size() > 1 && Math.abs(excess(item, period)) <= plan.noise[item.index()]) {
        for (Operation operation : choice) {
          double more = anchors.lot(operation, period) - plan.values[plan.lot(operation) + period];
          if (more != 0) {
            cascade.change.addToLot(operation, period, more);
          }
        }
      }
    }
  }

  private void decide(Item item) {
    Change change = cascade.change;
    if (!item.stockCost().mayFallShort()) {
      cascade.cover(item, 1, cascade.never(item), Cascade.NONE);
    }
    cascade.finish();
    double cost = change.cost() - change.changePrice;
    if (change.changedLots < 0 && cost <= slack && keepsEveryLimit()) {
      slack -= cost;
      change.keep();
    } else {
      change.undo();
    }
  }

  private boolean keepsEveryLimit() {
    return penalties.adapt(1, 1) == 0;
  }
}
