package io.github.lsms.internal.network;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The setups of a machine that has sequences, with each product's own and the tables' as one. A
 * <i>slot</i> is a product's place among the machine's operations.
 */
public final class Changeovers {
  /** The slot of no product: the machine has no setup. */
  public static final int NONE = -1;

  /** What the price of a changeover depends on, besides the product that it is for. */
  public enum Dependence {
    NOTHING,
    /** Only on whether the family stays the same. */
    FAMILY,
    PAIR
  }

  private final NumberedMachine machine;
  private final int[] family;
  private final double[][] ownCosts;
  private final double[] ownMinutes;
  private final double[] leastRuns;
  private final Table costs;
  private final Table minutes;
  private final int opening;
  private final int periods;
  private final Dependence dependence;

  /** A table by the families' numbers. A family that has no row of its own takes no room. */
  private static final class Table {
    private final double[] fromAny;
    private final double[] @Nullable [] rows;

    /** For each family, the least entry from any product of the machine but the one set up for. */
    private final double[] leastIn;

    /** What the least entry from another family, or from no setup, adds to that. */
    private final double[] leastExtra;

    Table(
        Map<String, Map<String, Double>> listed,
        Map<String, Integer> families,
        int[] members,
        boolean keeps) {
      fromAny = new double[families.size()];
      rows = new double[fromAny.length][];
      fill(fromAny, listed.getOrDefault(Machine.ANY_FAMILY, Map.of()), families);
      families.forEach(
          (name, f) -> {
            if (listed.containsKey(name)) {
              rows[f] = fromAny.clone();
              rows[f][f] = 0;
              fill(rows[f], requireNonNull(listed.get(name)), families);
            }
          });
      leastIn = new double[fromAny.length];
      int[] sources =
          IntStream.concat(
                  IntStream.range(0, rows.length).filter(f -> rows[f] != null),
                  IntStream.range(0, rows.length).filter(f -> rows[f] == null).limit(2))
              .toArray();
      Arrays.setAll(
          leastIn,
          to ->
              IntStream.concat(Arrays.stream(sources), IntStream.of(to))
                  .filter(from -> from != to || members[to] > 1)
                  .mapToDouble(from -> at(from, to))
                  .min()
                  .orElse(fromAny[to]));
      leastExtra = new double[fromAny.length];
      Arrays.setAll(
          leastExtra,
          to ->
              Math.max(
                  0,
                  IntStream.concat(
                              Arrays.stream(sources),
                              keeps ? IntStream.empty() : IntStream.of(NONE))
                          .filter(from -> from != to)
                          .mapToDouble(from -> at(from, to))
                          .min()
                          .orElse(0)
                      - leastIn[to]));
    }

    private static void fill(
        double[] row, Map<String, Double> listed, Map<String, Integer> families) {
      listed.forEach((name, value) -> row[requireNonNull(families.get(name))] = value);
    }

    double at(int from, int to) {
      double[] row = from == NONE ? null : rows[from];
      return row != null ? row[to] : from == to ? 0 : fromAny[to];
    }
  }

  /** The machine has all its operations. */
  Changeovers(NumberedMachine machine, PeriodArrays arrays) {
    this.machine = machine;
    periods = arrays.periods;
    Machine model = machine.model();
    List<Product> products =
        machine.operations().stream().map(operation -> operation.item().product()).toList();
    Map<String, Integer> families = new HashMap<>();
    products.forEach(product -> families.putIfAbsent(product.family(), families.size()));
    family =
        products.stream()
            .mapToInt(product -> requireNonNull(families.get(product.family())))
            .toArray();
    int[] members = new int[families.size()];
    Arrays.stream(family).forEach(f -> members[f]++);
    ownCosts =
        products.stream()
            .map(product -> arrays.of(product.setupCost(model)))
            .toArray(double[][]::new);
    ownMinutes = products.stream().mapToDouble(product -> product.setupTime(model)).toArray();
    leastRuns =
        products.stream()
            .mapToDouble(product -> roundedUp(product, product.minLot(model)))
            .toArray();
    costs = new Table(model.changeoverCosts(), families, members, keepsSetup());
    minutes = new Table(model.changeoverTimes(), families, members, keepsSetup());
    opening =
        products.stream().map(Product::name).toList().indexOf(model.openingSetup().orElse(""));
    dependence =
        Stream.of(costs, minutes)
                .flatMap(table -> Arrays.stream(table.rows))
                .anyMatch(Objects::nonNull)
            ? Dependence.PAIR
            : Arrays.stream(family)
                    .anyMatch(f -> members[f] > 1 && costs.fromAny[f] + minutes.fromAny[f] > 0)
                ? Dependence.FAMILY
                : Dependence.NOTHING;
  }

  private static double roundedUp(Product product, double units) {
    double multiple = product.lotMultiple().orElse(0);
    return multiple > 0 && units > 0
        ? multiple * Math.ceil(units / multiple * (1 - Noise.COST))
        : units;
  }

  public NumberedMachine machine() {
    return machine;
  }

  public int slots() {
    return family.length;
  }

  public Operation operation(int slot) {
    return machine.operations().get(slot);
  }

  public boolean keepsSetup() {
    return machine.model().keepsSetup();
  }

