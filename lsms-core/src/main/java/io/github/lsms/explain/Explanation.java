package io.github.lsms.explain;

import io.github.lsms.internal.network.Words;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PurchaseOrder;
import io.github.lsms.plan.Shortfall;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says which orders a plan serves late and why, what serves each order, and what to do about it.
 *
 * <pre>{@code
 * Explanation why = Explanation.of(plan, orders);
 * why.lateOrders().forEach(late -> System.out.println(late.message()));
 * }</pre>
 *
 * <p>A product's orders are served by priority, and then by due date. Units pass each store first
 * in and first out. A cause is what stops one more unit in this plan, followed down the bill of
 * materials. Each answer is worked out when it is first asked for. Thread-safe.
 */
public final class Explanation {
  private final Plan plan;
  private final Instance plant;
  private final Map<String, List<CustomerOrder>> lines;
  private final Map<String, List<Serving.Share>> shares = new ConcurrentHashMap<>();
  private final Pegging pegging;
  private final String unit;
  private @Nullable Causes causes;
  private @Nullable List<Lateness> late;
  private @Nullable List<Problem> problems;
  private @Nullable Map<String, Set<String>> productsByOrder;

  private Explanation(Plan plan, List<CustomerOrder> orders) {
    this.plan = plan;
    plant = plan.instance();
    lines =
        orders.stream()
            .collect(
                Collectors.groupingBy(
                    CustomerOrder::product, LinkedHashMap::new, Collectors.toList()));
    Set<String> products = plant.products().stream().map(Product::name).collect(Collectors.toSet());
    for (CustomerOrder order : orders) {
      if (!products.contains(order.product())) {
        throw new IllegalArgumentException(
            "order \""
                + order.number()
                + "\" is for \""
                + order.product()
                + "\", which is not a product of the plant");
      }
    }
    pegging = new Pegging(plan, this::sharesOf);
    unit = Words.unitOfTime(plant);
  }

  /**
   * {@return the explanation of a plan whose demand has no order numbers}
   *
   * @param plan the plan
   */
  public static Explanation of(Plan plan) {
    return new Explanation(plan, List.of());
  }

  /**
   * {@return the explanation of a plan} Demand beyond the orders, such as a forecast, is served
   * last. Orders beyond the demand or the horizon are left out.
   *
   * @param plan the plan
   * @param orders the order lines behind its demand
   * @throws IllegalArgumentException if one is for an unknown product
   */
  public static Explanation of(Plan plan, List<CustomerOrder> orders) {
    return new Explanation(plan, orders);
  }

  private List<Serving.Share> sharesOf(Product product) {
    return shares.computeIfAbsent(
        product.name(), name -> Serving.of(plan, product, lines.getOrDefault(name, List.of())));
  }

  private synchronized Causes causes() {
    causes = causes != null ? causes : new Causes(plan);
    return causes;
  }

  private synchronized List<Lateness> late() {
    if (late == null) {
      late =
          plant.products().stream()
              .filter(this::mayBeLate)
              .flatMap(
                  product ->
                      sharesOf(product).stream()
                          .flatMap(
                              share ->
                                  Lateness.of(share, product, plant.periods(), this::causes, unit)
                                      .stream()))
              .sorted(Comparator.comparingInt(order -> order.order().period()))
              .toList();
    }
    return late;
  }

  private boolean mayBeLate(Product product) {
    return !plan.backlog(product).isZero()
        || !plan.lost(product).isZero()
        || product.openingBacklog() > 0
        || lines.getOrDefault(product.name(), List.of()).stream()
            .anyMatch(line -> line.period() < 1);
  }

  /** {@return the units that are served late or never, by the period in which they are due} */
  public List<LateOrder> lateOrders() {
    return Collections.unmodifiableList(late());
  }

