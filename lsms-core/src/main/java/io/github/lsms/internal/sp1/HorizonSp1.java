package io.github.lsms.internal.sp1;

import io.github.lsms.backend.LoadTerms;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.internal.table.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * SP1 over the whole horizon, exactly, in time that grows about in proportion to it.
 *
 * <p>The simplex method slows down with the size of a program, so the horizon is solved window by
 * window, each opening with what the last one left. If the prices on both sides of a seam show that
 * no other levels would be cheaper there, the pieces are optimal together. If not, or if a window
 * is infeasible, it is joined to its neighbours, at least doubling, and solved again. The windows
 * are kept open for the next solve. The test at a seam is complementary slackness, and doubling
 * keeps all failed tries within a small multiple of one whole program.
 */
public final class HorizonSp1 implements AutoCloseable {
  private final ScaledPlant plant;
  private final Solver solver;
  private final Map<Span, Sp1> kept = new HashMap<>();
  private List<Integer> ends = List.of();

  public HorizonSp1(ScaledPlant plant, Solver solver) {
    this.plant = plant;
    this.solver = solver;
  }

  /** The size of the largest program that a solve at full speed starts with. */
  public static int largestWindow(ScaledPlant plant) {
    int longest = 0;
    int from = 0;
    for (int end : Seams.guess(plant, plant::fullSpeed)) {
      longest = Math.max(longest, end - from);
      from = end;
    }
    return longest * (plant.stages().size() + plant.machines());
  }

  /** Solves with every machine at full speed. */
  public Optional<Sp1Solution> solve() {
    return solve(plant::fullSpeed);
  }

  /**
   * Solves with the given terms for each cell; an empty answer is the solver's word, no proof. The
   * solution's linear bound is that of the whole program.
   */
  public Optional<Sp1Solution> solve(IntFunction<LoadTerms> terms) {
    ends = ends.isEmpty() ? Seams.guess(plant, terms) : ends;
    Levels levels = plant.leastLevels(plant.horizon());
    Duals prices = new Duals(plant, plant.periods());
    Deque<Span> done = new ArrayDeque<>();
    Span span = new Span(0, ends.get(0));
    while (true) {
      Sp1 sp1 = open(span, levels, terms);
      Optional<Sp1Solution> found = sp1.solveIfFeasible();

      if (found.isPresent()) {
        levels.replace(span, found.get().levels());
        prices.paste(found.get().prices(), span);
      } else if (span.from() == 0) {
        return Optional.empty();
      }
      if (found.isPresent() && (span.from() == 0 || seamHolds(span, levels, prices, found.get()))) {
        done.add(span);
        if (span.to() == plant.periods()) {
          ends = done.stream().map(Span::to).toList();
          return Optional.of(join(levels, prices));
        }
        span = new Span(span.to(), endAfter(span.to()));
      } else {
        span = widen(span, done);
      }
    }
  }

  private static boolean seamHolds(Span span, Levels levels, Duals prices, Sp1Solution found) {
    return prices.regret(levels, span.from()) <= Noise.ofCost(found.linearCost());
  }

  private int endAfter(int period) {
    return ends.stream().filter(end -> end > period).findFirst().orElseThrow();
  }

  private Span widen(Span failed, Deque<Span> done) {
    discard(failed);
    int from = failed.from();
    int to = failed.to();
    while (!done.isEmpty() && failed.from() - from < failed.length() / 2 + 1) {
      from = done.getLast().from();
      discard(done.removeLast());
    }
    // A long run of failed seams must not solve its start again and again.
    while (to < plant.periods() && 2 * (to - from) < 3 * (failed.from() - from)) {
      to = endAfter(to);
    }
    return new Span(from, to);
  }

  private Sp1 open(Span span, Levels levels, IntFunction<LoadTerms> terms) {
    Sp1 sp1 = kept.get(span);
    if (sp1 == null || !sp1.window().opensWith(levels)) {
      discard(span);
      sp1 = new Sp1(new Window(plant, span, Edge.fixed(levels), Edge.FREE), solver);
      kept.put(span, sp1);
    }
    for (int cell = 0; cell < sp1.window().cells().count(); cell++) {
      sp1.setLoad(cell, terms.apply(plant.cells().inHorizon(cell, span)));
    }
    return sp1;
  }

  private void discard(Span span) {
    Sp1 sp1 = kept.remove(span);
    if (sp1 != null) {
      sp1.close();
    }
  }

  private Sp1Solution join(Levels levels, Duals prices) {
    Window whole = Window.whole(plant);
    return new Sp1Solution(
        levels,
        whole.loads(levels),
        prices,
        whole.linearCost(levels),
        prices.linearBound(whole, whole.storageLimits()));
  }

  @Override
  public void close() {
    kept.values().forEach(Sp1::close);
    kept.clear();
  }
}
