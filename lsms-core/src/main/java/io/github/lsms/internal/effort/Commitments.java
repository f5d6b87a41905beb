package io.github.lsms.internal.effort;

import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Switching;
import io.github.lsms.internal.reserve.Reservations;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A plant's firm lots, opening runs and opening times on, cut to what can be run. It is a greedy
 * method, which takes the periods in order and parts before their parents. In each period it first
 * keeps whole as many products' lots as it can, and then gives the others what is left.
 */
final class Commitments {

  /** An item's lot of one period. */
  record Lot(Item item, int period) {}

  /**
   * The lots that are given up whatever is there, and the periods in which machines are to stay
   * off.
   */
  record Dropped(Set<Lot> lots, Map<NumberedMachine, BitSet> periods) {
    Dropped() {
      this(new HashSet<>(), new HashMap<>());
    }
  }

  private final Network network;
  private final Set<Lot> dropped;

  /** By machine, for how many periods it stays on, if that is too few, and why. */
  private final Map<String, Integer> openingTimes = new HashMap<>();

  private final Map<String, String> timeReasons = new HashMap<>();
  final Reservations reserved;
  private final Map<Lot, String> reasons = new HashMap<>();
  private final Map<String, Double> openingRuns = new HashMap<>();
  private final Map<String, String> runReasons = new HashMap<>();

  /**
   * Takes the better of two orders: the plant's, and the quickest lots first.
   *
   * @param earlier a plan that may know in which order the firm lots fit their machines
   */
  static Commitments of(
      Network network, Reservations.Sharing sharing, Optional<Plan> earlier, Dropped dropped) {
    BiPredicate<NumberedMachine, Integer> known =
        sharing != Reservations.Sharing.ALL_MINUTES
                && earlier.isPresent()
                && !network.changeovers().isEmpty()
            ? ordersKnownFrom(earlier.get().movedTo(network.instance()))
            : (machine, period) -> false;
    Commitments first =
        new Commitments(
            network, new Reservations(network, sharing, known), dropped, (route, period) -> 0);
    if (first.reasons.isEmpty()) {
      return first;
    }
    Commitments second =
        new Commitments(
            network,
            new Reservations(network, sharing, known),
            dropped,
            Commitments::shareOfMinutes);
    return second.productsCut() < first.productsCut() ? second : first;
  }

  private static BiPredicate<NumberedMachine, Integer> ordersKnownFrom(Plan plan) {
    Map<List<Object>, Boolean> known = new HashMap<>();
    return (machine, period) ->
        machine.changeovers() != null
            && known.computeIfAbsent(
                List.of(machine, period),
                absent ->
                    machine.operations().stream()
                            .allMatch(
                                operation ->
                                    operation.firm(period) <= operation.lotsIn(plan).at(period))
                        && plan.load(machine.model(), period) * machine.minUnitTime()
                                + plan.setupMinutes(machine.model()).at(period)
                            <= machine.mostMinutes(period) * (1 + Noise.COST));
  }

  private static double shareOfMinutes(List<Item> route, int period) {
    return route.stream()
        .flatMap(item -> item.choices().stream())
        .flatMap(List::stream)
        .filter(operation -> operation.firm(period) > 0)
        .mapToDouble(operation -> operation.firm(period) / operation.fitting(period))
        .sum();
  }

  private long productsCut() {
    return reasons.keySet().stream()
        .map(lot -> List.of(lot.item.productIndex(), lot.period))
        .distinct()
        .count();
  }

  private Commitments(
      Network network,
      Reservations reserved,
      Dropped dropped,
      ToDoubleBiFunction<List<Item>, Integer> rank) {
    this.network = network;
    this.reserved = reserved;
    this.dropped = Set.copyOf(dropped.lots);
    dropped.periods.forEach(
        (machine, periods) -> periods.stream().forEach(t -> reserved.bookings.bar(machine, t)));
    for (int t = 1; t <= network.periods() && network.hasFirmLots(); t++) {
      int period = t;
      if (network.items().stream().anyMatch(item -> item.firm(period) > 0)) {
        reserve(
            partsFirst(
                network.routes().stream()
                    .sorted(Comparator.comparingDouble(route -> rank.applyAsDouble(route, period)))
                    .toList()),
            t);
      }
    }
    network.changeovers().stream()
        .filter(machine -> machine.openingRun() > 0)
        .forEach(this::reserveOpeningRun);
    network.machines().forEach(this::reserveOpeningTime);
  }

