package io.github.lsms.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plant and its demand over a horizon: all that is needed to plan. Capacities are in minutes and
 * periods count from 1. Immutable and thread-safe.
 *
 * <p>An instance holds up to 10,000 products, 1,000 machines and 10,000 periods, as long as its
 * route steps, alternates and machines together, times its periods, are at most 5,000,000.
 */
public final class Instance {
  static final int MAX_PRODUCTS = 10_000;
  static final int MAX_MACHINES = 1_000;
  static final int MAX_PERIODS = 10_000;
  static final long MAX_SIZE = 5_000_000;

  private final String name;
  private final int periods;
  private final List<String> labels;
  private final @Nullable Series capacity;
  private final @Nullable Series maxStock;
  private final @Nullable Series maxWip;
  private final @Nullable Series energyPrice;
  private final @Nullable Series maxEnergy;
  private final double peakEnergyCost;
  private final double paidPeakEnergy;
  private final List<Resource> resources;
  private final Map<String, Integer> resourceIndex;
  private final BillOfMaterials bill;
  private final List<Machine> machines;
  private final List<Product> products;
  private final Map<String, Integer> machineIndex;
  private final Map<String, Integer> productIndex;
  private final Map<String, List<Product>> byMachine = new HashMap<>();

  /**
   * Worked out on the first call. Threads that race to do so get equal values, with only final
   * fields.
   */
  private @Nullable SafetyStockCosts safetyStockCosts;

  private Instance(Builder builder, List<Product> products, int periods) {
    this.periods = periods;
    this.products = List.copyOf(products);
    name = builder.name;
    labels =
        builder.labels.isEmpty()
            ? IntStream.rangeClosed(1, periods).mapToObj(Integer::toString).toList()
            : builder.labels;
    capacity = builder.capacity;
    maxStock = builder.maxStock;
    maxWip = builder.maxWip;
    machines = builder.machines;
    machineIndex = InstanceRules.index(machines, Machine::name, Owner::ofMachine);
    productIndex = InstanceRules.index(products, Product::name, Owner::ofProduct);
    energyPrice = builder.energyPrice;
    maxEnergy = builder.maxEnergy;
    peakEnergyCost = builder.peakEnergyCost;
    paidPeakEnergy = builder.paidPeakEnergy;
    resources = builder.resources;
    resourceIndex = InstanceRules.index(resources, Resource::name, Owner::ofResource);
    bill = new BillOfMaterials(products);
    for (Product product : products) {
      product
          .machines()
          .forEach(
              machine ->
                  byMachine.computeIfAbsent(machine, absent -> new ArrayList<>()).add(product));
    }
  }

  /** {@return a builder of an instance, which needs machines, products and a capacity} */
  public static Builder builder() {
    return new Builder();
  }

  /** {@return the name} */
  public String name() {
    return name;
  }

  /** {@return the number of periods (the paper's T)} */
  public int periods() {
    return periods;
  }

  /** {@return the periods' labels in order; unless given, these are "1", "2" and so on} */
  public List<String> periodLabels() {
    return labels;
  }

  /** {@return the machines, in the order of the matrices' machine numbers} */
  public List<Machine> machines() {
    return machines;
  }

  /** {@return the products, in the order of the matrices' rows} */
  public List<Product> products() {
    return products;
  }

  /**
   * {@return the products that have a machine on their route or as an alternate, in the plant's
   * order}
   *
   * @param machine the machine
   */
  public List<Product> products(Machine machine) {
    return Collections.unmodifiableList(
        byMachine.getOrDefault(machine(machine.name()).name(), List.of()));
  }

  /**
   * {@return the machine of a name}
   *
   * @param name the name
   * @throws IllegalArgumentException if there is none
   */
  public Machine machine(String name) {
    return machines.get(find(machineIndex, "machine", name));
  }

  /**
   * {@return the product of a name}
   *
   * @param name the name
   * @throws IllegalArgumentException if there is none
   */
  public Product product(String name) {
    return products.get(find(productIndex, "product", name));
  }

