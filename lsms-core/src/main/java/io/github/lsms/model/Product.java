package io.github.lsms.model;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A product, its route and its demand. It knows machines by name, so a machine can be replaced
 * without touching the products. Quantities are real numbers and periods count from 1. Immutable
 * and thread-safe.
 */
public final class Product {
  private final String name;
  private final List<String> route;
  private final Series demand;
  private final double holdingCost;
  private final double wipHoldingCost;
  private final double transportCost;
  private final Series unitCost;
  private final OptionalDouble backlogCost;
  private final Series minStock;
  private final Series safetyStock;
  private final OptionalDouble safetyStockCost;
  private final double openingStock;
  private final double openingBacklog;
  private final Map<String, Double> work;
  private final Map<String, Double> openingWip;
  private final ByMachine<Series> setupCost;
  private final ByMachine<Double> setupTime;
  private final ByMachine<Double> minLot;
  private final OptionalDouble lotMultiple;
  private final @Nullable Series maxStock;
  private final OptionalDouble lostSaleCost;
  private final Map<String, Double> components;
  private final Map<String, List<String>> alternates;
  private final boolean bought;
  private final int leadTime;
  private final Series receipts;
  private final OptionalDouble closingBacklogCost;
  private final ByMachine<Double> processingCost;
  private final FirmLots firm;
  private final String family;
  private final double transferLot;
  final ResourceUses uses;

  private Product(Builder builder, Series demand) {
    this.demand = demand;
    name = builder.name;
    route = builder.route;
    holdingCost = builder.holdingCost;
    wipHoldingCost = builder.wipHoldingCost;
    transportCost = builder.transportCost;
    unitCost = builder.unitCost;
    backlogCost = builder.backlogCost;
    minStock = builder.minStock;
    safetyStock = builder.safetyStock;
    safetyStockCost = builder.safetyStockCost;
    openingStock = builder.openingStock;
    openingBacklog = builder.openingBacklog;
    work = new TreeMap<>(builder.work);
    openingWip = new TreeMap<>(builder.openingWip);
    setupCost = builder.setupCost;
    setupTime = builder.setupTime;
    minLot = builder.minLot;
    bought = builder.bought;
    leadTime = builder.leadTime;
    receipts = builder.receipts;
    closingBacklogCost = builder.closingBacklogCost;
    processingCost = builder.processingCost;
    firm = builder.firm.copy();
    family = builder.family;
    transferLot = builder.transferLot;
    uses = builder.uses;
    lotMultiple = builder.lotMultiple;
    maxStock = builder.maxStock;
    lostSaleCost = builder.lostSaleCost;
    components = Collections.unmodifiableMap(new LinkedHashMap<>(builder.components));
    alternates = Collections.unmodifiableMap(new LinkedHashMap<>(builder.alternates));
  }

  /**
   * {@return a builder of a product, which needs a demand, and a route unless it is bought}
   *
   * @param name the name, distinct among a plant's products
   */
  public static Builder named(String name) {
    return new Builder(name);
  }

  /** {@return the name, by which plans know the product} */
  public String name() {
    return name;
  }

  /** {@return what it takes of the plant's resources, by their names and the kind of use} */
  public Map<String, Map<Resource.Use, Double>> uses() {
    return uses.byResource();
  }

  /** {@return the name by which changeover tables know it, which is its own by default} */
  public String family() {
    return family;
  }

  /** {@return the names of the machines that the product visits, in order; none if it is bought} */
  public List<String> route() {
    return route;
  }

  /** {@return the units wanted in each period (the paper's d)} */
  public Series demand() {
    return demand;
  }

  /** {@return the cost of a finished unit in stock at the end of a period (the paper's h)} */
  public double holdingCost() {
    return holdingCost;
  }

  /** {@return the cost of a unit of work in process at the end of a period (the paper's w)} */
  public double wipHoldingCost() {
    return wipHoldingCost;
  }

  /** {@return the cost per period of moving a stored unit, finished or not (the paper's t)} */
  public double transportCost() {
    return transportCost;
  }

  /**
   * {@return the cost of each finished unit, on top of the machines' processing costs} Where that
   * varies, this is period 1's: see {@link #unitCosts()}.
   */
  public double unitCost() {
    return unitCost.at(1);
  }

