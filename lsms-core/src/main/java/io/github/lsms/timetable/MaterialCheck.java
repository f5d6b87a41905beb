package io.github.lsms.timetable;

import static io.github.lsms.timetable.TimetableChecker.MOMENT;
import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.scheduling.ShopTime;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import io.github.lsms.timetable.TimetableChecker.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The checker's rule that at no moment more has been drawn from a store than has come in. */
final class MaterialCheck {
  /** The share of all that is drawn from a store by which it may seem short. */
  private static final double TOLERANCE = 1e-5;

  /** So much changes at a moment: the level, and the rate at which it rises. */
  private record Event(double time, double jump, double bend) {}

  /** One store's inflows and draws. */
  private static final class Ledger {
    final List<Event> events = new ArrayList<>();
    double drawn;

    /**
     * For a stock that is sold: what its orders make with no lead time, and by period what arrives
     * less what is drawn.
     */
    final List<Stretch> made = new ArrayList<>();

    final Map<Integer, Double> byPeriod = new HashMap<>();

    void flow(double from, double to, double units) {
      if (to - from > MOMENT) {
        events.add(new Event(from, 0, units / (to - from)));
        events.add(new Event(to, 0, -units / (to - from)));
      } else {
        events.add(new Event(to, units, 0));
      }
      drawn += Math.max(0, -units);
    }
  }

  private final Plan plan;
  private final ShopTime time;

  /** By product and by the step that the store feeds; the stock comes after the last step. */
  private final Map<String, Ledger[]> ledgers = new HashMap<>();

  MaterialCheck(Plan plan, ShopTime time) {
    this.plan = plan;
    this.time = time;
    for (Product product : plan.instance().products()) {
      List<Machine> route = plan.instance().route(product);
      ledgers.put(
          product.name(),
          Stream.generate(Ledger::new).limit(route.size() + 1L).toArray(Ledger[]::new));
      IntStream.range(1, route.size())
          .forEach(
              step -> ledger(product.name(), step).flow(0, 0, product.openingWip(route.get(step))));
      boolean isPurchased = product.isBought() && product.components().isEmpty();
      for (int t = 1; t <= time.periods().size(); t++) {
        arrive(
            product,
            t,
            time.begin(t),
            (t == 1 ? product.openingStock() : 0)
                + (isPurchased ? plan.arrivals(product) : product.receipts()).at(t));
      }
    }
  }

  /** The stock is any step beyond the last. */
  private Ledger ledger(String product, int step) {
    Ledger[] own = requireNonNull(ledgers.get(product));
    return own[Math.min(step, own.length - 1)];
  }

  private Ledger stock(String product) {
    return ledger(product, Integer.MAX_VALUE);
  }

  private void arrive(Product product, int period, double when, double units) {
    if (units > 0) {
      stock(product.name()).flow(when, when, units);
      stock(product.name()).byPeriod.merge(period, units, Double::sum);
    }
  }

  void add(TimedOrder order, List<Stretch> stretches) {
    Product product = order.product();
    List<String> route = product.route();
    int step =
        order
            .machine()
            .map(
                machine ->
                    IntStream.range(0, route.size())
                        .filter(
                            k ->
                                route.get(k).equals(machine.name())
                                    || product
                                        .alternates()
                                        .getOrDefault(route.get(k), List.of())
                                        .contains(machine.name()))
                        .findAny()
                        .orElseThrow())
            .orElse(0);
    if (step > 0) {
      draw(ledger(product.name(), step), order, stretches, 1);
    } else {
      product.components().forEach((part, units) -> draw(stock(part), order, stretches, units));
    }
    if (step + 1 >= route.size() && product.leadTime() > 0) {
      int ends =
          IntStream.rangeClosed(order.period(), time.periods().size())
              .filter(t -> order.end() <= time.end(t) + 100 * MOMENT)
              .findFirst()
              .orElse(time.periods().size());
      arrive(
          product,
          ends + product.leadTime(),
          Math.max(order.end(), time.begin(ends + product.leadTime())),
          order.quantity());
    } else {
      make(ledger(product.name(), step + 1), order, stretches);
    }
  }

  /** What comes at one moment counts before what goes. */
  private static void draw(Ledger store, TimedOrder order, List<Stretch> stretches, double each) {
    stretches.forEach(
        stretch ->
            store.flow(
                stretch.from() + MOMENT,
                stretch.to() + MOMENT,
                -each * order.quantity() * stretch.share()));
    store.byPeriod.merge(order.period(), -each * order.quantity(), Double::sum);
  }

  private static void make(Ledger store, TimedOrder order, List<Stretch> stretches) {
    double held = order.product().transferLot();
    List<Stretch> flows =
        new ArrayList<>(
            List.of(new Stretch(order.end(), order.end(), Math.min(held, order.quantity()))));
    for (Stretch stretch : stretches) {
      double units = order.quantity() * stretch.share();
      if (units > held) {
        flows.add(
            new Stretch(
                stretch.from() + (stretch.to() - stretch.from()) * held / units,
                stretch.to(),
                units - held));
      }
      held = Math.max(0, held - units);
    }
    flows.stream()
        .filter(flow -> flow.share() > 0)
        .forEach(
            flow -> {
              store.flow(flow.from(), flow.to(), flow.share());
              store.made.add(flow);
            });
  }

  void check() {
    for (Product product : plan.instance().products()) {
      if (!product.demand().isZero() || product.openingBacklog() > 0) {
        deliver(product, stock(product.name()));
      }
      Arrays.stream(requireNonNull(ledgers.get(product.name())))
          .forEach(store -> check(product, store));
    }
  }

  private void deliver(Product product, Ledger store) {
    store.made.sort(Comparator.comparingDouble(Stretch::from));
    List<Stretch> running = new ArrayList<>();
    double ordered = product.openingBacklog();
    double spare = 0;
    double given = 0;
    for (int t = 1, next = 0; t <= time.periods().size(); t++) {
      double end = time.end(t) + MOMENT;
      for (; next < store.made.size() && store.made.get(next).from() <= end; next++) {
        running.add(store.made.get(next));
      }
      spare +=
          store.byPeriod.getOrDefault(t, 0.0)
              + running.stream().filter(flow -> flow.to() <= end).mapToDouble(Stretch::share).sum();
      running.removeIf(flow -> flow.to() <= end);
      ordered += product.demand().at(t) - plan.lost(product).at(t);
      double there =
          spare
              + running.stream()
                  .mapToDouble(
                      flow -> flow.share() * (end - flow.from()) / (flow.to() - flow.from()))
                  .sum();
      double more = Math.max(0, Math.min(ordered - plan.backlog(product, t), there) - given);
      store.flow(end + MOMENT, end + MOMENT, -more);
      given += more;
    }
  }

  private static void check(Product product, Ledger store) {
    store.events.sort(
        Comparator.comparingDouble(Event::time).thenComparingDouble(event -> -event.jump));
    double least = -TOLERANCE * Math.max(1, store.drawn);
    double level = 0;
    double rate = 0;
    double now = 0;
    for (Event event : store.events) {
      level += rate * (event.time - now);
      if (Math.min(level, level + event.jump) < least) {
        TimetableChecker.require(false, product, "is short at minute " + event.time);
      }
      level += event.jump;
      rate += event.bend;
      now = event.time;
    }
  }
}
