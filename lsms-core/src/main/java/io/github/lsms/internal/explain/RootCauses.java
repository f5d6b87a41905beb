package io.github.lsms.internal.explain;

import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.network.Switching;
import io.github.lsms.internal.network.Uses;
import io.github.lsms.internal.network.Words;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what keeps a plan from having more of an item in its store by some period. A further lot
 * needs a period that is not firm and early enough for the lead time, minutes on its machines, room
 * in the shared limits, and parts. A part that is not spare must itself be made, so the question
 * goes down the bill. Each item and period is asked once.
 */
public final class RootCauses {
  /** A machine or a limit counts as full with less than this share left. */
  private static final double FULL = 0.01;

  /** What holds a product back. */
  public enum Kind {
    LEAD_TIME,
    FIRM_LOT,
    CAPACITY,
    LIMIT,
    /** Nothing does. */
    NONE
  }

  /**
   * A cause at the place where it acts.
   *
   * @param period that of the lot that cannot be made; for a lead time or firm lots, the first in
   *     which a further lot can arrive
   */
  public record Root(
      Kind kind,
      Item item,
      int period,
      Optional<NumberedMachine> machine,
      Optional<SharedLimit> limit) {
    private static Root of(Kind kind, Item item, int period) {
      return new Root(kind, item, period, Optional.empty(), Optional.empty());
    }

    private boolean holds() {
      return kind != Kind.NONE;
    }
  }

  private final Network network;
  private final Plan plan;

  /** The limits that making something can use. */
  private final List<SharedLimit> limitsOfLots;

  /** By item and period, as far as they have been asked for. */
  private final Map<Item, @Nullable Root[]> ofStores = new HashMap<>();

  private final Map<Item, @Nullable Root[]> ofLots = new HashMap<>();
  private final Map<SharedLimit, Series> used = new HashMap<>();
  private final Map<NumberedMachine, Double> busyShares = new HashMap<>();

  /** The plan is one for the network's products, machines and periods. */
  public RootCauses(Network network, Plan plan) {
    this.network = network;
    this.plan = plan;
    limitsOfLots =
        network.sharedLimits().stream()
            .filter(limit -> limit.operations().size() + limit.machines().size() > 0)
            .toList();
  }

  /** Why no more of an item is in its store at the end of a period. */
  public Root ofStore(Item item, int period) {
    return remembered(ofStores, item, period, () -> findForStore(item, period));
  }

  private Root remembered(
      Map<Item, @Nullable Root[]> known, Item item, int period, Supplier<Root> find) {
    @Nullable Root[] row = known.computeIfAbsent(item, absent -> new Root[network.periods() + 1]);
    Root root = row[period];
    if (root == null) {
      root = find.get();
      row[period] = root;
    }
    return root;
  }

  /** The latest period that could have made it gives the cause, unless an earlier one has none. */
  private Root findForStore(Item item, int period) {
    Root latest = null;
    for (int t = period - item.lead(); t >= 1; t--) {
      int made = t;
      Optional<Root> full =
          t + item.lead() < period
              ? fullLimit(item, item.stockUses(), t + item.lead())
              : Optional.empty();
      if (full.isPresent()) {
        return latest != null && latest.kind != Kind.CAPACITY ? latest : full.get();
      }
      if (!item.isLocked(t)) {
        Root root = remembered(ofLots, item, t, () -> findForLot(item, made));
        if (!root.holds()) {
          return root;
        }
        latest = latest == null || isBusier(root, latest) ? root : latest;
      }
    }
    return latest != null
        ? latest
        : Root.of(
            period <= item.lead() ? Kind.LEAD_TIME : Kind.FIRM_LOT, item, item.firstArrival());
  }

  /** More minutes would not help a lot whose part cannot be there, so such a part comes first. */
  private Root findForLot(Item item, int period) {
    return Stream.concat(
            item.parts().stream().map(link -> findForPart(link.item(), period)).filter(Root::holds),
            item.choices().stream().flatMap(choice -> obstacle(choice, period).stream()))
        .reduce(
            (kept, next) ->
                next.kind.compareTo(kept.kind) < 0 || isBusier(next, kept) ? next : kept)
        .orElseGet(() -> Root.of(Kind.NONE, item, period));
  }