  /** {@return the cost of each finished unit, by the period of its last step} */
  public Series unitCosts() {
    return unitCost;
  }

  /** {@return the cost per unit and period late, or nothing if the product may not be late} */
  public OptionalDouble backlogCost() {
    return backlogCost;
  }

  /** {@return the units that must be in stock at the end of each period} */
  public Series minStock() {
    return minStock;
  }

  /**
   * {@return the stock to aim for at the end of each period, on which customers and parents may
   * draw}
   */
  public Series safetyStock() {
    return safetyStock;
  }

  /**
   * {@return the cost per unit below the safety stock and period, or nothing for the default} See
   * {@link Instance#safetyStockCosts}.
   */
  public OptionalDouble safetyStockCost() {
    return safetyStockCost;
  }

  /** {@return the finished units in stock before period 1} */
  public double openingStock() {
    return openingStock;
  }

  /** {@return the units already owed before period 1, which are due with its demand} */
  public double openingBacklog() {
    return openingBacklog;
  }

  /**
   * {@return the load that one unit puts on a machine of the route}
   *
   * @param machine the machine
   */
  public double work(Machine machine) {
    return work.getOrDefault(machine.name(), 1.0);
  }

  /**
   * {@return the units that wait in front of a machine before period 1}
   *
   * @param machine the machine
   */
  public double openingWip(Machine machine) {
    return openingWip.getOrDefault(machine.name(), 0.0);
  }

  /**
   * {@return what a machine pays for each setup for the product, by period}
   *
   * @param machine a machine of the route, or an alternate
   */
  public Series setupCost(Machine machine) {
    return setupCost.on(machine.name());
  }

  /**
   * {@return the minutes that a machine spends on each setup for the product}
   *
   * @param machine a machine of the route, or an alternate
   */
  public double setupTime(Machine machine) {
    return setupTime.on(machine.name());
  }

  /**
   * {@return the least order of a bought product, or the least lot on the machines that have none
   * of their own}
   */
  public double minLot() {
    return minLot.usual();
  }

  /**
   * {@return the least that a machine makes in a period, if it makes any; or in a whole run, if it
   * keeps its setup}
   *
   * @param machine a machine of the route, or an alternate
   */
  public double minLot(Machine machine) {
    return minLot.on(machine.name());
  }

  /** {@return what each order of a bought product costs, by the period in which it is placed} */
  public Series orderCost() {
    return bought ? setupCost.usual() : Series.ZERO;
  }

  /** {@return whether it is ordered from a supplier, and so has no route} */
  public boolean isBought() {
    return bought;
  }

  /** {@return the periods from its last step, or from its order, until it is in stock} */
  public int leadTime() {
    return leadTime;
  }

  /**
   * {@return how many of a running order's last units cannot be drawn until it ends} It counts only
   * in a timetable: 0 lets work flow, 1 moves single units, and a large number moves whole lots.
   */
  public double transferLot() {
    return transferLot;
  }

  /** {@return the units that arrive in stock in each period, whatever the plan} */
  public Series receipts() {
    return receipts;
  }

  /**
   * {@return the cost of a unit that is still late at the end, or nothing if none may be} It takes
   * the place of the last period's backlog cost.
   */
  public OptionalDouble closingBacklogCost() {
    return closingBacklogCost;
  }

  /**
   * {@return the cost of each unit on a machine, on top of that machine's own}
   *
   * @param machine a machine of the route, or an alternate
   */
  public double processingCost(Machine machine) {
    return processingCost.on(machine.name());
  }

  /**
   * {@return the lots that a machine must make exactly, by period; the other periods are free}
   *
   * @param machine a machine of the route, or an alternate
   */
  public NavigableMap<Integer, Double> firmLots(Machine machine) {
    return firm.at(bought ? "" : machine.name());
  }

  /** {@return the orders of a bought product that must be placed exactly, by period} */
  public NavigableMap<Integer, Double> firmOrders() {
    return firm.at(bought ? FirmLots.ORDER : "");
  }

  FirmLots firm() {
    return firm;
  }

  /**
   * Whether it has a setup time or a processing cost for all machines, as only a made product can.
   */
  Optional<String> fieldForAllMachines() {
    return Optional.ofNullable(
        setupTime.usual() > 0 ? "setupTime" : processingCost.usual() > 0 ? "processingCost" : null);
  }

