package io.github.lsms.internal.network;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An instance with everything numbered, and its rules compiled into a few kinds of data: operations
 * with their lot rules, machines with their minutes, one table of {@link SharedLimit}s, and a
 * {@link StockCost} for each item. The local search, the Lagrangian dual and the formulation read
 * nothing else. It is built in time proportional to the instance's size, and nothing changes it
 * afterwards.
 */
public final class Network {
  /** About how many columns stand for a machine's speed penalty in a general program. */
  private static final int COLUMNS_OF_A_PENALTY = 6;

  private final Instance instance;
  private final List<NumberedMachine> machines = new ArrayList<>();
  private final List<Changeovers> changeovers = new ArrayList<>();
  private final List<Item> items = new ArrayList<>();
  private final List<Operation> operations = new ArrayList<>();
  private final List<List<Item>> routes = new ArrayList<>();

  private final Optional<String> furtherField;

  private final List<SharedLimit> sharedLimits;
  private final long size;
  private final long sizeOfLots;
  private @Nullable List<EchelonDemand> demands;
  private @Nullable Explosion explosion;
  private @Nullable List<EchelonDemand> demandsWithTargets;

  public Network(Instance instance) {
    this(instance, Clock.unlimited());
  }

  /** With its echelon demand worked out too, unless the clock stops that. */
  public static Network prepared(Instance instance, Clock clock) {
    Network network = new Network(instance, clock);
    network.demands = EchelonDemand.of(network, network.periods(), false, true, clock);
    return network;
  }

  private Network(Instance instance, Clock clock) {
    this.instance = instance;
    PeriodArrays arrays = new PeriodArrays(instance.periods());
    Map<String, NumberedMachine> byName = new HashMap<>();
    double[] energyCost = arrays.of(Series.tabulate(instance.periods(), instance::energyCost));
    for (Machine machine : instance.machines()) {
      machines.add(
          new NumberedMachine(
              machines.size(), machine, instance.capacity(machine), energyCost, arrays));
      byName.put(machine.name(), machines.get(machines.size() - 1));
    }
    Map<String, Integer> places = new HashMap<>();
    for (Product product : instance.products()) {
      clock.check();
      places.put(product.name(), places.size());
      routes.add(new ArrayList<>());
    }
    furtherField = PapersModel.firstFurtherField(instance, clock);
    for (Product product : instance.productsParentsFirst()) {
      clock.check();
      int place = requireNonNull(places.get(product.name()));
      addItems(product, place, byName, arrays);
      List<Item> route = routes.get(place);
      for (Product parent : instance.parents(product)) {
        link(
            routes.get(requireNonNull(places.get(parent.name()))).get(0),
            route.get(route.size() - 1),
            requireNonNull(parent.components().get(product.name())));
      }
    }
    for (NumberedMachine machine : machines) {
      if (machine.model().hasSequence()) {
        machine.changeovers = new Changeovers(machine, arrays);
        changeovers.add(machine.changeovers);
      }
    }
    sharedLimits = SharedLimits.of(instance, items, machines, arrays);
    sizeOfLots = columnsPerPeriod() * instance.periods();
    size =
        sizeOfLots
            + instance.periods()
                * changeovers.stream()
                    .mapToLong(
                        machine ->
                            (long) machine.slots()
                                * (machine.needsPairs()
                                    ? machine.slots()
                                    : machine.keepsSetup() ? 2 : 0))
                    .sum();
  }

  private void addItems(
      Product product, int place, Map<String, NumberedMachine> byName, PeriodArrays arrays) {
    List<Machine> route = instance.route(product);
    // A bought product is one item with no step.
    for (int end = route.size(), first = Math.max(0, end - 1); first >= 0; first--) {
      if (first == 0 || route.get(first).hasWipBuffer()) {
        Item item =
            new Item(
                items.size(),
                product,
                place,
                route.subList(first, end),
                end < route.size() ? route.get(end) : null,
                end < route.size()
                    ? StockCost.ofWip(product, arrays)
                    : StockCost.ofStock(instance, product, arrays),
                arrays);
        if (!item.isLast()) {
          link(items.get(items.size() - 1), item, 1);
        }
        items.add(item);
        routes.get(place).add(0, item);
        addChoices(item, byName, arrays);
        end = first;
      }
    }
  }

