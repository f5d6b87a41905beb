package io.github.lsms.internal.reserve;

import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.network.Switching;
import io.github.lsms.internal.network.Words;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lots with the minutes and the parts that they need, in a plant whose stores have no limits. A
 * part that is short is made by free lots, as late as they fit. Each method that reserves something
 * either succeeds whole or changes nothing.
 */
public final class Reservations {
  /**
   * What a free lot takes from the minutes of the lots after it. A search may fit what is not
   * counted.
   */
  public enum Sharing {
    NOTHING,
    RUNNING_MINUTES,
    ALL_MINUTES
  }

  /** The share by which a lot may seem too large from rounding alone. */
  private static final double SLACK = 1e-10;

  private static final int HALVINGS = 48;

  private final Network network;
  private Sharing sharing;
  private final BiPredicate<NumberedMachine, Integer> hasKnownOrder;
  public final Journal journal = new Journal();
  public final Bookings bookings;

  /** By operation and period. */
  private final double[][] lots;

  /** By item and period, what is in store. */
  private final double[][] levels;

  /** By item and period, what must stay in store. */
  private final double[][] floors;

  /** Why the last reservation failed. */
  private Supplier<String> obstacle = () -> "";

  /** Whether it failed only because the quantity was below a least lot. */
  private boolean wasTooSmall;

  /**
   * Whether units in store may be taken though they are needed later, if they can be replaced by
   * then.
   */
  private boolean mayBorrow;

  /**
   * By shared limit and period, what is left for the units of further lots. A limit that is not
   * counted has none.
   */
  private final Map<Integer, double[]> room = new HashMap<>();

  /**
   * Nothing is reserved yet.
   *
   * @param hasKnownOrder whether a machine's firm lots of a period are known to fit, in some order
   */
  public Reservations(
      Network network, Sharing sharing, BiPredicate<NumberedMachine, Integer> hasKnownOrder) {
    this.network = network;
    this.sharing = sharing;
    this.hasKnownOrder = hasKnownOrder;
    bookings = new Bookings(network, journal);
    lots = new double[network.operations().size()][network.periods() + 1];
    levels = new double[network.items().size()][network.periods() + 1];
    floors = new double[levels.length][network.periods() + 1];
    for (Item item : network.items()) {
      double[] level = levels[item.index()];
      Arrays.setAll(level, t -> t == 0 ? item.opening() : level[t - 1] + item.receipts(t));
    }
  }

  /** Changes what the lots from now on take from each other. */
  public void share(Sharing next) {
    sharing = next;
  }

  /**
   * A plan's lots and deliveries as reservations, which further ones must leave as they are. A
   * machine that switches works only where the plan has it on, unless it may be started.
   *
   * @param keepsTargets whether a store must also keep what it has of its target
   */
  public static Reservations of(
      Network network, Plan plan, boolean keepsTargets, boolean mayStart) {
    Reservations reserved =
        new Reservations(network, Sharing.ALL_MINUTES, (machine, period) -> false);
    reserved.mayBorrow = true;
    network.machines().forEach(machine -> reserved.bookings.follow(machine, plan, mayStart));
    for (Operation operation : network.operations()) {
      Series made = operation.lotsIn(plan);
      Arrays.setAll(reserved.lots[operation.index()], t -> t == 0 ? 0 : made.at(t));
    }
    for (Item item : network.items()) {
      Series levels = item.levelsIn(plan);
      for (int t = 1; t <= network.periods(); t++) {
        reserved.levels[item.index()][t] = levels.at(t);
        reserved.protect(item, t, keepsTargets ? item.stockCost().target(t) : item.minLevel(t));
      }
    }
    network.sharedLimits().stream()
        .filter(limit -> limit.isHard() && !limit.operations().isEmpty())
        .forEach(
            limit -> {
              Series used = limit.usedBy(plan);
              reserved.room.put(
                  limit.index(),
                  IntStream.rangeClosed(0, network.periods())
                      .mapToDouble(t -> t == 0 ? 0 : limit.amount(t) - used.at(t))
                      .toArray());
            });
    reserved.journal.forget();
    return reserved;
  }

  /** Takes units from a store, and replaces each by the period in which it would be missed. */
  public boolean borrow(Item item, int period, double units) {
    return journal.keepIf(
        () -> {
          deliver(item, period, units);
          return IntStream.rangeClosed(period, network.periods())
              .allMatch(
                  t -> {
                    double lacking = floors[item.index()][t] - level(item, t);
                    return lacking <= SLACK * (units + floors[item.index()][t])
                        || make(item, t, lacking);
                  });
        });
  }