  /** {@return the quantity of which each lot is a whole multiple, if there is one} */
  public OptionalDouble lotMultiple() {
    return lotMultiple;
  }

  /** {@return the most units of this product in stock at the end of each period} */
  public Optional<Series> maxStock() {
    return Optional.ofNullable(maxStock);
  }

  /** {@return the cost of a unit of demand that is never served, or nothing if all must be} */
  public OptionalDouble lostSaleCost() {
    return lostSaleCost;
  }

  /** {@return the units of other products, by name, that the first step uses for each unit} */
  public Map<String, Double> components() {
    return components;
  }

  /** {@return for a machine of the route, by name, the other machines that may do its step} */
  public Map<String, List<String>> alternates() {
    return alternates;
  }

  /** The route's machines, each followed by its alternates. */
  List<String> machines() {
    return route.stream()
        .flatMap(
            step ->
                Stream.concat(Stream.of(step), alternates.getOrDefault(step, List.of()).stream()))
        .toList();
  }

  /** The machines that each field by machine names. */
  Map<String, Set<String>> machinesNamed() {
    return new TreeMap<>(
        Map.of(
            "work",
            work.keySet(),
            "setupCost",
            setupCost.exceptions().keySet(),
            "setupTime",
            setupTime.exceptions().keySet(),
            "minLot",
            minLot.exceptions().keySet(),
            "processingCost",
            processingCost.exceptions().keySet(),
            "firm",
            firm.byPlace().keySet().stream()
                .filter(place -> !bought || !place.equals(FirmLots.ORDER))
                .collect(Collectors.toSet())));
  }

  Set<String> machinesWithOpeningWip() {
    return openingWip.keySet();
  }

  /** {@return a builder that starts from this product's values} */
  public Builder toBuilder() {
    Builder builder =
        named(name)
            .demand(demand)
            .holdingCost(holdingCost)
            .wipHoldingCost(wipHoldingCost)
            .transportCost(transportCost)
            .unitCost(unitCost)
            .minStock(minStock)
            .safetyStock(safetyStock)
            .openingStock(openingStock)
            .openingBacklog(openingBacklog)
            .leadTime(leadTime)
            .receipts(receipts);
    builder.family = family;
    builder.transferLot = transferLot;
    builder.uses = uses;
    builder.safetyStockCost = safetyStockCost;
    builder.minLot = minLot;
    builder.bought = bought;
    builder.closingBacklogCost = closingBacklogCost;
    builder.processingCost = processingCost;
    builder.firm = firm.copy();
    builder.setupCost = setupCost;
    builder.setupTime = setupTime;
    builder.lotMultiple = lotMultiple;
    builder.maxStock = maxStock;
    builder.lostSaleCost = lostSaleCost;
    builder.components.putAll(components);
    builder.alternates.putAll(alternates);
    builder.route = route;
    builder.backlogCost = backlogCost;
    builder.work.putAll(work);
    builder.openingWip.putAll(openingWip);
    return builder;
  }

  private List<Object> fields() {
    return List.of(
        name,
        route,
        demand,
        holdingCost,
        wipHoldingCost,
        transportCost,
        unitCost,
        backlogCost,
        minStock,
        safetyStock,
        safetyStockCost,
        openingStock,
        openingBacklog,
        work,
        openingWip,
        setupCost.valuesOn(machines()),
        setupTime.valuesOn(machines()),
        minLot.valuesOn(machines()),
        bought,
        leadTime,
        receipts,
        closingBacklogCost,
        processingCost.valuesOn(machines()),
        firm,
        lotMultiple,
        maxStock(),
        lostSaleCost,
        components,
        alternates,
        family,
        uses,
        transferLot);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Product that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return name;
  }

