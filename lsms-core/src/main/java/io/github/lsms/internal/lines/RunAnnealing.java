package io.github.lsms.internal.lines;

import io.github.lsms.internal.clock.Coolings;
import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.network.StockCost;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Solution;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.table.Noise;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simulated annealing on whole runs, for lines that are short of time.
 *
 * <p>On a full line, a run that grows pushes all later ones back, which no move on single lots can
 * follow. Here a line is one list of runs, and a move lays it out again, so every state is a valid
 * plan. A move takes time in the line's runs, plus the periods of each product that it shifts. Each
 * cooling is longer than the last, and starts from the best plan.
 */
public final class RunAnnealing {
  /**
   * The first temperature, as a share of what it costs to be without a usual changeover's output
   * for a period. Plants differ in which suits them, so odd seeds take the second.
   */
  private static final double[] HOT = {0.4, 1.4};

  /** The last temperature, as a share of a usual changeover's cost. */
  private static final double COLD = 0.03;

  /**
   * While it is hot, a changeover's minutes cost so many temperatures for a usual one. Otherwise
   * changeovers would multiply and take the time.
   */
  private static final double MINUTES_WEIGHT = 0.8;

  private static final long FIRST_MOVES_PER_SLOT = 1000;
  private static final double LENGTHENING = 1.6;
  private static final int MOVES_PER_STEP = 256;

  /** The work of a move, for each run that it lays out. */
  private static final int WORK_PER_RUN = 45;

  private final Network network;
  private final int periods;
  private final SplittableRandom random;
  private final Line[] lines;
  private final Line[] trials;
  private final RunMoves moves;
  private final StockCost[] stockCosts;

  /**
   * By item and period: the net stock above its target, and what the trial adds to the production.
   */
  private final double[][] levels;

  private final double[][] added;
  private final double[] itemCosts;
  private final double[] trialCosts;
  private final int[] touched;
  private final boolean[] isTouched;
  private int touchedCount;

  private final boolean hasUnitCosts;
  private final double usualMinutes;
  private final double hottest;
  private final double coldest;
  private long length;
  private long done;
  private final Coolings coolings;
  private int cyclesInVain;

  /**
   * Whether each product is one step on lines that keep their setups, may be late, and has no rule
   * that a layout could break.
   */
  public static boolean suits(Network network) {
    return network.sharedLimits().isEmpty()
        && !network.hasLeadTimes()
        && !network.hasSwitching()
        && !network.hasFirmLots()
        && !network.hasSpeedPenalty()
        && network.machines().stream().allMatch(RunAnnealing::isPlainLine)
        && network.items().stream()
            .allMatch(
                item ->
                    item.hasRouteOfOneStep()
                        && item.parts().isEmpty()
                        && item.parents().isEmpty()
                        && item.multiple() == 0
                        && item.mayEndLate()
                        && !item.mayHoldBack());
  }

  private static boolean isPlainLine(NumberedMachine machine) {
    Changeovers changeovers = machine.changeovers();
    return changeovers != null
        && changeovers.keepsSetup()
        && changeovers.slots() > 0
        && changeovers.openingRun() == 0
        && !machine.isMetered()
        && !machine.hasOvertime();
  }

  public RunAnnealing(Network network, long seed) {
    this.network = network;
    periods = network.periods();
    random = new SplittableRandom(seed);
    coolings = new Coolings(LENGTHENING, !Thresholds.fitsTree(network));
    lines =
        network.changeovers().stream()
            .map(machine -> new Line(machine, periods))
            .toArray(Line[]::new);
    trials =
        network.changeovers().stream()
            .map(machine -> new Line(machine, periods))
            .toArray(Line[]::new);
    stockCosts = network.items().stream().map(Item::stockCost).toArray(StockCost[]::new);
    levels = new double[stockCosts.length][periods + 1];
    added = new double[stockCosts.length][periods + 1];
    itemCosts = new double[stockCosts.length];
    trialCosts = new double[stockCosts.length];
    touched = new int[stockCosts.length];
    isTouched = new boolean[stockCosts.length];
    hasUnitCosts =
        network.operations().stream()
            .anyMatch(
                operation ->
                    IntStream.rangeClosed(1, periods).anyMatch(t -> operation.unitCost(t) > 0));
    moves = new RunMoves(lines, levels, random);
    usualMinutes =
        Math.max(Noise.QUANTITY, mean((line, slot) -> line.changeovers.usualMinutes(slot)));
    double usualCost = mean((line, slot) -> line.changeovers.usualCost(slot));
    hottest =
        Math.max(
            Noise.COST,
            HOT[(int) (seed & 1)]
                * Math.max(
                    usualCost,
                    mean(
                        (line, slot) ->
                            stockCosts[line.items[slot]].backlog()
                                * usualMinutes
                                / line.each[slot])));
    coldest = usualCost > 0 ? COLD * usualCost : hottest / 1000;
    length = FIRST_MOVES_PER_SLOT * stockCosts.length;
  }

  private double mean(ToDoubleBiFunction<Line, Integer> ofSlot) {
    return Stream.of(lines)
        .flatMapToDouble(
            line ->
                IntStream.range(0, line.items.length)
                    .mapToDouble(slot -> ofSlot.applyAsDouble(line, slot)))
        .average()
        .orElseThrow();
  }

  /** How many coolings in a row have not improved on the search's best plan. */
  public int cyclesInVain() {
    return cyclesInVain;
  }

