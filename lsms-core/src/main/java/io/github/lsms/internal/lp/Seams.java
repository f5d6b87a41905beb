package io.github.lsms.internal.lp;

import java.util.ArrayList;
import java.util.function.IntFunction;
import java.util.List;
import io.github.lsms.backend.LoadTerms;

/** Guesses where a horizon can be cut because no stock or backlog needs to cross. */
final class Seams {
  /** Below this size, a window costs more to set up than its solve saves. */
  private static final int SMALLEST_SIZE = 1200;

  private static final int SHORTEST = 8;

  private Seams() {}

  /** The ends of the windows, in order; the last is the end of the horizon. */
  static List<Integer> guess(Plant plant, IntFunction<LoadTerms> terms) {
    int periods = plant.periods();
    int length = Math.max(SHORTEST, SMALLEST_SIZE / (plant.stages().size() + plant.machines()));
    List<Integer> ends = new ArrayList<>();
    if (periods >= 2 * length) {
      boolean[] strained = strainedPeriods(plant, terms);
      for (int t = length; t <= periods - length; t++) {
        if (!strained[t] && !strained[t + 1]) {
          ends.add(t);
          t += length - 1;
        }
      }
    }
    ends.add(periods);
    return ends;
  }

  /** The periods that would have to help out if all demand were made when it is due. */
  private static boolean[] strainedPeriods(Plant plant, IntFunction<LoadTerms> terms) {
    int periods = plant.periods();
    double[] loads = Window.whole(plant).loads(plant.min);
    boolean[] strained = new boolean[periods + 1];
    for (int m = 0; m < plant.machines(); m++) {
      for (int direction : new int[] {1, -1}) {
        double overload = 0;
        for (int t = direction > 0 ? 1 : periods; t >= 1 && t <= periods; t += direction) {
          int cell = (t - 1) * plant.machines() + m;
          double carried = direction < 0 ? overload : 0;
          overload = Math.max(0, overload + loads[cell] - terms.apply(cell).threshold());
          strained[t] |= carried > 0 || overload > 0;
        }
      }
    }
    return strained;
  }
}
