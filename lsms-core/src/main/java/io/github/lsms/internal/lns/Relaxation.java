package io.github.lsms.internal.lns;

import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.LinearModel.Row;
import io.github.lsms.internal.mip.LinearSolve;
import io.github.lsms.internal.mip.WindowedSolve;
import io.github.lsms.internal.table.Noise;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Solves the formulation as a linear program on the backend. */
final class Relaxation {
  private static final int MOST_ROUNDS = 30;

  /** The rounds end when one adds less than this share of what they have added so far. */
  private static final double WORTHWHILE = 2e-4;

  /** The machines' cuts join the others once a round adds less than this share. */
  private static final double SLOW = 0.02;

  private static final double NEARLY_TIGHT = 0.05;

  private Relaxation() {}

  /** For a formulation that is linear as it stands. */
  static void solveOutright(LotSearch search) {
    Formulation formulation = search.formulation;
    WindowedSolve program =
        new WindowedSolve(
            formulation.model(), formulation::periodOf, formulation.periods(), search.solver);
    Optional<LinearSolve.Answer> first = program.start();
    if (first.isEmpty()) {
      search.concludeInfeasible();
      return;
    }
    take(search, first.get());
    while (!search.best.isSettled() && !program.isExact()) {
      take(search, program.tighten(search.best.tolerance() / 2));
    }
  }

  private static void take(LotSearch search, LinearSolve.Answer answer) {
    search.duals = answer.duals();
    search.best.raiseBound(answer.bound());
    search.best.offer(answer.point());
  }

  /**
   * Allows partial setups, and adds the cuts that the solution breaks until there are none. That
   * gives the bound of the far larger facility-location form in about ten linear programs, and the
   * machines' cuts raise it further.
   */
  static void solve(LotSearch search) {
    Formulation formulation = search.formulation;
    LinearModel model = formulation.model();
    formulation.penalty().pieces(model).addTo(model);
    try (LinearSolve program = new LinearSolve(model, search.solver)) {
      List<Row> added = new ArrayList<>();
      double first = Double.NaN;
      double last = Double.NEGATIVE_INFINITY;
      boolean slow = false;
      for (int round = 1; ; round++) {
        LinearSolve.Answer answer = program.solve().orElse(null);
        if (answer == null) {
          search.concludeInfeasible();
          return;
        }
        search.best.raiseBound(answer.bound());
        search.relaxed = answer.point();
        if (round == 1 && !search.best.hasPoint()) {
          FirstPlan.fromSetups(search, answer.point(), Noise.QUANTITY);
        }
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
              .forEach(search.cuts::add);
          return;
        }
        added.addAll(cuts);
        last = answer.bound();
        cuts.forEach(program::addRow);
      }
    }
  }
}
