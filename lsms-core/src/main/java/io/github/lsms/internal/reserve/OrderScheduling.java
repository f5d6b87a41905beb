package io.github.lsms.internal.reserve;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.table.Noise;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Schedules a shop that makes to order, one order after another. An order is loaded backwards from
 * its due date if it fits so, and otherwise forwards, each step as early as it fits. Every priority
 * list gives a valid plan, so the search is over the lists: first some dispatching rules, and then
 * orders that move up or down the best list.
 *
 * <p>A move on single lots cannot let one order overtake another on all its steps, which is what an
 * overloaded shop gains by. A list takes time in the items times the periods.
 */
public final class OrderScheduling {
  /** A shop makes to order if its products have at most so many orders on average. */
  private static final int MOST_ORDERS = 3;

  /** How far each rule ranks by the minutes per cost of lateness, and not by the due date. */
  private static final double[] RULES = {0.6, 0, 0.3, 0.9, 1};

  /** The work of a list, for each item and period. */
  private static final int LIST_WORK = 150;

  /** The search ends after so many lists that do not save this share. */
  private static final int PATIENCE = 80;

  private static final double WORTHWHILE = 1e-3;

  private record Order(Item item, int period, double units) {}

  private final Network network;
  private final SplittableRandom random;
  private final List<Order> orders = new ArrayList<>();

  /** By item, how long a unit with all its parts holds its machines, in periods. */
  private final double[] durations;

  private List<Order> bestList = List.of();
  private double bestCost = Double.POSITIVE_INFINITY;
  private @Nullable Reservations best;
  private int tried;
  private int inVain;

  /**
   * Whether the plant has few orders, which may all wait, and no rule that a reservation does not
   * see.
   */
  public static boolean suits(Network network) {
    long sold =
        network.items().stream()
            .filter(item -> ordersOf(network, item).findAny().isPresent())
            .count();
    return network.sharedLimits().isEmpty()
        && network.changeovers().isEmpty()
        && !network.hasSwitching()
        && !network.hasFirmLots()
        && sold > 1
        && network.items().stream().mapToLong(item -> ordersOf(network, item).count()).sum()
            <= MOST_ORDERS * sold
        && network.items().stream()
            .allMatch(
                item ->
                    (item.mayBeLate() || ordersOf(network, item).findAny().isEmpty())
                        && IntStream.rangeClosed(1, network.periods())
                            .allMatch(t -> item.minLevel(t) == 0));
  }

  private static Stream<Order> ordersOf(Network network, Item item) {
    return IntStream.rangeClosed(1, network.periods())
        .filter(t -> item.due(t) > 0)
        .mapToObj(t -> new Order(item, t, item.due(t)));
  }

  public OrderScheduling(Network network, long seed) {
    this.network = network;
    random = new SplittableRandom(seed);
    network.items().forEach(item -> ordersOf(network, item).forEach(orders::add));
    double[] meanMinutes =
        network.machines().stream()
            .mapToDouble(
                machine ->
                    IntStream.rangeClosed(1, network.periods())
                        .mapToDouble(machine::mostMinutes)
                        .average()
                        .orElseThrow())
            .toArray();
    durations = new double[network.items().size()];
    for (int i = durations.length - 1; i >= 0; i--) {
      Item item = network.items().get(i);
      durations[i] =
          item.parts().stream()
              .mapToDouble(link -> link.units() * durations[link.item().index()])
              .sum();
      for (List<Operation> choice : item.choices()) {
        Operation first = choice.get(0);
        for (int k = 0; k < first.steps(); k++) {
          durations[i] +=
              first.work(k)
                  * first.machines().get(k).minUnitTime()
                  / Math.max(1, meanMinutes[first.machine(k)]);
        }
      }
    }
  }

  /**
   * Tries lists for about so much work, and at least one. Returns the best plan's lots if they are
   * new.
   */
  public Optional<Schedule> advance(long work, Clock clock) {
    double before = bestCost;
    long listWork = (long) LIST_WORK * network.items().size() * network.periods();
    long done = 0;
    do {
      clock.check();
      clock.spend((double) listWork);
      List<Order> list = tried < RULES.length ? byRule(RULES[tried]) : neighbour();
      Reservations reserved = schedule(list);
      double cost = costOf(reserved);
      tried++;
      inVain = cost < bestCost * (1 - WORTHWHILE) ? 0 : inVain + 1;
      if (cost <= bestCost) {
        bestCost = cost;
        bestList = list;
        best = reserved;
      }
      done += listWork;
    } while (done < work);
    return bestCost < before
        ? Optional.of(requireNonNull(best).schedule(network))
        : Optional.empty();
  }

  /** Whether its lists still gain. */
  public boolean gains() {
    return inVain < Math.min(PATIENCE, RULES.length + orders.size());
  }

  private List<Order> byRule(double share) {
    ToDoubleFunction<Order> ratio =
        order ->
            durations[order.item.index()]
                / Math.max(Double.MIN_NORMAL, order.item.stockCost().backlog());
    List<Order> byRatio = orders.stream().sorted(Comparator.comparingDouble(ratio)).toList();
    List<Order> byDate = byRatio.stream().sorted(Comparator.comparingInt(Order::period)).toList();
    Map<Order, Double> ranks = new HashMap<>();
    for (int k = 0; k < orders.size(); k++) {
      ranks.merge(byRatio.get(k), share * k, Double::sum);
      ranks.merge(byDate.get(k), (1 - share) * k, Double::sum);
    }
    return orders.stream()
        .sorted(Comparator.comparingDouble(order -> requireNonNull(ranks.get(order))))
        .toList();
  }

  private List<Order> neighbour() {
    List<Order> list = new ArrayList<>(bestList);
    for (int moves = 1 + random.nextInt(2); moves > 0; moves--) {
      int from = random.nextInt(list.size());
      Order moved = list.remove(from);
      list.add(
          Math.max(
              0,
              Math.min(
                  list.size(), from + (int) Math.round(random.nextGaussian() * list.size() / 4))),
          moved);
    }
    return list;
  }

  /** An order's units stay in store until the horizon ends, so that no later order takes them. */
  private Reservations schedule(List<Order> list) {
    Reservations reserved =
        new Reservations(network, Reservations.Sharing.ALL_MINUTES, (machine, period) -> false);
    for (Order order : list) {
      double lacking = order.units - reserved.spare(order.item, network.periods());
      if (lacking > Noise.COST * order.units && !reserved.make(order.item, order.period, lacking)) {
        reserved.makeForwards(order.item, lacking);
      }
      reserved.deliver(order.item, network.periods(), order.units);
      reserved.journal.forget();
    }
    return reserved;
  }

  /** The stores and the setups, with a high price on what may not be late at the end. */
  private double costOf(Reservations reserved) {
    double cost = 0;
    for (Item item : network.items()) {
      double due = 0;
      for (int t = 1; t <= network.periods(); t++) {
        due += item.due(t);
        double net = reserved.level(item, t) - (t == network.periods() ? 0 : due);
        double owed = Math.max(0, -net);
        cost +=
            item.stockCost().of(t, net, owed)
                + (item.mayBeLate() && t == network.periods() && !item.mayEndLate()
                    ? owed * item.stockCost().backlog() * t
                    : 0);
      }
    }
    for (Operation operation : network.operations()) {
      for (int t = 1; t <= network.periods(); t++) {
        cost +=
            reserved.lot(operation, t) > 0
                ? operation.setupCost(t) + reserved.lot(operation, t) * operation.unitCost(t)
                : 0;
      }
    }
    return cost;
  }
}