  /**
   * Builds a product. Costs and stocks are 0 by default. Each method throws {@link
   * InvalidInstanceException} for a value that is negative or not finite. Not thread-safe.
   */
  public static final class Builder {
    private final Owner owner;
    private final String name;
    private String family;
    private double transferLot;
    private ResourceUses uses = ResourceUses.NONE;
    private List<String> route = List.of();
    private @Nullable Series demand;
    private double holdingCost;
    private double wipHoldingCost;
    private double transportCost;
    private Series unitCost = Series.ZERO;
    private OptionalDouble backlogCost = OptionalDouble.empty();
    private Series minStock = Series.ZERO;
    private Series safetyStock = Series.ZERO;
    private OptionalDouble safetyStockCost = OptionalDouble.empty();
    private double openingStock;
    private double openingBacklog;
    private final Map<String, Double> work = new HashMap<>();
    private final Map<String, Double> openingWip = new HashMap<>();
    private ByMachine<Series> setupCost = ByMachine.all(Series.ZERO);
    private ByMachine<Double> setupTime = ByMachine.all(0.0);
    private ByMachine<Double> minLot = ByMachine.all(0.0);
    private boolean bought;
    private int leadTime;
    private Series receipts = Series.ZERO;
    private OptionalDouble closingBacklogCost = OptionalDouble.empty();
    private ByMachine<Double> processingCost = ByMachine.all(0.0);
    private FirmLots firm = FirmLots.none();
    private OptionalDouble lotMultiple = OptionalDouble.empty();
    private @Nullable Series maxStock;
    private OptionalDouble lostSaleCost = OptionalDouble.empty();
    private final Map<String, Double> components = new LinkedHashMap<>();
    private final Map<String, List<String>> alternates = new LinkedHashMap<>();

    private Builder(String name) {
      this.owner = Owner.ofProduct(name);
      this.family = name;
      this.name = name;
    }

    /**
     * Sets the route. Leave it out where {@link Instance.Builder#routes(RouteMatrix)} gives it.
     *
     * @param machines the machines in order, each at most once
     * @return this builder
     */
    public Builder route(Machine... machines) {
      return route(Arrays.stream(machines).map(Machine::name).toList());
    }

    /**
     * Sets the route by name.
     *
     * @param machines the machines' names in order, each at most once
     * @return this builder
     */
    public Builder route(List<String> machines) {
      if (machines.isEmpty()) {
        throw owner.fault("route", "must name at least one machine; a bought product has no route");
      }
      Set<String> seen = new HashSet<>();
      for (String machine : machines) {
        if (!seen.add(machine)) {
          throw owner.fault(
              "route",
              "visits machine \""
                  + machine
                  + "\" twice; make the steps before the second visit a product of their own, and list that under this one's components");
        }
      }
      route = List.copyOf(machines);
      bought = false;
      return this;
    }

    /**
     * Makes it a product that is ordered from a supplier. Each order pays its setup cost and keeps
     * its lot rules.
     *
     * @return this builder
     */
    public Builder bought() {
      route = List.of();
      bought = true;
      return this;
    }

    /**
     * Sets {@link Product#family()}.
     *
     * @param name a name that several products may share
     * @return this builder
     */
    public Builder family(String name) {
      if (requireNonNull(name, "family").isBlank() || name.equals(Machine.ANY_FAMILY)) {
        throw owner.fault("family", "must not be blank or \"*\", which stands for any family");
      }
      family = name;
      return this;
    }

    /**
     * Sets {@link Product#leadTime()}.
     *
     * @param periods whole periods
     * @return this builder
     */
    public Builder leadTime(int periods) {
      leadTime = (int) owner.amount("leadTime", periods);
      return this;
    }

    /**
     * Sets {@link Product#receipts()}: open purchase orders, and lots under way.
     *
     * @param units the units that arrive in each period
     * @return this builder
     */
    public Builder receipts(Series units) {
      receipts = owner.amounts("receipts", units);
      return this;
    }

    /**
     * Lets demand be late beyond the last period. It needs a backlog cost.
     *
     * @param cost money per unit that is still late then
     * @return this builder
     */
    public Builder closingBacklogCost(double cost) {
      closingBacklogCost = OptionalDouble.of(owner.amount("closingBacklogCost", cost));
      return this;
    }

    /**
     * Sets the same processing cost on all the product's machines.
     *
     * @param cost money per unit and machine
     * @return this builder
     */
    public Builder processingCost(double cost) {
      processingCost = ByMachine.all(owner.amount("processingCost", cost));
      return this;
    }

