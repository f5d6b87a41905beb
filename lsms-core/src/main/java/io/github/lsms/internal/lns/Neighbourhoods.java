package io.github.lsms.internal.lns;

import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.LotColumns;
import io.github.lsms.internal.formulation.SwitchColumns;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.NumberedMachine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws the parts of a plan that fix-and-optimize opens: some lots over some periods. They range
 * from a few products over the horizon to all products over a few periods, and the lots are chosen
 * by product, by machine or along the bill of materials. Thread-safe.
 */
public final class Neighbourhoods {
  /** Up to about this many columns keep their quantities free, so that other lots can make room. */
  private static final int FREE_COLUMNS = 1200;

  private static final int MARGIN_PERIODS = 3;
  private static final int FAMILY_BREADTH = 5;

  /** A part that opens a machine's states opens at least so many periods of them. */
  private static final int LEAST_STATES = 8;

  /**
   * With alternates: the share of parts that open few machines of a step, and of those steps that
   * get a new one.
   */
  private static final double THIN_SHARE = 0.6;

  private static final double MOVE_SHARE = 0.7;

  /** The share of parts around a machine that open its products on their other machines too. */
  private static final double WHOLE_ROUTES_SHARE = 0.3;

  private final Formulation formulation;
  private final List<LotColumns> lots;
  private final List<List<LotColumns>> byProduct = new ArrayList<>();
  private final List<List<Integer>> parts = new ArrayList<>();
  private final List<List<Integer>> relatives = new ArrayList<>();
  private final BitSet decisions = new BitSet();
  private final Map<NumberedMachine, SwitchColumns> switches = new LinkedHashMap<>();
  private final boolean hasChoices;
  private final boolean hasBill;

  /** Whether several products share a setup. */
  private final boolean hasFamilies;

  private final boolean takesCuts;

  /** The decisions that are open, and the products and periods whose other columns are. */
  record Part(BitSet decisions, BitSet products, int first, int last) {}

  public Neighbourhoods(Formulation formulation) {
    this.formulation = formulation;
    for (List<Item> route : formulation.network().routes()) {
      byProduct.add(new ArrayList<>());
      parts.add(productsOf(route.get(0).parts()));
      relatives.add(
          Stream.concat(
                  productsOf(route.get(route.size() - 1).parents()).stream(),
                  parts.get(parts.size() - 1).stream())
              .toList());
    }
    lots = formulation.lots();
    hasBill = formulation.network().hasBill();
    hasChoices = formulation.network().items().stream().anyMatch(Item::hasAlternates);
    for (LotColumns each : lots) {
      byProduct.get(each.item().productIndex()).add(each);
      IntStream.rangeClosed(1, formulation.periods())
          .map(t -> decision(each, t))
          .filter(column -> column != LinearModel.NONE)
          .forEach(decisions::set);
    }
    formulation.switches().forEach(each -> switches.put(each.machine(), each));
    switches.keySet().forEach(machine -> openStates(machine, 1, formulation.periods(), decisions));
    hasFamilies =
        lots.stream()
            .mapToInt(each -> each.setup(1))
            .filter(formulation::isInSequence)
            .boxed()
            .collect(Collectors.groupingBy(column -> column, Collectors.counting()))
            .values()
            .stream()
            .anyMatch(count -> count > 1);
    takesCuts = !hasFamilies || lots.stream().noneMatch(each -> each.item().mayBeLate());
  }

  /**
   * How many times the usual columns a part has. A family's setup changes only if all its products
   * and their parts can follow.
   */
  int breadth() {
    return hasFamilies ? FAMILY_BREADTH : 1;
  }

  boolean hasFamilies() {
    return hasFamilies;
  }

  /** Where demand may be late the cuts are weak, and cost a broad part more than they save. */
  boolean takesCuts() {
    return takesCuts;
  }

  private static List<Integer> productsOf(List<Item.Link> links) {
    return links.stream().map(link -> link.item().productIndex()).toList();
  }

