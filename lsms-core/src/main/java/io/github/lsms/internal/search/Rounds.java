package io.github.lsms.internal.search;

import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.clock.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * Shares the work among steps that can go on for ever. A round takes the first two that are due.
 * Those that run side by side start from the same plan, do about the same work, and are merged in a
 * fixed order. So the number of threads changes nothing but the time.
 */
public final class Rounds {
  public static final String NAME = "rounds";
  private static final long FIRST_WORK = 3_000_000;
  private static final long MOST_WORK = 100_000_000;

  /** Every step touches each number of a plant many times, so a larger plant has longer rounds. */
  private static final long WORK_PER_COLUMN = 1000;

  private final List<Step> steps;

  private long work = FIRST_WORK;

  public Rounds(List<Step> steps) {
    this.steps = steps;
  }

  /** Goes on until the search is settled, no step is due, or its work is done. */
  public void run(Search search) {
    for (long done = 0; done < search.work() && !search.best().isSettled(); done += work) {
      List<Step> due =
          steps.stream().filter(step -> step.appliesTo(search.network())).limit(2).toList();
      if (due.isEmpty()) {
        return;
      }
      work =
          Math.max(
              WORK_PER_COLUMN * search.network().sizeOfLots(),
              Math.min(MOST_WORK, work + work / 4));
      for (Step step : due) {
        if (!step.sharesThreads() && !search.best().isSettled()) {
          search.take(step);
        }
      }
      takeSideBySide(due.stream().filter(Step::sharesThreads).toList(), search);
      search.checkClock();
    }
  }

  private void takeSideBySide(List<Step> due, Search search) {
    Incumbent best = search.best();
    List<Supplier<Incumbent>> turns = new ArrayList<>();
    for (Step step : due) {
      best.announce(step.name());
      Search fork =
          search.fork(
              Math.max(work, due.stream().mapToLong(Step::leastWork).max().orElseThrow()),
              due.size());
      turns.add(() -> takeUntilStopped(step, fork));
    }
    List<Incumbent> results = new ArrayList<>();
    Workers.run(
        turns,
        search.threads(),
        search.clock(),
        fork -> {
          results.add(fork);
          if (results.size() < turns.size()) {
            best.preview(fork);
          }
        });
    results.sort(Comparator.comparingDouble(Incumbent::cost));
    results.forEach(best::merge);
  }

  private static Incumbent takeUntilStopped(Step step, Search fork) {
    try {
      fork.take(step);
      return fork.best();
    } catch (Stopped stopped) {
      return fork.best();
    }
  }
}
