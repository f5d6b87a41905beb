package io.github.lsms.internal.search;

import io.github.lsms.internal.clock.Stopped;
import io.github.lsms.internal.clock.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * Shares the work among steps that can go on for ever. A round takes the first turns that are due,
 * usually two. They run side by side, start from the same plan, do about the same work, and are
 * merged in a fixed order. So for a given width of the rounds, the number of threads changes
 * nothing but the time.
 */
public final class Rounds {
  public static final int USUAL_WIDTH = 2;
  private static final long FIRST_WORK = 3_000_000;
  private static final long MOST_WORK = 100_000_000;

  /** Every step touches each number of a plant many times, so a larger plant has longer rounds. */
  private static final long WORK_PER_COLUMN = 1000;

  private final Runnable takeStock;
  private final List<Turn> turns;
  private final int width;

  private long work = FIRST_WORK;

  /** Stock is taken before each round, so that the turns' conditions need only read. */
  public Rounds(Runnable takeStock, List<Turn> turns) {
    this(takeStock, turns, USUAL_WIDTH);
  }

  /** A round takes turns until they have so many threads. */
  public Rounds(Runnable takeStock, List<Turn> turns, int width) {
    this.width = width;
    this.takeStock = takeStock;
    this.turns = turns;
  }

  /** Goes on until the search is settled, no turn is due, or its work is done. */
  public void run(Search search) {
    long done = 0;
    for (int round = 1; done < search.work() && !search.best().isSettled(); round++) {
      takeStock.run();
      List<Turn> due = dueIn(round);
      if (due.isEmpty()) {
        return;
      }
      work =
          Math.max(
              WORK_PER_COLUMN * search.network().sizeOfLots(),
              Math.min(MOST_WORK * width / USUAL_WIDTH, work + work / 4));
      due.forEach(turn -> turn.preparation().run());
      takeSideBySide(due, search);
      search.checkClock();
      done += work;
    }
  }

  private static int threadsOf(List<Turn> due) {
    return due.stream().mapToInt(Turn::threads).sum();
  }

  private List<Turn> dueIn(int round) {
    List<Turn> due = new ArrayList<>();
    for (Turn turn : turns) {
      if (threadsOf(due) < width
          && Ablation.isOn(turn.name())
          && due.stream().noneMatch(other -> other.state().equals(turn.state()))
          && turn.isDue().test(round)) {
        due.add(turn);
      }
    }
    return due;
  }

  private void takeSideBySide(List<Turn> due, Search search) {
    Incumbent best = search.best();
    List<Supplier<Incumbent>> tasks = new ArrayList<>();
    for (Turn turn : due) {
      best.announce(turn.name());
      Search fork =
          search.fork(
              turn.threads()
                  * Math.max(work, due.stream().mapToLong(Turn::leastWork).max().orElseThrow()),
              Math.max(1, turn.threads() * search.threads() / threadsOf(due)));
      tasks.add(() -> takeUntilStopped(turn, fork));
    }
    List<Incumbent> results = new ArrayList<>();
    Workers.run(
        tasks,
        search.threads(),
        search.clock(),
        fork -> {
          results.add(fork);
          if (results.size() < tasks.size()) {
            best.preview(fork);
          }
        });
    results.sort(Comparator.comparingDouble(Incumbent::cost));
    results.forEach(best::merge);
  }

  private static Incumbent takeUntilStopped(Turn turn, Search fork) {
    try {
      fork.trace().record(turn.name(), fork.best(), () -> turn.work().accept(fork));
      return fork.best();
    } catch (Stopped stopped) {
      return fork.best();
    }
  }
}