  /** The setup, or else the number of multiples; none where there is no choice. */
  private static int decision(LotColumns lots, int period) {
    boolean whole = lots.setup(period) == LinearModel.NONE && lots.item().multiple() > 0;
    return lots.operation().isFirm(period) || !lots.operation().arrivesInTime(period)
        ? LinearModel.NONE
        : whole ? lots.quantity(period) : lots.setup(period);
  }

  public int decisions() {
    return decisions.cardinality();
  }

  boolean isDecision(int column) {
    return decisions.get(column);
  }

  /**
   * Draws a part with about so many decisions, in some periods up to the given one if it is not 0.
   */
  Part next(int size, int upTo, Point point, Random random) {
    if (!switches.isEmpty() && random.nextInt(3) == 0) {
      return ofStates(size, upTo, random);
    }
    int periods = formulation.periods();
    double longest = Math.min(periods, Math.max(3, size * byProduct.size() / (2.0 * lots.size())));
    double shortest = Math.min(longest, Math.max(3, size / (double) lots.size()));
    // The square favours many products over few periods, which improve a plan sooner.
    double stretch = StrictMath.pow(random.nextDouble(), 2);
    int length = (int) Math.round(shortest * StrictMath.pow(1.3 * longest / shortest, stretch));
    // A family's place in time changes only together with that of its parts' families.
    int perPeriod = 1 + decisions() / periods;
    boolean isWhole = hasFamilies && perPeriod <= size * 2 && random.nextInt(4) > 0;
    length = isWhole ? Math.max(2, (size + random.nextInt(perPeriod)) / perPeriod) : length;
    length = Math.min(periods, Math.max(length, (size + lots.size() - 1) / lots.size()));
    int drawn =
        upTo > 0 ? upTo + random.nextInt(1 + length / 2) : 1 + length / 2 + random.nextInt(periods);
    int last = Math.max(length, Math.min(periods, drawn));
    int first = last - length + 1;
    BitSet open = new BitSet();
    BitSet products = new BitSet();
    boolean thin = hasChoices && random.nextDouble() < THIN_SHARE;
    for (LotColumns each : inOrder(random)) {
      if (open.cardinality() + length / 2 > size && !open.isEmpty() && !isWhole) {
        break;
      }
      if (!thin) {
        IntStream.rangeClosed(first, last)
            .map(t -> decision(each, t))
            .filter(column -> column != LinearModel.NONE)
            .forEach(open::set);
      } else {
        for (List<LotColumns> choice : each.itemColumns().choices()) {
          if (choice.get(0).equals(each)) {
            IntStream.rangeClosed(first, last)
                .forEach(t -> openThinly(choice, t, point, random, open));
          }
        }
      }
      for (NumberedMachine machine : each.operation().machines()) {
        openStates(machine, first, last, open);
      }
      products.set(each.item().productIndex());
      parts.get(each.item().productIndex()).forEach(products::set);
    }
    for (int k = 0; k < lots.size() && hasFamilies; k++) {
      LotColumns each = lots.get(k);
      if (IntStream.rangeClosed(first, last)
          .map(each::setup)
          .anyMatch(column -> column != LinearModel.NONE && open.get(column))) {
        products.set(each.item().productIndex());
      }
    }
    return padded(open, products, first, last, random);
  }

  /**
   * Opens when the machines are on, and no setup. That reaches over many more periods than a part
   * with setups.
   */
  private Part ofStates(int size, int upTo, Random random) {
    int periods = formulation.periods();
    List<NumberedMachine> machines = new ArrayList<>(switches.keySet());
    Collections.shuffle(machines, random);
    machines =
        machines.subList(
            0, 1 + random.nextInt(Math.max(1, Math.min(machines.size(), size / LEAST_STATES))));
    int length = Math.min(periods, Math.max(LEAST_STATES, size / machines.size()));
    int last =
        Math.max(
            length,
            Math.min(periods, (upTo > 0 ? upTo : 1 + random.nextInt(periods)) + length / 2));
    BitSet open = new BitSet();
    BitSet products = new BitSet();
    for (NumberedMachine machine : machines) {
      openStates(machine, last - length + 1, last, open);
      machine.operations().forEach(operation -> products.set(operation.item().productIndex()));
    }
    return padded(open, products, last - length + 1, last, random);
  }

