package io.github.lsms.internal.sp1;

import io.github.lsms.backend.LoadTerms;
import io.github.lsms.internal.table.Loads;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Guesses where a horizon can be cut because no stock or backlog needs to cross. */
final class Seams {
  /** Below this size, a window costs more to set up than its solve saves. */
  private static final int SMALLEST_SIZE = 1200;

  private static final int SHORTEST = 8;

  private Seams() {}

  /** The ends of the windows, in order; the last is the end of the horizon. */
  static List<Integer> guess(ScaledPlant plant, IntFunction<LoadTerms> terms) {
    int periods = plant.periods();
    int length = Math.max(SHORTEST, SMALLEST_SIZE / (plant.stages().size() + plant.machines()));
    List<Integer> ends = new ArrayList<>();
    if (periods >= 2 * length) {
      boolean[] strained = strainedPeriods(plant, terms);
      for (int t = length; t <= periods - length; t++) {
        if (!strained[t + 1]) {
          ends.add(t);
          t += length - 1;
        }
      }
    }
    ends.add(periods);
    return ends;
  }

  /** The periods that lack capacity, for their own demand or for what later periods cannot make. */
  private static boolean[] strainedPeriods(ScaledPlant plant, IntFunction<LoadTerms> terms) {
    Loads loads = Window.whole(plant).loads(plant.leastLevels(plant.horizon()));
    boolean[] strained = new boolean[plant.periods() + 1];
    for (int m = 0; m < plant.machines(); m++) {
      double overload = 0;
      for (int t = plant.periods(); t >= 1; t--) {
        int cell = plant.cells().of(m, t);
        overload = Math.max(0, overload + loads.at(cell) - terms.apply(cell).threshold());
        strained[t] |= overload > 0;
      }
    }
    return strained;
  }
}
