package io.github.lsms.internal.strategy;

import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.Objective;
import io.github.lsms.internal.lagrangian.FarkasSearch;
import io.github.lsms.internal.lagrangian.GradientProjection;
import io.github.lsms.internal.local.Annealing;
import io.github.lsms.internal.local.NearestMiss;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Rule;
import io.github.lsms.internal.network.Shortage;
import io.github.lsms.internal.network.Start;
import io.github.lsms.internal.network.SupplyFaults;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Notes;
import io.github.lsms.internal.search.Rounds;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Solution;
import io.github.lsms.internal.search.SolutionCallback;
import io.github.lsms.internal.search.Step;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.Duals;
import io.github.lsms.internal.sp1.HorizonSp1;
import io.github.lsms.internal.sp1.LevelSolution;
import io.github.lsms.internal.sp1.ScaledPlant;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.spatial.Sp1Steps;
import io.github.lsms.internal.spatial.WindowSearch;
import io.github.lsms.internal.table.Production;
import io.github.lsms.plan.Plan;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one list of steps that takes any plant to a proved optimum, or as near as the clock allows.
 */
public final class Strategy implements AutoCloseable {
  /**
   * The steps that handle no further rule rest on SP1, or on orders that each take their own path.
   */
  private static final Set<Rule> PAPER = Set.of();

  private static final Set<Rule> NETWORKS =
      EnumSet.of(
          Rule.COMPONENTS,
          Rule.SETUP_COST,
          Rule.SETUP_TIME,
          Rule.MIN_LOT,
          Rule.LOT_MULTIPLE,
          Rule.UNIT_COST_BY_PERIOD,
          Rule.OWN_MAX_STOCK,
          Rule.LOST_SALES,
          Rule.ALTERNATES,
          Rule.METERS,
          Rule.OVERTIME,
          Rule.CHEAPER_THAN_IDLE,
          Rule.BOUGHT,
          Rule.LEAD_TIME,
          Rule.RECEIPTS,
          Rule.CLOSING_BACKLOG,
          Rule.FIRM_LOTS,
          Rule.OWN_PROCESSING_COST,
          Rule.SEQUENCES);

  /** About what the backend's root takes on a model that is just too large for the tree. */
  private static final long BACKEND_WORK = 15_000_000_000L;

  /** A round of the relaxation takes about this times the square of the size. */
  private static final long LP_WORK = 200;

  /** The same for the root of the tree, with sequences. */
  private static final long ROOT_WORK = 300;

  /**
   * The longest cycle of annealing before a small plant's tree, and before a plant with no plan
   * goes to a program.
   */
  private static final int BRIEF_SWEEPS = 16;

  private static final int MOST_FIRST_SWEEPS = 128;

  /** Annealing makes way for fix-and-optimize after so many cycles in vain. */
  private static final int PATIENT_CYCLES = 3;

  /**
   * With sequences the relaxation seldom proves a plan, so it has only one of so many rounds, and
   * fewer where a long horizon makes it slow.
   */
  private static final int RELAXATION_EVERY = 12;

  private final Search search;
  private final Incumbent best;
  private final Notes notes;
  private final long size;

  /** Whether the cost is the plant's own, and not that of a remedy or at fixed speeds. */
  private final boolean wholePlant;

  private final boolean onSp1;
  private final boolean inTree;
  private final Lazy<WindowSearch> windows;
  private final Lazy<Sp1Steps> sp1;
  private final Lazy<LagrangianSteps> dual;
  private final Lazy<Annealing> annealing;
  private final Lazy<Annealing> secondAnnealing;
  private final Lazy<ProgramSteps> program;
  private final Lazy<Boolean> sp1IsSlow;
  private final Lazy<Boolean> flows;
  private int relaxationsPutOff;
  private int annealingRounds;
  private Optional<Start> start = Optional.empty();

  /** For a plant's least cost. The scaling is used if SP1 can state the plant. */
  public Strategy(Search search, Supplier<ScaledPlant> scaled, Notes notes) {
    this(search, scaled, null, notes);
  }

  /** For a formulation's least cost. */
  public Strategy(Search search, Formulation formulation) {
    this(
        search,
        () -> {
          throw new IllegalStateException("no step on a formulation calls SP1");
        },
        formulation,
        new Notes());
  }

