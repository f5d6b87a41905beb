package io.github.lsms.internal.lagrangian;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.StockCost;
import io.github.lsms.internal.table.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One item's subproblem in echelon terms, where its stock, backlog and lost sales include those of
 * all that it goes into. The item's own amounts are the differences from its parents'. Each of
 * those has a price in place of its cost, and what the item pays for an echelon amount is its own
 * price less its parts' (Tempelmeier and Derstroff, 1996). Any prices up to the true costs give a
 * bound. Stock is counted from the store's target up, and all below the target counts as backlog.
 * Its periods are those of its store, and its firm lots stand outside its dynamic program.
 */
final class EchelonItem {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /**
   * A whole step moves a price by this share of its first value, for each usual quantity that is
   * amiss.
   */
  private static final double STEP = 0.1;

  /** A neighbour in the bill. */
  record Link(EchelonItem other, double units) {}

  final Item item;
  final List<Link> parents = new ArrayList<>();
  final List<Link> parts = new ArrayList<>();
  private final int periods;
  private final double size;
  private final boolean mayEndLate;
  private final double[] need;
  private final double[] floor;
  private final PriceRow stock;
  private final @Nullable PriceRow backlog;
  private final @Nullable PriceRow lost;

  /**
   * The highest price of stock, which is below its cost only where a parent is cheaper to keep than
   * its parts.
   */
  private final double[] ceiling;

  /**
   * By period, its own net stock above the target that costs least at the prices. Only hinges can
   * make that other than 0.
   */
  private final double[] preferred;

  /** The choice with the most operations, each of which is a source of its own. */
  private final List<Operation> widest;

  private final List<LotSizePrices> sizes;

  /** The step whose machine keeps its setup, if the dynamic program follows that; else -1. */
  private final int keptStep;

  /** The least size of every lot, or 0; and the quantity of which its needs may be multiples. */
  private final double leastLot;

  private final double grid;

  EchelonItem(Item item, EchelonDemand demand, int periods) {
    this.item = item;
    this.periods = periods;
    size = demand.size();
    mayEndLate = demand.mayEndLate();
    stock = new PriceRow(periods);
    backlog = demand.mayBeLate() ? new PriceRow(periods) : null;
    lost = demand.mayBeLost() ? new PriceRow(periods) : null;
    ceiling = new double[periods + 1];
    preferred = new double[periods + 1];
    need = new double[periods + 1];
    floor = new double[periods + 1];
    widest = Collections.max(item.choices(), Comparator.comparingInt(List::size));
    sizes =
        widest.stream().map(operation -> new LotSizePrices(operation, demand, periods)).toList();
    keptStep =
        widest.size() > 1 || item.hasFirmLots()
            ? -1
            : IntStream.range(0, widest.get(0).steps())
                .filter(step -> Prices.keepsSetup(widest.get(0), step))
                .findFirst()
                .orElse(-1);
    // A need that falls again is lowered to what lasts, and the least stock with it.
    double[] free = new double[periods + 1];
    double firm = 0;
    for (int t = 1; t <= periods; t++) {
      firm += t > item.lead() ? item.firm(t - item.lead()) : 0;
      free[t] = demand.upTo(t) - firm > Noise.COST * firm ? demand.upTo(t) - firm : 0;
    }
    grid = demand.isFirm() && item.multiple() > 0 ? item.multiple() : 1;
    leastLot =
        firm > 0
            ? 0
            : grid
                * Math.floor(Math.max(widest.get(0).minLot(), item.multiple()) / grid + Noise.COST);
    double lasting = NEVER;
    for (int t = periods; t >= 1; t--) {
      lasting = Math.min(lasting, free[t]);
      floor[t] = demand.floor(t) - (free[t] - lasting);
      need[t] = lasting - Math.min(lasting, free[t - 1]);
      need[t] = need[t] > Noise.COST * firm ? need[t] : 0;
    }
  }

