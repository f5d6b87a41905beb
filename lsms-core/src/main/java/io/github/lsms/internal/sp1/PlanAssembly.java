package io.github.lsms.internal.sp1;

import io.github.lsms.backend.ProductionProblem.Store.Kind;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.table.Production;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;

/** Turns levels in scaled units into a plan in the user's. */
public final class PlanAssembly {
  private PlanAssembly() {}

  /** A builder that has all but the unit times, which default to the slowest that fit. */
  public static Plan.Builder builder(ScaledPlant plant, Levels solved) {
    Levels levels = withoutNoise(plant, solved);
    Window whole = Window.whole(plant);
    Production production = whole.production(levels);
    if (plant.understates(levels, () -> whole.loads(production))) {
      throw new Understated();
    }
    int periods = plant.periods();

    int stores = plant.stores().size();
    Plan.Builder plan = Plan.builder(plant.instance());
    Series none = Series.of(new double[periods]);
    for (int j = 0; j < stores; j++) {
      int store = j;
      Kind kind = plant.stores().get(j).kind();
      Stage stage = plant.stages().get(plant.stores().get(j).stage());
      Series level = Series.tabulate(periods, t -> levels.at(store, t) * stage.unit());
      if (kind == Kind.BACKLOG) {
        plan.backlog(stage.product(), level);
      }
      if (kind == Kind.BACKLOG || stage.isDelivery()) {
        continue;
      }
      Series made =
          Series.tabulate(
              periods,
              t -> {
                double noise = 10 * Noise.ROUNDING * (1 + levels.at(store, t));
                double units = production.at(store, t);
                return plant.canRun(store, t) && units > noise ? units * stage.unit() : 0;
              });
      stage.machines().forEach(m -> plan.production(stage.product(), plant.machine(m), made));
      if (kind == Kind.STOCK) {
        plan.stock(stage.product(), level).backlog(stage.product(), none);
      } else {
        plan.wip(stage.product(), plant.machine(plant.stages().get(j + 1).machineAt(0)), level);
      }
    }
    return plan;
  }

  /** Rounds 2.9999999999999996 to 3, and takes out stock that only stands against a backlog. */
  private static Levels withoutNoise(ScaledPlant plant, Levels solved) {
    Levels levels = solved.copy();
    for (int j = 0; j < levels.columns(); j++) {
      cleanStore(plant, j, levels);
    }
    return levels;
  }

  private static void cleanStore(ScaledPlant plant, int j, Levels levels) {
    Store store = plant.stores().get(j);
    double unit = plant.stages().get(store.stage()).unit();
    for (int t = 1; t <= levels.periods(); t++) {
      if (levels.at(j, t) == 0) {
        continue;
      }
      double round = Math.rint(levels.at(j, t) * unit * 1000) / 1000 / unit;
      if (Math.abs(round - levels.at(j, t)) <= Noise.ROUNDING) {
        levels.set(j, t, Math.max(plant.minLevel(j, t), round));
      }
      if (store.kind() == Kind.BACKLOG) {
        int stock = store.stage();
        double least = plant.minLevel(stock, t);
        double both = Math.min(levels.at(j, t), levels.at(stock, t) - least);
        levels.add(j, t, -both);
        levels.set(stock, t, Math.max(least, levels.at(stock, t) - both));
      }
    }
  }
}
