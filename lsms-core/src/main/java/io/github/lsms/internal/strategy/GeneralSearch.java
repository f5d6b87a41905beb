package io.github.lsms.internal.strategy;

import io.github.lsms.internal.batches.BatchLine;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.Objective;
import io.github.lsms.internal.lagrangian.GradientProjection;
import io.github.lsms.internal.lagrangian.Prices;
import io.github.lsms.internal.lines.ChangeoverCount;
import io.github.lsms.internal.lines.RunAnnealing;
import io.github.lsms.internal.local.Annealing;
import io.github.lsms.internal.local.NearestMiss;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.ResourceShortage;
import io.github.lsms.internal.network.Shortage;
import io.github.lsms.internal.network.Start;
import io.github.lsms.internal.network.SupplyFaults;
import io.github.lsms.internal.reserve.OrderScheduling;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Relaxation;
import io.github.lsms.internal.search.Rounds;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Solution;
import io.github.lsms.internal.search.SolutionCallback;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.search.Turn;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The search for a plant that SP1 cannot state. It is chosen by the plant's size:
 *
 * <ul>
 *   <li>a <i>linear</i> plant has nothing whole and no speed penalty, and is one linear program;
 *   <li>a <i>tiny</i> one goes straight to branch and cut;
 *   <li>a <i>small</i> one first gets a plan and a bound with no program;
 *   <li>a <i>medium</i> one is too large for the tree, but parts of its program can be searched;
 *   <li>a <i>large</i> one gets a program only if nothing else finds it a plan.
 * </ul>
 */
public final class GeneralSearch implements AutoCloseable {
  /** The work of mending for each column of a plant, before a program gets its first turn. */
  private static final long MENDING_PER_COLUMN = 300_000;

  /** The least work of that on a plant that is too large for the tree, and the most. */
  private static final long LEAST_MENDING = 1_000_000_000;

  private static final long MOST_MENDING = 4_000_000_000L;

  /** The plans of all annealers together have at most this size. */
  private static final long MOST_ANNEALED = 3_000_000;

  private final Search search;
  private final Incumbent best;
  private final Network network;
  private final Optional<Start> start;
  private final Lazy<Formulation> formulation;
  private final Lazy<ProgramSteps> program;
  private final Lazy<LocalSteps> local;
  private final Lazy<DualSteps> dual;
  private final Optional<OrderSteps> orders;

  /** Whether the search still prefers the lots of the plan to start from. */
  private boolean keepsStart;

  private Optional<Plan> mendedStart = Optional.empty();

  /** The search prefers the lots of the plan to start from. */
  public GeneralSearch(Search search, Optional<Start> start) {
    this(search, start, () -> new Formulation(search.network(), Objective.COST, search.clock()));
  }

  private GeneralSearch(Search search, Optional<Start> start, Supplier<Formulation> formulation) {
    this.search = search;
    this.start = start;
    keepsStart = start.isPresent();
    best = search.best();
    network = search.network();
    this.formulation = new Lazy<>(formulation);
    program = new Lazy<>(() -> new ProgramSteps(this.formulation.get(), search));
    local = new Lazy<>(() -> new LocalSteps(search));
    dual = new Lazy<>(() -> new DualSteps(network));
    orders =
        !Thresholds.fitsTree(network) && network.isMixed() && OrderScheduling.suits(network)
            ? Optional.of(new OrderSteps(search))
            : Optional.empty();
  }

  /** Searches a formulation on one thread for about so much work. */
  public static Incumbent briefly(
      Formulation formulation, Solver solver, SolutionCallback callback, long work) {
    Search search = new Search(formulation.network(), solver, 1, callback, work);
    if (formulation.isWholePlant()) {
      try (GeneralSearch general = new GeneralSearch(search, Optional.empty(), () -> formulation)) {
        general.run();
      }
    } else {
      ofProgram(formulation, Optional.empty(), search);
    }
    return search.best();
  }

