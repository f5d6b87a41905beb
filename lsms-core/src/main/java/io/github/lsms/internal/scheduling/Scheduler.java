package io.github.lsms.internal.scheduling;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives each lot of a plan a start and an end. It takes the periods in order, and each job claims
 * the first units of its parts that no other has claimed, so no store is ever overdrawn. A job that
 * does not fit ends after its period. The result depends on the plan and the hours alone.
 */
public final class Scheduler {
  /** All passes together place about so many jobs, and no period gets more than so many passes. */
  private static final long PLACEMENTS = 150_000;

  private static final int MOST_PASSES = 400;

  /** Units that the plan delivers in a period, and that are not there at its end. */
  public record Delayed(Product product, int period, double quantity) {}

  /** The jobs are by period and in the order in which they were placed. */
  public record Outcome(List<Job> jobs, List<Delayed> delays, double deliveries) {}

  private final Plan plan;
  private final ShopTime time;
  private final Stores stores;
  private final Map<Integer, Customers> customers = new LinkedHashMap<>();

  /** By period, what the plan lets arrive with it, and in which store. */
  private final List<List<Map.Entry<Integer, Supply.Inflow>>> arrivals;

  private Shop shop;

  private Scheduler(Plan plan, ShopTime time) {
    this.plan = plan;
    this.time = time;
    Instance plant = plan.instance();
    stores = new Stores(plant);
    shop = new Shop(plant, time, stores.count());
    arrivals =
        Stream.<List<Map.Entry<Integer, Supply.Inflow>>>generate(ArrayList::new)
            .limit(plant.periods() + 2L)
            .toList();
    plant.products().forEach(this::open);
  }

  public static Outcome run(Plan plan, ShopTime time) {
    return new Scheduler(plan, time).run();
  }

  private void open(Product product) {
    int stock = stores.stock(product);
    if (!product.demand().isZero() || product.openingBacklog() > 0) {
      customers.put(stock, new Customers(plan, product, stock));
    }
    arrive(stock, 1, product.openingStock());
    Series given =
        product.isBought() && product.components().isEmpty()
            ? plan.arrivals(product)
            : product.receipts();
    IntStream.rangeClosed(1, time.periods().size()).forEach(t -> arrive(stock, t, given.at(t)));
    List<Machine> route = plan.instance().route(product);
    IntStream.range(1, route.size())
        .forEach(
            k -> arrive(stores.step(product, k - 1).output(), 1, product.openingWip(route.get(k))));
  }

  private void arrive(int store, int period, double units) {
    if (units > 0) {
      arrive(
          store,
          period,
          period,
          new Supply.Inflow(time.begin(period), time.begin(period), units, null));
    }
  }

  private void arrive(int store, int planned, int period, Supply.Inflow inflow) {
    arrivals.get(Math.min(planned, arrivals.size() - 1)).add(Map.entry(store, inflow));
    Optional.ofNullable(customers.get(store)).ifPresent(own -> own.add(period, inflow.units()));
  }

  private Outcome run() {
    List<List<Job>> byPeriod = Jobs.of(plan, stores);
    List<Customers> sold = List.copyOf(customers.values());
    List<Job> placed = new ArrayList<>();
    List<Delayed> delays = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(0);
    long left = byPeriod.stream().mapToLong(List::size).sum();
    long placements = PLACEMENTS;
    double deliveries = 0;
    for (int t = 1; t <= byPeriod.size(); t++) {
      List<Job> jobs = byPeriod.get(t - 1);
      arrivals
          .get(t)
          .forEach(
              arrival ->
                  shop.stores[arrival.getKey()] =
                      shop.stores[arrival.getKey()].plus(arrival.getValue()));
      double begin = time.begin(t);
      Arrays.setAll(shop.stores, store -> shop.stores[store].settledAt(begin));
      PeriodSearch search = new PeriodSearch(shop, jobs, t, time, sold);
      Dispatch best = search.best(Math.min(MOST_PASSES, placements / Math.max(1, left)), random);
      placements -= (long) search.passes * jobs.size();
      left -= jobs.size();
      shop = best.shop;
      best.placed.forEach(job -> keep(job, requireNonNull(best.times[job.place])));
      placed.addAll(best.placed);
      for (Customers own : sold) {
        double served = own.serve(t, time.end(t));
        shop.stores[own.store] =
            served > 0 ? shop.stores[own.store].less(served) : shop.stores[own.store];
        deliveries += own.due(t);
        if (own.delayed(t) > 0) {
          delays.add(new Delayed(own.product, t, own.delayed(t)));
        }
      }
    }
    return new Outcome(placed, delays, deliveries);
  }

  private void keep(Job job, Job.Times times) {
    job.times = times;
    for (Stores.Draw draw : job.step.draws()) {
      Optional.ofNullable(customers.get(draw.store()))
          .ifPresent(own -> own.add(job.period, -draw.units() * job.quantity));
    }
    int output = job.step.output();
    if (Shop.hasLeadTime(job)) {
      int period = shop.arrivalPeriod(job);
      double when = Math.max(times.end(), time.begin(period));
      arrive(
          output,
          job.period + job.product.leadTime(),
          period,
          new Supply.Inflow(when, when, job.quantity, job));
    } else {
      Optional.ofNullable(customers.get(output))
          .ifPresent(own -> shop.forEachInflow(job, times, own::add));
    }
  }
}