    /**
     * Sets the processing cost on one machine.
     *
     * @param machine a machine of the route, or an alternate
     * @param cost money per unit, on top of the machine's own
     * @return this builder
     */
    public Builder processingCost(Machine machine, double cost) {
      processingCost =
          processingCost.with(
              machine.name(), owner.amount("processingCost", "on \"" + machine + "\" ", cost));
      return this;
    }

    /**
     * Makes a machine's lot firm. It must keep every other rule, or the plant has no plan.
     *
     * @param machine a machine of the route, or an alternate
     * @param period the period, from 1
     * @param units exactly what the machine makes, which may be 0
     * @return this builder
     */
    public Builder firmLot(Machine machine, int period, double units) {
      firm.set(owner, machine.name(), period, units);
      return this;
    }

    /**
     * Makes a bought product's order firm.
     *
     * @param period the period in which it is placed, from 1
     * @param units exactly what is ordered, which may be 0
     * @return this builder
     */
    public Builder firmOrder(int period, double units) {
      firm.set(owner, FirmLots.ORDER, period, units);
      return this;
    }

    /**
     * Frees all firm lots and orders.
     *
     * @return this builder
     */
    public Builder noFirmLots() {
      firm = FirmLots.none();
      return this;
    }

    /**
     * Sets the demand.
     *
     * @param units one quantity for each period
     * @return this builder
     */
    public Builder demand(double... units) {
      return demand(Series.of(units));
    }

    /**
     * Sets the demand.
     *
     * @param units the quantity in each period
     * @return this builder
     */
    public Builder demand(Series units) {
      demand = owner.amounts("demand", units);
      return this;
    }

    /**
     * Sets {@link Product#holdingCost()}.
     *
     * @param cost money per unit and period
     * @return this builder
     */
    public Builder holdingCost(double cost) {
      holdingCost = owner.amount("holdingCost", cost);
      return this;
    }

    /**
     * Sets {@link Product#wipHoldingCost()}.
     *
     * @param cost money per unit and period
     * @return this builder
     */
    public Builder wipHoldingCost(double cost) {
      wipHoldingCost = owner.amount("wipHoldingCost", cost);
      return this;
    }

    /**
     * Sets {@link Product#transportCost()}.
     *
     * @param cost money per unit and period
     * @return this builder
     */
    public Builder transportCost(double cost) {
      transportCost = owner.amount("transportCost", cost);
      return this;
    }

    /**
     * Sets {@link Product#unitCost()}.
     *
     * @param cost money per unit
     * @return this builder
     */
    public Builder unitCost(double cost) {
      return unitCost(Series.constant(cost));
    }

    /**
     * Sets {@link Product#unitCosts()}.
     *
     * @param costs money per unit, by the period of the last step
     * @return this builder
     */
    public Builder unitCost(Series costs) {
      unitCost = owner.amounts("unitCost", costs);
      return this;
    }

    /**
     * Allows late delivery, though beyond the last period only with a {@link #closingBacklogCost}.
     *
     * @param cost money per unit and period late
     * @return this builder
     */
    public Builder backlogCost(double cost) {
      backlogCost = OptionalDouble.of(owner.amount("backlogCost", cost));
      return this;
    }

    /**
     * Forbids late delivery, which is the default.
     *
     * @return this builder
     */
    public Builder noBacklog() {
      closingBacklogCost = OptionalDouble.empty();
      backlogCost = OptionalDouble.empty();
      return this;
    }

    /**
     * Sets a stock that is never drawn on.
     *
     * @param units the least stock at the end of every period
     * @return this builder
     */
    public Builder minStock(double units) {
      return minStock(Series.constant(units));
    }

    /**
     * Sets a stock that is never drawn on, by period.
     *
     * @param units the least stock at the end of each period
     * @return this builder
     */
    public Builder minStock(Series units) {
      minStock = owner.amounts("minStock", units);
      return this;
    }

    /**
     * Sets a stock to aim for. Unlike a minimum stock, it may be drawn on, at a cost.
     *
     * @param units the stock to aim for at the end of every period
     * @return this builder
     */
    public Builder safetyStock(double units) {
      return safetyStock(Series.constant(units));
    }

    /**
     * Sets a stock to aim for, by period.
     *
     * @param units the stock to aim for at the end of each period; 0 for none
     * @return this builder
     */
    public Builder safetyStock(Series units) {
      safetyStock = owner.amounts("safetyStock", units);
      return this;
    }