  /**
   * {@return the root cause of a shortfall} An opening backlog that is served at once has the lead
   * time of its own product, since nothing can be there before the first period.
   *
   * @param shortfall one of the plan's
   */
  public synchronized Cause causeOf(Shortfall shortfall) {
    int first = Math.max(1, shortfall.period());
    int last =
        shortfall.kind() == Shortfall.Kind.LOST
            ? first
            : shortfall.period() + shortfall.periodsLate() - 1;
    return causes().of(shortfall.product(), first, last);
  }

  /** {@return the late orders and the missed safety stocks by their cause, the dearest first} */
  public synchronized List<Problem> problems() {
    problems = problems != null ? problems : Problems.of(plan, late(), this::causes, unit);
    return problems;
  }

  /**
   * {@return the receipts to bring forward, put off or cancel} Following all of it makes no order
   * later. A receipt that is not needed within the horizon may be needed after it.
   */
  public synchronized List<ReceiptAdvice> receiptAdvice() {
    return Receipts.of(plan, late(), this::causes, pegging);
  }

  /**
   * {@return the stock, receipts, lots and purchases that serve an order, each product before its
   * parts} Units that are not served within the horizon have none.
   *
   * @param number the number of the order's lines
   * @throws IllegalArgumentException if no line has it
   */
  public List<Peg> supplyOf(String number) {
    Map<Product, List<Integer>> places = new LinkedHashMap<>();
    for (String name : productsOf(number)) {
      List<Serving.Share> own = sharesOf(plant.product(name));
      places.put(
          plant.product(name),
          IntStream.range(0, own.size())
              .filter(k -> own.get(k).line().number().equals(number))
              .boxed()
              .toList());
    }
    return pegging.supplyOf(places);
  }

  private synchronized Set<String> productsOf(String number) {
    if (productsByOrder == null) {
      productsByOrder =
          lines.values().stream()
              .flatMap(List::stream)
              .collect(
                  Collectors.groupingBy(
                      CustomerOrder::number,
                      Collectors.mapping(
                          CustomerOrder::product, Collectors.toCollection(LinkedHashSet::new))));
    }
    return Optional.ofNullable(productsByOrder.get(number))
        .orElseThrow(() -> new IllegalArgumentException("there is no order \"" + number + "\""));
  }

  /**
   * {@return the order lines that a lot serves, the first first, each with the units of the lot
   * that go into it} What stays in stock serves none.
   *
   * @param product the product
   * @param machine a machine of its route, or an alternate
   * @param period the period in which the lot is made
   * @param most how many lines to look for; a common part can go into thousands
   * @throws IllegalArgumentException if the plant has no such product, or the machine does not make
   *     it
   */
  public Map<CustomerOrder, Double> ordersServedBy(
      Product product, Machine machine, int period, int most) {
    Product own = plant.product(product.name());
    List<Machine> route = plant.route(own);
    int step =
        IntStream.range(0, route.size())
            .filter(
                k ->
                    plant.machines(own, route.get(k)).stream()
                        .anyMatch(used -> used.name().equals(machine.name())))
            .findAny()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "machine \"" + machine + "\" does not make \"" + product + "\""));
    double all =
        plant.machines(own, route.get(step)).stream()
            .mapToDouble(used -> plan.production(own, used, period))
            .sum();
    double lot = plan.production(own, machine, period);
    return lot > 0 ? served(own, step, period, lot / all, most) : Map.of();
  }

  /**
   * {@return the order lines that a purchase serves, in the same way}
   *
   * @param purchase one of the plan's
   * @param most how many lines to look for
   */
  public Map<CustomerOrder, Double> ordersServedBy(PurchaseOrder purchase, int most) {
    return served(plant.product(purchase.product().name()), 0, purchase.period(), 1, most);
  }

  private Map<CustomerOrder, Double> served(
      Product product, int step, int period, double share, int most) {
    Map<CustomerOrder, Double> found = new LinkedHashMap<>();
    pegging.ordersOfLot(
        product,
        step,
        period,
        (line, units) -> {
          boolean hasRoom = found.size() < most || found.containsKey(line);
          if (hasRoom) {
            found.merge(line, units * share, Double::sum);
          }
          return hasRoom;
        });
    return Collections.unmodifiableMap(found);
  }
}
