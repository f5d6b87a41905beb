package io.github.lsms.internal.optimal;

import io.github.lsms.internal.table.Span;
import io.github.lsms.internal.window.Prices;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves the envelope of a long horizon window by window, for its bound and its prices.
 *
 * <p>The windows trade their edge levels at the last sweep's prices. Their own prices are poor near
 * their edges, so the next tiling cuts in the middle of these windows. No sweep lowers the bound,
 * and a few bring it close to that of the whole horizon's envelope. A sweep costs one small linear
 * program for each window, and is a step of block ascent on the Lagrangian dual.
 */
final class EnvelopeSweep {
  private EnvelopeSweep() {}

  /** Raises the bound, and improves the prices in place. */
  static void run(Search search, List<Span> spans, Prices prices) {
    List<Task> tasks =
        spans.stream()
            .map(span -> new Task(search.priced(span, prices, Double.NEGATIVE_INFINITY, 0)))
            .toList();
    search.inParallel(
        tasks,
        task -> {
          if (task.prices != null) {
            prices.paste(task.prices, task.tree.window().span());
          }
        });
    search.raiseBound(tasks.stream().map(task -> task.tree).toList());
    search.solver().clock().check();
  }

  private static final class Task implements Runnable {
    private final BranchAndBound tree;
    private @Nullable Prices prices;

    Task(BranchAndBound tree) {
      this.tree = tree;
    }

    @Override
    public void run() {
      try (tree) {
        prices = tree.isFinished() ? null : tree.step().prices();
      }
    }
  }
}
