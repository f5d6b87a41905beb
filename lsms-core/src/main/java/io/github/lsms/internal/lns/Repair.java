package io.github.lsms.internal.lns;

import io.github.lsms.internal.formulation.ElasticSlack;
import io.github.lsms.internal.mip.Point;
import java.util.List;
import java.util.Random;

/**
 * Rids a point of its overruns by fix-and-optimize around their periods, in a model where they are
 * very dear. That may never succeed, so after a first try it goes on in turns with the proof.
 */
final class Repair {
  private static final int PATIENCE = 25;
  private static final double PROGRESS = 0.99;

  private final LotSearch search;
  private final Best overrun;
  private final FixAndOptimize parts;
  private final Random random = new Random(1);
  private double least = Double.POSITIVE_INFINITY;
  private int inVain;

  /** The limits that the point overruns now. */
  private List<ElasticSlack> broken;

  Repair(LotSearch search, Best overrun) {
    this.search = search;
    this.overrun = overrun;
    parts = new FixAndOptimize(search, 0);
    broken = findBroken();
  }

  /** Goes on while the overruns shrink. */
  void start(Best into) {
    while (inVain < PATIENCE && !isDone(into)) {
      search.solver.clock().check();
      step(0);
    }
  }

  /** Goes on for about so much work, with harder parts. It does not throw when it is stopped. */
  void advance(Best into, long work) {
    for (long done = 0; !isDone(into) && done < work && !search.solver.clock().isSpent(); ) {
      if (inVain >= 2 * PATIENCE) {
        done += parts.shake(overrun);
        broken = findBroken();
        least = Double.POSITIVE_INFINITY;
        inVain = 0;
      } else {
        done += step(work);
      }
    }
  }

  private boolean isDone(Best into) {
    if (!broken.isEmpty()) {
      return false;
    }
    into.offer(overrun.point());
    return true;
  }

  private List<ElasticSlack> findBroken() {
    Point point = overrun.point();
    return search.formulation.eases().stream()
        .filter(ease -> point.at(ease.column()) > search.best.column(ease.column()).max())
        .toList();
  }

  private long step(long mostWork) {
    double total =
        broken.stream()
            .mapToDouble(
                ease ->
                    overrun.point().at(ease.column()) / search.best.column(ease.column()).size())
            .sum();
    if (total < PROGRESS * least) {
      least = total;
      inVain = 0;
    }
    inVain++;
    long work = parts.step(overrun, broken.get(random.nextInt(broken.size())).period(), mostWork);
    broken = findBroken();
    return work;
  }
}
