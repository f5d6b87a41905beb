package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.table.Cells;

/**
 * Lifts the bound above the speed penalty's envelope, by giving orders prices of their own.
 *
 * <p>The envelope is the chord from a cell's free load F to its greatest load G, as if the machine
 * could share its time between the two for nothing. But take any set of orders, which bring a load
 * of D at most, with F &lt; D &lt; G. The penalty is concave, and so it is at least
 *
 * <pre>slope(F, D) × (the set's load − F) + slope(D, G) × other load</pre>
 *
 * <p>which is exact where the cell serves just that set. Any mean of such rows is true as well.
 * Each step takes as the set a cell's <i>regulars</i>, the orders that have mostly used it of late,
 * and moves the mean towards their row. This is the strong form of facility location (Krarup and
 * Bilde, 1977) for a concave cost, in which the load of products with setups, alternates or
 * components is other load. Setup minutes only raise the penalty, and a minute of overtime lowers
 * it by rate / F at most.
 */
final class OrderMultipliers {
  /**
   * The first step size, and the first weight of the newest path in the moving average. Both fall
   * more slowly than the pace.
   */
  private static final double FIRST_PULL = 0.06;

  private static final double FIRST_NOVELTY = 0.15;

  private final Cell[] cells;
  private final Cells numbers;

  /** How far the mean moves towards the newest rows. */
  double pull;

  /** The weight of the newest path in what an order has used of late. */
  double novelty = 1;

  /**
   * One cell's mean row: a slope for all load, less a constant. {@link Surcharges} has the rest.
   */
  static final class Cell {
    private final double free;
    private final double most;
    private final double rate;
    private final double overtime;

    /** What a row may overrate a minute of overtime by, beyond the envelope. */
    private final double overtimeCredit;

    private double slope;
    private double constant;

    /** What the newest row charges its regulars beyond the others. */
    double steeper;

    /** The share of the row that the prices charge. */
    double share;

    private Cell(NumberedMachine machine, int period) {

      double minutes = machine.capacity(period);
      free = minutes / machine.maxUnitTime();
      most = machine.mostMinutes(period) / machine.minUnitTime();
      // Where overtime pays for the sake of speed alone, the envelope is the better row.
      boolean cheapOvertime =
          machine.maxOvertime(period) > 0
              && machine.overtimeCost() * free < machine.energyRate(period);
      rate =
          machine.minUnitTime() < machine.maxUnitTime() && !cheapOvertime
              ? machine.energyRate(period) * minutes
              : 0;
      overtime = machine.maxOvertime(period);
      overtimeCredit = rate > 0 ? machine.energyRate(period) * (1 / free - 1 / most) : 0;
      slope = slope(free, most);
      constant = slope * free;
    }

    private double slope(double low, double high) {
      return rate > 0 ? rate / (low * high) : 0;
    }
  }

  /** What some products' orders bring to each cell. */
  static final class Custom {
    /** The surcharges on the newest paths. */
    final double[] paid;

    /** The regulars' whole load, their load of late, and all load of late. */
    final double[] regular;

    final double[] regularOfLate;
    final double[] ofLate;

    Custom(int cells) {
      paid = new double[cells];
      regular = new double[cells];
      regularOfLate = new double[cells];
      ofLate = new double[cells];
    }

    void add(Custom other) {
      for (int c = 0; c < paid.length; c++) {
        paid[c] += other.paid[c];
        regular[c] += other.regular[c];
        regularOfLate[c] += other.regularOfLate[c];
        ofLate[c] += other.ofLate[c];
      }
    }
  }

  OrderMultipliers(Network network) {
    numbers = new Cells(network.machines().size(), network.periods());
    cells = new Cell[numbers.count()];
    for (int c = 0; c < cells.length; c++) {
      cells[c] = new Cell(network.machines().get(numbers.machine(c)), numbers.period(c));
    }
  }

  Cells numbers() {
    return numbers;
  }

  Cell cell(int number) {
    return cells[number];
  }

  /**
   * Puts the mean rows in the envelope's place in the prices, and returns the change in the bound.
   */
  double writeTo(Prices prices, Multipliers limits) {
    double change = 0;
    for (int c = 0; c < cells.length; c++) {
      Cell cell = cells[c];
      Multipliers.Row slow = limits.slowMinutes[numbers.machine(c)];
      int t = numbers.period(c);
      cell.share = cell.rate > 0 ? slow.price[t] / slow.highest[t] : 0;
      double envelope = cell.slope(cell.free, cell.most);
      prices.perLoad.add(numbers.machine(c), t, cell.share * (cell.slope - envelope));
      change -= cell.share * (cell.constant - envelope * cell.free);
      if (cell.overtime > 0) {
        double net = limits.perOvertimeMinute(numbers.machine(c), t);
        change +=
            cell.overtime
                * (Math.min(0, net - cell.share * cell.overtimeCredit) - Math.min(0, net));
      }
    }
    return change;
  }

  /** Notes what each mean row adds to the envelope at this usage, and then moves it. */
  void move(Usage usage, Custom custom, double pace) {
    pull = FIRST_PULL * StrictMath.pow(pace, 0.6);
    novelty = FIRST_NOVELTY * Math.sqrt(pace);
    for (int c = 0; c < cells.length; c++) {
      Cell cell = cells[c];
      double load = usage.load.at(numbers.machine(c), numbers.period(c));
      double envelope = cell.slope(cell.free, cell.most);
      usage.aboveEnvelope.set(
          numbers.machine(c),
          numbers.period(c),
          cell.slope * load + custom.paid[c] - cell.constant - envelope * (load - cell.free));

      double knee = custom.regular[c];
      double first = envelope;
      double second = envelope;
      if (cell.free < knee
          && knee < cell.most
          && (custom.regularOfLate[c] - cell.free) * (cell.most - cell.free)
              > (knee - cell.free) * (custom.ofLate[c] - cell.free)) {
        first = cell.slope(cell.free, knee);
        second = cell.slope(knee, cell.most);
      }
      cell.steeper = first - second;
      cell.slope += pull * (second - cell.slope);
      cell.constant += pull * (first * cell.free - cell.constant);
    }
  }
}
