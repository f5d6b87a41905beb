package io.github.lsms.internal.effort;

import io.github.lsms.internal.network.PlanCopy;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The plant that is eased by just what some lots concede: demand that they serve too late is due
 * when they serve it, and each minimum stock is at most what they leave. The lots are a valid plan
 * of it, and a search for a cheaper one cannot concede more.
 */
public final class Easing {
  private final Instance asked;
  private final Instance bent;
  private final Instance eased;

  /** By product and period, the backlog that the eased plant leaves out of its demand. */
  private final double[][] excused;

  private final Plan plan;

  /**
   * Holds units back for a minimum stock where customers may wait, unless a store then overflows.
   *
   * @param asked the caller's plant
   * @param bent that plant with its lots cut and its limits raised
   * @param found lots that fit the latter, as a plan of any plant with the same demand
   */
  static Easing of(Instance asked, Instance bent, Plan found) {
    Easing holding = new Easing(asked, bent, found, true);
    boolean isLimited =
        bent.maxStock().isPresent()
            || !bent.resources().isEmpty()
            || bent.products().stream().anyMatch(product -> product.maxStock().isPresent());
    return !isLimited || PlanChecker.check(holding.plan).isEmpty()
        ? holding
        : new Easing(asked, bent, found, false);
  }

  Easing(Instance asked, Instance bent, Plan found, boolean holdsBack) {
    this.asked = asked;
    this.bent = bent;
    int periods = bent.periods();
    excused = new double[bent.products().size()][];
    double[][] owed = new double[excused.length][];
    List<Product> products = new ArrayList<>();
    List<Series> stocks = new ArrayList<>();
    for (Product product : bent.products()) {
      int i = products.size();
      owed[i] = leastBacklog(product, found, holdsBack);
      excused[i] = notAllowed(product, found, owed[i]);
      stocks.add(
          Series.tabulate(
              periods,
              t ->
                  owed[i][t] == found.backlog(product, t)
                      ? found.stock(product, t)
                      : Math.max(0, net(found, product, t) + owed[i][t])));
      products.add(eased(product, excused[i], stocks.get(i), found.lost(product)));
    }
    eased = bent.toBuilder().products(products).build();
    plan =
        copy(
            found,
            eased,
            stocks::get,
            i -> Series.tabulate(periods, t -> Math.max(0, owed[i][t] - excused[i][t])));
  }

  private static double net(Plan plan, Product product, int period) {
    return plan.stock(product, period) - plan.backlog(product, period);
  }

  private static boolean mayBeLate(Product product, int period, int periods) {
    return (period < periods ? product.backlogCost() : product.closingBacklogCost()).isPresent();
  }

  /**
   * Backlog grows by at most a period's demand, so it may have to begin before the store is empty.
   */
  private static double[] leastBacklog(Product product, Plan found, boolean holdsBack) {
    int periods = found.instance().periods();
    double[] ordered = new double[periods + 1];
    Arrays.setAll(
        ordered,
        t -> t == 0 ? product.openingBacklog() : ordered[t - 1] + served(product, found, t));
    double[] owed = new double[periods + 1];
    for (int t = periods; t >= 1; t--) {
      double kept =
          mayBeLate(product, t, periods)
              ? Math.min(
                  product.minStock().at(t),
                  holdsBack ? Double.POSITIVE_INFINITY : found.stock(product, t))
              : 0;
      double least =
          Math.max(
              Math.min(ordered[t], kept - net(found, product, t)),
              t == periods ? 0 : owed[t + 1] - served(product, found, t + 1));
      owed[t] =
          least <= noise(product, t)
              ? 0
              : Math.abs(least - found.backlog(product, t)) <= noise(ordered[t]) / 1000
                  ? found.backlog(product, t)
                  : least;
    }
    return owed;
  }

  private static double noise(Product product, int period) {
    return noise(Math.max(product.demand().at(period), product.minStock().at(period)));
  }

  /** The checker holds a period with no demand to a millionth of a unit. */
  private static double noise(double size) {
    return Math.min(Noise.QUANTITY, Noise.COST * size);
  }

  private static double served(Product product, Plan plan, int period) {
    return product.demand().at(period) - plan.lost(product).at(period);
  }

  /**
   * Where only the end of the horizon is too late, the last units to be ordered are those that stay
   * owed.
   */
  private static double[] notAllowed(Product product, Plan found, double[] owed) {
    int periods = owed.length - 1;
    double[] late = new double[owed.length];
    for (int t = periods; t >= 1; t--) {
      late[t] =
          !mayBeLate(product, t, periods)
              ? owed[t]
              : t == periods ? 0 : Math.max(0, late[t + 1] - served(product, found, t + 1));
    }
    return late;
  }