  /**
   * The parents have theirs. A part starts with the same ratio of lateness to holding as its most
   * lenient parent.
   */
  void startPrices() {
    double holding = item.holdingCost();
    double setups =
        item.choices().stream().mapToDouble(choice -> choice.get(0).usualSetupCost()).sum();
    double ofParents =
        parents.stream().mapToDouble(link -> link.other.stock.step / link.units).min().orElse(0);
    stock.step = holding > 0 ? STEP * holding : Math.min(ofParents, STEP * setups / size / periods);
    Arrays.fill(stock.price, holding);
    Arrays.fill(ceiling, holding);

    start(each -> each.backlog, usualShortageCost());
    start(each -> each.lost, item.lostSaleCost());
    if (backlog != null && mayEndLate) {
      backlog.price[periods] = Math.min(shortageCost(periods), closingPrice());
    }
  }

  /** What the first unit below the target costs; infinite where there may be none. */
  private double shortageCost(int period) {
    return item.stockCost().slopeBelow(period, item.stockCost().target(period));
  }

  private double usualShortageCost() {
    return IntStream.rangeClosed(1, periods)
        .mapToDouble(this::shortageCost)
        .filter(Double::isFinite)
        .findFirst()
        .orElse(item.stockCost().backlog());
  }

  private void start(Function<EchelonItem, @Nullable PriceRow> kind, double cost) {
    PriceRow own = kind.apply(this);
    double price = cost;
    for (Link link : parents) {
      PriceRow above = kind.apply(link.other);
      price = above == null ? price : Math.min(price, shareOf(link) * above.price[1]);
    }
    if (own != null) {
      Arrays.fill(own.price, price);
      own.step = 2 * STEP * price;
    }
  }

  private double closingPrice() {
    double price = NEVER;
    for (Link link : parents) {
      if (link.other.mayEndLate) {
        price = Math.min(price, shareOf(link) * requireNonNull(link.other.backlog).price[periods]);
      }
    }
    return price;
  }

  private double shareOf(Link parent) {
    double holding = parent.other.item.holdingCost();
    return holding > 0 && item.holdingCost() > 0
        ? item.holdingCost() / holding
        : 0.5 / parent.units / parent.other.parts.size();
  }

  private double storeCost(Prices prices, int period) {
    return item.holdingCost() + prices.perUnitStored(item, period);
  }

  /** Each price of stock keeps its distance from the cost. */
  void raiseCeiling(Prices prices) {
    for (int t = 1; t <= periods; t++) {
      stock.price[t] += storeCost(prices, t) - ceiling[t];
      ceiling[t] = storeCost(prices, t);
    }
  }

  /** Lowers the parts' ceilings until they add up to no more than this one's. */
  void limitCeilings(double[] sum) {
    Arrays.fill(sum, 0);
    for (Link link : parts) {
      for (int t = 1; t <= periods; t++) {
        sum[item.arrival(t)] += link.units * link.other.ceiling[t];
      }
    }
    for (int t = 1; t <= periods; t++) {
      int own = item.arrival(t);
      for (int k = 0; k < parts.size() && sum[own] > ceiling[own]; k++) {
        EchelonItem part = parts.get(k).other;
        part.stock.price[t] -= part.ceiling[t] * (1 - ceiling[own] / sum[own]);
        part.ceiling[t] *= ceiling[own] / sum[own];
      }
    }
  }

  /** Lowers the parts' prices until this item gains nothing by being late or losing a sale. */
  void limitShortfalls(double[] sum) {
    limit(each -> each.backlog, sum);
    limit(each -> each.lost, sum);
  }

  private void limit(Function<EchelonItem, @Nullable PriceRow> kind, double[] net) {
    PriceRow own = kind.apply(this);
    if (own != null) {
      netPrices(kind, net);
      for (int t = 1; t <= periods; t++) {
        for (int below = firstBelow(t); below <= lastBelow(own, t) && net[t] < 0; below++) {
          for (Link link : parts) {
            requireNonNull(kind.apply(link.other)).price[below] *=
                own.price[t] / (own.price[t] - net[t]);
          }
        }
      }
    }
  }

