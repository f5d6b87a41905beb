package io.github.lsms.model;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A machine whose speed is set anew in each period. Speed is given as a unit time, the minutes that
 * one unit of load takes, so a lower unit time is a higher speed. Periods count from 1. Immutable
 * and thread-safe.
 */
public final class Machine {
  /** In a changeover table, it stands before for any other family, and for no setup. */
  public static final String ANY_FAMILY = "*";

  private final String name;
  private final double minUnitTime;
  private final double maxUnitTime;
  private final double processingCost;
  private final Series energyRate;
  private final @Nullable Series capacity;
  private final boolean wipBuffer;
  private final Series maxOvertime;
  private final double overtimeCost;
  private final @Nullable PowerCurve power;
  private final double idlePower;
  private final boolean keepsSetup;
  private final @Nullable String openingSetup;
  private final double openingRun;
  final ChangeoverTable changeoverCost;
  final ChangeoverTable changeoverTime;
  final ResourceUses uses;
  private final Switching switching;

  private Machine(Builder builder) {
    name = builder.name;
    minUnitTime = builder.minUnitTime;
    maxUnitTime = builder.maxUnitTime;
    processingCost = builder.processingCost;
    energyRate = builder.energyRate;
    capacity = builder.capacity;
    wipBuffer = builder.wipBuffer;
    maxOvertime = builder.maxOvertime;
    overtimeCost = builder.overtimeCost;
    power = builder.power.isEmpty() ? null : new PowerCurve(List.copyOf(builder.power.values()));
    idlePower = builder.idlePower;
    keepsSetup = builder.keepsSetup;
    openingSetup = builder.openingSetup;
    openingRun = builder.openingRun;
    changeoverCost = ChangeoverTable.of(builder.changeoverCost);
    changeoverTime = ChangeoverTable.of(builder.changeoverTime);
    uses = builder.uses;
    switching = builder.switching.build(builder.owner, uses.has(Resource.Use.ON));
  }

  /**
   * {@return a builder of a machine, which needs a unit time}
   *
   * @param name the name, distinct among a plant's machines
   */
  public static Builder named(String name) {
    return new Builder(name);
  }

  /** {@return the name, by which routes and plans know the machine} */
  public String name() {
    return name;
  }

  /** {@return what it takes of the plant's resources, by their names and the kind of use} */
  public Map<String, Map<Resource.Use, Double>> uses() {
    return uses.byResource();
  }

  /** {@return the minutes per unit at full speed (the paper's v<sup>min</sup>)} */
  public double minUnitTime() {
    return minUnitTime;
  }

  /** {@return the minutes per unit at the slowest speed (the paper's v<sup>max</sup>)} */
  public double maxUnitTime() {
    return maxUnitTime;
  }

  /** {@return the cost of each unit of product that passes the machine (the paper's c)} */
  public double processingCost() {
    return processingCost;
  }

  /**
   * {@return the cost in each period of each minute by which the unit time is below its maximum
   * (the paper's r)}
   */
  public Series energyRate() {
    return energyRate;
  }

  /** {@return the machine's own minutes in each period, or nothing if it has the plant's} */
  public Optional<Series> capacity() {
    return Optional.ofNullable(capacity);
  }

  /** {@return whether work in process may wait in front of this machine} */
  public boolean hasWipBuffer() {
    return wipBuffer;
  }

  /** {@return the most minutes beyond its capacity in each period, also in a closed one} */
  public Series maxOvertime() {
    return maxOvertime;
  }

  /** {@return the cost of each minute of overtime} */
  public double overtimeCost() {
    return overtimeCost;
  }

  /** {@return what the machine draws while it runs, or nothing if it is not metered} */
  public Optional<PowerCurve> power() {
    return Optional.ofNullable(power);
  }

  /** {@return the kilowatts that it draws in its other open minutes, setups included} */
  public double idlePower() {
    return idlePower;
  }

