package io.github.lsms.plan;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How much each machine makes of each product, and how fast it runs, in each period. Products and
 * machines are matched by name and periods count from 1; anything else throws {@link
 * IllegalArgumentException} or {@link IndexOutOfBoundsException}. Stock, work in process (WIP) and
 * backlog are those at the end of a period. Immutable and thread-safe.
 *
 * <p>A plan from the planner has passed the {@link PlanChecker}, in all but the {@link Concession}s
 * of a best effort. A plan from {@link #builder} may break any rule.
 */
public final class Plan {
  private final Instance instance;
  private final Map<String, Flow> flows = new HashMap<>();
  private final Map<String, MachinePlan> machinePlans = new HashMap<>();
  private final Map<String, Sequence> sequences = new HashMap<>();
  private final Map<String, Series> resourceUse;
  private final Series none;
  private final Costs costs;

  private Plan(Builder builder) {
    instance = builder.instance;
    int periods = instance.periods();
    none = Series.of(new double[periods]);
    for (Product product : instance.productsParentsFirst()) {
      Series drawn = none;
      for (Product parent : instance.parents(product)) {
        drawn =
            Flow.plus(
                periods,
                drawn,
                requireNonNull(parent.components().get(product.name())),
                flow(parent).started());
      }
      flows.put(product.name(), builder.given(product).complete(instance, product, drawn));
    }
    Map<String, double[]> loads = new HashMap<>();
    Map<String, double[]> setups = new HashMap<>();
    Map<String, double[]> counts = new HashMap<>();
    Function<String, double[]> zeros = name -> new double[periods];
    for (Product product : instance.products()) {
      for (Machine machine : instance.machines(product)) {
        double[] load = loads.computeIfAbsent(machine.name(), zeros);
        double[] minutes = setups.computeIfAbsent(machine.name(), zeros);
        double[] count = counts.computeIfAbsent(machine.name(), zeros);
        Series made = production(product, machine);

        double work = product.work(machine);
        double setupTime = machine.hasSequence() ? 0 : product.setupTime(machine);
        for (int t = 0; t < periods; t++) {
          load[t] += work * made.at(t + 1);
          minutes[t] += made.at(t + 1) > 0 ? setupTime : 0;
          count[t] += made.at(t + 1) > 0 && !machine.hasSequence() ? 1 : 0;
        }
      }
    }
    for (Machine machine : instance.machines()) {
      if (machine.hasSequence()) {
        sequences.put(
            machine.name(),
            Sequence.of(
                instance,
                machine,
                builder.given(machine).sequence,
                builder.completes,
                product -> production(product, machine)));
        noteChangeovers(
            machine,
            setups.computeIfAbsent(machine.name(), zeros),
            counts.computeIfAbsent(machine.name(), zeros));
      }
      Series load = Series.of(loads.computeIfAbsent(machine.name(), zeros));
      Series minutes = Series.of(setups.computeIfAbsent(machine.name(), zeros));
      machinePlans.put(
          machine.name(),
          builder
              .given(machine)
              .complete(
                  instance,
                  machine,
                  load,
                  Series.of(counts.computeIfAbsent(machine.name(), zeros)),
                  minutes));
    }
    resourceUse = ResourceUse.of(this);
    costs = new Costs(this);
  }

  private void noteChangeovers(Machine machine, double[] minutes, double[] count) {
    Map<String, double[]> changeovers = new HashMap<>();
    for (Sequence.Run run : runs(machine, instance.periods())) {
      if (run.first() > 0) {
        minutes[run.first() - 1] += run.minutes(machine);
        count[run.first() - 1]++;
        changeovers
                .computeIfAbsent(run.product().name(), name -> new double[minutes.length])[
                run.first() - 1] =
            1;
      }
    }
    for (Product product : instance.products(machine)) {
      double[] own = changeovers.get(product.name());
      flow(product).setups().put(machine.name(), own == null ? none : Series.of(own));
    }
  }

  /** Of a machine that has sequences, up to the end of a period. */
  List<Sequence.Run> runs(Machine machine, int periods) {
    return sequence(machine)
        .runs(instance, machine, periods, product -> production(product, machine));
  }

  Sequence sequence(Machine machine) {
    return requireNonNull(sequences.get(machine.name()));
  }

  /**
   * {@return a builder of your own plan, to be costed and checked}
   *
   * @param instance the plant and its demand
   */
  public static Builder builder(Instance instance) {
    return new Builder(instance);
  }

  /** {@return the instance that this is a plan for} */
  public Instance instance() {
    return instance;
  }

  /**
   * {@return the units of a product that a machine makes (the paper's y); 0 if it is neither on its
   * route nor an alternate}
   *
   * @param product the product
   * @param machine the machine
   * @param period the period
   */
  public double production(Product product, Machine machine, int period) {
    return production(product, machine).at(period);
  }

  /**
   * {@return the units of a product that a machine makes in each period}
   *
   * @param product the product
   * @param machine the machine
   */
  public Series production(Product product, Machine machine) {
    return atMachine(flow(product).production(), machine);
  }

  /**
   * {@return 1 for each period in which a machine pays a setup for a product, and 0 for the others}
   * A setup that is kept from the period before is not paid again.
   *
   * @param product the product
   * @param machine the machine
   */
  public Series setups(Product product, Machine machine) {
    return atMachine(flow(product).setups(), machine);
  }

  /**
   * {@return the products in the order in which a machine runs them; none unless it {@linkplain
   * Machine#hasSequence() has sequences}} An entry may make nothing, and only set the machine up.
   *
   * @param machine the machine
   * @param period the period
   */
  public List<Product> sequence(Machine machine, int period) {
    Replanning.requirePeriod(instance, period);
    return instance.machine(machine.name()).hasSequence()
        ? sequence(machine).entries().get(period - 1)
        : List.of();
  }

  /**
   * {@return whether the plan's builder was not told the place of every lot in a {@link #sequence}}
   * The product that the machine is set up for then comes first, and other such lots last, in the
   * plant's order.
   *
   * @param machine the machine
   * @param period the period
   */
  public boolean isSequenceAssumed(Machine machine, int period) {
    return !sequence(machine, period).isEmpty() && sequence(machine).assumed().get(period);
  }

  /**
   * {@return the units of a bought product that are ordered in each period; 0 if it is made}
   *
   * @param product the product
   */
  public Series bought(Product product) {
    return instance.product(product.name()).isBought() ? flow(product).finished() : none;
  }

  /**
   * {@return the units that join a product's stock in each period: its receipts, and what was
   * finished or ordered a lead time before}
   *
   * @param product the product
   */
  public Series arrivals(Product product) {
    return flow(product).arrivals();
  }

  /**
   * {@return the units of a product that leave the last step of its route, or are ordered}
   *
   * @param product the product
   * @param period the period
   */
  public double finished(Product product, int period) {
    return flow(product).finished().at(period);
  }

  /**
   * {@return the units of a product that its parents take from its stock in each period}
   *
   * @param product the product
   */
  public Series drawn(Product product) {
    return flow(product).drawn();
  }

  /**
   * {@return the units of each period's demand that are never served}
   *
   * @param product the product
   */
  public Series lost(Product product) {
    return flow(product).lost();
  }

  /**
   * {@return the units of a product that wait in front of a machine (the paper's u)}
   *
   * @param product the product
   * @param machine the machine
   * @param period the period
   */
  public double wip(Product product, Machine machine, int period) {
    return wip(product, machine).at(period);
  }

  /**
   * {@return the units of a product that wait in front of a machine in each period}
   *
   * @param product the product
   * @param machine the machine
   */
  public Series wip(Product product, Machine machine) {
    return atMachine(flow(product).wip(), machine);
  }

  /**
   * {@return the finished units of a product in stock (the paper's s)}
   *
   * @param product the product
   * @param period the period
   */
  public double stock(Product product, int period) {
    return stock(product).at(period);
  }

  /**
   * {@return the finished units of a product in stock in each period}
   *
   * @param product the product
   */
  public Series stock(Product product) {
    return flow(product).stock();
  }

  /**
   * {@return the units of a product that are owed}
   *
   * @param product the product
   * @param period the period
   */
  public double backlog(Product product, int period) {
    return backlog(product).at(period);
  }

  /**
   * {@return the units of a product that are owed in each period}
   *
   * @param product the product
   */
  public Series backlog(Product product) {
    return flow(product).backlog();
  }

  /**
   * {@return the units by which a product's stock, less its backlog, lies below its safety stock in
   * each period; 0 where it has none}
   *
   * @param product the product
   */
  public Series belowSafetyStock(Product product) {
    return flow(product).below(instance.product(product.name()).safetyStock());
  }

  /**
   * {@return a machine's minutes per unit of load (the paper's v)}
   *
   * @param machine the machine
   * @param period the period
   */
  public double unitTime(Machine machine, int period) {
    return unitTime(machine).at(period);
  }

  /**
   * {@return a machine's minutes per unit of load in each period}
   *
   * @param machine the machine
   */
  public Series unitTime(Machine machine) {
    return planOf(machine).unitTime();
  }

  /**
   * {@return a machine's minutes beyond its capacity in each period}
   *
   * @param machine the machine
   */
  public Series overtime(Machine machine) {
    return planOf(machine).overtime();
  }

  /**
   * {@return a machine's minutes of setups and starts in each period}
   *
   * @param machine the machine
   */
  public Series setupMinutes(Machine machine) {
    return planOf(machine).setupMinutes();
  }

  /** The number of a machine's setups or changeovers in each period. */
  Series setupCount(Machine machine) {
    return planOf(machine).setups();
  }

  /**
   * {@return 1 for each period in which a machine is on, and 0 for the others; always 1 unless it
   * {@linkplain Machine#switches() switches}}
   *
   * @param machine the machine
   */
  public Series on(Machine machine) {
    return planOf(machine).on();
  }

  /**
   * {@return 1 for each period in which a machine is started, and 0 for the others}
   *
   * @param machine the machine
   */
  public Series starts(Machine machine) {
    return planOf(machine).starts();
  }

  /**
   * {@return how much of a resource is used in each period}
   *
   * @param resource the resource
   */
  public Series use(Resource resource) {
    return requireNonNull(resourceUse.get(instance.resource(resource.name()).name()));
  }

  /**
   * {@return a machine's kWh in each period, running and idle; 0 if it is not metered}
   *
   * @param machine the machine
   */
  public Series energy(Machine machine) {
    return planOf(machine).energy();
  }

  /** {@return the kWh of all metered machines in each period} */
  public Series totalEnergy() {
    return instance.machines().stream()
        .map(this::energy)
        .reduce(none, (sum, more) -> Flow.plus(instance.periods(), sum, 1, more));
  }

  /**
   * {@return a machine's production, each product weighted by its work}
   *
   * @param machine the machine
   * @param period the period
   */
  public double load(Machine machine, int period) {
    return load(machine).at(period);
  }

  /**
   * {@return a machine's load in each period}
   *
   * @param machine the machine
   */
  public Series load(Machine machine) {
    return planOf(machine).load();
  }

  /**
   * {@return the share of its minutes, overtime included, in which a machine is set up or runs; 0
   * when closed} A machine that is slowed to fill its minutes has 1, though it could make more: see
   * {@link #fullSpeedUtilisation}.
   *
   * @param machine the machine
   * @param period the period
   */
  public double utilisation(Machine machine, int period) {
    return share(machine, period, unitTime(machine, period));
  }

  /**
   * {@return the share of those minutes that its setups and its load would take at full speed; 0
   * when closed}
   *
   * @param machine the machine
   * @param period the period
   */
  public double fullSpeedUtilisation(Machine machine, int period) {
    return share(machine, period, instance.machine(machine.name()).minUnitTime());
  }

  private double share(Machine machine, int period, double unitTime) {
    double used = load(machine, period) * unitTime + setupMinutes(machine).at(period);
    double minutes = instance.capacity(machine).at(period) + overtime(machine).at(period);
    return minutes == 0 ? 0 : used / minutes;
  }

  /** {@return the finished units of all products in stock in each period} */
  public Series totalStock() {
    return total(flow -> List.of(flow.stock()));
  }

  /** {@return the units of all products that wait in front of any machine in each period} */
  public Series totalWip() {
    return total(flow -> flow.wip().values());
  }

  private Series total(Function<Flow, Collection<Series>> parts) {
    double[] sum = new double[instance.periods()];
    for (Product product : instance.products()) {
      for (Series part : parts.apply(flow(product))) {
        for (int t = 0; t < sum.length; t++) {
          sum[t] += part.at(t + 1);
        }
      }
    }
    return Series.of(sum);
  }

  /** {@return the lots and early setups, by machine, period and place} */
  public List<ProductionOrder> productionOrders() {
    return Orders.production(this);
  }

  /** {@return the orders of bought products, by the period in which to place them} */
  public List<PurchaseOrder> purchaseOrders() {
    return Orders.purchases(this);
  }

  /** {@return the demand that is served late or never, by the period in which it is due} */
  public List<Shortfall> shortfalls() {
    return Exceptions.shortfalls(this);
  }

  /** {@return each machine's overtime, by period} */
  public List<Overtime> overtimes() {
    return Exceptions.overtimes(this);
  }

  /** {@return the costs} */
  public Costs costs() {
    return costs;
  }

  /** {@return the paper's z, the same as {@link Costs#objective()}} */
  public double objective() {
    return costs.objective();
  }

  /**
   * {@return the instance that is left once the earlier periods have run as planned} It opens with
   * the stock, WIP, backlog, setups, runs and states of the machines that they leave, has their
   * lots under way as receipts, and keeps the periods' labels. {@link Instance#withPeriods} then
   * adds periods at the end, and {@link Instance#withDemand} brings in new demand.
   *
   * @param period the period that becomes period 1
   */
  public Instance remainingFrom(int period) {
    return Replanning.remaining(this, period);
  }

  /**
   * {@return this plan's lots, sequences and lost sales as a plan for another instance, whose rules
   * it may break}
   *
   * <p>Products and machines are matched by name, and periods by label. What this plan does not
   * cover is 0.
   *
   * @param other the same plant with other demand, another horizon or any other change
   */
  public Plan movedTo(Instance other) {
    return other.equals(instance) ? this : new Carryover(this, other).plan();
  }

  /**
   * {@return another instance, with this plan's lots and orders firm in its first periods}
   *
   * <p>They are matched as by {@link #movedTo}. A period with no lot is firm at 0. Products and
   * periods that this plan does not have stay free, and lots that are firm already stay as they
   * are.
   *
   * @param other the instance to plan next
   * @param periods how many of its periods to freeze
   */
  public Instance frozenIn(Instance other, int periods) {
    return new Carryover(this, other).frozen(periods);
  }

  /**
   * {@return the lots and orders that differ from an earlier plan's, by period}
   *
   * <p>Only the products and periods that both plans have are compared.
   *
   * @param earlier the plan to compare with, matched as by {@link #movedTo}
   */
  public List<LotChange> changesFrom(Plan earlier) {
    return new Carryover(earlier, instance).changesIn(this);
  }

  /** {@return a builder with this plan's lots and sequences, from which all else follows anew} */
  public Builder toBuilder() {
    return new Carryover(this, instance).lots();
  }

  private Flow flow(Product product) {
    return requireNonNull(flows.get(instance.product(product.name()).name()));
  }

  private MachinePlan planOf(Machine machine) {
    return requireNonNull(machinePlans.get(instance.machine(machine.name()).name()));
  }

  private Series atMachine(Map<String, Series> byMachine, Machine machine) {
    return byMachine.getOrDefault(instance.machine(machine.name()).name(), none);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Plan that
        && instance.equals(that.instance)
        && flows.equals(that.flows)
        && sequences.equals(that.sequences)
        && machinePlans.equals(that.machinePlans);
  }

  @Override
  public int hashCode() {
    return Objects.hash(instance, flows, machinePlans);
  }

  @Override
  public String toString() {
    return "Plan for " + instance + ": " + costs;
  }

  /**
   * Builds a plan from its production. Production that is left out is 0. Stock, WIP, backlog and
   * lost sales that are left out follow from the production. A unit time and overtime that are left
   * out are the cheapest for the load, which without metering and overtime is the slowest speed
   * that fits. Each method throws {@link IllegalArgumentException} for an unknown name, a value
   * that is not finite, or a series of the wrong length. Not thread-safe.
   */
  public static final class Builder {
    private final Instance instance;
    private final Map<String, Flow.Given> given = new HashMap<>();
    private final Map<String, MachinePlan.Given> machinePlans = new HashMap<>();

    private boolean completes;

    private Builder(Instance instance) {
      this.instance = requireNonNull(instance, "instance");
    }

    /**
     * Sets the same production on every machine of a product's route, or a bought product's orders.
     *
     * @param product the product
     * @param units the units made in each period
     * @return this builder
     */
    public Builder production(Product product, Series units) {
      instance.route(product).forEach(machine -> production(product, machine, units));
      return instance.product(product.name()).isBought() ? bought(product, units) : this;
    }

    /**
     * Sets the orders of a bought product.
     *
     * @param product a bought product
     * @param units the units ordered in each period
     * @return this builder
     */
    public Builder bought(Product product, Series units) {
      if (!instance.product(product.name()).isBought()) {
        throw new IllegalArgumentException(
            "product \"" + product + "\" has a route, and so is not bought");
      }
      given(product).bought = spanning("bought", product, units);
      return this;
    }

    /**
     * Sets the production of a product on one machine.
     *
     * @param product the product
     * @param machine a machine of its route, or an alternate
     * @param units the units made in each period
     * @return this builder
     */
    public Builder production(Product product, Machine machine, Series units) {
      if (instance.product(product.name()).alternates().values().stream()
          .noneMatch(others -> others.contains(machine.name()))) {
        requireStep(product, machine, 0, "is not on the route of");
      }
      given(product).production.put(machine.name(), spanning("production", product, units));
      return this;
    }

    /**
     * Sets one lot on a machine, and leaves the others as they are.
     *
     * @param product the product
     * @param machine a machine of its route, or an alternate
     * @param period the period
     * @param units the units made
     * @return this builder
     */
    public Builder lot(Product product, Machine machine, int period, double units) {
      return production(
          product, machine, with(given(product).production.get(machine.name()), period, units));
    }

    /**
     * Sets one order of a bought product, and leaves the others as they are.
     *
     * @param product a bought product
     * @param period the period in which it is placed
     * @param units the units ordered
     * @return this builder
     */
    public Builder order(Product product, int period, double units) {
      return bought(product, with(given(product).bought, period, units));
    }

    private Series with(@Nullable Series lots, int period, double units) {
      Replanning.requirePeriod(instance, period);
      return Series.tabulate(
          instance.periods(), t -> t == period ? units : lots == null ? 0 : lots.at(t));
    }

    /**
     * Sets the units that wait in front of a machine.
     *
     * @param product the product
     * @param machine a machine of its route, but not the first
     * @param units the units at the end of each period
     * @return this builder
     */
    public Builder wip(Product product, Machine machine, Series units) {
      requireStep(product, machine, 1, "is not a later step of the route of");
      given(product).wip.put(machine.name(), spanning("wip", product, units));
      return this;
    }

    /**
     * Sets a product's finished stock.
     *
     * @param product the product
     * @param units the units at the end of each period
     * @return this builder
     */
    public Builder stock(Product product, Series units) {
      given(product).stock = spanning("stock", product, units);
      return this;
    }

    /**
     * Sets a product's backlog.
     *
     * @param product the product
     * @param units the units owed at the end of each period
     * @return this builder
     */
    public Builder backlog(Product product, Series units) {
      given(product).backlog = spanning("backlog", product, units);
      return this;
    }

    /**
     * Sets a machine's speeds.
     *
     * @param machine the machine
     * @param minutes the minutes per unit in each period
     * @return this builder
     */
    public Builder unitTime(Machine machine, Series minutes) {
      given(machine).unitTime = spanning("unitTime", machine, minutes);
      return this;
    }

    /**
     * Sets a machine's overtime.
     *
     * @param machine the machine
     * @param minutes the minutes beyond its capacity in each period
     * @return this builder
     */
    public Builder overtime(Machine machine, Series minutes) {
      given(machine).overtime = spanning("overtime", machine, minutes);
      return this;
    }

    /**
     * Sets when a machine is on. Where that is left out, it is on where it works, and idles for as
     * long as its least times demand or a start would cost more.
     *
     * @param machine a machine that {@linkplain Machine#switches() switches}
     * @param states 1 for each period in which it is on, and 0 for the others
     * @return this builder
     */
    public Builder on(Machine machine, Series states) {
      if (!instance.machine(machine.name()).switches()) {
        throw new IllegalArgumentException(
            "machine \"" + machine + "\" has no field for starts and stops, and so is always on");
      }
      Series on = spanning("on", machine, states);
      if (!on.map(state -> state * (1 - state)).isZero()) {
        throw new IllegalArgumentException(
            "on of \"" + machine + "\" must be 0 or 1 in each period");
      }
      given(machine).on = on;
      return this;
    }

    /**
     * Sets the order of a machine's lots in a period. It must list every product that the machine
     * makes then. Where it is left out, an order is {@linkplain Plan#isSequenceAssumed assumed}.
     *
     * @param machine a machine that {@linkplain Machine#hasSequence() has sequences}
     * @param period the period
     * @param products distinct products that the machine can make
     * @return this builder
     */
    public Builder sequence(Machine machine, int period, List<Product> products) {
      Replanning.requirePeriod(instance, period);
      String place =
          "the sequence of \""
              + machine
              + "\" in period "
              + instance.periodLabels().get(period - 1);
      if (!instance.machine(machine.name()).hasSequence()) {
        throw new IllegalArgumentException(place + " needs keepsSetup or a changeover table");
      }
      Set<String> seen = new HashSet<>();
      for (Product product : products) {
        if (instance.machines(product).stream()
            .noneMatch(used -> used.name().equals(machine.name()))) {
          throw new IllegalArgumentException(
              place + " has \"" + product + "\", which that machine does not make");
        }
        if (!seen.add(product.name())) {
          throw new IllegalArgumentException(place + " has \"" + product + "\" twice");
        }
      }
      given(machine)
          .sequence
          .put(period, products.stream().map(product -> instance.product(product.name())).toList());
      return this;
    }

    /**
     * Lets a sequence lack lots, as after an edit of the production. Their places are then assumed.
     *
     * @return this builder
     */
    public Builder completeSequences() {
      completes = true;
      return this;
    }

    /**
     * Sets a product's lost sales.
     *
     * @param product the product
     * @param units the units of each period's demand that are never served
     * @return this builder
     */
    public Builder lost(Product product, Series units) {
      given(product).lost = spanning("lost", product, units);
      return this;
    }

    /** {@return the plan, whether or not it keeps the rules} */
    public Plan build() {
      return new Plan(this);
    }

    private Flow.Given given(Product product) {
      return given.computeIfAbsent(
          instance.product(product.name()).name(), name -> new Flow.Given());
    }

    private MachinePlan.Given given(Machine machine) {
      return machinePlans.computeIfAbsent(
          instance.machine(machine.name()).name(), name -> new MachinePlan.Given());
    }

    private void requireStep(Product product, Machine machine, int first, String problem) {
      if (instance.product(product.name()).route().indexOf(machine.name()) < first) {
        throw new IllegalArgumentException(
            "machine \"" + machine + "\" " + problem + " product \"" + product + "\"");
      }
    }

    private Series spanning(String field, Object owner, Series series) {
      int periods = instance.periods();
      if (series.length().orElse(periods) != periods) {
        throw new IllegalArgumentException(
            field
                + " of \""
                + owner
                + "\" has "
                + series.length().getAsInt()
                + " values, but the horizon has "
                + periods
                + " periods");
      }
      for (int t = 1; t <= periods; t++) {
        if (!Double.isFinite(series.at(t))) {
          throw new IllegalArgumentException(
              field
                  + " of \""
                  + owner
                  + "\" in period "
                  + t
                  + " must be finite, but is "
                  + series.at(t));
        }
      }
      return series.length().isPresent() ? series : Series.tabulate(periods, series::at);
    }
  }
}