  /** A machine that must stay on needs its least load in each of those periods. */
  private void reserveOpeningTime(NumberedMachine machine) {
    Switching rules = machine.switching();
    for (int t = 1;
        rules != null && rules.opensOn() && t <= Math.min(network.periods(), rules.heldPeriods());
        t++) {
      if (!rules.canBeOn(t) || !reserveLeastLoad(machine, rules.minLoad(), t)) {
        openingTimes.put(machine.model().name(), t - 1);
        timeReasons.put(
            machine.model().name(),
            rules.canBeOn(t)
                ? "there is nothing that it can make for its minLoad"
                : network.instance().capacity(machine.model()).at(t) == 0
                    ? "it is closed"
                    : "its minLoad does not fit");
        return;
      }
    }
  }

  private boolean reserveLeastLoad(NumberedMachine machine, double least, int period) {
    double lacking =
        least
            - machine.operations().stream()
                .mapToDouble(
                    operation ->
                        reserved.lot(operation, period) * operation.work(operation.stepOn(machine)))
                .sum();
    return lacking <= Noise.COST * least
        || machine.operations().stream()
            .filter(operation -> !operation.isFirm(period) && operation.arrivesInTime(period))
            .anyMatch(
                operation ->
                    reserved.addFree(
                        operation.item(),
                        operation,
                        period,
                        operation
                            .item()
                            .roundUp(
                                Math.max(
                                    lacking / operation.work(operation.stepOn(machine)),
                                    operation.item().leastRun()))));
  }

  private List<List<Item>> partsFirst(List<List<Item>> routes) {
    List<List<Item>> order = new ArrayList<>();
    BitSet seen = new BitSet();
    routes.forEach(route -> visit(route.get(0).productIndex(), seen, order));
    return order;
  }

  private void visit(int product, BitSet seen, List<List<Item>> order) {
    if (!seen.get(product)) {
      seen.set(product);
      List<Item> route = network.routes().get(product);
      route.get(0).parts().stream()
          .mapToInt(link -> link.item().productIndex())
          .forEach(part -> visit(part, seen, order));
      order.add(route);
    }
  }

  /**
   * Lots that need no free lot of a part come first, so that free lots do not take their minutes.
   */
  private void reserve(List<List<Item>> routes, int period) {
    List<List<Item>> open = new ArrayList<>(routes);
    for (boolean mayMakeParts : new boolean[] {false, true}) {
      List<List<Item>> tried = List.copyOf(open);
      open.clear();
      for (List<Item> route : tried) {
        if (!reserved.journal.keepIf(
            () -> route.stream().allMatch(item -> keepWhole(item, period, mayMakeParts)))) {
          open.add(route);
        }
        reserved.journal.forget();
      }
    }
    open.stream()
        .flatMap(List::stream)
        .filter(item -> !reserved.journal.keepIf(() -> keepWhole(item, period, true)))
        .forEach(item -> cut(new Lot(item, period)));
  }

  private boolean keepWhole(Item item, int period, boolean mayMakeParts) {
    return item.firm(period) == 0
        || (!dropped.contains(new Lot(item, period))
            && reserved.addFirm(item, period, item.firm(period), mayMakeParts)
            && operations(item)
                .allMatch(
                    operation ->
                        reserved.lot(operation, period)
                            >= operation.firm(period) * (1 - Noise.COST)));
  }

  private static Stream<Operation> operations(Item item) {
    return item.choices().stream().flatMap(List::stream);
  }