  /**
   * Searches a formulation that is not the plant's own cost, perhaps from the setups of a plan that
   * need not keep its rules.
   */
  public static void ofProgram(Formulation formulation, Optional<Plan> setups, Search search) {
    try (ProgramSteps steps = new ProgramSteps(formulation, search)) {
      setups.ifPresent(steps::repair);
      steps.searchAlone();
    }
  }

  /** Starts from the setups of a plan, which need not keep the rules. */
  public void startFrom(Plan setups) {
    program.get().repair(setups);
  }

  /** Throws {@link Stopped} if the clock ends it. */
  public void run() {
    try {
      start.flatMap(Start::valid).ifPresent(plan -> best.offer(Solution.of(plan)));
      search.take("arithmetic", this::proveByArithmetic);
      if (best.isSettled()) {
        return;
      } else if (isLinear()) {
        linear();
      } else if (network.size() < Thresholds.TINY) {
        program.get().searchInTree(List.of(), List.of());
      } else if (Thresholds.fitsTree(network)) {
        small();
      } else if (network.size() <= Thresholds.LNS) {
        medium();
      } else {
        large();
      }
    } finally {
      search.trace().summarise();
    }
  }

  private void linear() {
    if (Thresholds.isLpSlow(network)) {
      search.take("construction", this::construct);
    }
    search.take("windowed LP", () -> program.get().solveLinear());
  }

  private void small() {
    search.take("construction", this::construct);
    search.take(
        "subgradient",
        () ->
            dual.get()
                .ascend(
                    search,
                    network.size() <= Thresholds.QUICK_ROOT
                        ? DualSteps.ROUGH_STEPS
                        : DualSteps.MOST_STEPS));
    if (suitsLotsAtPrices()) {
      search.take("lots at prices", () -> dual.get().fitLots(search));
    }
    mend(MENDING_PER_COLUMN * network.size());
    search.take("annealing", () -> local.get().annealBriefly());
    boundChangeovers();
    if (best.isSettled()) {
      return;
    } else if (hasSequences()) {
      program
          .get()
          .searchInTree(
              Stream.concat(
                      leadingTurns().stream(), Stream.of(local.get().annealingTurnWhileItGains()))
                  .toList(),
              List.of(local.get().furtherAnnealingTurn(1)));
    } else {
      program.get().searchInTree(List.of(), List.of());
    }
  }

  private void medium() {
    openWithoutProgram();
    if (best.isSettled()) {
      return;
    }
    ProgramSteps steps = program.get();

    // Annealing orders many products far better than fix-and-optimize does, and it alone knows
    // what changing an earlier plan's lot costs.
    boolean annealsAlone = keepsStart || Thresholds.hasLargeChangeoverTable(network);
    List<Turn> turns = new ArrayList<>(leadingTurns());
    turns.addAll(continuousTurns());
    turns.addAll(boundTurns());
    turns.addAll(runTurns(1));
    if (hasSequences() || (network.size() <= Thresholds.ONE_SP1 && network.hasBill())) {
      // The machines' cuts lift the relaxation well above the dual where there are components, and
      // the arcs do where there are sequences.
      turns.add(
          steps.relaxationTurn().when(() -> !dual.get().isRising() || dual.get().isFarBelow(best)));
    }
    turns.add(local.get().flowTurn());
    turns.add(annealsAlone ? local.get().annealingTurn() : local.get().annealingTurnWhileItGains());
    turns.addAll(steps.wholeProgramTurns());
    if (hasSequences()) {
      turns.add(local.get().furtherAnnealingTurn(1).when(() -> annealsAlone || steps.isStuck()));
    }
    turns.addAll(annealsAlone ? List.of() : steps.neighbourhoodTurns());
    takeTurns(steps::takeStock, turns);
  }

