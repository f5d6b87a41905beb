package io.github.lsms.internal.explain;

import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.Objective;
import io.github.lsms.internal.lagrangian.FarkasSearch;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.ResourceShortage;
import io.github.lsms.internal.network.Shortage;
import io.github.lsms.internal.network.SupplyFaults;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.sp1.Goal;
import io.github.lsms.internal.sp1.HorizonSp1;
import io.github.lsms.internal.sp1.ScaledPlant;
import io.github.lsms.internal.strategy.GeneralSearch;
import io.github.lsms.model.Instance;
import java.util.OptionalDouble;

/** Whether a plant has a plan, or a formulation any point, as far as a limited search can tell. */
public enum Feasibility {
  YES,
  NO,
  UNKNOWN;

  /** The limit on a search that only explains a result: about a second. */
  public static final long WORK = 400_000_000;

  public static Feasibility of(Formulation formulation, Solver solver) {
    Incumbent found =
        GeneralSearch.briefly(
            formulation, solver, any -> OptionalDouble.of(Double.POSITIVE_INFINITY), WORK);
    return found.hasSolution() ? YES : found.isInfeasible() ? NO : UNKNOWN;
  }

  /** Whether arithmetic alone shows that a plant has no plan. */
  public static boolean isRuledOut(Network network) {
    return SupplyFaults.of(network).isPresent()
        || network.breaksAnOpeningState()
        || ResourceShortage.of(network).isPresent()
        || Overflow.find(network.instance()).isPresent()
        || Shortage.byArithmetic(network).isPresent();
  }

  /** Of any plant, by the quickest way that its size and its rules allow. */
  static Feasibility of(Instance plant, Solver solver) {
    Network network = new Network(plant);
    if (isRuledOut(network)) {
      return NO;
    } else if (!network.fitsSp1()) {
      return of(new Formulation(network, Objective.COST, solver.clock()), solver);
    }
    ScaledPlant scaled = new ScaledPlant(network, Goal.COST, true);
    if (HorizonSp1.largestWindow(scaled) > Thresholds.QUICK_SP1) {
      FarkasSearch search = FarkasSearch.of(network, solver.clock());
      return search.plan().isPresent() ? YES : search.shortage().isPresent() ? NO : UNKNOWN;
    }
    try (HorizonSp1 sp1 = new HorizonSp1(scaled, solver)) {
      return sp1.solve().isPresent() ? YES : NO;
    }
  }
}