  private void cut(Lot lot) {
    String obstacle =
        dropped.contains(lot)
            ? "its run cannot reach the minLot"
            : reserved.reserveMost(
                lot.item,
                lot.item.firm(lot.period),
                units -> reserved.addFirm(lot.item, lot.period, units, true));
    reasons.put(
        lot,
        operations(lot.item)
            .flatMap(operation -> operation.faultOfFirmLot(lot.period).stream())
            .findFirst()
            .map(fault -> "it " + fault)
            .orElse(obstacle));
    reserved.journal.forget();
  }

  /** The run must be complete before the machine's first lot of another product. */
  private void reserveOpeningRun(Changeovers machine) {
    Operation operation = machine.operation(machine.opening());
    Item item = operation.item();
    String reason = "other firm lots come first";
    double made = 0;
    boolean isOver = false;
    for (int t = 1;
        t <= network.periods() && !isOver && made < machine.openingRun() * (1 - Noise.COST);
        t++) {
      int period = t;
      double lacking = machine.openingRun() - made - reserved.lot(operation, t);
      if (lacking > 0 && !operation.isFirm(t) && operation.arrivesInTime(t)) {
        reason =
            reserved.reserveMost(
                item,
                item.roundUp(Math.max(lacking, item.minLot())),
                units -> reserved.addFree(item, operation, period, units));
      }
      made += reserved.lot(operation, t);
      isOver =
          IntStream.of(reserved.bookings.order(machine, t))
              .anyMatch(slot -> slot != machine.opening());
    }
    String name = machine.machine().model().name();
    runReasons.put(name, reason);
    if (made < machine.openingRun() * (1 - Noise.COST)) {
      openingRuns.put(name, Math.min(made, machine.machine().model().openingRun()));
    }
  }

  boolean cutsAnything() {
    return !reasons.isEmpty() || !openingRuns.isEmpty() || !openingTimes.isEmpty();
  }

  /** Why a product's lot on a machine, or its order, is cut. */
  String reason(List<Item> route, Optional<Machine> machine, int period) {
    return route.stream()
        .filter(
            item ->
                machine.isEmpty()
                    || operations(item)
                        .anyMatch(
                            operation ->
                                operation.machines().stream()
                                    .anyMatch(
                                        used -> used.model().name().equals(machine.get().name()))))
        .flatMap(item -> Stream.ofNullable(reasons.get(new Lot(item, period))))
        .findFirst()
        .orElse("it cannot be run");
  }

  /** Why a machine's opening run is cut. */
  String reason(Machine machine) {
    return runReasons.getOrDefault(machine.name(), "it cannot be run");
  }

  /** Why a machine stops before its opening time on is over. */
  String reasonForStop(Machine machine) {
    return timeReasons.getOrDefault(machine.name(), "it cannot be run");
  }

  private Machine cut(Machine machine) {
    Machine.Builder cut =
        machine.toBuilder()
            .openingRun(openingRuns.getOrDefault(machine.name(), machine.openingRun()));
    Optional.ofNullable(openingTimes.get(machine.name()))
        .ifPresent(periods -> cut.openingOn(machine.minOn() - periods));
    return cut.build();
  }

  /** The plant with the lots, the runs and the times on as they are cut. */
  Instance plant() {
    Instance plant = network.instance();
    Map<Integer, Product.Builder> changed = new HashMap<>();
    for (Lot lot : reasons.keySet()) {
      Product.Builder product =
          changed.computeIfAbsent(
              lot.item.productIndex(), absent -> lot.item.product().toBuilder());
      operations(lot.item)
          .filter(operation -> operation.isFirm(lot.period))
          .forEach(
              operation -> {
                double units = reserved.lot(operation, lot.period);
                if (lot.item.isBought()) {
                  product.firmOrder(lot.period, units);
                }
                operation
                    .machines()
                    .forEach(machine -> product.firmLot(machine.model(), lot.period, units));
              });
    }
    return plant.toBuilder()
        .products(
            IntStream.range(0, plant.products().size())
                .mapToObj(
                    i ->
                        Optional.ofNullable(changed.get(i))
                            .map(Product.Builder::build)
                            .orElse(plant.products().get(i)))
                .toList())
        .machines(plant.machines().stream().map(this::cut).toList())
        .build();
  }
}