  private Strategy(
      Search search, Supplier<ScaledPlant> scaled, @Nullable Formulation given, Notes notes) {
    this.search = search;
    this.notes = notes;
    Network network = search.network();
    best = search.best();
    size = given == null ? network.size() : network.size() * given.periods() / network.periods();
    wholePlant = given == null || given.isWholePlant();
    onSp1 = given == null && network.fitsSp1();
    inTree =
        size
            <= (network.rules().contains(Rule.COMPONENTS) || !wholePlant
                ? Thresholds.QUICK_ROOT
                : Thresholds.TABLEAU);
    windows = new Lazy<>(() -> new WindowSearch(search, scaled.get()));
    sp1 = new Lazy<>(() -> new Sp1Steps(windows.get(), notes));
    dual = new Lazy<>(() -> new LagrangianSteps(network));
    program =
        new Lazy<>(
            () ->
                new ProgramSteps(
                    given != null
                        ? given
                        : new Formulation(network, Objective.COST, search.clock()),
                    search));
    annealing = new Lazy<>(() -> new Annealing(network));
    secondAnnealing =
        new Lazy<>(
            () -> {
              Annealing second = new Annealing(network, 1);
              second.join(annealing.get(), search);
              return second;
            });
    flows = new Lazy<>(() -> size > Thresholds.ONE_SP1 && GradientProjection.suits(network));
    sp1IsSlow =
        new Lazy<>(
            () ->
                size > Thresholds.HUGE
                    || HorizonSp1.largestWindow(scaled.get()) > Thresholds.SLOW_SP1);
  }

  private List<Step> steps() {
    boolean large = size > Thresholds.ONE_SP1;

    boolean quickRoot = size <= Thresholds.QUICK_ROOT;
    return List.of(
        Step.of(
                "start",
                NETWORKS,
                now -> start.flatMap(Start::valid).map(Solution::of).ifPresent(best::offer))
            .when(start.isPresent() && !onSp1),
        Step.of("supply arithmetic", NETWORKS, now -> best.concludeInfeasible())
            .when(
                () ->
                    wholePlant
                        && !onSp1
                        && !best.hasSolution()
                        && SupplyFaults.of(search.network()).isPresent()),
        Step.of("load arithmetic", NETWORKS, now -> conclude(Shortage.byArithmetic(now.network())))
            .when(wholePlant && large),
        paper("quick flow", () -> offer(dual.get().quickFlow(search))).when(large),
        paper("Farkas search", this::squeeze).when(() -> large && !best.hasSolution()),
        paper("SP1 at full speed", () -> sp1.get().solveAtFullSpeed(search))
            .when(() -> !best.hasSolution()),
        paper("envelope and descent", () -> sp1.get().solveEnvelopeAndDescend()).when(!large),
        paper(
                "rough flow",
                () -> priceFlow(LagrangianSteps.ROUGH_STEPS, LagrangianSteps.ROUGH_SWEEPS))
            .when(() -> large && flowPays()),
        paper("SP1 on a spare thread", () -> sp1.get().startAtFullSpeed(search))
            .when(() -> !sp1.get().hasTwoPhase()),
        paper(
                "priced flow",
                () -> priceFlow(LagrangianSteps.MOST_STEPS, LagrangianSteps.DESCENT_SWEEPS))
            .when(() -> large && flowPays()),
        paper("order multipliers", () -> dual.get().priceOrders(search))
            .when(() -> large && sp1IsSlow.get()),
        paper("descent in windows", () -> sp1.get().descendInWindows())
            .when(() -> large && sp1IsSlow.get()),
        paper("SP1 at full speed", () -> sp1.get().solveAtFullSpeed(search))
            .when(() -> !sp1.get().hasTwoPhase()),
        paper("envelope", () -> sp1.get().solveEnvelope())
            .when(() -> large && (isThin() || sp1.get().isNearProof())),
        paper("order multipliers", () -> dual.get().priceOrders(search))
            .when(() -> large && !sp1IsSlow.get() && !isThin()),
        paper("descent in windows", () -> sp1.get().descendInWindows()).when(large),
        paper("proof by windows", () -> sp1.get().proveByWindows()),
        direct("construction", this::construct).when(() -> !isLinear() || lpIsSlow()),
        Step.of("windowed LP", NETWORKS, now -> program.get().relaxation().solveOutright(now))
            .when(() -> !onSp1 && isLinear()),
        direct(
                "subgradient",
                now ->
                    dual.get()
                        .ascend(
                            now,
                            quickRoot || !inTree
                                ? LagrangianSteps.ROUGH_STEPS
                                : LagrangianSteps.MOST_STEPS))
            .when(() -> !isLinear() && !(flows.get() && best.hasSolution())),
        direct("annealing", this::annealBriefly)
            .when(() -> !isLinear() && (inTree || !best.hasSolution())),
        direct("priced flow", now -> dual.get().startFlow(now))
            .when(() -> flows.get() && best.hasSolution()),
        mixed("LP relaxation", ProgramSteps::relaxForPlan)
            .when(() -> !inTree && (!best.hasSolution() || !wholePlant)),
        mixed("presolve", ProgramSteps::openTree).when(inTree),
        mixed("root", ProgramSteps::solveRoot)
            .when(
                () ->
                    inTree
                        && (isSequenced()
                            ? needsRootFirst()
                            : (quickRoot || !program.get().isFar()))),
        mixed("rounding", ProgramSteps::roundUp)
            .when(() -> program.get().isRelaxed() && (!inTree || !best.hasSolution())),
        mixed("RINS", ProgramSteps::searchNearRelaxation)
            .when(() -> inTree && program.get().isRelaxed()),
        mixed("first plan from the backend", ProgramSteps::findOnBackend)
            .when(() -> !inTree && !best.hasSolution()),
        mixed("descent", ProgramSteps::descend)
            .when(() -> best.hasSolution() && search.network().hasSpeedPenalty()),
        Step.of(Rounds.NAME, NETWORKS, now -> new Rounds(turns()).run(now)),
        // Where the tree ends at the limit of its precision, the backend has the last word.
        mixed("first plan from the backend", ProgramSteps::findOnBackend)
            .when(() -> program.get().isTreeFinished() && !best.hasSolution()),
        mixed("backend's search", ProgramSteps::proveOnBackend)
            .when(
                () ->
                    program.get().isTreeFinished()
                        && best.hasSolution()
                        && program.get().isExact()));
  }