  private static int find(Map<String, Integer> index, String kind, String name) {
    Integer position = index.get(name);
    if (position == null) {
      throw new IllegalArgumentException("the instance has no " + kind + " \"" + name + "\"");
    }
    return position;
  }

  /**
   * {@return the machines that a product visits, in order}
   *
   * @param product a product of this instance, matched by name
   */
  public List<Machine> route(Product product) {
    return product(product.name()).route().stream().map(this::machine).toList();
  }

  /**
   * {@return all machines that may work on a product: its route's, each followed by its alternates}
   *
   * @param product a product of this instance, matched by name
   */
  public List<Machine> machines(Product product) {
    return product(product.name()).machines().stream().map(this::machine).toList();
  }

  /**
   * {@return the machines that may do one step: the route's, and then its alternates}
   *
   * @param product a product of this instance, matched by name
   * @param step a machine of its route
   */
  public List<Machine> machines(Product product, Machine step) {
    List<String> others = product(product.name()).alternates().getOrDefault(step.name(), List.of());
    return Stream.concat(Stream.of(step.name()), others.stream()).map(this::machine).toList();
  }

  /**
   * {@return the products that have a product among their components}
   *
   * @param part a product of this instance, matched by name
   */
  public List<Product> parents(Product part) {
    return bill.parents(product(part.name()).name());
  }

  /**
   * {@return what each unit below a product's safety stock costs in each period; 0 where it has
   * none} That is its {@link Product#safetyStockCost()}, by default five times its holding cost, or
   * 1 where that is 0. In the last period each unit also costs the product's value, or no plan
   * would pay to refill. The value is its last unit cost, the processing costs on its route's
   * machines, and its components' values.
   *
   * @param product the product
   */
  public Series safetyStockCosts(Product product) {
    SafetyStockCosts known = safetyStockCosts;
    if (known == null) {
      known = new SafetyStockCosts(this);
      safetyStockCosts = known;
    }
    return known.of(product(product.name()));
  }

  /** {@return the products, each before all of its components} */
  public List<Product> productsParentsFirst() {
    return bill.parentsFirst();
  }

  /** {@return the price of a kWh in each period, as given; a negative one counts as 0} */
  public Optional<Series> energyPrice() {
    return Optional.ofNullable(energyPrice);
  }

  /**
   * {@return what a plan pays for a kWh: never less than 0, so that it wastes none on purpose}
   *
   * @param period the period
   */
  public double energyCost(int period) {
    return energyPrice == null ? 0 : Math.max(0, energyPrice.at(period));
  }

  /** {@return the most kWh of all metered machines together in each period} */
  public Optional<Series> maxEnergy() {
    return Optional.ofNullable(maxEnergy);
  }

  /**
   * {@return what is paid once for each kWh by which the highest period's energy exceeds {@link
   * #paidPeakEnergy()}}
   */
  public double peakEnergyCost() {
    return peakEnergyCost;
  }

  /** {@return the kWh that any period may draw with no charge on the peak} */
  public double paidPeakEnergy() {
    return paidPeakEnergy;
  }

  /** {@return the resources that products and machines share} */
  public List<Resource> resources() {
    return resources;
  }

  /**
   * {@return the resource of a name}
   *
   * @param name the name
   * @throws IllegalArgumentException if there is none
   */
  public Resource resource(String name) {
    return resources.get(find(resourceIndex, "resource", name));
  }

  /** {@return the minutes in each period of the machines that have none of their own} */
  public Optional<Series> capacity() {
    return Optional.ofNullable(capacity);
  }

  /**
   * {@return the minutes that a machine has in each period, its own or the plant's (the paper's m)}
   *
   * @param machine a machine of this instance, matched by name
   */
  public Series capacity(Machine machine) {
    return machine(machine.name()).capacity().or(this::capacity).orElseThrow();
  }

  /** {@return the most finished units, of all products, in stock at the end of each period} */
  public Optional<Series> maxStock() {
    return Optional.ofNullable(maxStock);
  }

  /** {@return the most units of work in process, in all buffers, at the end of each period} */
  public Optional<Series> maxWip() {
    return Optional.ofNullable(maxWip);
  }

