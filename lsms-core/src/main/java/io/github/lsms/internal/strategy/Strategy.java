package io.github.lsms.internal.strategy;

import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.Objective;
import io.github.lsms.internal.lagrangian.FarkasSearch;
import io.github.lsms.internal.local.Annealing;
import io.github.lsms.internal.local.NearestMiss;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Shortage;
import io.github.lsms.internal.network.Start;
import io.github.lsms.internal.network.SupplyFaults;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Notes;
import io.github.lsms.internal.search.Relaxation;
import io.github.lsms.internal.search.Rounds;
import io.github.lsms.internal.search.Search;
import io.github.lsms.internal.search.Solution;
import io.github.lsms.internal.search.SolutionCallback;
import io.github.lsms.internal.search.Step;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.Duals;
import io.github.lsms.internal.sp1.LevelSolution;
import io.github.lsms.internal.sp1.ScaledPlant;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.spatial.Sp1Steps;
import io.github.lsms.internal.spatial.WindowSearch;
import io.github.lsms.internal.table.Production;
import io.github.lsms.plan.Plan;
import java.util.List;
import java.util.Optional;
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

  /** About what the backend's root takes on a model that is just too large for the tree. */
  private static final long BACKEND_WORK = 15_000_000_000L;

  /** A round of the relaxation takes about this times the square of the size. */
  private static final long LP_WORK = 200;

  /** The same for the root of the tree, with sequences. */
  private static final long ROOT_WORK = 300;

  /** The same for one of its first nodes, which cannot be paused either. */
  private static final long NODE_WORK = 200;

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
  private final Traits plant;

  private final Lazy<WindowSearch> windows;
  private final Lazy<Sp1Steps> sp1;
  private final Lazy<LagrangianSteps> dual;
  private final Lazy<Annealing> annealing;
  private final Lazy<Annealing> secondAnnealing;
  private final Lazy<ProgramSteps> program;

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
    plant = new Traits(network, given, scaled);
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
  }

  private List<Step> steps() {
    return List.of(
        Step.of(
                "start",
                now -> start.flatMap(Start::valid).map(Solution::of).ifPresent(best::offer))
            .when(start.isPresent() && !plant.onSp1),
        Step.of("supply arithmetic", now -> best.concludeInfeasible(Relaxation.OF_EVERY_PLAN))
            .when(
                () ->
                    plant.wholePlant
                        && !plant.onSp1
                        && !best.hasSolution()
                        && SupplyFaults.of(search.network()).isPresent()),
        Step.of(
                "load arithmetic",
                now -> conclude(Shortage.byArithmetic(now.network(), now.clock())))
            .when(plant.wholePlant && plant.large),
        paper("quick flow", () -> offer(dual.get().quickFlow(search))).when(plant.large),
        paper("Farkas search", this::squeeze).when(() -> plant.large && !best.hasSolution()),
        paper("SP1 at full speed", () -> sp1.get().solveAtFullSpeed(search))
            .when(() -> !best.hasSolution()),
        paper("envelope and descent", () -> sp1.get().solveEnvelopeAndDescend()).when(!plant.large),
        paper(
                "rough flow",
                () -> priceFlow(LagrangianSteps.ROUGH_STEPS, LagrangianSteps.ROUGH_SWEEPS))
            .when(() -> plant.flowPays()),
        paper("SP1 on a spare thread", () -> sp1.get().startAtFullSpeed(search))
            .when(() -> !sp1.get().hasTwoPhase()),
        paper(
                "priced flow",
                () -> priceFlow(LagrangianSteps.MOST_STEPS, LagrangianSteps.DESCENT_SWEEPS))
            .when(() -> plant.flowPays()),
        paper("order multipliers", () -> dual.get().priceOrders(search))
            .when(() -> plant.large && plant.sp1IsSlow()),
        paper("descent in windows", () -> sp1.get().descendInWindows())
            .when(() -> plant.large && plant.sp1IsSlow()),
        paper("SP1 at full speed", () -> sp1.get().solveAtFullSpeed(search))
            .when(() -> !sp1.get().hasTwoPhase()),
        paper("envelope", () -> sp1.get().solveEnvelope())
            .when(() -> plant.large && (plant.isThin() || sp1.get().isNearProof())),
        paper("order multipliers", () -> dual.get().priceOrders(search))
            .when(() -> plant.large && !plant.sp1IsSlow() && !plant.isThin()),
        paper("descent in windows", () -> sp1.get().descendInWindows()).when(plant.large),
        paper("proof by windows", () -> sp1.get().proveByWindows()),
        direct("construction", this::construct).when(() -> !isLinear() || plant.lpIsSlow()),
        Step.of("windowed LP", now -> program.get().relaxation().solveOutright(now))
            .when(() -> !plant.onSp1 && isLinear()),
        direct(
                "subgradient",
                now ->
                    dual.get()
                        .ascend(
                            now,
                            plant.quickRoot || !plant.inTree
                                ? LagrangianSteps.ROUGH_STEPS
                                : LagrangianSteps.MOST_STEPS))
            .when(() -> !isLinear() && !(plant.flows() && best.hasSolution())),
        lotsAtPrices().when(() -> plant.inTree && !isLinear()),
        direct("annealing", this::annealBriefly)
            .when(() -> !isLinear() && (plant.inTree || !best.hasSolution())),
        direct("priced flow", now -> dual.get().startFlow(now))
            .when(() -> plant.flows() && best.hasSolution()),
        mixed("LP relaxation", ProgramSteps::relaxForPlan)
            .when(() -> !plant.inTree && (!best.hasSolution() || !plant.wholePlant)),
        mixed("presolve", ProgramSteps::openTree).when(plant.inTree),
        mixed("root", ProgramSteps::solveRoot)
            .when(
                () ->
                    plant.inTree
                        && (plant.sequenced
                            ? (plant.size < Thresholds.TINY || !best.hasSolution())
                            : (plant.quickRoot || !program.get().isFar()))),
        mixed("rounding", ProgramSteps::roundUp)
            .when(() -> program.get().isRelaxed() && (!plant.inTree || !best.hasSolution())),
        mixed("RINS", ProgramSteps::searchNearRelaxation)
            .when(() -> plant.inTree && program.get().isRinsDue()),
        mixed("first plan from the backend", ProgramSteps::findOnBackend)
            .when(() -> !plant.inTree && !best.hasSolution()),
        mixed("descent", ProgramSteps::descend)
            .when(
                () ->
                    best.hasSolution()
                        && search.network().hasSpeedPenalty()
                        && (plant.inTree || !plant.wholePlant)),
        Step.of(Rounds.NAME, now -> new Rounds(turns()).run(now)),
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
    // With sequences annealing's cycles soon grow long, so fix-and-optimize has every other round.
    BooleanSupplier yields = Step.every(2);
    BooleanSupplier patient =
        () ->
            annealing.get().cyclesInVain() < PATIENT_CYCLES
                && !(plant.sequenced && best.hasSolution() && yields.getAsBoolean());
    BooleanSupplier open = () -> !sp1.get().isSearched();
    BooleanSupplier improves =
        () -> best.hasSolution() && !plant.widePairs && !program.get().isStuck();
    BooleanSupplier wanders =
        () -> best.hasSolution() && !plant.widePairs && program.get().isStuck();
    return List.of(
        paper("order multipliers", () -> dual.get().priceOrders(search))
            .when(open)
            .when(
                () -> plant.size > Thresholds.SLOW_SP1 || (plant.large && dual.get().ordersGain())),
        paper("search in windows", () -> sp1.get().improveInWindows()).when(open),
        paper("bounds in windows", () -> sp1.get().boundInWindows()).when(open),
        direct("order multipliers", now -> dual.get().priceOrders(now))
            .when(() -> plant.pricesOrders() && best.hasSolution() && dual.get().ordersGain())
            .sideBySide(),
        turn("LP relaxation", (steps, now) -> steps.relaxation().takeRound(now))
            .when(
                () ->
                    plant.relaxes()
                        && (!plant.wholePlant || !dual.get().isRising())
                        && !program.get().relaxation().isFinished())
            .when(
                Step.every(
                    plant.sequenced
                        ? Math.max(RELAXATION_EVERY, search.network().periods() / 2)
                        : 1))
            .lasting(
                LP_WORK
                    * plant.size
                    * Math.min(plant.size, plant.sequenced ? Thresholds.QUICK_ROOT : plant.size)),
        lotsAtPrices().when(() -> goesOnDirectly() && dual.get().hasSettledAnew()).sideBySide(),
        direct("subgradient", now -> dual.get().goOnRising(now))
            .when(() -> goesOnDirectly() && !plant.pricesOrders() && dual.get().isRising())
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
                    (goesOnDirectly() || plant.sequenced)
                        && !dual.get().isFlowing()
                        && (!usesProgram() || plant.widePairs || patient.getAsBoolean()))
            .sideBySide(),
        turn("root", ProgramSteps::solveRoot)
            .when(() -> plant.sequenced && program.get().isRootOpen())
            .lasting(ROOT_WORK * plant.size * plant.size),
        turn("descent", ProgramSteps::descend)
            .when(() -> plant.sequenced && !plant.inTree && program.get().isDescentDue()),
        turn("backend's search", ProgramSteps::boundOnBackend)
            .when(() -> program.get().isBackendDue())
            .lasting(BACKEND_WORK),
        turn("branch and cut", ProgramSteps::prove)
            .when(() -> program.get().isProofDue())
            .lasting(plant.sequenced && !plant.quickRoot ? NODE_WORK * plant.size * plant.size : 0),
        turn("repair", ProgramSteps::goOnRepairing).when(() -> program.get().isRepairDue()),
        direct("annealing", now -> secondAnnealing.get().takeTurn(now))
            .when(
                () ->
                    plant.sequenced
                        && best.hasSolution()
                        && !dual.get().isFlowing()
                        && (!usesProgram()
                            || plant.widePairs
                            || (program.get().isStuck() && !program.get().isTreeFinished())))
            .preparing(secondAnnealing::get)
            .sideBySide(),
        turn(
                "fix-and-optimize",
                (steps, now) -> {
                  if (plant.sequenced && plant.inTree && steps.isDescentDue()) {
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
    return Step.of(name, now -> work.run()).when(plant.onSp1);
  }

  private Step mixed(String name, BiConsumer<ProgramSteps, Search> work) {
    return Step.of(name, now -> work.accept(program.get(), now))
        .when(() -> !plant.onSp1 && usesProgram() && !isLinear());
  }

  private Step turn(String name, BiConsumer<ProgramSteps, Search> work) {
    return mixed(name, work).when(() -> program.get().beginRound()).sideBySide();
  }

  /** A step on the network itself, for a plant that SP1 cannot state. */
  private Step direct(String name, Consumer<Search> work) {
    return Step.of(name, work)
        .when(plant.wholePlant && !plant.onSp1 && plant.size >= Thresholds.TINY);
  }

  private Step lotsAtPrices() {
    return direct("lots at prices", now -> Annealing.fitLotsAt(dual.get().takePrices(), now))
        .when(() -> start.isEmpty() && !plant.sequenced && !plant.flows() && !plant.hasBill);
  }

  private boolean goesOnDirectly() {
    return !plant.inTree && best.hasSolution() && !isLinear();
  }

  /** A large plant's program is built only if nothing else has given it a plan. */
  private boolean usesProgram() {
    return plant.size <= Thresholds.LNS
        || !plant.wholePlant
        || (!best.hasSolution() && !Thresholds.hasManyPairs(search.network()));
  }

  private boolean isLinear() {
    Network network = search.network();
    return (plant.size <= Thresholds.TABLEAU || !plant.wholePlant)
        ? program.get().isLinear()
        : (!network.isMixed() && !network.hasSpeedPenalty());
  }

  private void construct(Search now) {
    // Its arrays take a while to fill on the largest plants.
    Annealing first = annealing.get();
    now.clock().check();
    start.ifPresent(earlier -> first.resume(earlier, now));
    if (best.hasSolution()) {
      return;
    }
    if (plant.flows()) {
      first.adopt(dual.get().fitFlows(first.draft(now.clock()), now), now);
    } else {
      first.construct(now);
    }
  }

  private void annealBriefly(Search now) {
    while (annealing.get().length()
            <= (best.hasSolution()
                ? plant.inTree ? BRIEF_SWEEPS : 0
                : plant.sequenced && !plant.inTree ? 8 * MOST_FIRST_SWEEPS : MOST_FIRST_SWEEPS)
        && !best.isSettled()) {
      best.announce("annealing, " + annealing.get().length() + " sweeps");
      annealing.get().advance(now, Search.NO_LIMIT);
    }
  }

  private void priceFlow(int steps, int sweeps) {
    offer(dual.get().pricedFlow(search, steps, sweeps));
  }

  private void squeeze() {
    FarkasSearch farkas = FarkasSearch.of(search.network(), search.clock());
    conclude(farkas.shortage());
    offer(farkas.plan());
  }

  private void conclude(Optional<Shortage> proof) {
    notes.shortage = proof;
    proof.ifPresent(shortage -> best.concludeInfeasible(Relaxation.OF_EVERY_PLAN));
  }

  /** A plan that pays a prohibitive cost is left to the linear programs. */
  private void offer(Optional<Production> made) {
    Window whole = windows.get().whole();
    made.flatMap(whole::levels)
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
    if (plant.onSp1 && best.hasSolution()) {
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
