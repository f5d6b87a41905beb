package io.github.lsms.internal.exact;

import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.SearchSpace;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.LinearModel.Row;
import io.github.lsms.internal.mip.LinearSolve;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.WindowedSolve;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Solves the formulation as a linear program on the backend. */
public final class LpRelaxation implements AutoCloseable {
  private static final int MOST_ROUNDS = 30;

  /** The rounds end when one adds less than this share of what they have added so far. */
  private static final double WORTHWHILE = 2e-4;

  /** The machines' cuts join the others once a round adds less than this share. */
  private static final double SLOW = 0.02;

  private static final double NEARLY_TIGHT = 0.05;

  private final SearchSpace space;
  private final Formulation formulation;
  private final List<Row> tightCuts = new ArrayList<>();
  private final List<Row> added = new ArrayList<>();
  private @Nullable IntToDoubleFunction duals;
  private @Nullable LinearSolve program;
  private int round;
  private double first;
  private double last;
  private boolean slow;
  private boolean finished;

  public LpRelaxation(SearchSpace space) {
    this.space = space;
    formulation = space.formulation();
  }

  /** The rows that held the relaxation up. */
  public List<Row> tightCuts() {
    return tightCuts;
  }

  /** The rows' prices, if the whole plant was one linear program. */
  public Optional<IntToDoubleFunction> duals() {
    return Optional.ofNullable(duals);
  }

  /** For a formulation that is linear as it stands. */
  public void solveOutright(Search search) {
    Incumbent best = search.best();
    LinearModel model = formulation.model();
    solve(model.copy(), search);
    if (best.hasSolution() && !best.isSettled() && model.hasProhibitiveCost()) {
      model.expect(best.cost());
      solve(model, search);
    }
  }

  private void solve(LinearModel model, Search search) {
    WindowedSolve program =
        new WindowedSolve(model, formulation::periodOf, formulation.periods(), search.solver());
    Optional<LinearSolve.Answer> first = program.start();
    if (first.isEmpty()) {
      search.best().concludeInfeasible(formulation);
      return;
    }
    take(search, first.get());
    while (!search.best().isSettled() && !program.isExact()) {
      take(search, program.tighten(search.best().tolerance() / 2));
    }
  }

  private void take(Search search, LinearSolve.Answer answer) {
    duals = answer.duals();
    search.best().raiseBound(answer.bound(), formulation);
    space.offer(search.best(), answer.point());
  }

  /**
   * Allows partial setups, and adds the cuts that the solution breaks. About ten such rounds give
   * the bound of the far larger facility-location form, and the machines' cuts raise it further.
   * Returns the solution, unless there is none.
   */
  public Optional<Point> takeRound(Search search) {
    if (program == null) {
      LinearModel model = formulation.relaxation();
      formulation.penalty().pieces(model).addTo(model);
      program = new LinearSolve(model, search.solver());
    }
    Optional<LinearSolve.Answer> answer = program.solve();
    answer.ifPresent(found -> search.best().raiseBound(found.bound(), formulation));
    List<Row> cuts = answer.map(this::cutsAgainst).orElse(List.of());
    added.addAll(cuts);
    cuts.forEach(program::addRow);
    finished = cuts.isEmpty();
    if (finished) {
      close();
      answer
          .map(LinearSolve.Answer::point)
          .ifPresentOrElse(
              this::keepTightCuts, () -> search.best().concludeInfeasible(formulation));
    }
    return answer.map(LinearSolve.Answer::point);
  }

  private List<Row> cutsAgainst(LinearSolve.Answer answer) {
    first = ++round == 1 ? answer.bound() : first;
    double gain = round > 2 ? (answer.bound() - last) / (last - first) : 1;
    last = answer.bound();
    List<Row> cuts = new ArrayList<>();
    if (round < MOST_ROUNDS && !(slow && gain < WORTHWHILE)) {
      cuts.addAll(formulation.cutsAgainst(answer.point()));
      slow |= !(gain >= SLOW) || cuts.isEmpty();
      cuts.addAll(slow ? formulation.capacityCutsAgainst(answer.point()) : List.of());
    }
    return cuts;
  }

  private void keepTightCuts(Point point) {
    added.stream()
        .filter(cut -> cut.sum().at(point) <= cut.min() + NEARLY_TIGHT * Math.abs(cut.min()))
        .forEach(tightCuts::add);
  }

  public boolean isFinished() {
    return finished;
  }

  @Override
  public void close() {
    Optional.ofNullable(program).ifPresent(LinearSolve::close);
  }
}
