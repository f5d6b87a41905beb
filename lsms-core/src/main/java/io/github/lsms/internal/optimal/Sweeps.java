package io.github.lsms.internal.optimal;

import java.util.ArrayList;
import io.github.lsms.internal.lp.Edge;
import java.util.List;
import org.jspecify.annotations.Nullable;
import io.github.lsms.internal.lp.Plant;
import io.github.lsms.internal.lp.Prices;
import io.github.lsms.internal.lp.Solution;
import io.github.lsms.internal.lp.Solver;
import io.github.lsms.internal.lp.Sp1;
import io.github.lsms.internal.lp.Span;
import io.github.lsms.internal.lp.Stopped;
import java.util.function.Supplier;
import io.github.lsms.internal.lp.Window;

/**
 * Improves the plan and the bound of a plant that is too large to prove, one tiling of the horizon
 * at a time, with its windows solved side by side.
 *
 * <p>For the plan, a window's edges are fixed to the best plan. For the bound they are priced; the
 * windows' own prices then serve the next tiling, whose cuts fall in the middle of this one's
 * windows, and so the bound climbs to that of the envelope over the whole horizon and beyond.
 */
final class Sweeps {
  private final Plant plant;
  private final Solver solver;
  private final Incumbent incumbent;
  private final int threads;
  private Prices cutPrices;

  Sweeps(Solver solver, Incumbent incumbent, Prices cutPrices, int threads) {
    this.plant = incumbent.whole().plant();
    this.solver = solver;
    this.incumbent = incumbent;
    this.cutPrices = cutPrices;
    this.threads = threads;
  }

  /** A window after its search, and the prices of the first node or of the best plan. */
  private record Searched(BranchAndBound search, @Nullable Prices prices) {}

  /** Searches each window for a better plan, for some nodes. */
  void improvePlan(List<Span> spans, int nodes) {
    double[] levels = incumbent.levels();
    double tolerance = incumbent.tolerance() / plant.periods();
    List<Supplier<Searched>> tasks = new ArrayList<>();
    for (Span span : spans) {
      Window window = new Window(plant, span, Edge.fixed(levels), Edge.fixed(levels));
      tasks.add(() -> searchForPlan(window, window.slice(levels), nodes, tolerance));
    }
    Workers.run(tasks, threads, solver.clock(), this::takePlan);
    solver.clock().check();
  }

  private Searched searchForPlan(Window window, double[] start, int nodes, double tolerance) {
    Sp1 sp1 = new Sp1(window, solver);
    BranchAndBound search =
        new BranchAndBound(sp1, start, Double.NEGATIVE_INFINITY, tolerance * window.periods());
    Prices prices = null;
    try (search) {
      while (search.nodes() < nodes && !search.isFinished()) {
        double[] before = search.best();
        Solution found = search.step();
        if (search.best() != before || Long.bitCount(search.nodes()) == 1 || search.nodes() % 32 == 0) {
          Solution local = search.descendFrom(found.loads());
          prices = prices == null || local.levels() == search.best() ? local.prices() : prices;
        }
      }
    } catch (Stopped stopped) {
      return new Searched(search, prices);
    }
    return new Searched(search, prices);
  }

  private void takePlan(Searched found) {
    Window window = found.search().window();
    if (incumbent.offer(window, found.search().best()) && found.prices() != null) {
      incumbent.prices().paste(found.prices(), window.span(), window.span());
    }
  }

  /** Bounds each window, by the envelope and then for some nodes. */
  void improveBound(List<Span> spans, int nodes) {
    double[] levels = incumbent.levels();
    Prices prices = cutPrices;
    List<Supplier<Searched>> tasks = new ArrayList<>();
    for (Span span : spans) {
      Window window = new Window(plant, span, Edge.priced(prices), Edge.priced(prices));
      tasks.add(() -> searchForBound(window, window.slice(levels), prices, nodes));
    }
    List<Searched> results = new ArrayList<>();
    Workers.run(tasks, threads, solver.clock(), results::add);
    incumbent.raiseBound(results.stream().mapToDouble(found -> found.search().bound()).sum());
    solver.clock().check();
    cutPrices = new Prices(plant, plant.periods());
    for (Searched found : results) {
      Span span = found.search().window().span();
      cutPrices.paste(prices, new Span(0, plant.periods()), span);
      if (found.prices() != null) {
        cutPrices.paste(found.prices(), span, span);
      }
    }
  }

  private Searched searchForBound(Window window, double[] start, Prices known, int nodes) {
    BranchAndBound search =
        new BranchAndBound(new Sp1(window, solver), start, known.boundOn(window), 0);
    Prices prices = null;
    try (search) {
      while (search.nodes() < nodes && !search.isFinished()) {
        Solution found = search.step();
        prices = prices == null ? found.prices() : prices;
      }
    } catch (Stopped stopped) {
      return new Searched(search, prices);
    }
    return new Searched(search, prices);
  }
}