    /**
     * Sets {@link Product#safetyStockCost()}. The default is five times the holding cost, or 1
     * where that is 0.
     *
     * @param cost money per unit below the safety stock and period
     * @return this builder
     */
    public Builder safetyStockCost(double cost) {
      safetyStockCost = OptionalDouble.of(owner.amount("safetyStockCost", cost));
      return this;
    }

    /**
     * Sets {@link Product#openingStock()}.
     *
     * @param units finished units
     * @return this builder
     */
    public Builder openingStock(double units) {
      openingStock = owner.amount("openingStock", units);
      return this;
    }

    /**
     * Sets {@link Product#openingBacklog()}.
     *
     * @param units units owed
     * @return this builder
     */
    public Builder openingBacklog(double units) {
      openingBacklog = owner.amount("openingBacklog", units);
      return this;
    }

    /**
     * Sets the load that one unit puts on a machine, which is 1 by default.
     *
     * @param machine a machine of the route
     * @param load the load per unit, above 0
     * @return this builder
     */
    public Builder work(Machine machine, double load) {
      return work(machine.name(), load);
    }

    /**
     * Sets the load that one unit puts on a machine, which is 1 by default.
     *
     * @param machine the name of a machine of the route
     * @param load the load per unit, above 0
     * @return this builder
     */
    public Builder work(String machine, double load) {
      work.put(machine, owner.positive("work", "on \"" + machine + "\" ", load));
      work.remove(machine, 1.0);
      return this;
    }

    /**
     * Sets the units that wait in front of a machine before period 1.
     *
     * @param machine a machine with a buffer, on the route but not its first
     * @param units the waiting units
     * @return this builder
     */
    public Builder openingWip(Machine machine, double units) {
      return openingWip(machine.name(), units);
    }

    /**
     * Sets the units that wait in front of a machine before period 1.
     *
     * @param machine the name of a machine with a buffer, on the route but not its first
     * @param units the waiting units
     * @return this builder
     */
    public Builder openingWip(String machine, double units) {
      openingWip.put(machine, owner.amount("openingWip", "at \"" + machine + "\" ", units));
      openingWip.remove(machine, 0.0);
      return this;
    }

    /**
     * Gives the product no demand of its own, as suits a component.
     *
     * @return this builder
     */
    public Builder noDemand() {
      return demand(Series.ZERO);
    }

    /**
     * Sets the same setup cost on all the product's machines, or that of a bought product's order.
     *
     * @param cost money per setup
     * @return this builder
     */
    public Builder setupCost(double cost) {
      return setupCost(Series.constant(cost));
    }

    /**
     * Sets the same setup costs on all the product's machines.
     *
     * @param costs money per setup in each period
     * @return this builder
     */
    public Builder setupCost(Series costs) {
      setupCost = ByMachine.all(owner.amounts("setupCost", costs));
      return this;
    }

    /**
     * Sets the setup cost on one machine.
     *
     * @param machine a machine of the route, or an alternate
     * @param cost money per setup
     * @return this builder
     */
    public Builder setupCost(Machine machine, double cost) {
      return setupCost(machine, Series.constant(cost));
    }

    /**
     * Sets the setup costs on one machine.
     *
     * @param machine a machine of the route, or an alternate
     * @param costs money per setup in each period
     * @return this builder
     */
    public Builder setupCost(Machine machine, Series costs) {
      setupCost = setupCost.with(machine.name(), owner.amounts("setupCost", costs));
      return this;
    }

    /**
     * Sets the same setup time on all the product's machines.
     *
     * @param minutes minutes per setup, whatever the speed
     * @return this builder
     */
    public Builder setupTime(double minutes) {
      setupTime = ByMachine.all(owner.amount("setupTime", minutes));
      return this;
    }

    /**
     * Sets the setup time on one machine.
     *
     * @param machine a machine of the route, or an alternate
     * @param minutes minutes per setup, whatever the speed
     * @return this builder
     */
    public Builder setupTime(Machine machine, double minutes) {
      setupTime =
          setupTime.with(
              machine.name(), owner.amount("setupTime", "on \"" + machine + "\" ", minutes));
      return this;
    }

