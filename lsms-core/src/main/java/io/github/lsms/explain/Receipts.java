package io.github.lsms.explain;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Finds the receipts that should come sooner, later or not at all. Following all of its advice
 * leaves every lot and every delivery of the plan possible.
 */
final class Receipts {
  private record Advice(
      Kind kind,
      Product product,
      int period,
      double quantity,
      OptionalInt neededIn,
      Optional<CustomerOrder> order)
      implements ReceiptAdvice {}

  private final Plan plan;
  private final Pegging pegging;

  /** By product and period. */
  private final Map<List<Object>, Advice> sooner = new HashMap<>();

  private final Map<SharedLimit, double[]> room = new HashMap<>();

  private Receipts(Plan plan, Pegging pegging) {
    this.plan = plan;
    this.pegging = pegging;
  }

  /** By kind, and then by period. */
  static List<ReceiptAdvice> of(
      Plan plan, List<Lateness> late, Supplier<Causes> causes, Pegging pegging) {
    Receipts receipts = new Receipts(plan, pegging);
    late.stream()
        .sorted(Comparator.comparingDouble(Lateness::cost).reversed())
        .forEach(
            order ->
                order
                    .found()
                    .filter(
                        cause -> cause.kind() != Cause.Kind.COST && cause.root().item().isLast())
                    .ifPresent(
                        cause ->
                            receipts.bringForward(
                                cause.root().item(), order, causes.get().network)));
    List<ReceiptAdvice> all = new ArrayList<>(receipts.sooner.values());
    plan.instance().products().stream()
        .filter(product -> !product.receipts().isZero())
        .forEach(product -> receipts.putOff(product, all));
    all.sort(
        Comparator.comparing(ReceiptAdvice::kind)
            .thenComparingInt(ReceiptAdvice::period)
            .thenComparing(advice -> advice.product().name()));
    return List.copyOf(all);
  }

  /**
   * The first receipt after the order needs the part comes then, if the stores have room for it.
   */
  private void bringForward(Item part, Lateness late, Network network) {
    Product product = part.product();
    if (product.receipts().isZero()) {
      return;
    }
    int needed =
        Math.max(
            1,
            Math.max(1, late.order().period())
                - leadAbove(part, late.order().product(), new HashMap<>()));
    int period =
        IntStream.rangeClosed(needed + 1, network.periods())
            .filter(t -> part.receipts(t) > 0)
            .findFirst()
            .orElse(0);
    List<Object> key = List.of(product.name(), period);
    int before =
        Optional.ofNullable(sooner.get(key))
            .map(advice -> advice.neededIn.getAsInt())
            .orElse(period);
    if (needed < before && takeRoom(part, part.receipts(period), needed, before, network)) {
      sooner.put(
          key,
          new Advice(
              ReceiptAdvice.Kind.BRING_FORWARD,
              product,
              period,
              part.receipts(period),
              OptionalInt.of(needed),
              Optional.of(late.order())));
    }
  }

  /**
   * The longest lead time from a part's stock to a product's; far below 0 if the part is not in it.
   */
  private static int leadAbove(Item part, String product, Map<Item, Integer> known) {
    if (part.isLast() && part.product().name().equals(product)) {
      return 0;
    }
    Integer lead = known.get(part);
    if (lead == null) {
      lead =
          part.parents().stream()
              .mapToInt(link -> link.item().lead() + leadAbove(link.item(), product, known))
              .max()
              .orElse(Integer.MIN_VALUE / 2);
      known.put(part, lead);
    }
    return lead;
  }

  private boolean takeRoom(Item part, double units, int from, int to, Network network) {
    List<SharedLimit> limits =
        IntStream.range(0, part.stockUses().size())
            .mapToObj(k -> network.sharedLimits().get(part.stockUses().limit(k)))
            .filter(SharedLimit::isHard)
            .toList();
    boolean fits =
        limits.stream()
            .allMatch(
                limit ->
                    IntStream.range(from, to)
                        .allMatch(
                            t -> roomIn(limit)[t] >= units * part.stockUses().of(limit.index())));
    if (fits) {
      limits.forEach(
          limit ->
              IntStream.range(from, to)
                  .forEach(t -> roomIn(limit)[t] -= units * part.stockUses().of(limit.index())));
    }
    return fits;
  }

  private double[] roomIn(SharedLimit limit) {
    return room.computeIfAbsent(
        limit,
        absent -> {
          Series used = limit.usedBy(plan);
          return IntStream.rangeClosed(0, plan.instance().periods())
              .mapToDouble(t -> t == 0 ? 0 : limit.amount(t) - used.at(t))
              .toArray();
        });
  }

  /**
   * From the last receipt to the first, each waits for as long as the stock stays at its minimum
   * and its safety stock without it.
   */
  private void putOff(Product product, List<ReceiptAdvice> all) {
    int periods = plan.instance().periods();
    double[] spare =
        IntStream.rangeClosed(0, periods)
            .mapToDouble(
                t ->
                    t == 0
                        ? 0
                        : plan.stock(product, t)
                            - plan.backlog(product, t)
                            - Math.max(product.minStock().at(t), product.safetyStock().at(t)))
            .toArray();
    for (int period = periods; period >= 1; period--) {
      double units = product.receipts().at(period);
      int needed = period;
      while (units > 0
          && !sooner.containsKey(List.<Object>of(product.name(), period))
          && needed <= periods
          && spare[needed] >= units * (1 - Noise.COST)) {
        spare[needed++] -= units;
      }
      if (needed > period) {
        all.add(
            needed > periods
                ? new Advice(
                    ReceiptAdvice.Kind.CANCEL,
                    product,
                    period,
                    units,
                    OptionalInt.empty(),
                    Optional.empty())
                : new Advice(
                    ReceiptAdvice.Kind.PUT_OFF,
                    product,
                    period,
                    units,
                    OptionalInt.of(needed),
                    firstOrder(product, period)));
      }
    }
  }

  private Optional<CustomerOrder> firstOrder(Product product, int period) {
    List<CustomerOrder> first = new ArrayList<>();
    pegging.ordersOfReceipt(product, period, (line, units) -> !first.add(line));
    return first.stream().findFirst();
  }
}