  /** {@return the paper's A matrix: 1 where the row's product visits the column's machine} */
  public RouteMatrix assignmentMatrix() {
    return matrix(true);
  }

  /** {@return the paper's P matrix: each product's machine numbers in order, padded with 0} */
  public RouteMatrix sequenceMatrix() {
    return matrix(false);
  }

  private RouteMatrix matrix(boolean assignment) {
    int[][] rows = new int[products.size()][machines.size()];
    for (int i = 0; i < rows.length; i++) {
      List<String> route = products.get(i).route();
      for (int step = 0; step < route.size(); step++) {
        int m = find(machineIndex, "machine", route.get(step));
        rows[i][assignment ? m : step] = assignment ? 1 : m + 1;
      }
    }
    return RouteMatrix.of(rows);
  }

  /** {@return a builder that starts from this instance's values} */
  public Builder toBuilder() {
    Builder builder = builder().name(name).machines(machines).products(products);
    // Plain numbering is left open, so that new demand of another length sets a new horizon.
    boolean numbered =
        IntStream.range(0, periods).allMatch(t -> labels.get(t).equals(Integer.toString(t + 1)));
    if (!numbered) {
      builder.periods(labels);
    } else if (products.stream().allMatch(p -> p.demand().length().isEmpty())) {
      builder.periods(periods);
    }
    builder.capacity = capacity;
    builder.maxStock = maxStock;
    builder.maxWip = maxWip;
    builder.energyPrice = energyPrice;
    builder.maxEnergy = maxEnergy;
    return builder
        .peakEnergyCost(peakEnergyCost)
        .paidPeakEnergy(paidPeakEnergy)
        .resources(resources);
  }

  /**
   * {@return this plant over other periods} A period keeps the values that its label has here, and
   * a constant series stays so. Otherwise a new period has no demand, receipts or firm lots, and
   * the last period's limits, costs and prices. What the plant opens with stays the same.
   *
   * @param labels distinct labels, in order
   */
  public Instance withPeriods(List<String> labels) {
    return new Relabelling(this, labels).apply();
  }

  /**
   * {@return this plant with other demand}
   *
   * @param demand gives each product's demand
   */
  public Instance withDemand(Function<Product, Series> demand) {
    return toBuilder()
        .periods(labels)
        .products(
            products.stream()
                .map(product -> product.toBuilder().demand(demand.apply(product)).build())
                .toList())
        .build();
  }

  /**
   * {@return this plant with every machine held at full speed} Its plans have the objective that
   * they would have here at that speed.
   */
  public Instance atFullSpeed() {
    List<Machine> held = new ArrayList<>();
    for (Machine machine : machines) {
      Machine.Builder fastest = machine.toBuilder().unitTime(machine.minUnitTime()).noPower();
      machine
          .power()
          .ifPresent(
              curve ->
                  fastest
                      .power(machine.minUnitTime(), curve.points().get(0).kW())
                      .idlePower(machine.idlePower()));
      held.add(fastest.build());
    }
    return toBuilder().machines(held).build();
  }

  private List<Object> fields() {
    return List.of(
        name,
        labels,
        capacity(),
        maxStock(),
        maxWip(),
        energyPrice(),
        maxEnergy(),
        peakEnergyCost,
        paidPeakEnergy,
        resources,
        machines,
        products);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Instance that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return name
        + " ("
        + products.size()
        + " products, "
        + machines.size()
        + " machines, "
        + periods
        + " periods)";
  }

  /**
   * Builds an instance. A bad value throws {@link InvalidInstanceException} where it is set, and
   * parts that do not fit together throw it from {@link #build()}. Not thread-safe.
   */
  public static final class Builder {
    private String name = "instance";
    private int periods;
    private List<String> labels = List.of();
    private @Nullable Series capacity;
    private @Nullable Series maxStock;
    private @Nullable Series maxWip;
    private @Nullable Series energyPrice;
    private @Nullable Series maxEnergy;
    private double peakEnergyCost;
    private double paidPeakEnergy;
    private List<Resource> resources = List.of();
    private List<Machine> machines = List.of();
    private List<Product> products = List.of();
    private @Nullable MatrixRoutes routes;