  /**
   * Threads that the usual turns leave idle go to further annealers, as far as their plans fit into
   * memory.
   */
  private void takeTurns(Runnable takeStock, List<Turn> turns) {
    int width = Math.max(Rounds.USUAL_WIDTH, search.threads());
    for (int worker = 2;
        worker <= width
            && width > Rounds.USUAL_WIDTH
            && worker * network.sizeOfLots() <= MOST_ANNEALED;
        worker++) {
      turns.add(local.get().furtherAnnealingTurn(worker));
    }
    new Rounds(takeStock, turns, width).run(search);
  }

  private void large() {
    openWithoutProgram();

    if (best.isSettled()) {
      return;
    }
    List<Turn> turns = new ArrayList<>(leadingTurns());
    turns.addAll(continuousTurns());
    turns.addAll(boundTurns());
    turns.addAll(runTurns(1));
    turns.add(local.get().flowTurn());
    turns.add(local.get().annealingTurn());
    if (Annealing.mostThreads(network) == 1) {
      turns.add(local.get().furtherAnnealingTurn(1));
    }
    takeTurns(() -> {}, turns);
  }

  /** A first plan and a first bound for a plant that is too large for the tree. */
  private void openWithoutProgram() {
    search.take("construction", this::construct);
    if (!(flows() && best.hasSolution())) {
      search.take("subgradient", () -> dual.get().ascend(search, DualSteps.ROUGH_STEPS));
    }
    findPlan();
    boundChangeovers();
    if (flows() && best.hasSolution()) {
      search.take(
          "priced flow",
          () -> {
            dual.get().approach(search, DualSteps.MOST_STEPS);
            local.get().startFlow(dual.get().dual());
          });
    }
  }

  /** A bound that knows which products can be neighbours, which the dual does not. */
  private void boundChangeovers() {
    if (best.hasSolution() && ChangeoverCount.suits(network)) {
      search.take(
          "changeover count",
          () ->
              best.raiseBound(
                  ChangeoverCount.bound(network, search.clock()), Relaxation.OF_EVERY_PLAN));
    }
  }

  /**
   * The turns that suit a special kind of plant far better than the others. Those that would lose a
   * start's lots stand back for it.
   */
  private List<Turn> leadingTurns() {
    List<Turn> turns = new ArrayList<>(runTurns(0));
    orders.filter(steps -> !keepsStart).map(OrderSteps::turn).ifPresent(turns::add);
    BatchLine.of(network)
        .ifPresent(line -> turns.add(new BatchSteps(line, network.periods()).turn(best)));
    return turns;
  }

  private List<Turn> runTurns(int worker) {
    return !keepsStart && RunAnnealing.suits(network)
        ? List.of(local.get().runTurn(worker))
        : List.of();
  }

  /**
   * Mending and the program take turns until one has a plan, or the program proves that there is
   * none. One linear program can take minutes, so it is cut off, and later starts again with more
   * time.
   */
  private void findPlan() {
    long work =
        Math.max(LEAST_MENDING, Math.min(MOST_MENDING, MENDING_PER_COLUMN * network.size()));
    boolean isOver = false;
    for (int times = 1; !isOver && !best.hasSolution() && !best.isSettled(); times *= 3) {
      mend(times * work);
      if (!best.hasSolution()) {
        // Multipliers that rise without end prove an overload that lies in the setups.
        search.take("subgradient", () -> dual.get().seekDivergence(search));
      }
      if (!best.hasSolution() && !Thresholds.hasManyPairs(network)) {
        isOver = search.clock().within(2.0 * times, this::findPlanByProgram);
      }
      isOver |= search.work() != Search.NO_LIMIT;
    }
  }

  private void findPlanByProgram(Clock clock) {
    try (ProgramSteps steps = new ProgramSteps(formulation.get(), search.withClock(clock))) {
      steps.findPlan();
    }
  }

  private void mend(long work) {
    if (!best.hasSolution()) {
      search.take("mending", () -> local.get().seek(Math.min(work, search.work())));
    }
  }