  /**
   * The first and the last period of its parts in which an amount of one of its own periods counts.
   * A lost sale counts once, and a level in each period that it stands for.
   */
  private int firstBelow(int period) {
    return Math.max(1, period - item.lead());
  }

  private int lastBelow(PriceRow amount, int period) {
    return amount == lost ? firstBelow(period) : period < periods ? period - item.lead() : periods;
  }

  /** What a unit of an echelon amount costs this item in each period. */
  private void netPrices(Function<EchelonItem, @Nullable PriceRow> kind, double[] net) {
    PriceRow own = kind.apply(this);
    if (own == null) {
      Arrays.fill(net, NEVER);
      return;
    }
    System.arraycopy(own.price, 0, net, 0, net.length);
    for (Link link : parts) {
      double[] price = requireNonNull(kind.apply(link.other)).price;
      for (int t = 1; t <= periods; t++) {
        if (own == lost) {
          net[t] -= link.units * price[firstBelow(t)];
        } else {
          net[item.arrival(t)] -= link.units * price[t];
        }
      }
    }
    if (own == backlog && !mayEndLate) {
      net[periods] = NEVER;
    }
  }

  /**
   * Raises the price of stock until the item gains nothing by a surplus, nor by holding and owing
   * at once. The parts have theirs, and the ceilings leave room for it.
   */
  void ruleOutSurplus(Buffers net) {
    netPrices(each -> each.stock, net.holding);
    netPrices(each -> each.backlog, net.late);
    double later = 0;
    int firstSource = lost == null ? item.firstArrival() : 1;
    for (int t = periods; t >= 1; t--) {
      double least = -Math.max(0, Math.min(t < firstSource ? NEVER : later, net.late[t]));
      stock.price[t] += net.holding[t] < least ? least - net.holding[t] : 0;
      later += net.holding[t] < least ? least : net.holding[t];
    }
  }

  /** What one thread works in. */
  static final class Buffers {
    final WagnerWhitin lots;
    final double[] holding;
    final double[] late;
    final double[] losing;

    Buffers(int periods) {
      lots = new WagnerWhitin(periods);
      holding = new double[periods + 1];
      late = new double[periods + 1];
      losing = new double[periods + 1];
    }
  }

  /** Plans the item, and adds its part of the bound and its use of the machines to a tally. */
  void plan(Prices prices, Buffers net, Tally tally) {
    netPrices(each -> each.stock, net.holding);
    netPrices(each -> each.backlog, net.late);
    netPrices(each -> each.lost, net.losing);
    WagnerWhitin lots = net.lots;
    // A lost sale is one more source, with no setup. It has no limit either, which only lowers the
    // bound.
    lots.start(widest.size() + (lost == null ? 0 : 1));
    if (keptStep >= 0) {
      // A machine with no setup is like one that is set up for whatever comes first.
      int opening = keeper().opening();
      lots.keepSetups(opening == Changeovers.NONE || opening == keptSlot());
    }
    double toTheEnd = 0;
    for (int t = periods; t >= 1; t--) {
      toTheEnd += net.holding[t];
      lots.setPeriod(t, need[t], net.holding[t], net.late[t] < 0 ? 0 : net.late[t]);
      if (t > item.lead()) {
        addSources(prices, t - item.lead(), toTheEnd, lots);
        payFirmLots(prices, t - item.lead(), tally);
      } else {
        for (int k = 0; k < widest.size(); k++) {
          lots.setSource(k, t, 0, NEVER);
        }
      }
      if (lost != null) {
        lots.setSource(widest.size(), t, 0, net.losing[t] < 0 ? 0 : net.losing[t]);
      }
      tally.add(net.holding[t] * floor[t]);
      tally.add(leastOwnCost(prices, t));
    }
    tally.add(lots.solve(leastLot, grid));
    note(lots, prices, tally.usage);
  }