  public Dependence dependence() {
    return dependence;
  }

  /** Whether a program needs a column for each pair of products. */
  public boolean needsPairs() {
    return dependence == Dependence.PAIR || (dependence == Dependence.FAMILY && keepsSetup());
  }

  /** The slot that it is set up for before period 1. */
  public int opening() {
    return opening;
  }

  public double openingRun() {
    return opening == NONE
        ? 0
        : roundedUp(operation(opening).item().product(), machine.model().openingRun());
  }

  /** The least that a run makes. */
  public double leastRun(int slot) {
    return leastRuns[slot];
  }

  /** The number of a slot's family. */
  public int family(int slot) {
    return slot == NONE ? NONE : family[slot];
  }

  /** From one slot, or none, to another. */
  public double cost(int from, int to, int period) {
    return ownCosts[to][period] + costs.at(family(from), family[to]);
  }

  public double minutes(int from, int to) {
    return ownMinutes[to] + minutes.at(family(from), family[to]);
  }

  /** What a changeover costs at least if it comes from another product. */
  public double leastCost(int to, int period) {
    return ownCosts[to][period] + costs.leastIn[family[to]];
  }

  public double leastMinutes(int to) {
    return ownMinutes[to] + minutes.leastIn[family[to]];
  }

  /** What it costs at least beyond that, where the changeover begins the product's family. */
  public double leastFamilyCost(int to) {
    return costs.leastExtra[family[to]];
  }

  public double leastFamilyMinutes(int to) {
    return minutes.leastExtra[family[to]];
  }

  /** The product's own part of the cost. */
  public double ownCost(int slot, int period) {
    return ownCosts[slot][period];
  }

  public double ownMinutes(int slot) {
    return ownMinutes[slot];
  }

  /** The table's part of the cost of a changeover from no setup. */
  public double tableCostFromNone(int to) {
    return costs.at(NONE, family[to]);
  }

  public double tableMinutesFromNone(int to) {
    return minutes.at(NONE, family[to]);
  }

  /** A rough cost of a changeover in a good plan: between the least and the mean of some. */
  public double usualCost(int to) {
    return (leastCost(to, 1)
            + sample(to).mapToDouble(from -> cost(from, to, 1)).average().orElse(cost(NONE, to, 1)))
        / 2;
  }

  public double usualMinutes(int to) {
    return (leastMinutes(to)
            + sample(to).mapToDouble(from -> minutes(from, to)).average().orElse(minutes(NONE, to)))
        / 2;
  }

  private IntStream sample(int to) {
    int step = 1 + slots() / 16;
    return IntStream.iterate(0, from -> from < slots(), from -> from + step)
        .filter(from -> from != to);
  }

  /** A plan's sequence in a period, as slots. */
  public int[] slotsIn(Plan plan, int period) {
    return plan.sequence(machine.model(), period).stream().mapToInt(machine::slot).toArray();
  }

  /** Writes each period's slots, without the entries that make nothing and save nothing. */
  public void write(
      IntFunction<int[]> sequences, BiPredicate<Operation, Integer> makes, Plan.Builder plan) {
    List<Entry> all = new ArrayList<>(List.of(new Entry(opening, 0)));
    List<List<Product>> kept =
        Stream.<List<Product>>generate(ArrayList::new).limit(periods).toList();
    IntStream.rangeClosed(1, periods)
        .forEach(
            t -> Arrays.stream(sequences.apply(t)).forEach(slot -> all.add(new Entry(slot, t))));
    Entry next = null;
    for (int k = all.size() - 1; k > 0; k--) {
      Entry entry = all.get(k);
      if (makes.test(operation(entry.slot), entry.period)
          || (next != null && saves(all.get(k - 1), entry, next))) {
        kept.get(entry.period - 1).add(0, operation(entry.slot).item().product());
        next = entry;
      }
    }
    IntStream.rangeClosed(1, periods)
        .forEach(t -> plan.sequence(machine.model(), t, kept.get(t - 1)));
  }

  private record Entry(int slot, int period) {}

  /**
   * Whether the next entry's period would pay more money, minutes or counted changeovers without an
   * entry.
   */
  private boolean saves(Entry before, Entry entry, Entry next) {
    double cost = cost(before, next) - cost(entry, next) - cost(before, entry);
    double more =
        minutes(before, next)
            - minutes(entry, next)
            - (entry.period == next.period ? minutes(before, entry) : 0);
    int count =
        count(before, next)
            - count(entry, next)
            - (entry.period == next.period ? count(before, entry) : 0);
    return cost > 0 || more > 0 || (count > 0 && machine.setupUses().size() > 0);
  }

  private int count(Entry before, Entry entry) {
    return state(before, entry) == entry.slot ? 0 : 1;
  }

  private int state(Entry before, Entry entry) {
    return keepsSetup() || before.period == entry.period ? before.slot : NONE;
  }

  private double cost(Entry before, Entry entry) {
    return state(before, entry) == entry.slot
        ? 0
        : cost(state(before, entry), entry.slot, entry.period);
  }

  private double minutes(Entry before, Entry entry) {
    return state(before, entry) == entry.slot ? 0 : minutes(state(before, entry), entry.slot);
  }
}
