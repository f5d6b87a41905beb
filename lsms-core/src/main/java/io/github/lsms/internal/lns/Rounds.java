package io.github.lsms.internal.lns;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.clock.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares the work between the proof and fix-and-optimize. A round runs two tasks of about the same
 * work from the same plan, and merges what they find in a fixed order. So the number of threads
 * changes nothing but the time.
 *
 * <p>The proof always has one task while the pace of its bound promises an end, and else only now
 * and then. Fix-and-optimize stands back while the proof is near and it finds nothing. Until there
 * is a plan, a {@link Repair} takes its place.
 */
final class Rounds {
  private static final long FIRST_WORK = 3_000_000;
  private static final long MOST_WORK = 100_000_000;

  /** The proof is thought near if this many doublings of its work would end it. */
  private static final double NEAR_DOUBLINGS = 6;

  /** Until it has had this much work, its pace says nothing. */
  private static final long TRIAL_WORK = 300_000_000;

  private static final int FAR_PROOF_EVERY = 4;

  /** About what the backend's root takes on a model that is just too large for the tree. */
  private static final long BACKEND_WORK = 15_000_000_000L;

  private final LotSearch search;
  private final Best best;
  private final @Nullable Proof proof;
  private final FixAndOptimize first;
  private final FixAndOptimize second;
  private final FixAndOptimize third;
  private final NavigableMap<Long, Double> boundByWork = new TreeMap<>();
  private long work = FIRST_WORK;
  private int count;
  private long backendNodes = 1;

  Rounds(LotSearch search, @Nullable Proof proof) {
    this.search = search;
    this.best = search.best;
    this.proof = proof;
    first = search.improver;
    second = new FixAndOptimize(search, 2);
    third = new FixAndOptimize(search, 3);
  }

  /** Goes on until the search is settled or can go no further, or for so much work. */
  void run(long mostWork) {
    for (long done = 0;
        done < mostWork && !best.isSettled() && (proof == null || !proof.isFinished());
        done += work) {
      search.solver.clock().check();
      work = Math.min(MOST_WORK, work + work / 4);
      take();
    }
  }

  private void take() {
    count++;
    boolean near = isProofNear();
    boolean stuck = first.isStuck(near);
    if (stuck && !search.cuts.isEmpty() && search.isExact()) {
      searchOnBackend();
      return;
    }
    boolean proves =
        proof != null && (near || stuck || (proof.hasStarted() && count % FAR_PROOF_EVERY == 0));
    List<Consumer<Best>> tasks = new ArrayList<>();
    if (proves) {
      tasks.add(copy -> requireNonNull(proof).advance(copy, work));
    }
    Repair repair = search.repair;
    if (!best.hasPoint() && repair != null) {
      tasks.add(copy -> repair.advance(copy, work));
    }
    if (best.hasPoint() && !stuck) {
      tasks.add(copy -> first.improve(copy, work));
    } else if (best.hasPoint() && !proves) {
      tasks.add(copy -> third.wander(copy, work));
    }
    if (best.hasPoint() && tasks.size() < 2) {
      long share = near ? work / 4 : work;
      tasks.add(stuck ? copy -> second.wander(copy, share) : copy -> second.improve(copy, share));
    }
    double before = best.cost();
    merge(tasks);
    if (best.cost() < before) {
      first.heardOfGain();
    }
    if (proves) {
      boundByWork.put(requireNonNull(proof).work(), best.bound());
    }
  }

  /**
   * A model that is too large for the tree gets its bound, and at last its proof, from the backend.
   */
  private void searchOnBackend() {
    long nodes = backendNodes;
    backendNodes *= 30;
    merge(
        List.of(
            copy -> search.searchOnBackend(copy, nodes),
            copy -> second.wander(copy, BACKEND_WORK)));
  }

  private void merge(List<Consumer<Best>> tasks) {
    double before = best.cost();
    List<Best> results = new ArrayList<>();
    Workers.run(
        tasks.stream()
            .<Supplier<Best>>map(
                task -> {
                  Best copy = best.aside();
                  return () -> {
                    task.accept(copy);
                    return copy;
                  };
                })
            .toList(),
        search.threads,
        search.solver.clock(),
        results::add);
    results.sort(Comparator.comparingDouble(Best::cost));
    results.forEach(best::merge);
    if (results.size() > 1
        && results.get(1).cost() < before
        && best.hasPoint()
        && !best.isSettled()) {
      first.cross(best, results.get(1).point());
    }
  }

  private boolean isProofNear() {
    if (proof == null || !best.hasPoint()) {
      return proof != null;
    }
    if (!proof.hasStarted()) {
      return false;
    }
    Map.Entry<Long, Double> earlier = boundByWork.floorEntry(proof.work() / 4);
    if (earlier == null || proof.work() < TRIAL_WORK) {
      return true;
    }
    double perDoubling = (best.bound() - earlier.getValue()) / 2;
    return best.cost() - best.bound() <= NEAR_DOUBLINGS * perDoubling;
  }
}