  /** {@return whether its setup lasts into the next period, also through idle and closed ones} */
  public boolean keepsSetup() {
    return keepsSetup;
  }

  /** {@return the name of the product that it is set up for before period 1, if any} */
  public Optional<String> openingSetup() {
    return Optional.ofNullable(openingSetup);
  }

  /** {@return the units that the run of its opening setup must still make} */
  public double openingRun() {
    return openingRun;
  }

  /** {@return the listed costs of changeovers, by the family before and then the family after} */
  public Map<String, Map<String, Double>> changeoverCosts() {
    return changeoverCost.rows();
  }

  /** {@return the listed minutes of changeovers, by the family before and then the family after} */
  public Map<String, Map<String, Double>> changeoverTimes() {
    return changeoverTime.rows();
  }

  /**
   * {@return the money that the table adds to a product's own setup cost} A listed pair of families
   * counts first. Otherwise {@link #ANY_FAMILY} counts, unless the family stays the same.
   *
   * @param before the product that the machine is set up for, or null for none
   * @param after the next product
   */
  public double changeoverCost(@Nullable Product before, Product after) {
    return changeoverCost.between(before, after);
  }

  /**
   * {@return the minutes that the table adds to a product's own setup time, found as the cost is}
   *
   * @param before the product that the machine is set up for, or null for none
   * @param after the next product
   */
  public double changeoverTime(@Nullable Product before, Product after) {
    return changeoverTime.between(before, after);
  }

  /** {@return whether a plan orders its lots: it keeps its setup, or has a changeover table} */
  public boolean hasSequence() {
    return keepsSetup || !changeoverCosts().isEmpty() || !changeoverTimes().isEmpty();
  }

  /**
   * {@return whether a plan says for each period if it is on or off} That is so if it was given any
   * of the fields for starts and stops, or uses a resource by being on. Off, it has no load,
   * setups, overtime or idle power.
   */
  public boolean switches() {
    return switching.isGiven();
  }

  /** {@return the cost of each start} */
  public double startCost() {
    return switching.startCost();
  }

  /** {@return the minutes of each start, which count as setup minutes of its period} */
  public double startTime() {
    return switching.startTime();
  }

  /** {@return the least periods that it stays on after a start, unless the horizon ends} */
  public int minOn() {
    return switching.minOn();
  }

  /** {@return the least periods that it stays off after a stop} */
  public int minOff() {
    return switching.minOff();
  }

  /** {@return the least load in a period in which it is on} */
  public double minLoad() {
    return switching.minLoad();
  }

  /** {@return for how many periods it has been on before period 1, if that was given} */
  public OptionalInt openingOn() {
    return switching.openingOn();
  }

  /**
   * {@return for how many periods it has been off before period 1, if that was given} With neither
   * of the two it has been off for long.
   */
  public OptionalInt openingOff() {
    return switching.openingOff();
  }

  /** {@return a builder that starts from this machine's values} */
  public Builder toBuilder() {
    Builder builder =
        named(name)
            .unitTime(minUnitTime, maxUnitTime)
            .processingCost(processingCost)
            .energyRate(energyRate)
            .wipBuffer(wipBuffer)
            .maxOvertime(maxOvertime)
            .overtimeCost(overtimeCost)
            .idlePower(idlePower);
    power()
        .ifPresent(
            curve -> curve.points().forEach(point -> builder.power(point.unitTime(), point.kW())));
    builder.capacity = capacity;
    builder.keepsSetup = keepsSetup;
    builder.openingSetup = openingSetup;
    builder.openingRun = openingRun;
    builder.uses = uses;
    builder.switching = switching.toBuilder();
    changeoverCosts()
        .forEach((before, row) -> builder.changeoverCost.put(before, new LinkedHashMap<>(row)));
    changeoverTimes()
        .forEach((before, row) -> builder.changeoverTime.put(before, new LinkedHashMap<>(row)));
    return builder;
  }