  /** The steps that can go on for ever. Each round takes the first two that are due. */
  private List<Step> turns() {
    BooleanSupplier open = () -> !sp1.get().isSearched();
    BooleanSupplier improves =
        () -> best.hasSolution() && !hasWidePairs() && !program.get().isStuck();
    BooleanSupplier wanders =
        () -> best.hasSolution() && !hasWidePairs() && program.get().isStuck();
    return List.of(
        paper("order multipliers", () -> dual.get().priceOrders(search))
            .when(open)
            .when(
                () ->
                    size > Thresholds.SLOW_SP1
                        || (size > Thresholds.ONE_SP1 && dual.get().ordersGain())),
        paper("search in windows", () -> sp1.get().improveInWindows()).when(open),
        paper("bounds in windows", () -> sp1.get().boundInWindows()).when(open),
        direct("order multipliers", now -> dual.get().priceOrders(now))
            .when(() -> pricesOrders() && best.hasSolution() && dual.get().ordersGain())
            .sideBySide(),
        turn("LP relaxation", (steps, now) -> steps.relaxation().takeRound(now))
            .when(
                () ->
                    relaxes()
                        && (!wholePlant || !dual.get().isRising())
                        && !program.get().relaxation().isFinished()
                        && (!isSequenced()
                            || ++relaxationsPutOff
                                    % Math.max(RELAXATION_EVERY, search.network().periods() / 2)
                                == 0))
            .lasting(LP_WORK * size * Math.min(size, isSequenced() ? Thresholds.QUICK_ROOT : size)),
        direct("lots at prices", now -> Annealing.fitLotsAt(dual.get().takeSettledPrices(), now))
            .when(
                () ->
                    goesOnDirectly()
                        && start.isEmpty()
                        && !isSequenced()
                        && !flows.get()
                        && !search.network().rules().contains(Rule.COMPONENTS)
                        && dual.get().hasSettledAnew())
            .sideBySide(),
        direct("subgradient", now -> dual.get().goOnRising(now))
            .when(() -> goesOnDirectly() && !pricesOrders() && dual.get().isRising())
            .sideBySide(),
        direct(
                "priced flow",
                now ->
                    dual.get().goOnFlowing(now).ifPresent(lots -> annealing.get().adopt(lots, now)))
            .when(() -> dual.get().isFlowing())
            .sideBySide(),
        direct("annealing", now -> annealing.get().takeTurn(now))
            .when(
                () ->
                    (goesOnDirectly() || isSequenced())
                        && !dual.get().isFlowing()
                        && (!usesProgram() || hasWidePairs() || hasPatience()))
            .sideBySide(),
        turn("root", ProgramSteps::solveRoot)
            .when(() -> isSequenced() && program.get().isRootOpen())
            .lasting(ROOT_WORK * size * size),
        turn("descent", ProgramSteps::descend)
            .when(() -> isSequenced() && !inTree && program.get().isDescentDue()),
        turn("backend's search", ProgramSteps::boundOnBackend)
            .when(() -> program.get().isBackendDue())
            .lasting(BACKEND_WORK),
        turn("branch and cut", ProgramSteps::prove).when(() -> program.get().isProofDue()),
        turn("repair", ProgramSteps::goOnRepairing).when(() -> program.get().isRepairDue()),
        direct("annealing", now -> secondAnnealing.get().takeTurn(now))
            .when(
                () ->
                    isSequenced()
                        && best.hasSolution()
                        && !dual.get().isFlowing()
                        && (!usesProgram()
                            || hasWidePairs()
                            || (program.get().isStuck() && !program.get().isTreeFinished())))
            .when(() -> secondAnnealing.get().length() > 0)
            .sideBySide(),
        turn(
                "fix-and-optimize",
                (steps, now) -> {
                  if (isSequenced() && inTree && steps.isDescentDue()) {
                    steps.descend(now);
                  }
                  steps.improve(now, false);
                })
            .when(improves),
        turn("fix-and-optimize", (steps, now) -> steps.improve(now, true)).when(improves),
        turn("perturbation", (steps, now) -> steps.wander(now, false)).when(wanders),
        turn("perturbation", (steps, now) -> steps.wander(now, true)).when(wanders));
  }