  private void openStates(NumberedMachine machine, int first, int last, BitSet open) {
    SwitchColumns states = switches.get(machine);
    for (int t = first; t <= last && states != null; t++) {
      open.set(states.on(t));
    }
  }

  /**
   * Opens the machines that do a step now and at times one more, which leaves room for more
   * products.
   */
  private static void openThinly(
      List<LotColumns> choice, int period, Point point, Random random, BitSet open) {
    int[] columns =
        choice.stream()
            .mapToInt(each -> decision(each, period))
            .filter(column -> column != LinearModel.NONE)
            .toArray();
    int[] used = Arrays.stream(columns).filter(column -> point.at(column) > 0).toArray();
    Arrays.stream(used).forEach(open::set);
    if (columns.length > 0 && (used.length == 0 || random.nextDouble() < MOVE_SHARE)) {
      open.set(columns[random.nextInt(columns.length)]);
    }
  }

  /** No decision, and every other column. */
  Part quantities() {
    BitSet products = new BitSet();
    products.set(0, byProduct.size());
    return new Part(new BitSet(), products, 1, formulation.periods());
  }

  private Part padded(BitSet open, BitSet products, int first, int last, Random random) {
    if (formulation.columns() <= FREE_COLUMNS) {
      return new Part(open, quantities().products(), 1, formulation.periods());
    }
    int margin = hasFamilies ? 1 + random.nextInt(MARGIN_PERIODS + 1) : MARGIN_PERIODS;
    int from = Math.max(1, first - margin);
    int to = Math.min(formulation.periods(), last + margin);
    double each =
        formulation.columns() * (to - from + 1.0) / formulation.periods() / byProduct.size();
    for (int product : shuffledProducts(random)) {
      if (products.cardinality() * each < FREE_COLUMNS * breadth()) {
        products.set(product);
      }
    }
    return new Part(open, products, from, to);
  }

  private List<Integer> shuffledProducts(Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, byProduct.size()).boxed().toList());
    Collections.shuffle(order, random);
    return order;
  }

  private List<LotColumns> inOrder(Random random) {
    List<Integer> order = shuffledProducts(random);
    if (random.nextInt(3) > 0) {
      order = alongTheBill(order, random);
    }
    List<LotColumns> all =
        new ArrayList<>(
            order.stream().flatMap(product -> byProduct.get(product).stream()).toList());
    if (!hasBill || random.nextBoolean()) {
      List<NumberedMachine> drawn = lots.get(random.nextInt(lots.size())).operation().machines();
      Predicate<LotColumns> visits =
          each -> !drawn.isEmpty() && each.operation().machines().contains(drawn.get(0));
      boolean wholeProducts = random.nextDouble() < WHOLE_ROUTES_SHARE;
      all.sort(
          Comparator.comparing(
              each ->
                  wholeProducts
                      ? byProduct.get(each.item().productIndex()).stream().noneMatch(visits)
                      : !visits.test(each)));
    }
    return all;
  }

  /** Each product is followed by a growing tree of its parents and components. */
  private List<Integer> alongTheBill(List<Integer> starts, Random random) {
    Set<Integer> order = new LinkedHashSet<>();
    for (int start : starts) {
      List<Integer> edge = new ArrayList<>(List.of(start));
      while (!edge.isEmpty()) {
        Collections.swap(edge, random.nextInt(edge.size()), edge.size() - 1);
        int next = edge.remove(edge.size() - 1);
        if (order.add(next)) {
          edge.addAll(relatives.get(next));
        }
      }
    }
    return List.copyOf(order);
  }
}