  private void addChoices(Item item, Map<String, NumberedMachine> byName, PeriodArrays arrays) {
    List<List<List<Machine>>> choices = new ArrayList<>();
    List<Machine> alone = new ArrayList<>();
    for (Machine step : item.steps()) {
      if (item.product().alternates().containsKey(step.name())) {
        choices.add(instance.machines(item.product(), step).stream().map(List::of).toList());
      } else {
        alone.add(step);
      }
    }
    if (!alone.isEmpty() || item.product().isBought()) {
      choices.add(0, List.of(alone));
    }
    for (List<List<Machine>> choice : choices) {
      int first = operations.size();
      for (List<Machine> together : choice) {
        List<NumberedMachine> used =
            together.stream().map(machine -> requireNonNull(byName.get(machine.name()))).toList();
        operations.add(
            new Operation(
                operations.size(), item, used, item.isLast() && item.choices.isEmpty(), arrays));
      }
      item.choices.add(List.copyOf(operations.subList(first, operations.size())));
    }
    item.takeStockOfChoices();
  }

  private static void link(Item parent, Item part, double units) {
    parent.parts.add(new Item.Link(part, units));
    part.parents.add(new Item.Link(parent, units));
  }

  private long columnsPerPeriod() {
    if (fitsSp1()) {
      return (long) items.size() + machines.size();
    }
    long columns = 0;
    for (Operation operation : operations) {
      columns += operation.paysSetup() || operation.minLot() > 0 ? 2 : 1;
    }
    for (Item item : items) {
      columns +=
          (item.mayBeLate() ? 1 : 0)
              + (item.mayBeLost() ? 1 : 0)
              + item.stockCost().hinges().size();
    }

    for (NumberedMachine machine : machines) {

      columns +=
          (machine.hasSpeedPenalty() ? COLUMNS_OF_A_PENALTY : 0)
              + (machine.hasOvertime() ? 1 : 0)
              + (machine.switching() == null ? 0 : 2)
              + Math.max(0, machine.speeds().size() - 1);
    }
    return columns;
  }

  public Instance instance() {
    return instance;
  }

  public int periods() {
    return instance.periods();
  }

  public List<NumberedMachine> machines() {
    return machines;
  }

  /** Those of each machine that has sequences. */
  public List<Changeovers> changeovers() {
    return changeovers;
  }

  /** Every limit but the machines' minutes. */
  public List<SharedLimit> sharedLimits() {
    return sharedLimits;
  }

  /** Each stands before its parts. */
  public List<Item> items() {
    return items;
  }

  public List<Operation> operations() {
    return operations;
  }

  /** For each of the instance's products, its items from the first step to the last. */
  public List<List<Item>> routes() {
    return routes;
  }

  public boolean hasBill() {
    return routes.stream().anyMatch(route -> !route.get(0).parts().isEmpty());
  }

  public boolean hasLeadTimes() {
    return items.stream().anyMatch(item -> item.lead() > 0);
  }

  public boolean hasFirmLots() {
    return items.stream().anyMatch(Item::hasFirmLots);
  }

  public Plan.Builder newPlan() {
    return Plan.builder(instance);
  }

  /**
   * The network with the same numbers and the same valid plans, in which no store has a target. It
   * is this one if none has.
   */
  public Network withoutTargets() {
    if (items.stream().noneMatch(item -> item.stockCost().hasHinges())) {
      return this;
    }
    return new Network(
        instance.toBuilder()
            .products(
                instance.products().stream()
                    .map(product -> product.toBuilder().safetyStock(0).build())
                    .toList())
            .build());
  }

