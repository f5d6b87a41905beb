package io.github.lsms.internal.spatial;

import io.github.lsms.internal.sp1.Duals;
import io.github.lsms.internal.table.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Raises the bound of a large plant beyond the envelope's, by branch and bound in short windows
 * that trade their edge levels at the envelope's prices. The searches are kept between turns. When
 * two neighbours have both ended, only their cut holds the bound back, and they are joined. A turn
 * costs the given nodes for each window, and the bound is true for the same reason as {@link
 * WindowProof}'s.
 */
final class WindowBounds implements AutoCloseable {
  private static final double SHARED_TOLERANCE = 0.9;

  private final WindowSearch search;
  private final Duals prices;
  private final List<SpatialBranchAndBound> trees = new ArrayList<>();

  /** The windows are about as long as given, and end where nothing is carried, if that is near. */
  WindowBounds(WindowSearch search, Duals prices, int length) {
    this.search = search;
    this.prices = prices;
    int periods = search.whole().periods();
    for (int from = 0; from < periods; ) {
      int usual = from + length;
      int to =
          IntStream.rangeClosed(usual - length / 2, Math.min(periods, usual + length / 2))
              .filter(t -> t == periods || prices.keepEmpty(t))
              .findFirst()
              .orElse(Math.min(periods, usual));
      trees.add(
          search.priced(new Span(from, to), prices, Double.NEGATIVE_INFINITY, SHARED_TOLERANCE));
      from = to;
    }
  }

  /** Whether the whole horizon has been searched to its end. */
  boolean isFinished() {
    return trees.size() == 1 && trees.get(0).isFinished();
  }

  /** Gives each window some more nodes. */
  void advance(int nodes) {
    joinFinished();
    search.inParallel(
        trees.stream().<Runnable>map(tree -> () -> advance(tree, nodes)).toList(), ended -> {});
    if (trees.size() == 1) {
      search.offer(search.whole(), trees.get(0).best());
    }
    search.raiseBound(trees);
    search.solver().clock().check();
  }

  private static void advance(SpatialBranchAndBound tree, int nodes) {
    for (int node = 0; node < nodes && !tree.isFinished(); node++) {
      tree.step();
    }
  }

  private void joinFinished() {
    for (int k = 0; k + 1 < trees.size(); k++) {
      if (trees.get(k).isFinished() && trees.get(k + 1).isFinished()) {
        search.join(trees, k, k + 1, prices, SHARED_TOLERANCE);
      }
    }
  }

  @Override
  public void close() {
    trees.forEach(SpatialBranchAndBound::close);
  }
}