  public double lot(Operation operation, int period) {
    return lots[operation.index()][period];
  }

  public double level(Item item, int period) {
    return levels[item.index()][period];
  }

  /** Reserves an item's firm lots of a period, or so many units of them. */
  public boolean addFirm(Item item, int period, double units, boolean mayMakeParts) {
    wasTooSmall = false;
    return journal.keepIf(
        () ->
            item.choices().stream().allMatch(choice -> shareFirm(choice, period, units))
                && addToStores(item, period, units, mayMakeParts));
  }

  /** A free machine makes only what another step's firm lots ask beyond this step's. */
  private boolean shareFirm(List<Operation> choice, int period, double units) {
    double left = units;
    for (Operation operation : choice) {
      double firm =
          operation
              .firmLots()
              .mapToDouble(own -> own.getOrDefault(period, Double.POSITIVE_INFINITY))
              .min()
              .orElseThrow();
      left -=
          operation.isFirm(period) && firm > 0 && left > SLACK * units
              ? book(operation, period, Math.min(firm, left))
              : 0;
    }
    return left <= SLACK * units
        || (choice.get(0).item().choices().size() > 1 && shareFree(choice, period, left));
  }

  /**
   * Reserves a free lot. Where the item's step has a choice of machines, a given operation must
   * make it.
   */
  public boolean addFree(Item item, @Nullable Operation given, int period, double units) {
    wasTooSmall = false;
    return journal.keepIf(
        () ->
            item.choices().stream()
                    .allMatch(
                        choice ->
                            shareFree(
                                given != null && choice.contains(given) ? List.of(given) : choice,
                                period,
                                units))
                && addToStores(item, period, units, true));
  }

  private boolean shareFree(List<Operation> choice, int period, double units) {
    double left = units;
    for (Operation operation : choice) {
      left -= !operation.isFirm(period) && left > SLACK * units ? book(operation, period, left) : 0;
    }
    return left <= SLACK * units;
  }

  /** Books as much of a lot as its machines and its lot rules allow, and returns that. */
  private double book(Operation operation, int period, double wanted) {
    double fitting = fitting(operation, period);
    double units = operation.item().roundDown(fitting >= wanted * (1 - SLACK) ? wanted : fitting);
    double least = least(operation, period, units);
    if (units <= 0 || lot(operation, period) + units < least * (1 - SLACK)) {
      wasTooSmall = fitting >= Math.max(least, wanted);
      return 0;
    }
    for (int k = 0;
        k < operation.steps() && (sharing != Sharing.NOTHING || operation.isFirm(period));
        k++) {
      if (lot(operation, period) == 0 && booksSetup(operation, period)) {
        bookings.setUp(operation, k, period);
      }
      bookings.addMinutes(
          operation.machines().get(k), period, units * minutesPerUnit(operation, k));
    }
    journal.add(lots[operation.index()], period, units);
    room.forEach(
        (limit, left) -> journal.add(left, period, -units * operation.unitUses().of(limit)));
    return units;
  }

  private boolean booksSetup(Operation operation, int period) {
    return sharing == Sharing.ALL_MINUTES || operation.isFirm(period);
  }

  /**
   * A whole firm lot may be a part of a longer run. Any other lot must be a run by itself, unless
   * it goes on with one.
   */
  private double least(Operation operation, int period, double units) {
    double least = operation.minLot();
    for (int k = 0; k < operation.steps() && units != operation.firm(period); k++) {
      Changeovers changeovers = operation.machines().get(k).changeovers();
      if (changeovers != null && bookings.state(changeovers, period) != operation.slot(k)) {
        least = Math.max(least, changeovers.leastRun(operation.slot(k)));
      }
    }
    return least;
  }

  private static double minutesPerUnit(Operation operation, int step) {
    return operation.work(step) * operation.machines().get(step).minUnitTime();
  }

