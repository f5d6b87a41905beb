package io.github.lsms.internal.spatial;

import io.github.lsms.internal.sp1.Duals;
import io.github.lsms.internal.sp1.Sp1Solution;
import io.github.lsms.internal.sp1.Window;
import io.github.lsms.internal.table.Levels;
import io.github.lsms.internal.table.Loads;
import io.github.lsms.internal.table.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Improves the best plan window by window. Each window's edge levels stay as they are, so the
 * windows of a tiling are independent, and whatever one finds fits into the whole plan. A sweep
 * costs the given nodes for each window. It is fix-and-optimize by time (Helber and Sahling, 2010).
 */
final class PlanSweep {
  private static final int NODES_BETWEEN_DESCENTS = 32;
  private static final int POLISHED_PERIODS = 14;
  private static final int POLISHING_STEPS = 3;

  private PlanSweep() {}

  /** Descends from the plan itself, in windows that are cut twice so that no cut stays. */
  static void polish(WindowSearch search) {
    for (int offset : new int[] {0, POLISHED_PERIODS / 2}) {
      run(
          search,
          Span.tile(search.whole().periods(), POLISHED_PERIODS, offset),
          0,
          POLISHING_STEPS);
    }
  }

  /**
   * Searches each window for some nodes, with descents from the most promising of them. With no
   * nodes it descends from the plan.
   */
  static void run(WindowSearch search, List<Span> spans, int nodes, int descentSteps) {
    List<Task> tasks =
        spans.stream().map(span -> new Task(search.fixed(span), nodes, descentSteps)).toList();
    search.inParallel(
        tasks,
        task -> {
          Window window = task.tree.window();
          search.offer(window, task.tree.best());
          if (task.prices != null) {
            search.duals().paste(task.prices, window.span());
          }
        });
    search.solver().clock().check();
  }

  private static final class Task implements Runnable {
    private final SpatialBranchAndBound tree;
    private final int nodes;
    private final int descentSteps;
    private @Nullable Duals prices;

    Task(SpatialBranchAndBound tree, int nodes, int descentSteps) {
      this.tree = tree;
      this.nodes = nodes;
      this.descentSteps = descentSteps;
    }

    @Override
    public void run() {
      try (tree) {
        if (nodes == 0) {
          descendFrom(tree.window().loads(tree.best()));
        }
        while (tree.nodes() < nodes && !tree.isFinished()) {
          Levels before = tree.best();
          Sp1Solution found = tree.step();
          if (tree.best() != before
              || Long.bitCount(tree.nodes()) == 1
              || tree.nodes() % NODES_BETWEEN_DESCENTS == 0) {
            descendFrom(found.loads());
          }
        }
      }
    }

    private void descendFrom(Loads loads) {
      Sp1Solution local = tree.descendFrom(loads, descentSteps);
      prices = tree.isAsGood(local) ? local.prices() : prices;
    }
  }
}