  private Step paper(String name, Runnable work) {
    return Step.of(name, PAPER, now -> work.run()).when(onSp1);
  }

  private Step mixed(String name, BiConsumer<ProgramSteps, Search> work) {
    return Step.of(name, NETWORKS, now -> work.accept(program.get(), now))
        .when(() -> !onSp1 && usesProgram() && !isLinear());
  }

  private Step turn(String name, BiConsumer<ProgramSteps, Search> work) {
    return mixed(name, work).when(() -> program.get().beginRound()).sideBySide();
  }

  /** A step on the network itself, for a plant that SP1 cannot state. */
  private Step direct(String name, Consumer<Search> work) {
    return Step.of(name, NETWORKS, work).when(wholePlant && !onSp1 && size >= Thresholds.TINY);
  }

  /**
   * With sequences its cycles soon grow long, so fix-and-optimize has every other round meanwhile.
   */
  private boolean hasPatience() {
    return annealing.get().cyclesInVain() < PATIENT_CYCLES
        && (!isSequenced() || !best.hasSolution() || annealingRounds++ % 2 == 0);
  }

  /**
   * A root in the rounds may end the tree at the tolerance of a dearer plan, and with a speed
   * penalty no backend can then close the gap.
   */
  private boolean needsRootFirst() {
    return size < Thresholds.TINY
        || !best.hasSolution()
        || (size <= Thresholds.QUICK_ROOT && search.network().hasSpeedPenalty());
  }

  private boolean isSequenced() {
    return !search.network().changeovers().isEmpty();
  }

  /** A part of such a machine's program is too large to be searched quickly. */
  private boolean hasWidePairs() {
    return wholePlant
        && !inTree
        && search.network().changeovers().stream()
            .anyMatch(
                machine -> machine.needsPairs() && machine.slots() > Thresholds.PAIRED_PRODUCTS);
  }

  private boolean goesOnDirectly() {
    return !inTree && best.hasSolution() && !isLinear();
  }

  /** A large plant's program is built only if nothing else has given it a plan. */
  private boolean usesProgram() {
    return size <= Thresholds.LNS
        || !wholePlant
        || (!best.hasSolution() && !Thresholds.hasManyPairs(search.network()));
  }

  private boolean isLinear() {
    Network network = search.network();
    return (size <= Thresholds.TABLEAU || !wholePlant)
        ? program.get().isLinear()
        : (!network.isMixed() && !network.hasSpeedPenalty());
  }