  /**
   * The least that the item's own store costs beyond what the prices charge for it. The cost is
   * convex and piecewise linear, and the prices lie within its outer slopes, so the least is at the
   * minimum or at a hinge.
   */
  private double leastOwnCost(Prices prices, int t) {
    StockCost cost = item.stockCost();
    if (!cost.hasHinges()) {
      return (storeCost(prices, t) - stock.price[t]) * cost.minimum(t);
    }
    double best = cost.target(t);
    for (double net : bends(t)) {
      best = ownCost(prices, t, net) < ownCost(prices, t, best) ? net : best;
    }
    preferred[t] = best - cost.target(t);
    return ownCost(prices, t, best);
  }

  /**
   * The net stocks at which the cost bends. A hinge below the minimum counts only where customers
   * may wait.
   */
  private double[] bends(int t) {
    StockCost cost = item.stockCost();
    List<StockCost.Hinge> hinges = cost.hinges();
    double[] bends = new double[hinges.size() + 1];
    for (int k = 0; k < hinges.size(); k++) {
      bends[k] =
          cost.backlog(t) < NEVER
              ? hinges.get(k).level(t)
              : Math.max(cost.minimum(t), hinges.get(k).level(t));
    }
    bends[hinges.size()] = cost.minimum(t);
    return bends;
  }

  private double ownCost(Prices prices, int t, double net) {
    StockCost cost = item.stockCost();
    double owed = Math.max(0, cost.minimum(t) - net);
    double below = Math.max(0, cost.target(t) - net);
    return cost.of(t, net, owed)
        + prices.perUnitStored(item, t) * cost.stock(t, net, owed)
        - stock.price[t] * (net + below)
        - (backlog == null ? 0 : backlog.price[t] * below);
  }

  /** A choice whose firm lots make less than another's pays its least unit cost for the rest. */
  private void payFirmLots(Prices prices, int t, Tally tally) {
    for (int c = 0; c < item.choices().size() && item.firm(t) > 0; c++) {
      double rest = item.firm(t);
      double least = NEVER;
      for (Operation operation : item.choices().get(c)) {
        double lot = operation.firm(t);
        rest -= lot;
        least = Math.min(least, prices.perUnit(operation, t));
        if (lot > 0) {
          tally.add(
              prices.perSetup(operation, t)
                  + lot * (operation.unitCost(t) + prices.ofMachines(operation, t)));
          tally.usage.add(operation, t, lot, prices, -1);
        }
      }
      tally.add(least < NEVER ? rest * least : 0);
    }
  }

  /** Any other choice counts with its least setup and its least unit cost. */
  private void addSources(Prices prices, int t, double toTheEnd, WagnerWhitin lots) {
    double setup = 0;
    double unit = 0;
    for (int c = 0; c < item.choices().size(); c++) {
      List<Operation> choice = item.choices().get(c);
      if (choice != widest) {
        double leastSetup = NEVER;
        double leastUnit = NEVER;
        for (Operation operation : choice) {
          leastSetup = Math.min(leastSetup, prices.perSetup(operation, t));
          leastUnit = Math.min(leastUnit, prices.perUnit(operation, t));
        }
        setup += leastSetup;
        unit += leastUnit;
      }
    }
    for (int k = 0; k < widest.size(); k++) {
      double perUnit = unit + prices.perUnit(widest.get(k), t);
      if (item.firm(t) > 0) {
        // The firm lots may have needed the setup and the least lot already.
        lots.setSource(k, t + item.lead(), 0, perUnit);
      } else {
        sizes
            .get(k)
            .setSource(
                lots,
                k,
                t + item.lead(),
                setup + prices.perSetup(widest.get(k), t),
                perUnit,
                toTheEnd);
      }
    }
    if (keptStep >= 0) {
      lots.setKeeping(
          t + item.lead(),
          prices.asFirst(keeper(), keptSlot(), t),
          prices.asLater(keeper(), keptSlot(), t));
    }
  }