  /** The most that an operation can add. The tightest machine is noted as the obstacle. */
  private double fitting(Operation operation, int period) {
    double most = operation.arrivesInTime(period) ? Double.POSITIVE_INFINITY : 0;
    for (int k = 0; k < operation.unitUses().size(); k++) {
      double[] left = room.get(operation.unitUses().limit(k));
      most =
          left == null
              ? most
              : Math.max(0, Math.min(most, left[period] / operation.unitUses().amount(k)));
    }
    for (int k = 0; k < operation.steps(); k++) {
      NumberedMachine machine = operation.machines().get(k);
      double minutes = spareAfterSetup(operation, k, period) - startMinutes(machine, period);
      // A lot may use a full machine's minutes up to rounding, but rounding is no room for a lot.
      double rounding = Noise.ROUNDING * machine.mostMinutes(period);
      double units =
          (minutes > rounding ? minutes + rounding : 0) / minutesPerUnit(operation, k)
              - (sharing == Sharing.NOTHING && !operation.isFirm(period)
                  ? lot(operation, period)
                  : 0);
      if (units < most) {
        most = Math.max(0, units);
        obstacle =
            () ->
                machine.model()
                    + (machine.switching() != null
                            && (machine.mostMinutes(period) == 0
                                || bookings.isBarred(machine, period))
                        ? " cannot be on"
                        : machine.mostMinutes(period) == 0
                            ? " is closed"
                            : " has only "
                                + Words.show(machine.mostMinutes(period))
                                + " minutes for all its lots");
      }
    }
    return most;
  }

  /** A search may keep the machine on instead, so only the careful count has them. */
  private double startMinutes(NumberedMachine machine, int period) {
    Switching rules = machine.switching();
    return rules == null
            || sharing != Sharing.ALL_MINUTES
            || (period == 1 ? rules.opensOn() : bookings.isBusy(machine, period - 1))
        ? 0
        : rules.startTime();
  }

  private double spareAfterSetup(Operation operation, int step, int period) {
    NumberedMachine machine = operation.machines().get(step);
    if (machine.changeovers() == null) {
      return bookings.spare(machine, period)
          - (lot(operation, period) == 0 || !booksSetup(operation, period)
              ? operation.setupTime(step)
              : 0);
    }
    double[] spare = {0};
    boolean fits =
        journal.wouldSucceed(
            () -> {
              if (lot(operation, period) == 0 || !booksSetup(operation, period)) {
                bookings.setUp(operation, step, period);
              }
              boolean isKnown = operation.isFirm(period) && hasKnownOrder.test(machine, period);
              spare[0] =
                  isKnown
                      ? bookings.spareBeforeChangeovers(machine, period)
                      : bookings.spare(machine, period);
              return sharing != Sharing.ALL_MINUTES || bookings.fitsAfter(machine, period);
            });
    return fits ? spare[0] : 0;
  }

  private boolean addToStores(Item item, int period, double units, boolean mayMakeParts) {
    journal.addFrom(levels[item.index()], period + item.lead(), units);
    for (Item.Link link : item.parts()) {
      Item part = link.item();
      double drawn = link.units() * units;
      if (mayBorrow) {
        if (!borrow(part, period, drawn)) {
          return false;
        }
        continue;
      }
      double there = spare(part, period);
      if (there < drawn * (1 - SLACK) && !(mayMakeParts && make(part, period, drawn - there))) {
        wasTooSmall = false;
        obstacle = () -> shortage(part, period);
        return false;
      }
      journal.addFrom(levels[part.index()], period, -drawn);
    }
    return true;
  }

  /** What can be taken from a store in a period without harm to any reservation. */
  public double spare(Item item, int from) {
    double least = Double.POSITIVE_INFINITY;
    for (int t = from; t <= network.periods(); t++) {
      least = Math.min(least, levels[item.index()][t] - floors[item.index()][t]);
    }
    return Math.max(0, least);
  }

  /** Gives customers so many units in a period. */
  public void deliver(Item item, int period, double units) {
    journal.addFrom(levels[item.index()], period, -units);
  }

  /** Keeps what is in store in a period from all later reservations, up to so many units. */
  public void protect(Item item, int period, double most) {
    floors[item.index()][period] = Math.min(most, level(item, period));
  }

  /** Has so many more units in store by a period. */
  public boolean make(Item item, int by, double units) {
    wasTooSmall = false;
    return units > 0 && journal.keepIf(() -> makeBackwards(item, by, units));
  }