  /**
   * Of two full machines, the one that is busier over the horizon is the bottleneck. The other
   * could make room by moving its work.
   */
  private boolean isBusier(Root one, Root other) {
    return one.machine.isPresent()
        && other.machine.isPresent()
        && busyShare(one.machine.get()) > busyShare(other.machine.get());
  }

  private double busyShare(NumberedMachine machine) {
    return busyShares.computeIfAbsent(
        machine,
        absent ->
            1
                - IntStream.rangeClosed(1, network.periods())
                        .mapToDouble(t -> spareMinutes(machine, t))
                        .sum()
                    / Math.max(
                        Double.MIN_NORMAL,
                        IntStream.rangeClosed(1, network.periods())
                            .mapToDouble(machine::mostMinutes)
                            .sum()));
  }

  /** A part in store can be drawn, if it can be replaced before the store runs empty. */
  private Root findForPart(Item part, int period) {
    Series levels = part.levelsIn(plan);
    double noise = FULL * network.demands().get(part.index()).size();
    Root root = ofStore(part, period);
    for (int t = period; root.holds() && levels.at(t) - part.minLevel(t) > noise; t++) {
      root = t == network.periods() ? Root.of(Kind.NONE, part, t) : ofStore(part, t + 1);
    }
    return root;
  }

  /** What stops the first of a step's operations, if something stops them all. */
  private Optional<Root> obstacle(List<Operation> choice, int period) {
    List<Optional<Root>> obstacles =
        choice.stream()
            .filter(operation -> !operation.isFirm(period))
            .map(operation -> obstacle(operation, period))
            .toList();
    return obstacles.stream().allMatch(Optional::isPresent)
        ? obstacles.stream().flatMap(Optional::stream).findFirst()
        : Optional.empty();
  }

  private Optional<Root> obstacle(Operation operation, int period) {
    Item item = operation.item();
    boolean isNew = operation.lotsIn(plan).at(period) == 0;
    double units = Math.max(item.multiple(), isNew ? item.leastRun() : 0);
    for (int k = 0; k < operation.steps(); k++) {
      NumberedMachine machine = operation.machines().get(k);
      double needed =
          (isNew ? setupMinutes(operation, k, period) : 0)
              + machine.model().startTime() * (1 - machine.statesIn(plan).at(period))
              + Math.max(
                  units * operation.work(k) * machine.minUnitTime(),
                  FULL * machine.mostMinutes(period));
      if (spareMinutes(machine, period) <= needed) {
        return Optional.of(
            new Root(Kind.CAPACITY, item, period, Optional.of(machine), Optional.empty()));
      }
    }
    return limitsOfLots.stream()
        .filter(
            limit -> isFull(limit, period, needOf(limit.index(), operation, period, units, isNew)))
        .map(limit -> new Root(Kind.LIMIT, item, period, Optional.empty(), Optional.of(limit)))
        .findFirst();
  }

  /**
   * What a further lot of so many units would take of a limit. It is above 0 if each unit takes
   * any.
   */
  private double needOf(int limit, Operation operation, int period, double units, boolean isNew) {
    double need = operation.unitUses().of(limit) * Math.max(units, Double.MIN_NORMAL);
    for (int k = 0; k < operation.steps(); k++) {
      NumberedMachine machine = operation.machines().get(k);
      double minutes = isNew ? setupMinutes(operation, k, period) : 0;
      need +=
          machine.kWhUses().of(limit) * Double.MIN_NORMAL
              + machine.setupMinuteUses().of(limit) * minutes
              + (isNew ? machine.setupUses().of(limit) : 0)
              + machine.onUses().of(limit) * (1 - machine.statesIn(plan).at(period));
    }
    return need;
  }