  /** Goes on for about the work of a turn. The search has a plan. */
  public void takeTurn(Search search) {
    for (long work = 0; work < search.work() && !search.best().isSettled(); ) {
      search.clock().check();
      if (done == 0) {
        coolings.begin(search.clock());
        startFrom(Schedule.of(network, search.best().solution().plan()));
      }
      double share = coolings.done(search.clock(), done / (double) length);
      double temperature = hottest * StrictMath.pow(coldest / hottest, share);
      long runs = 0;
      for (int k = 0; k < MOVES_PER_STEP; k++) {
        runs += attempt(temperature);
      }
      work += WORK_PER_RUN * runs;
      search.clock().spend((double) WORK_PER_RUN * runs);
      done += MOVES_PER_STEP;
      if (share == 1) {
        Solution found = Solution.of(schedule().plan(search.clock()));

        cyclesInVain = search.best().offer(found) ? 0 : cyclesInVain + 1;
        length = (long) (LENGTHENING * length);
        done = 0;
      }
    }
  }

  private void startFrom(Schedule schedule) {
    for (Item item : network.items()) {
      double net = item.opening();
      for (int t = 1; t <= periods; t++) {
        net += item.receipts(t) - item.due(t);
        levels[item.index()][t] = net - item.stockCost().target(t);
      }
      touch(item.index());
    }
    for (Line line : lines) {
      line.count = 0;
      for (int t = 1; t <= periods; t++) {
        for (int slot : schedule.sequence(line.changeovers, t)) {
          line.insert(line.count, slot, schedule.lot(line.changeovers.operation(slot), t));
        }
      }
      line.lay();
      for (int entry = 0; entry < line.entries; entry++) {
        add(line, entry, 1);
      }
    }
    priceStores();
    settle(true);
  }

  /** Adds an entry's lot to the trial so many times, and returns its production cost as often. */
  private double add(Line line, int entry, int times) {
    int slot = line.entrySlots[entry];
    double made = times * line.entryUnits[entry];
    touch(line.items[slot]);
    added[line.items[slot]][line.entryPeriods[entry]] += made;
    return hasUnitCosts
        ? made * line.changeovers.operation(slot).unitCost(line.entryPeriods[entry])
        : 0;
  }

  private void touch(int item) {
    if (!isTouched[item]) {
      isTouched[item] = true;
      touched[touchedCount++] = item;
    }
  }

  /** Tries one move, and returns how many runs it has laid out. */
  private int attempt(double temperature) {
    int one = random.nextInt(lines.length);
    int other = random.nextInt(4) == 0 ? random.nextInt(lines.length) : one;
    int run = random.nextInt(Math.max(1, lines[one].count));
    other = run < lines[one].count && moves.canTake(other, lines[one], run) ? other : one;
    trials[one].copy(lines[one]);
    if (other == one) {
      moves.within(trials[one]);
    } else {
      trials[other].copy(lines[other]);
      moves.between(trials[one], one, run, trials[other], other);
    }
    double perMinute = MINUTES_WEIGHT * temperature / usualMinutes;
    double cost =
        price(one, perMinute) + (other == one ? 0 : price(other, perMinute)) + priceStores();
    boolean keeps = cost <= 0 || cost < temperature * random.nextExponential();
    settle(keeps);
    if (keeps) {
      adoptTrial(one);
    }
    if (keeps && other != one) {
      adoptTrial(other);
    }
    return 4 + lines[one].count + (other == one ? 0 : lines[other].count);
  }

  /** Most runs stay whole in their periods, so only the entries that differ reach the stores. */
  private double price(int number, double perMinute) {
    Line old = lines[number];
    Line trial = trials[number];
    trial.lay();
    double cost = trial.cost - old.cost + perMinute * (trial.minutes - old.minutes);
    for (int was = 0, now = 0; was < old.entries || now < trial.entries; ) {
      boolean both = was < old.entries && now < trial.entries;
      if (both && old.hasSame(was, trial, now)) {
        was++;
        now++;
      } else if (now == trial.entries
          || (both
              && (old.entryPeriods[was] < trial.entryPeriods[now]
                  || (old.entryPeriods[was] == trial.entryPeriods[now]
                      && !(now + 1 < trial.entries && old.hasSame(was, trial, now + 1)))))) {
        cost += add(old, was++, -1);
      } else {
        cost += add(trial, now++, 1);
      }
    }
    return cost;
  }

  private void adoptTrial(int number) {
    Line old = lines[number];
    lines[number] = trials[number];
    trials[number] = old;
  }

  private double priceStores() {
    double sum = 0;
    for (int k = 0; k < touchedCount; k++) {
      int item = touched[k];
      StockCost cost = stockCosts[item];
      double more = 0;
      double own = 0;
      for (int t = 1; t <= periods; t++) {
        more += added[item][t];
        double net = levels[item][t] + more + cost.target(t);
        own += cost.of(t, net, Math.max(0, cost.minimum(t) - net));
      }
      trialCosts[item] = own;
      sum += own - itemCosts[item];
    }
    return sum;
  }

  private void settle(boolean keeps) {
    for (; touchedCount > 0; touchedCount--) {
      int item = touched[touchedCount - 1];
      double more = 0;
      for (int t = 1; t <= periods; t++) {
        more += added[item][t];
        levels[item][t] += keeps ? more : 0;
        added[item][t] = 0;
      }
      itemCosts[item] = keeps ? trialCosts[item] : itemCosts[item];
      isTouched[item] = false;
    }
  }

  private Schedule schedule() {
    Schedule schedule = new Schedule(network);
    for (Line line : lines) {
      for (int entry = 0; entry < line.entries; entry++) {
        int slot = line.entrySlots[entry];
        int period = line.entryPeriods[entry];
        schedule.setLot(line.changeovers.operation(slot), period, line.entryUnits[entry]);
        schedule.setSequence(
            line.changeovers,
            period,
            IntStream.concat(
                    IntStream.of(schedule.sequence(line.changeovers, period)), IntStream.of(slot))
                .toArray());
      }
    }
    return schedule;
  }
}
