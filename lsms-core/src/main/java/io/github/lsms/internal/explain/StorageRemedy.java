package io.github.lsms.internal.explain;

import io.github.lsms.backend.SolverException;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.solver.DoubtfulAnswer;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Instance;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * Finds whether more storage gives a plant a plan, by trying. It lifts the limits of one kind, or
 * of all, puts back those that are not needed, and lowers each of the others by halving. So it
 * needs no program but a plan's own.
 */
final class StorageRemedy {

  private static final double MOST = 1e30;
  private static final int MOST_HALVINGS = 60;

  private final Instance instance;
  private final Solver solver;
  private boolean certain = true;

  /** The last changes that worked, which stand if the clock stops the search. */
  private List<StorageChange> working = List.of();

  private StorageRemedy(Instance instance, Solver solver) {
    this.instance = instance;
    this.solver = solver;
  }

  static void addTo(Findings found, Instance instance, Solver solver) {
    StorageRemedy search = new StorageRemedy(instance, solver);
    try {
      search.working = search.find();
    } finally {
      found.extraStorage = search.working;
    }
    found.isLeast &= search.certain;
  }

  private List<StorageChange> find() {
    List<List<StorageChange>> kinds = StorageChange.kindsIn(instance);
    List<StorageChange> all = kinds.stream().flatMap(List::stream).toList();
    if (all.isEmpty() || !works(all)) {
      return List.of();
    }
    List<StorageChange> enough =
        kinds.stream().filter(kind -> kinds.size() > 1 && works(kind)).findFirst().orElse(all);
    List<StorageChange> changes = new ArrayList<>(needed(List.of(), enough));
    for (int k = 0; k < changes.size(); k++) {
      // All buffers share one peak.
      boolean shares = k > 0 && changes.get(k - 1).machine().isPresent();
      changes.set(k, changes.get(k).of(shares ? changes.get(k - 1).amount() : least(changes, k)));
    }
    return changes.stream().allMatch(room -> Double.isFinite(room.amount())) ? changes : List.of();
  }

  /**
   * Those of some changes that the others cannot do without: QuickXplain (Junker, 2004). All
   * together work.
   */
  private List<StorageChange> needed(List<StorageChange> given, List<StorageChange> some) {
    if (some.size() == 1) {
      return some;
    }
    List<StorageChange> first = some.subList(0, some.size() / 2);
    List<StorageChange> second = some.subList(some.size() / 2, some.size());
    List<StorageChange> ofSecond =
        works(join(given, first)) ? List.of() : needed(join(given, first), second);
    List<StorageChange> ofFirst =
        !ofSecond.isEmpty() && works(join(given, ofSecond))
            ? List.of()
            : needed(join(given, ofSecond), first);
    return join(ofFirst, ofSecond);
  }

  private static List<StorageChange> join(List<StorageChange> some, List<StorageChange> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }

  /** Round amounts are common, so each two digits are followed by a try just below. */
  private double least(List<StorageChange> changes, int k) {
    DoubleFunction<List<StorageChange>> with =
        amount -> {
          List<StorageChange> tried = new ArrayList<>(changes);
          tried.set(k, changes.get(k).of(amount));
          return tried;
        };
    double low = changes.get(k).now(instance);
    double high = rounded(Math.max(1, 2 * low), 1, RoundingMode.UP);
    for (; !works(with.apply(high)); high = rounded(4 * high, 1, RoundingMode.UP)) {
      low = high;
      if (5 * high > MOST) {
        certain = false;
        return Double.POSITIVE_INFINITY;
      }
    }
    // On a large plant a try takes seconds, so amounts get fewer digits.
    int mostDigits = new Network(instance).size() > Thresholds.ONE_SP1 ? 2 : 6;
    for (int digits = 2; digits <= mostDigits; digits += 2) {
      for (int step = 0; step < MOST_HALVINGS; step++) {
        double middle = rounded((low + high) / 2, digits, RoundingMode.DOWN);
        middle = middle > low ? middle : rounded((low + high) / 2, digits, RoundingMode.UP);
        if (middle >= high) {
          break;
        } else if (digits == 2 ? works(with.apply(middle)) : worksNarrowly(with.apply(middle))) {
          high = middle;
        } else {
          low = middle;
        }
      }
      double below = rounded(high * (1 - Noise.COST), mostDigits, RoundingMode.DOWN);
      if (below <= low || !worksNarrowly(with.apply(below))) {
        break;
      }
      high = below;
    }
    return high;
  }

  private static double rounded(double value, int digits, RoundingMode mode) {
    return BigDecimal.valueOf(value).round(new MathContext(digits, mode)).doubleValue();
  }

  /**
   * A plant that misses by a hair gets answers that do not verify, and no retry would change that.
   */
  private boolean worksNarrowly(List<StorageChange> changes) {
    try {
      return works(changes, solver.withoutRetries());
    } catch (SolverException | DoubtfulAnswer unverified) {
      return false;
    }
  }

  private boolean works(List<StorageChange> changes) {
    return works(changes, solver);
  }

  private boolean works(List<StorageChange> changes, Solver with) {
    with.clock().check();
    Feasibility answer = Feasibility.of(StorageChange.applied(instance, changes), with);
    certain &= answer != Feasibility.UNKNOWN;
    if (answer == Feasibility.YES
        && changes.stream().allMatch(room -> Double.isFinite(room.amount()))) {
      working = changes;
    }
    return answer == Feasibility.YES;
  }
}