  private boolean isFull(SharedLimit limit, int period, double need) {
    return need > 0
        && limit.isHard()
        && limit.amount(period)
                - used.computeIfAbsent(limit, absent -> limit.usedBy(plan)).at(period)
            <= Math.max(FULL * limit.amount(period), need * (1 - Noise.QUANTITY));
  }

  private double setupMinutes(Operation operation, int step, int period) {
    Changeovers changeovers = operation.machines().get(step).changeovers();
    if (changeovers == null) {
      return operation.setupTime(step);
    }
    int[] before = {};
    for (int t = period;
        t >= 1 && before.length == 0 && (t == period || changeovers.keepsSetup());
        t--) {
      before = changeovers.slotsIn(plan, t);
    }
    int slot = operation.slot(step);
    return IntStream.of(
            before.length > 0
                ? before
                : new int[] {changeovers.keepsSetup() ? changeovers.opening() : Changeovers.NONE})
        .mapToDouble(from -> from == slot ? 0 : changeovers.minutes(from, slot))
        .min()
        .orElseThrow();
  }

  private double spareMinutes(NumberedMachine machine, int period) {
    return machine.mostMinutes(period)
        - plan.load(machine.model(), period) * machine.minUnitTime()
        - plan.setupMinutes(machine.model()).at(period);
  }

  private Optional<Root> fullLimit(Item item, Uses uses, int period) {
    for (int k = 0; k < uses.size(); k++) {
      SharedLimit limit = network.sharedLimits().get(uses.limit(k));
      if (isFull(limit, period, uses.amount(k) * item.multiple() + Double.MIN_NORMAL)) {
        return Optional.of(
            new Root(Kind.LIMIT, item, period, Optional.empty(), Optional.of(limit)));
      }
    }
    return Optional.empty();
  }

  /** A cause as the second half of a sentence. It is empty if there is no cause. */
  public Optional<String> inWords(Root root) {
    String product = root.item.product().name();
    String arrival =
        root.period > network.periods()
            ? "within the horizon"
            : "before " + Words.period(network, root.period);
    return Optional.ofNullable(
        switch (root.kind) {
          case LEAD_TIME ->
              "no more "
                  + product
                  + " can arrive "
                  + arrival
                  + ", with its lead time of "
                  + Words.count(
                      root.item.product().leadTime(), Words.unitOfTime(network.instance()));
          case FIRM_LOT ->
              "the lots of " + product + " are firm, and no more can arrive " + arrival;
          case CAPACITY -> inWords(root.machine.orElseThrow(), root.item, root.period);
          case LIMIT ->
              inWords(root.limit.orElseThrow())
                  + " is at its limit in "
                  + Words.period(network, root.period);
          case NONE -> null;
        });
  }

  private String inWords(NumberedMachine machine, Item item, int period) {
    Switching rules = machine.switching();
    Operation operation =
        item.choices().stream()
            .flatMap(List::stream)
            .filter(each -> each.machines().contains(machine))
            .findAny()
            .orElseThrow();
    double setup = setupMinutes(operation, operation.stepOn(machine), period);
    double longest =
        IntStream.rangeClosed(1, network.periods())
            .mapToDouble(machine::mostMinutes)
            .max()
            .orElseThrow();
    if (rules != null && rules.fitsNoPeriod().isPresent()) {
      return rules.fitsNoPeriod().get();
    }
    if (setup >= longest && longest > 0) {
      return "the changeover to "
          + item.product()
          + " on "
          + machine.model()
          + " takes "
          + Words.show(setup)
          + " minutes, but no period has more than "
          + Words.show(longest);
    }
    String state =
        machine.mostMinutes(period) > 0
            ? " has no minutes left for " + item.product()
            : network.instance().capacity(machine.model()).at(period) > 0
                ? " cannot be on"
                : " is closed";
    return machine.model() + state + " in " + Words.period(network, period);
  }

  private static String inWords(SharedLimit limit) {
    return switch (limit.kind()) {
      case RESOURCE -> limit.resource().orElseThrow().name();
      case WIP -> "the work in process";
      case ENERGY -> "the energy";
      default -> "the stock" + limit.product().map(product -> " of " + product).orElse("");
    };
  }
}