    /**
     * Sets the same least lot on all the product's machines, or a bought product's least order.
     *
     * @param units units
     * @return this builder
     */
    public Builder minLot(double units) {
      minLot = ByMachine.all(owner.amount("minLot", units));
      return this;
    }

    /**
     * Sets the least lot on one machine.
     *
     * @param machine a machine of the route, or an alternate
     * @param units units
     * @return this builder
     */
    public Builder minLot(Machine machine, double units) {
      minLot =
          minLot.with(machine.name(), owner.amount("minLot", "on \"" + machine + "\" ", units));
      return this;
    }

    /**
     * Makes every lot a whole multiple of a quantity.
     *
     * @param units the quantity, above 0; 1 gives whole units
     * @return this builder
     */
    public Builder lotMultiple(double units) {
      lotMultiple = OptionalDouble.of(owner.positive("lotMultiple", "", units));
      return this;
    }

    /**
     * Allows lots of any quantity, which is the default.
     *
     * @return this builder
     */
    public Builder noLotRules() {
      lotMultiple = OptionalDouble.empty();
      return minLot(0);
    }

    /**
     * Lifts the limit on this product's own stock.
     *
     * @return this builder
     */
    public Builder noMaxStock() {
      maxStock = null;
      return this;
    }

    /**
     * Limits this product's own stock.
     *
     * @param units the most at the end of every period
     * @return this builder
     */
    public Builder maxStock(double units) {
      return maxStock(Series.constant(units));
    }

    /**
     * Limits this product's own stock by period.
     *
     * @param units the most at the end of each period
     * @return this builder
     */
    public Builder maxStock(Series units) {
      maxStock = owner.amounts("maxStock", units);
      return this;
    }

    /**
     * Allows demand to be lost, though not the opening backlog.
     *
     * @param cost money per unit
     * @return this builder
     */
    public Builder lostSaleCost(double cost) {
      lostSaleCost = OptionalDouble.of(owner.amount("lostSaleCost", cost));
      return this;
    }

    /**
     * Adds a component, which leaves its stock in the period of this product's first step.
     *
     * @param part another product of the plant
     * @param units the units of it in each unit of this product, above 0
     * @return this builder
     */
    public Builder component(Product part, double units) {
      return component(part.name(), units);
    }

    /**
     * Adds a component by name.
     *
     * @param part the name of another product of the plant
     * @param units the units of it in each unit of this product, above 0
     * @return this builder
     */
    public Builder component(String part, double units) {
      components.put(
          requireNonNull(part, "part"),
          owner.positive("components", "of \"" + part + "\" ", units));
      return this;
    }

    /**
     * Lets it take some of a resource.
     *
     * @param resource the name of a resource of the plant
     * @param use {@code UNIT} or {@code STOCK}
     * @param amount how much it takes for each of those
     * @return this builder
     */
    public Builder use(String resource, Resource.Use use, double amount) {
      uses = uses.with(owner, resource, use, amount);
      return this;
    }

    /**
     * Lets it take nothing of any resource.
     *
     * @return this builder
     */
    public Builder noUses() {
      uses = ResourceUses.NONE;
      return this;
    }

    /**
     * Sets {@link Product#transferLot()}, which is 0 by default.
     *
     * @param units the units that are passed on together
     * @return this builder
     */
    public Builder transferLot(double units) {
      transferLot = owner.amount("transferLot", units);
      return this;
    }

    /**
     * Sets the other machines that may do one step, each with its own work, setups and lots.
     *
     * @param step a machine of the route
     * @param others machines that do no other step of this product
     * @return this builder
     */
    public Builder alternates(Machine step, Machine... others) {
      alternates.put(step.name(), Arrays.stream(others).map(Machine::name).toList());
      alternates.remove(step.name(), List.of());
      return this;
    }

    /** {@return the product} */
    public Product build() {
      if (demand == null) {
        throw owner.fault(
            "demand", "is needed, or noDemand() for a component that no customer buys");
      }
      if (closingBacklogCost.isPresent() && backlogCost.isEmpty()) {
        throw owner.fault(
            "closingBacklogCost", "needs a backlogCost, for the periods before the last");
      }
      return new Product(this, demand);
    }
  }
}