  /** Lots whose parts are short end the attempt, since earlier lots would have still fewer. */
  private boolean makeBackwards(Item item, int by, double units) {
    double left = units;
    for (int t = by - item.lead(); t >= 1 && left > SLACK * units; t--) {
      double lot =
          item.isLocked(t)
              ? 0
              : Math.min(
                  item.roundUp(Math.max(left, item.leastRun())), item.roundDown(freeRoom(item, t)));
      if (lot > 0 && lot >= item.leastRun()) {
        if (!addFree(item, null, t, lot)) {
          return false;
        }
        left -= lot;
      }
    }
    return left <= SLACK * units;
  }

  /**
   * Makes so many units as early as their parts and the minutes allow, and first the parts that are
   * lacking in the same way. It keeps what it has made even if the horizon ends first.
   */
  void makeForwards(Item item, double units) {
    double total = item.roundUp(Math.max(units, item.leastRun()));
    for (Item.Link link : item.parts()) {
      double lacking = link.units() * total - spare(link.item(), network.periods());
      if (lacking > SLACK * link.units() * total) {
        makeForwards(link.item(), lacking);
      }
    }
    double left = total;
    for (int t = 1; t <= network.periods() - item.lead() && left > SLACK * total; t++) {
      double lot = item.roundUp(Math.max(left, item.leastRun()));
      for (int k = 0; k < item.parts().size() && lot > 0; k++) {
        Item.Link link = item.parts().get(k);
        lot = level(link.item(), t) <= 0 ? 0 : Math.min(lot, spare(link.item(), t) / link.units());
      }
      lot = lot > 0 ? item.roundDown(Math.min(lot, freeRoom(item, t))) : 0;
      left -=
          lot > SLACK * total && lot >= item.leastRun() && addFree(item, null, t, lot) ? lot : 0;
    }
  }

  private double freeRoom(Item item, int period) {
    double room = Double.POSITIVE_INFINITY;
    for (List<Operation> choice : item.choices()) {
      double most = 0;
      for (Operation operation : choice) {
        most = operation.isFirm(period) ? most : Math.max(most, fitting(operation, period));
      }
      room = Math.min(room, most);
    }
    return room;
  }

  private String shortage(Item part, int period) {
    if (!part.isLast()) {
      return "too few of its units have passed the step before";
    }
    return "there is not enough "
        + part.product()
        + IntStream.rangeClosed(period + 1, network.periods())
            .filter(t -> part.receipts(t) > 0)
            .mapToObj(t -> ", whose next receipt arrives in " + Words.period(network, t))
            .findFirst()
            .orElse("");
  }

  /** The reserved lots and their sequences, on a network with the same numbers. */
  public Schedule schedule(Network like) {
    Schedule schedule = new Schedule(like);
    for (int t = 1; t <= network.periods(); t++) {
      for (Operation operation : network.operations()) {
        schedule.setLot(operation, t, lot(operation, t));
      }
      for (Changeovers changeovers : network.changeovers()) {
        schedule.setSequence(changeovers, t, bookings.order(changeovers, t));
      }
    }
    return schedule;
  }

  /**
   * Reserves the largest quantity that bisection finds to fit, and returns what stops a larger one
   * as the second half of a sentence.
   */
  public String reserveMost(Item item, double most, DoublePredicate reserve) {
    if (reserve.test(item.roundDown(most))) {
      return obstacle.get();
    }
    String stop = obstacle.get();
    double fits = 0;
    double low = 0;
    double high = most;
    for (int k = 0; k < HALVINGS && high - low > item.multiple() / 2; k++) {
      double middle = (low + high) / 2;
      double units = item.roundDown(middle);
      boolean succeeds = units > 0 && journal.wouldSucceed(() -> reserve.test(units));
      fits = succeeds ? units : fits;
      if (succeeds || units == 0 || wasTooSmall) {
        low = middle;
      } else {
        high = middle;
        stop = obstacle.get();
      }
    }
    // Bisection ends where the slack does, and a store must not be left owing that much.
    double exact = fits * (1 - SLACK);
    for (double units :
        item.multiple() > 0
            ? new double[] {item.roundDown(high), fits}
            : new double[] {nearbyRoundNumber(exact), exact, fits}) {
      if (units > Noise.QUANTITY * most && reserve.test(units)) {
        break;
      }
    }
    return stop;
  }

  /** Rounding any further would leave a sliver of a part in its store. */
  private static double nearbyRoundNumber(double units) {
    double round = BigDecimal.valueOf(units).round(new MathContext(9)).doubleValue();
    return Math.abs(round - units) <= 4 * Noise.ROUNDING * units ? round : units;
  }
}
