package io.github.lsms.internal.sp1;

import io.github.lsms.backend.ProductionProblem.Store.Kind;
import io.github.lsms.internal.scaled.ScaledPlant;
import io.github.lsms.internal.scaled.Stage;
import io.github.lsms.internal.scaled.Store;
import io.github.lsms.internal.scaled.Understated;
import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.window.Window;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.plan.Violation;
import java.util.List;

/** Turns levels in scaled units into a plan in the user's. */
public final class PlanAssembly {
  private PlanAssembly() {}

  /** A builder that has all but the unit times, which default to the slowest that fit. */
  public static Plan.Builder builder(ScaledPlant plant, double[] solved) {
    double[] levels = withoutNoise(plant, solved);
    Window whole = Window.whole(plant);
    double[] production = whole.production(levels);
    if (plant.understates(levels, whole.loadsOf(production))) {
      throw new Understated();
    }
    int periods = plant.periods();
    int stages = plant.stages().size();
    int stores = plant.stores().size();
    Plan.Builder plan = Plan.builder(plant.instance());
    Series none = Series.of(new double[periods]);
    for (int j = 0; j < stores; j++) {
      int store = j;
      Kind kind = plant.stores().get(j).kind();
      Stage stage = plant.stages().get(plant.stores().get(j).stage());
      Series level = Series.tabulate(periods, t -> levels[t * stores + store] * stage.unit());
      if (kind == Kind.BACKLOG) {
        plan.backlog(stage.product(), level);
        continue;
      }
      Series made =
          Series.tabulate(
              periods,
              t -> {
                int k = (t - 1) * stages + store;
                double noise = 10 * Noise.ROUNDING * (1 + levels[t * stores + store]);
                return plant.blocked[k] || production[k] <= noise
                    ? 0
                    : production[k] * stage.unit();
              });
      stage.machines().forEach(m -> plan.production(stage.product(), plant.machine(m), made));
      if (kind == Kind.STOCK) {
        plan.stock(stage.product(), level).backlog(stage.product(), none);
      } else {
        plan.wip(stage.product(), plant.machine(plant.visits[j + 1][0]), level);
      }
    }
    return plan;
  }

  /** Rounds 2.9999999999999996 to 3, and takes out stock that only stands against a backlog. */
  private static double[] withoutNoise(ScaledPlant plant, double[] solved) {
    int stores = plant.stores().size();
    double[] levels = solved.clone();
    for (int k = stores; k < levels.length; k++) {
      Store store = plant.stores().get(k % stores);
      double unit = plant.stages().get(store.stage()).unit();
      double round = Math.rint(levels[k] * unit * 1000) / 1000 / unit;
      if (Math.abs(round - levels[k]) <= Noise.ROUNDING) {
        levels[k] = Math.max(plant.min[k], round);
      }
      if (store.kind() == Kind.BACKLOG) {
        int stock = k - k % stores + store.stage();
        double both = Math.min(levels[k], levels[stock] - plant.min[stock]);
        levels[k] -= both;
        levels[stock] = Math.max(plant.min[stock], levels[stock] - both);
      }
    }
    return levels;
  }

  /** Returns the plan if the checker accepts it. */
  public static Plan checked(Plan plan) {
    List<Violation> violations = PlanChecker.check(plan);
    if (!violations.isEmpty()) {
      throw new DoubtfulAnswer("gave a plan that the checker rejects (" + violations.get(0) + ")");
    }
    return plan;
  }
}