  /** The network with the same numbers in which some machines have no minutes in some periods. */
  public Network withClosed(BiPredicate<NumberedMachine, Integer> isClosed) {
    Instance.Builder closed = instance.toBuilder();
    for (NumberedMachine machine : machines) {
      Series minutes = instance.capacity(machine.model());
      closed.replace(
          machine.model().toBuilder()
              .capacity(
                  Series.tabulate(periods(), t -> isClosed.test(machine, t) ? 0 : minutes.at(t)))
              .build());
    }
    return new Network(closed.build());
  }

  /** Whether it has no rule beyond those that SP1 can state. */
  public boolean fitsSp1() {
    return furtherField.isEmpty();
  }

  /** A field that SP1 cannot state, with its owner. */
  public String firstFurtherField() {
    return furtherField.orElseThrow();
  }

  /** The one measure of a plant's size: about how many columns its presolved program has. */
  public long size() {
    return size;
  }

  /** The size without the sequences, which only a program has to spell out. */
  public long sizeOfLots() {
    return sizeOfLots;
  }

  /** Whether any setup, lot or machine's state must be whole. */
  public boolean isMixed() {
    return !changeovers.isEmpty()
        || hasSwitching()
        || operations.stream()
            .anyMatch(
                operation ->
                    operation.paysSetup()
                        || operation.minLot() > 0
                        || operation.item().multiple() > 0);
  }

  public boolean hasSpeedPenalty() {
    return machines.stream().anyMatch(NumberedMachine::hasSpeedPenalty);
  }

  public boolean hasSwitching() {
    return machines.stream().anyMatch(machine -> machine.switching() != null);
  }

  /** Whether a machine must stay on in a period in which it cannot be. */
  public boolean breaksAnOpeningState() {
    return machines.stream()
        .map(NumberedMachine::switching)
        .anyMatch(rules -> rules != null && rules.firstBrokenPromise(periods()).isPresent());
  }

  /** Whether a machine that is on must have a load. */
  public boolean hasLeastLoads() {
    return machines.stream().anyMatch(machine -> machine.model().minLoad() > 0);
  }

  /**
   * About the money that passes through the plant, next to which a smaller error in a sum of costs
   * is rounding.
   */
  public double turnover() {
    double[] volume = new double[items.size()];
    double sum = 0;
    for (Item item : items) {
      volume[item.index()] =
          item.opening()
              + IntStream.rangeClosed(1, periods())
                  .mapToDouble(t -> item.due(t) + item.receipts(t) + item.firm(t))
                  .sum()
              + item.parents().stream()
                  .mapToDouble(link -> link.units() * volume[link.item().index()])
                  .sum();
      sum +=
          volume[item.index()]
              * (item.holdingCost()
                  + item.choices().stream()
                      .flatMap(List::stream)
                      .mapToDouble(operation -> operation.unitCost(1))
                      .sum());
    }
    return sum;
  }

  /** The constant by which the objective lies below the total cost. */
  public double speedCredit() {
    return machines.stream()
        .mapToDouble(
            machine ->
                machine.maxUnitTime()
                    * IntStream.rangeClosed(1, periods()).mapToDouble(machine::energyRate).sum())
        .sum();
  }

  /** It is worked out on the first call. */
  public synchronized Explosion explosion() {
    explosion = explosion != null ? explosion : new Explosion(this);
    return explosion;
  }

  /** For each item, over the plant's own horizon. They are worked out on the first call. */
  public synchronized List<EchelonDemand> demands() {
    demands =
        demands != null
            ? demands
            : EchelonDemand.of(this, periods(), false, true, Clock.unlimited());
    return demands;
  }

  /**
   * The echelon demands in which each store's target takes the place of its minimum, and falling
   * short of it counts as being late.
   */
  public synchronized List<EchelonDemand> demandsWithTargets() {
    if (demandsWithTargets == null) {
      demandsWithTargets =
          items.stream().anyMatch(item -> item.stockCost().hasTargetAboveMinimum())
              ? EchelonDemand.withTargets(this)
              : demands();
    }
    return demandsWithTargets;
  }
}
