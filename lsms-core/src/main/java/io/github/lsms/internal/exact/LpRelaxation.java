package io.github.lsms.internal.exact;

import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.SearchSpace;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.LinearModel.Row;
import io.github.lsms.internal.mip.LinearSolve;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.WindowedSolve;
import io.github.lsms.internal.search.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Solves the formulation as a linear program on the backend. */
public final class LpRelaxation {
  private static final int MOST_ROUNDS = 30;

  /** The rounds end when one adds less than this share of what they have added so far. */
  private static final double WORTHWHILE = 2e-4;

  /** The machines' cuts join the others once a round adds less than this share. */
  private static final double SLOW = 0.02;

  private static final double NEARLY_TIGHT = 0.05;

  private final SearchSpace space;
  private final Formulation formulation;
  private final List<Row> tightCuts = new ArrayList<>();
  private @Nullable IntToDoubleFunction duals;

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
    WindowedSolve program =
        new WindowedSolve(
            formulation.model(), formulation::periodOf, formulation.periods(), search.solver());
    Optional<LinearSolve.Answer> first = program.start();
    if (first.isEmpty()) {
      search.best().concludeInfeasible();
      return;
    }
    take(search, first.get());
    while (!search.best().isSettled() && !program.isExact()) {
      take(search, program.tighten(search.best().tolerance() / 2));
    }
  }

  private void take(Search search, LinearSolve.Answer answer) {
    duals = answer.duals();
    search.best().raiseBound(answer.bound());
    space.offer(search.best(), answer.point());
  }

  /**
   * Allows partial setups, and adds the cuts that the solution breaks until there are none. That
   * gives the bound of the far larger facility-location form in about ten linear programs, and the
   * machines' cuts raise it further. It tells of each program's solution.
   */
  public void solve(Search search, Consumer<Point> onSolution) {
    LinearModel model = formulation.model();
    formulation.penalty().pieces(model).addTo(model);
    try (LinearSolve program = new LinearSolve(model, search.solver())) {
      List<Row> added = new ArrayList<>();
      double first = Double.NaN;
      double last = Double.NEGATIVE_INFINITY;
      boolean slow = false;
      for (int round = 1; ; round++) {
        LinearSolve.Answer answer = program.solve().orElse(null);
        if (answer == null) {
          search.best().concludeInfeasible();
          return;
        }
        search.best().raiseBound(answer.bound());
        onSolution.accept(answer.point());
        first = round == 1 ? answer.bound() : first;
        double gain = round > 2 ? (answer.bound() - last) / (last - first) : 1;
        List<Row> cuts = new ArrayList<>();
        if (round < MOST_ROUNDS && !(slow && gain < WORTHWHILE)) {
          cuts.addAll(formulation.cutsAgainst(answer.point()));
          slow |= !(gain >= SLOW) || cuts.isEmpty();
          cuts.addAll(slow ? formulation.capacityCutsAgainst(answer.point()) : List.of());
        }
        if (cuts.isEmpty()) {
          added.stream()
              .filter(
                  cut ->
                      cut.sum().at(answer.point())
                          <= cut.min() + NEARLY_TIGHT * Math.abs(cut.min()))
              .forEach(tightCuts::add);
          return;
        }
        added.addAll(cuts);
        last = answer.bound();
        cuts.forEach(program::addRow);
      }
    }
  }
}
