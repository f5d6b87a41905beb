package io.github.lsms.internal.network;

import io.github.lsms.internal.network.SupplyFaults.Missing;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Machine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What each item must have made by each period. It explodes the bill as MRP does, with only the
 * needs that can neither wait nor be lost, and with each lot as late as it can be.
 */
public final class Explosion {
  /** What a need goes back to, at the top of the bill. */
  public record Root(Kind kind, Item item, int period, double units) {
    /** The things that call for production by themselves. */
    public enum Kind {
      ORDER,
      FIRM_LOT,
      MINIMUM_STOCK
    }
  }

  private final Network network;
  private final double[][] madeBy;
  private final List<Missing> missing = new ArrayList<>();

  Explosion(Network network) {
    this.network = network;
    int periods = network.periods();
    madeBy = new double[network.items().size()][periods + 1];
    for (Item item : network.items()) {
      double[] made = madeBy[item.index()];
      double net = item.opening();
      double supplied = net;
      double passed = net;
      double lacking = 0;
      double firm = 0;
      int firstArrival = item.firstArrival();
      for (int t = 1; t <= periods; t++) {
        net += item.receipts(t) - (item.mayBeLost() ? item.due(t) - item.demand(t) : item.due(t));
        supplied += item.receipts(t);
        passed += item.receipts(t) + item.due(t);
        double drawn = 0;
        for (Item.Link parent : item.parents()) {
          drawn += parent.units() * madeBy[parent.item().index()][t];
        }
        double need =
            drawn
                - lacking
                + item.minLevel(t)
                - (Double.isFinite(item.stockCost().backlog(t)) ? supplied : net);
        need = Math.abs(need) <= 10 * Noise.ROUNDING * (passed + drawn) ? 0 : need;
        firm += t > item.lead() ? item.firm(t - item.lead()) : 0;
        if (t < firstArrival
            && need - firm
                > SupplyFaults.TOLERANCE
                    * (drawn + Math.abs(net) + item.due(t) + item.minLevel(t))) {
          missing.add(new Missing(item, t, need - firm));
          lacking += need - firm;
        } else if (t >= firstArrival) {
          made[t - item.lead()] = need;
        }
      }
      keepFirmLots(item, made);
    }
    missing.sort(Comparator.comparingInt(Missing::period));
  }

  /**
   * What a locked period cannot make is made before it, and firm lots come on top of all earlier
   * ones.
   */
  private static void keepFirmLots(Item item, double[] madeBy) {
    for (int t = madeBy.length - 1; t > 1; t--) {
      madeBy[t - 1] =
          item.isLocked(t) ? Math.max(madeBy[t - 1], madeBy[t] - item.firm(t)) : madeBy[t - 1];
    }
    for (int t = 1; t < madeBy.length; t++) {
      madeBy[t] = Math.max(madeBy[t], madeBy[t - 1] + item.firm(t));
    }
  }

  public double madeBy(Item item, int period) {
    return madeBy[item.index()][period];
  }

  List<Missing> missing() {
    return missing;
  }

  /** The root of the largest load that a machine must have done by a period. */
  public Optional<Root> rootOfLoad(Machine machine, int period) {
    Item heaviest = null;
    double most = 0;
    for (Operation operation : network.operations()) {
      for (int k = 0; k < operation.steps(); k++) {
        double load = operation.work(k) * madeBy[operation.item().index()][period];
        if (load > most && operation.machines().get(k).model().equals(machine)) {
          most = load;
          heaviest = operation.item();
        }
      }
    }
    return heaviest == null ? Optional.empty() : rootOfLots(heaviest, period);
  }

  /** The root of the largest part of what an item's store must give or hold by a period. */
  public Optional<Root> rootOfNeed(Item item, int period) {
    boolean mayWait = Double.isFinite(item.stockCost().backlog(period));
    IntToDoubleFunction owed =
        t -> mayWait ? 0 : item.due(t) - (item.mayBeLost() ? item.demand(t) : 0);
    double ordered = sum(owed, period);
    double minimum = item.minLevel(period);
    ToDoubleFunction<Item.Link> drawn = link -> link.units() * madeBy[link.item().index()][period];
    Optional<Item.Link> parent =
        item.parents().stream()
            .filter(link -> drawn.applyAsDouble(link) > Math.max(ordered, minimum))
            .max(Comparator.comparingDouble(drawn));
    if (parent.isPresent()) {
      return rootOfLots(parent.get().item(), period);
    }
    return minimum > ordered
        ? Optional.of(new Root(Root.Kind.MINIMUM_STOCK, item, period, minimum))
        : largest(Root.Kind.ORDER, item, owed, period);
  }

  private Optional<Root> rootOfLots(Item item, int period) {
    if (2 * sum(item::firm, period) >= madeBy[item.index()][period]) {
      return largest(Root.Kind.FIRM_LOT, item, item::firm, period);
    }
    int last = period;
    while (last < network.periods() && item.isLocked(last + 1)) {
      last++;
    }
    return rootOfNeed(item, Math.min(network.periods(), last + item.lead()));
  }

  private static double sum(IntToDoubleFunction units, int period) {
    return IntStream.rangeClosed(1, period).mapToDouble(units).sum();
  }

  private static Optional<Root> largest(
      Root.Kind kind, Item item, IntToDoubleFunction units, int period) {
    return IntStream.rangeClosed(1, period)
        .mapToObj(t -> new Root(kind, item, t, units.applyAsDouble(t)))
        .filter(root -> root.units() > 0)
        .max(Comparator.comparingDouble(Root::units));
  }
}