  private List<Turn> boundTurns() {
    DualSteps steps = dual.get();
    if (flows() && network.hasSpeedPenalty()) {
      return List.of(steps.orderMultipliersTurn().when(best::hasSolution));
    }
    return suitsLotsAtPrices()
        ? List.of(steps.lotsAtPricesTurn(), steps.subgradientTurn(best))
        : List.of(steps.subgradientTurn(best));
  }

  /**
   * Flows of orders serve a plant better where it has them. The lots of a plan to start from are
   * given up only for a large gain.
   */
  private List<Turn> continuousTurns() {
    ContinuousSteps steps = new ContinuousSteps(search);
    return flows()
        ? List.of()
        : List.of(
            local.get().roundingTurn(steps).when(() -> !keepsStart || steps.promisesMuch()),
            steps.turn());
  }

  private void proveByArithmetic() {
    if (!best.hasSolution()
        && (SupplyFaults.of(network).isPresent()
            || network.breaksAnOpeningState()
            || ResourceShortage.of(network).isPresent()
            || Shortage.byArithmetic(network, search.clock()).isPresent())) {
      best.concludeInfeasible(Relaxation.OF_EVERY_PLAN);
    }
  }

  private void construct() {
    orders.filter(steps -> start.isEmpty()).ifPresent(steps -> steps.advance(search, 0));
    if (start.isPresent()) {
      local.get().resume(start.get());
      leaveStartIfOverloaded();
    } else if (best.hasSolution()) {
      local.get().followBest();
    }
    if (!best.hasSolution()) {
      LocalSteps steps = local.get();
      steps.withRoster(
          flows() ? () -> steps.constructWithFlows(dual.get().dual()) : steps::construct);
    }
  }

  /**
   * Where most of the cost is lateness, a new chance such as an added shift needs many lots to
   * change at once. The search then goes on as from a cold start, and the mended plan counts only
   * if it ends nearly as cheap.
   */
  private void leaveStartIfOverloaded() {
    if (best.hasSolution()
        && !Thresholds.fitsTree(network)
        && Start.isMostlyLate(network, best.solution().plan())) {
      mendedStart = Optional.of(best.solution().plan());
      keepsStart = false;
      local.get().forgetStart();
    }
  }

  /** The plan to start from as it was mended, if the search has then left its lots. */
  public Optional<Plan> mendedStart() {
    return mendedStart;
  }

  /** A small plant's program also knows where a speed penalty or a setup can never be paid. */
  private boolean isLinear() {
    return network.size() <= Thresholds.TABLEAU
        ? program.get().isLinear()
        : !network.isMixed() && !network.hasSpeedPenalty();
  }

  /** Whether much of the plant is best planned as flows of orders. */
  private boolean flows() {
    return network.size() > Thresholds.ONE_SP1 && GradientProjection.suits(network);
  }

  private boolean hasSequences() {
    return !network.changeovers().isEmpty();
  }

  /**
   * The items' cheapest lots at good prices nearly fit, unless a bill or sequences tie them
   * together.
   */
  private boolean suitsLotsAtPrices() {
    return !keepsStart && !hasSequences() && !network.hasBill() && !flows();
  }

  /** Of a search that has found no plan. */
  public Optional<NearestMiss> nearestMiss() {
    return local.ifMade().flatMap(LocalSteps::nearestMiss);
  }

  /** The rows' prices, if the whole plant was one linear program. */
  public Optional<IntToDoubleFunction> duals() {
    return program.ifMade().flatMap(ProgramSteps::duals);
  }

  /** The Lagrangian multipliers, if the search had any. */
  public Optional<Prices> prices() {
    return dual.ifMade().map(steps -> steps.dual().prices());
  }

  @Override
  public void close() {
    program.ifMade().ifPresent(ProgramSteps::close);
  }
}