    private Builder() {}

    /**
     * Names the instance.
     *
     * @param name any text
     * @return this builder
     */
    public Builder name(String name) {
      this.name = requireNonNull(name, "name");
      return this;
    }

    /**
     * Sets the horizon, which by default is the length of the demand.
     *
     * @param count the number of periods
     * @return this builder
     */
    public Builder periods(int count) {
      Owner.PLANT.count("periods", count, MAX_PERIODS);
      periods = count;
      labels = List.of();
      return this;
    }

    /**
     * Sets the horizon and labels its periods.
     *
     * @param labels distinct labels, in order
     * @return this builder
     */
    public Builder periods(List<String> labels) {
      Set<String> seen = new HashSet<>();
      for (String label : labels) {
        if (label.isBlank()) {
          throw Owner.PLANT.fault("periods", "has a blank label for period " + (seen.size() + 1));
        }
        if (!seen.add(label)) {
          throw Owner.PLANT.fault(
              "periods", "repeats the label \"" + label + "\" for period " + (seen.size() + 1));
        }
      }
      periods(labels.size());
      this.labels = List.copyOf(labels);
      return this;
    }

    /**
     * Sets the capacity of the machines that have none of their own.
     *
     * @param minutes the minutes in every period
     * @return this builder
     */
    public Builder capacity(double minutes) {
      return capacity(Series.constant(minutes));
    }

    /**
     * Sets the capacity of the machines that have none of their own.
     *
     * @param minutes the minutes in each period; 0 is a closed day
     * @return this builder
     */
    public Builder capacity(Series minutes) {
      capacity = Owner.PLANT.amounts("capacity", minutes);
      return this;
    }

    /**
     * Limits the finished stock, which by default has no limit.
     *
     * @param units the most units at the end of every period
     * @return this builder
     */
    public Builder maxStock(double units) {
      return maxStock(Series.constant(units));
    }

    /**
     * Limits the finished stock by period.
     *
     * @param units the most units at the end of each period
     * @return this builder
     */
    public Builder maxStock(Series units) {
      maxStock = Owner.PLANT.amounts("maxStock", units);
      return this;
    }

    /**
     * Limits the work in process, which by default has no limit.
     *
     * @param units the most units at the end of every period
     * @return this builder
     */
    public Builder maxWip(double units) {
      return maxWip(Series.constant(units));
    }

    /**
     * Limits the work in process by period.
     *
     * @param units the most units at the end of each period
     * @return this builder
     */
    public Builder maxWip(Series units) {
      maxWip = Owner.PLANT.amounts("maxWip", units);
      return this;
    }

    /**
     * Sets the price of the metered machines' energy, which is 0 by default.
     *
     * @param prices money per kWh in each period; a negative price counts as 0
     * @return this builder
     */
    public Builder energyPrice(Series prices) {
      energyPrice = Owner.PLANT.prices("energyPrice", prices);
      return this;
    }

    /**
     * Limits the energy of all metered machines together, which by default has no limit.
     *
     * @param kWh the most in each period
     * @return this builder
     */
    public Builder maxEnergy(Series kWh) {
      maxEnergy = Owner.PLANT.amounts("maxEnergy", kWh);
      return this;
    }

    /**
     * Lifts the limit on energy.
     *
     * @return this builder
     */
    public Builder noMaxEnergy() {
      maxEnergy = null;
      return this;
    }

    /**
     * Sets the charge on the highest period's energy, which is 0 by default and needs a metered
     * machine.
     *
     * @param cost money for each kWh above the paid peak
     * @return this builder
     */
    public Builder peakEnergyCost(double cost) {
      peakEnergyCost = Owner.PLANT.amount("peakEnergyCost", cost);
      return this;
    }

    /**
     * Sets {@link Instance#paidPeakEnergy()}, which is 0 by default.
     *
     * @param kWh the energy of one period that is paid for already
     * @return this builder
     */
    public Builder paidPeakEnergy(double kWh) {
      paidPeakEnergy = Owner.PLANT.amount("paidPeakEnergy", kWh);
      return this;
    }