  /** With components, the machines' cuts lift the relaxation well above the dual. */
  private boolean relaxes() {
    return !inTree
        && (isSequenced()
            || (size <= Thresholds.ONE_SP1 && search.network().rules().contains(Rule.COMPONENTS)));
  }

  private boolean pricesOrders() {
    return search.network().hasSpeedPenalty() && flows.get();
  }

  /** Windows of time make a linear program quick only while each period is small. */
  private boolean lpIsSlow() {
    Network network = search.network();
    return network.rules().contains(Rule.COMPONENTS)
        ? size > Thresholds.ONE_SP1
        : (size > Thresholds.SLOW_SP1 && size > Thresholds.WIDE * network.periods());
  }

  private void construct(Search now) {
    start.ifPresent(earlier -> annealing.get().resume(earlier, now));
    if (best.hasSolution()) {
      return;
    }
    if (flows.get()) {
      annealing.get().adopt(dual.get().fitFlows(annealing.get().draft(now.clock()), now), now);
    } else {
      annealing.get().construct(now);
    }
  }

  private void annealBriefly(Search now) {
    while (annealing.get().length()
            <= (best.hasSolution()
                ? inTree ? BRIEF_SWEEPS : 0
                : isSequenced() && !inTree ? 8 * MOST_FIRST_SWEEPS : MOST_FIRST_SWEEPS)
        && !best.isSettled()) {
      best.announce("annealing, " + annealing.get().length() + " sweeps");
      annealing.get().advance(now, Search.NO_LIMIT);
    }
  }

  private boolean isThin() {
    return !sp1IsSlow.get() && size <= Thresholds.THIN * search.network().periods();
  }

  private boolean flowPays() {
    return sp1IsSlow.get() || (!isThin() && search.network().hasSpeedPenalty());
  }

  private void priceFlow(int steps, int sweeps) {
    offer(dual.get().pricedFlow(search, steps, sweeps));
  }

  private void squeeze() {
    FarkasSearch farkas = FarkasSearch.of(search.network().instance(), search.clock());
    conclude(farkas.shortage());
    offer(farkas.plan());
  }

  private void conclude(Optional<Shortage> proof) {
    notes.shortage = proof;
    proof.ifPresent(shortage -> best.concludeInfeasible());
  }

  /** A plan that pays a prohibitive cost is left to the linear programs. */
  private void offer(Optional<Production> made) {
    Window whole = windows.get().whole();
    made.map(whole::levels)
        .filter(levels -> !whole.plant().understates(levels, () -> whole.loads(levels)))
        .ifPresent(levels -> windows.get().offer(new LevelSolution(whole, levels)));
  }

  /** Starts from the caller's plan, and prefers its lots. */
  public void resumeFrom(Start earlier) {
    start = Optional.of(earlier);
  }

  /** Starts from the setups of a plan, which need not keep the rules. */
  public void startFrom(Plan setups) {
    program.get().repair(setups, search);
  }

  /** Throws {@link Stopped} if the clock ends it. */
  public void run() {
    try {
      search.run(steps());
    } catch (Stopped stopped) {
      catchUp();
      throw stopped;
    }
    catchUp();
  }

  private void catchUp() {
    if (onSp1 && best.hasSolution()) {
      sp1.get().catchUp(search);
    }
  }

  /** Of a search that has found no plan. */
  public Optional<NearestMiss> nearestMiss() {
    return annealing.ifMade().flatMap(Annealing::nearestMiss);
  }

  /** SP1's duals around the best plan. */
  public Duals sp1Duals() {
    return windows.get().duals();
  }

  /** The rows' prices, if the whole plant was one linear program. */
  public Optional<IntToDoubleFunction> programDuals() {
    return program.ifMade().flatMap(steps -> steps.relaxation().duals());
  }

  /** Searches a formulation on one thread for about so much work. */
  public static Incumbent briefly(
      Formulation formulation, Solver solver, SolutionCallback callback, long work) {
    Search search = new Search(formulation.network(), solver, 1, callback, work);
    try (Strategy strategy = new Strategy(search, formulation)) {
      strategy.run();
    }
    return search.best();
  }

  @Override
  public void close() {
    sp1.ifMade().ifPresent(Sp1Steps::close);
    program.ifMade().ifPresent(steps -> steps.relaxation().close());
  }
}