  /**
   * A safety stock rises by what is excused, so that it costs what it does in the caller's plant.
   */
  private static Product eased(Product product, double[] excused, Series stock, Series lost) {
    int periods = excused.length - 1;
    Product.Builder eased = product.toBuilder();
    IntPredicate isShort = t -> stock.at(t) < product.minStock().at(t) * (1 - Noise.COST);
    if (IntStream.rangeClosed(1, periods).anyMatch(isShort)) {
      eased.minStock(
          Series.tabulate(periods, t -> isShort.test(t) ? stock.at(t) : product.minStock().at(t)));
    }
    if (Arrays.stream(excused).anyMatch(units -> units > 0)) {
      double overdue = Math.max(0, excused[1] - (product.demand().at(1) - lost.at(1)));
      eased
          .openingBacklog(cleaned(product.openingBacklog() - overdue, overdue))
          .demand(
              Series.tabulate(
                  periods,
                  t ->
                      Math.max(
                          lost.at(t),
                          cleaned(
                              product.demand().at(t)
                                  - excused[t]
                                  + (t == 1 ? overdue : excused[t - 1]),
                              excused[t]))))
          .safetyStock(
              product.safetyStock().isZero()
                  ? product.safetyStock()
                  : Series.tabulate(
                      periods,
                      t ->
                          product.safetyStock().at(t) > 0
                              ? product.safetyStock().at(t) + excused[t]
                              : 0));
    }
    return eased.build();
  }

  /** What rounding leaves of a demand would need a setup. */
  private static double cleaned(double difference, double size) {
    return difference > noise(size) ? difference : 0;
  }

  /**
   * A plan's decisions on another plant, with the stock and the backlog by the products' places.
   */
  static Plan copy(Plan plan, Instance to, IntFunction<Series> stock, IntFunction<Series> backlog) {
    Plan.Builder copy = PlanCopy.of(plan, to);
    for (int i = 0; i < to.products().size(); i++) {
      copy.stock(to.products().get(i), stock.apply(i))
          .backlog(to.products().get(i), backlog.apply(i));
    }
    return copy.build();
  }

  /**
   * The lots that it was made for, as a plan of the eased plant. It is valid if they fit the
   * machines and the limits.
   */
  public Plan plan() {
    return plan;
  }

  /**
   * A plan of the eased plant as one of the caller's, in which what was excused is backlog again.
   * Both costs differ by a constant.
   */
  public Plan restated(Plan ofEased) {
    return restated(ofEased, asked);
  }

  /** That plan as one of a plant that differs from the caller's only in its machines' speeds. */
  public Plan restated(Plan ofEased, Instance to) {
    List<Product> products = to.products();
    return copy(
        ofEased,
        to,
        i -> ofEased.stock(products.get(i)),
        i ->
            Series.tabulate(
                to.periods(), t -> ofEased.backlog(products.get(i), t) + excused[i][t]));
  }

  /**
   * Whether a plan of the eased plant can be restated. One that loses orders that were overdue
   * cannot, since no rule allows that.
   */
  public boolean allows(Plan ofEased) {
    return asked.products().stream()
        .allMatch(
            product ->
                IntStream.rangeClosed(1, asked.periods())
                    .allMatch(
                        t ->
                            ofEased.lost(product).at(t)
                                <= product.demand().at(t) * (1 + Noise.COST)));
  }

  /** The easing of another plan of the eased plant, which may concede less. */
  public Easing tightenedTo(Plan ofEased) {
    return of(asked, bent, restated(ofEased));
  }

  /**
   * The most by which the least cost of a tighter easing's plant can lie below that of this one,
   * both restated. Any plan of that plant is one of this plant too, if it keeps the units for
   * longer. That argument fails where stores are limited or sales may be lost, and the answer is
   * then infinite.
   */
  public double mostSavedBy(Easing tighter) {
    double sum = 0;
    for (int i = 0; i < excused.length; i++) {
      Product product = asked.products().get(i);
      boolean isFree =
          asked.maxStock().isEmpty()
              && product.uses().isEmpty()
              && product.maxStock().isEmpty()
              && product.lostSaleCost().isEmpty();
      for (int t = 1; t <= asked.periods(); t++) {
        double sooner = excused[i][t] - tighter.excused[i][t];
        if (sooner > Noise.QUANTITY * excused[i][t]) {
          sum +=
              isFree
                  ? sooner
                      * (product.holdingCost()
                          + product.transportCost()
                          + product.backlogCost().orElse(0))
                  : Double.POSITIVE_INFINITY;
        }
      }
    }
    return sum;
  }
}