  private Changeovers keeper() {
    return requireNonNull(widest.get(0).machines().get(keptStep).changeovers());
  }

  private int keptSlot() {
    return widest.get(0).slot(keptStep);
  }

  private void note(WagnerWhitin lots, Prices prices, Usage usage) {
    double ahead = 0;
    for (int t = 1; t <= periods; t++) {
      double made = lots.made(t);
      boolean isLost = made > 0 && lots.source(t) == widest.size();
      for (int c = 0; c < item.choices().size() && made > 0 && !isLost; c++) {
        List<Operation> choice = item.choices().get(c);
        int period = t - item.lead();
        usage.add(
            choice.get(choice == widest ? lots.source(t) : prices.cheapest(choice, period, made)),
            period,
            made,
            prices,
            choice == widest ? keptStep : -1);
      }
      if (lots.isCarried(t) && t > item.lead()) {
        usage.addCarried(keeper(), t - item.lead());
      }
      if (lots.isEntered(t)) {
        usage.addChangeover(keeper(), keptSlot(), t - item.lead());
      }
      ahead += made - need[t];
      stock.units[t] = floor[t] + (ahead > 0 ? ahead : 0);
      for (int k = 0; k < sizes.size(); k++) {
        sizes
            .get(k)
            .note(
                t,
                lots.source(t) == k && made > 0
                    ? made
                    : lots.isCarried(t) || lots.isEntered(t) ? Double.MIN_NORMAL : 0);
      }
      if (backlog != null) {
        backlog.units[t] = ahead < 0 ? -ahead : 0;
      }
      if (lost != null) {
        lost.units[t] = isLost ? made : 0;
      }
    }
  }

  /** The item's own amounts, which are negative where its parents have more than it has. */
  private void ownUnits(Function<EchelonItem, @Nullable PriceRow> kind, double[] own) {
    System.arraycopy(requireNonNull(kind.apply(this)).units, 0, own, 0, own.length);
    for (Link link : parents) {
      PriceRow above = kind.apply(link.other);
      for (int t = 1; t <= periods && above != null; t++) {
        if (above == link.other.lost) {
          own[link.other.firstBelow(t)] -= link.units * above.units[t];
        } else {
          own[t] -= link.units * above.units[link.other.item.arrival(t)];
        }
      }
    }
  }

  /** All items have been planned. Adds the item's own stock to a usage, and moves its prices. */
  void move(double step, double[] own, Usage usage) {
    ownUnits(each -> each.stock, own);
    for (int t = 1; t <= periods; t++) {
      double target = item.stockCost().target(t);
      usage.store(item, t, own[t] + Math.max(item.minLevel(t) - target, Math.min(0, preferred[t])));
      move(stock, t, own[t] - target - Math.max(0, preferred[t]), step, -NEVER, ceiling[t]);
    }
    sizes.forEach(each -> each.move(step * stock.step, size));
    if (backlog != null && (!parents.isEmpty() || item.stockCost().hasHinges())) {
      ownUnits(each -> each.backlog, own);
      for (int t = 1; t <= periods; t++) {
        move(
            backlog,
            t,
            own[t] + Math.min(0, preferred[t]),
            step,
            0,
            item.stockCost().slopeBelow(t, -NEVER));
      }
    }
    if (lost != null && !parents.isEmpty()) {
      ownUnits(each -> each.lost, own);
      for (int t = 1; t <= periods; t++) {
        move(lost, t, own[t], step, 0, item.lostSaleCost());
      }
    }
  }

  private void move(PriceRow amount, int t, double own, double step, double least, double most) {
    amount.move(t, own / size, step * amount.step, least, most);
  }
}