    /**
     * Sets all the resources, of which there are none by default.
     *
     * @param resources the resources, with distinct names
     * @return this builder
     */
    public Builder resources(Resource... resources) {
      return resources(List.of(resources));
    }

    /**
     * Sets all the resources, of which there are none by default.
     *
     * @param resources the resources, with distinct names
     * @return this builder
     */
    public Builder resources(List<Resource> resources) {
      this.resources = List.copyOf(resources);
      return this;
    }

    /**
     * Lifts the limit on all stock together.
     *
     * @return this builder
     */
    public Builder noMaxStock() {
      maxStock = null;
      return this;
    }

    /**
     * Lifts the limit on all WIP together.
     *
     * @return this builder
     */
    public Builder noMaxWip() {
      maxWip = null;
      return this;
    }

    /**
     * Sets all the machines.
     *
     * @param machines the machines, with distinct names
     * @return this builder
     */
    public Builder machines(Machine... machines) {
      return machines(List.of(machines));
    }

    /**
     * Sets all the machines.
     *
     * @param machines the machines, with distinct names
     * @return this builder
     */
    public Builder machines(List<Machine> machines) {
      Owner.PLANT.count("machines", machines.size(), MAX_MACHINES);
      this.machines = List.copyOf(machines);
      return this;
    }

    /**
     * Sets all the products.
     *
     * @param products the products, with distinct names
     * @return this builder
     */
    public Builder products(Product... products) {
      return products(List.of(products));
    }

    /**
     * Sets all the products.
     *
     * @param products the products, with distinct names
     * @return this builder
     */
    public Builder products(List<Product> products) {
      Owner.PLANT.count("products", products.size(), MAX_PRODUCTS);
      this.products = List.copyOf(products);
      return this;
    }

    /**
     * Puts a machine in the place of the one with its name.
     *
     * @param machine the new machine
     * @return this builder
     */
    public Builder replace(Machine machine) {
      machines = replaced(machines, machine, Machine::name, Owner.ofMachine(machine.name()));
      return this;
    }

    /**
     * Puts a product in the place of the one with its name.
     *
     * @param product the new product
     * @return this builder
     */
    public Builder replace(Product product) {
      products = replaced(products, product, Product::name, Owner.ofProduct(product.name()));
      return this;
    }

    private static <T> List<T> replaced(
        List<T> parts, T part, Function<T, String> name, Owner owner) {
      int position = parts.stream().map(name).toList().indexOf(name.apply(part));
      if (position < 0) {
        throw owner.fault("name", "matches nothing that could be replaced");
      }
      List<T> copy = new ArrayList<>(parts);
      copy.set(position, part);
      return List.copyOf(copy);
    }

    /**
     * Gives every product its route from the paper's P matrix, in place of its own. A bought
     * product's row is 0.
     *
     * @param sequence the P matrix
     * @return this builder
     */
    public Builder routes(RouteMatrix sequence) {
      routes = new MatrixRoutes(null, requireNonNull(sequence, "sequence"));
      return this;
    }

    /**
     * Gives every product its route from the paper's two matrices, which must agree.
     *
     * @param assignment the A matrix
     * @param sequence the P matrix
     * @return this builder
     */
    public Builder routes(RouteMatrix assignment, RouteMatrix sequence) {
      routes =
          new MatrixRoutes(
              requireNonNull(assignment, "assignment"), requireNonNull(sequence, "sequence"));
      return this;
    }

    /** {@return the instance} */
    public Instance build() {
      Owner.PLANT.count("machines", machines.size(), MAX_MACHINES);
      Owner.PLANT.count("products", products.size(), MAX_PRODUCTS);
      List<Product> routed = routes == null ? products : routes.applyTo(products, machines);
      Instance instance = new Instance(this, routed, periods > 0 ? periods : demandLength());
      InstanceRules.check(instance);
      return instance;
    }

    private int demandLength() {
      return products.stream()
          .flatMapToInt(product -> product.demand().length().stream())
          .findFirst()
          .orElseThrow(
              () -> Owner.PLANT.fault("periods", "is needed where all demand is constant"));
    }
  }
}