  private List<Object> fields() {
    return List.of(
        name,
        minUnitTime,
        maxUnitTime,
        processingCost,
        energyRate,
        capacity(),
        wipBuffer,
        maxOvertime,
        overtimeCost,
        power(),
        idlePower,
        keepsSetup,
        openingSetup(),
        openingRun,
        changeoverCost,
        changeoverTime,
        uses,
        switching);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Machine that && fields().equals(that.fields());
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
   * Builds a machine. Each method throws {@link InvalidInstanceException} for a value that is
   * negative or not finite. Not thread-safe.
   */
  public static final class Builder {
    private final Owner owner;
    private final String name;
    private double minUnitTime;
    private double maxUnitTime;
    private double processingCost;
    private Series energyRate = Series.ZERO;
    private @Nullable Series capacity;
    private boolean wipBuffer;
    private Series maxOvertime = Series.ZERO;
    private double overtimeCost;
    private final NavigableMap<Double, PowerPoint> power = new TreeMap<>();
    private double idlePower;
    private boolean keepsSetup;
    private @Nullable String openingSetup;
    private double openingRun;
    private ResourceUses uses = ResourceUses.NONE;
    private Switching.Draft switching = new Switching.Draft();
    private final Map<String, Map<String, Double>> changeoverCost = new LinkedHashMap<>();
    private final Map<String, Map<String, Double>> changeoverTime = new LinkedHashMap<>();

    private Builder(String name) {
      this.owner = Owner.ofMachine(name);
      this.name = name;
    }

    /**
     * Sets the range of speeds.
     *
     * @param min minutes per unit at full speed, above 0
     * @param max minutes per unit at the slowest speed, at least {@code min}
     * @return this builder
     */
    public Builder unitTime(double min, double max) {
      if (owner.positive("minUnitTime", "", min) > owner.positive("maxUnitTime", "", max)) {
        throw owner.fault(
            "minUnitTime",
            "must not exceed maxUnitTime " + Owner.show(max) + ", but is " + Owner.show(min));
      }
      minUnitTime = min;
      maxUnitTime = max;
      return this;
    }

    /**
     * Gives the machine one fixed speed.
     *
     * @param minutes minutes per unit, above 0
     * @return this builder
     */
    public Builder unitTime(double minutes) {
      return unitTime(minutes, minutes);
    }

    /**
     * Sets {@link Machine#processingCost()}, which is 0 by default.
     *
     * @param cost money per unit
     * @return this builder
     */
    public Builder processingCost(double cost) {
      processingCost = owner.amount("processingCost", cost);
      return this;
    }

    /**
     * Sets {@link Machine#energyRate()} for all periods. It is 0 by default.
     *
     * @param rate money per minute of unit time
     * @return this builder
     */
    public Builder energyRate(double rate) {
      return energyRate(Series.constant(rate));
    }

    /**
     * Sets {@link Machine#energyRate()} by period, as a tariff does.
     *
     * @param rates money per minute of unit time
     * @return this builder
     */
    public Builder energyRate(Series rates) {
      energyRate = owner.amounts("energyRate", rates);
      return this;
    }

    /**
     * Replaces the plant's capacity for this machine.
     *
     * @param minutes the minutes in every period
     * @return this builder
     */
    public Builder capacity(double minutes) {
      return capacity(Series.constant(minutes));
    }

    /**
     * Replaces the plant's capacity for this machine.
     *
     * @param minutes the minutes in each period; 0 closes the machine
     * @return this builder
     */
    public Builder capacity(Series minutes) {
      capacity = owner.amounts("capacity", minutes);
      return this;
    }

    /**
     * Lets work in process wait in front of the machine.
     *
     * @return this builder
     */
    public Builder wipBuffer() {
      return wipBuffer(true);
    }

    /**
     * Sets {@link Machine#hasWipBuffer()}, which is false by default.
     *
     * @param present whether the machine has a buffer
     * @return this builder
     */
    public Builder wipBuffer(boolean present) {
      wipBuffer = present;
      return this;
    }

    /**
     * Allows overtime, of which there is none by default.
     *
     * @param minutes the most in every period
     * @return this builder
     */
    public Builder maxOvertime(double minutes) {
      return maxOvertime(Series.constant(minutes));
    }

    /**
     * Allows overtime by period.
     *
     * @param minutes the most in each period
     * @return this builder
     */
    public Builder maxOvertime(Series minutes) {
      maxOvertime = owner.amounts("maxOvertime", minutes);
      return this;
    }

    /**
     * Sets {@link Machine#overtimeCost()}, which is 0 by default.
     *
     * @param cost money per minute
     * @return this builder
     */
    public Builder overtimeCost(double cost) {
      overtimeCost = owner.amount("overtimeCost", cost);
      return this;
    }

    /**
     * Adds a measured point, and so meters the machine. The points must include both ends of its
     * range, and it can then have no energy rate.
     *
     * @param unitTime minutes per unit, not yet given
     * @param kW what it draws while running at that speed
     * @return this builder
     */
    public Builder power(double unitTime, double kW) {
      PowerPoint point =
          new PowerPoint(
              owner.positive("power", "unitTime ", unitTime), owner.amount("power", "kW ", kW));
      if (power.putIfAbsent(unitTime, point) != null) {
        throw owner.fault("power", "has two points at the unit time " + Owner.show(unitTime));
      }
      return this;
    }

    /**
     * Removes the measured points and the idle power.
     *
     * @return this builder
     */
    public Builder noPower() {
      power.clear();
      return idlePower(0);
    }

    /**
     * Sets {@link Machine#idlePower()}, which is 0 by default and needs measured points.
     *
     * @param kW kilowatts
     * @return this builder
     */
    public Builder idlePower(double kW) {
      idlePower = owner.amount("idlePower", kW);
      return this;
    }

    /**
     * Lets the machine's setup last into the next period. A product's least lot then holds for a
     * whole run.
     *
     * @return this builder
     */
    public Builder keepsSetup() {
      return keepsSetup(true);
    }

    /**
     * Sets {@link Machine#keepsSetup()}, which is false by default.
     *
     * @param keeps whether the setup lasts
     * @return this builder
     */
    public Builder keepsSetup(boolean keeps) {
      keepsSetup = keeps;
      return this;
    }

    /**
     * Sets what a machine that keeps its setup is set up for at the start.
     *
     * @param product the name of a product that it makes, or null for no setup, which is the
     *     default
     * @return this builder
     */
    public Builder openingSetup(@Nullable String product) {
      openingSetup = product;
      return this;
    }

    /**
     * Sets {@link Machine#openingRun()}, which is 0 by default and needs an opening setup.
     *
     * @param units what the machine must make before its first changeover
     * @return this builder
     */
    public Builder openingRun(double units) {
      openingRun = owner.amount("openingRun", units);
      return this;
    }

    /**
     * Lists the cost of a changeover, on top of the next product's own setup cost.
     *
     * @param before the family that the machine is set up for, or {@link #ANY_FAMILY}
     * @param after the next product's family
     * @param cost money per changeover
     * @return this builder
     */
    public Builder changeoverCost(String before, String after, double cost) {
      return list(changeoverCost, "changeoverCost", before, after, cost);
    }

    /**
     * Lists the time of a changeover, on top of the next product's own setup time.
     *
     * @param before the family that the machine is set up for, or {@link #ANY_FAMILY}
     * @param after the next product's family
     * @param minutes minutes per changeover, whatever the speed
     * @return this builder
     */
    public Builder changeoverTime(String before, String after, double minutes) {
      return list(changeoverTime, "changeoverTime", before, after, minutes);
    }

    /**
     * Lets it take some of a resource.
     *
     * @param resource the name of a resource of the plant
     * @param use {@code LOAD}, {@code SETUP}, {@code SETUP_MINUTE} or {@code ON}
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
     * Sets {@link Machine#startCost()}, which is 0 by default, and so lets the machine switch.
     *
     * @param amount money per start
     * @return this builder
     */
    public Builder startCost(double amount) {
      switching.given().startCost = owner.amount("startCost", amount);
      return this;
    }

    /**
     * Sets {@link Machine#startTime()}, which is 0 by default, and so lets the machine switch.
     *
     * @param amount minutes per start
     * @return this builder
     */
    public Builder startTime(double amount) {
      switching.given().startTime = owner.amount("startTime", amount);
      return this;
    }

    /**
     * Sets {@link Machine#minOn()}, which is 1 by default, and so lets the machine switch.
     *
     * @param periods periods
     * @return this builder
     */
    public Builder minOn(int periods) {
      switching.given().minOn = owner.periods("minOn", periods);
      return this;
    }

    /**
     * Sets {@link Machine#minOff()}, which is 1 by default, and so lets the machine switch.
     *
     * @param periods periods
     * @return this builder
     */
    public Builder minOff(int periods) {
      switching.given().minOff = owner.periods("minOff", periods);
      return this;
    }

    /**
     * Sets {@link Machine#minLoad()}, which is 0 by default, and so lets the machine switch.
     *
     * @param amount units of load
     * @return this builder
     */
    public Builder minLoad(double amount) {
      switching.given().minLoad = owner.amount("minLoad", amount);
      return this;
    }

    /**
     * Says that the machine is on before period 1, and so lets it switch. Only one opening state
     * may be given.
     *
     * @param periods for how many periods it has been on
     * @return this builder
     */
    public Builder openingOn(int periods) {
      switching.given().openingOn = OptionalInt.of(owner.periods("openingOn", periods));
      return this;
    }

    /**
     * Says that the machine is off before period 1, and so lets it switch. Only one opening state
     * may be given.
     *
     * @param periods for how many periods it has been off
     * @return this builder
     */
    public Builder openingOff(int periods) {
      switching.given().openingOff = OptionalInt.of(owner.periods("openingOff", periods));
      return this;
    }

    /**
     * Forgets whether the machine is on or off before period 1.
     *
     * @return this builder
     */
    public Builder noOpeningState() {
      switching.openingOn = OptionalInt.empty();
      switching.openingOff = OptionalInt.empty();
      return this;
    }

    private Builder list(
        Map<String, Map<String, Double>> table,
        String field,
        String before,
        String after,
        double value) {
      double amount = owner.amount(field, "from \"" + before + "\" to \"" + after + "\" ", value);
      table
          .computeIfAbsent(requireNonNull(before, "before"), name -> new LinkedHashMap<>())
          .put(requireNonNull(after, "after"), amount);
      return this;
    }

    private void checkOpening() {
      if (!keepsSetup && (openingSetup != null || openingRun > 0)) {
        throw owner.fault(openingSetup != null ? "openingSetup" : "openingRun", "needs keepsSetup");
      }
      if (openingRun > 0 && openingSetup == null) {
        throw owner.fault("openingRun", "needs an openingSetup, the product of that run");
      }
    }

    private void checkPower() {
      if (power.isEmpty()) {
        if (idlePower > 0) {
          throw owner.fault("idlePower", "needs power, the kW while running");
        }
      } else if (!energyRate.isZero()) {
        throw owner.fault("power", "and energyRate both price the speed; give only one");
      } else if (power.firstKey() != minUnitTime || power.lastKey() != maxUnitTime) {
        throw owner.fault(
            "power",
            "must run from minUnitTime "
                + Owner.show(minUnitTime)
                + " to maxUnitTime "
                + Owner.show(maxUnitTime)
                + ", but runs from "
                + Owner.show(power.firstKey())
                + " to "
                + Owner.show(power.lastKey()));
      }
    }

    /** {@return the machine} */
    public Machine build() {
      if (minUnitTime == 0) {
        throw owner.fault("minUnitTime", "and maxUnitTime are needed");
      }
      checkPower();
      checkOpening();
      return new Machine(this);
    }
  }
}
