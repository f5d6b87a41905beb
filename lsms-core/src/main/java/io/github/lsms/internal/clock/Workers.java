package io.github.lsms.internal.clock;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Runs independent tasks on the calling thread and some helpers, all of which have ended when it
 * returns. Results are handed over in order and on the calling thread, so the number of threads
 * changes nothing but the time.
 */
public final class Workers<T> {
  private final List<FutureTask<T>> tasks;
  private final AtomicInteger next = new AtomicInteger();

  /** The work that each task has counted. */
  private final AtomicLongArray spent;

  private Workers(List<Supplier<T>> tasks, Clock clock) {
    spent = new AtomicLongArray(tasks.size());
    long start = clock.count();
    this.tasks =
        IntStream.range(0, tasks.size())
            .mapToObj(
                k ->
                    new FutureTask<>(
                        () -> {
                          long own = clock.count();
                          clock.setCount(start);
                          try {
                            return tasks.get(k).get();
                          } finally {
                            spent.set(k, clock.count() - start);
                            clock.setCount(own);
                          }
                        }))
            .toList();
  }

  /** The work of all tasks, as it would add up on so many threads that are equally busy. */
  private long makespan(int threads) {
    LongSummaryStatistics all =
        IntStream.range(0, spent.length()).mapToLong(spent::get).summaryStatistics();
    return Math.max(all.getMax(), all.getSum() / threads);
  }

  public static <T> void run(
      List<Supplier<T>> tasks, int threads, Clock clock, Consumer<T> onResult) {
    Workers<T> workers = new Workers<>(tasks, clock);
    List<Thread> helpers = new ArrayList<>();
    int handed = 0;
    try {
      for (int k = 1; k < Math.min(threads, tasks.size()); k++) {
        helpers.add(start(workers::runAll, k));
      }
      while (workers.runNext()) {
        while (handed < tasks.size() && workers.tasks.get(handed).isDone()) {
          onResult.accept(valueOf(workers.tasks.get(handed++)));
        }
      }
    } finally {
      workers.next.set(tasks.size());
      joinAll(helpers, clock);
      clock.spend((double) workers.makespan(threads));
    }
    while (handed < tasks.size()) {
      onResult.accept(valueOf(workers.tasks.get(handed++)));
    }
  }

  static Thread start(Runnable work, int number) {
    Thread helper = new Thread(work, "lsms-worker-" + number);
    helper.setDaemon(true);
    helper.start();
    return helper;
  }

  private void runAll() {
    boolean more = true;
    while (more) {
      more = runNext();
    }
  }

  private boolean runNext() {
    int k = next.getAndIncrement();
    if (k >= tasks.size()) {
      return false;
    }
    tasks.get(k).run();
    return true;
  }

  /** The task has ended. */
  static <T> T valueOf(FutureTask<T> task) {
    try {
      return task.get();
    } catch (InterruptedException | ExecutionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException thrown
          ? thrown
          : new IllegalStateException(wrapped);
    }
  }

  static void joinAll(List<Thread> helpers, Clock clock) {
    boolean interrupted = false;
    for (Thread helper : helpers) {
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException e) {
          interrupted = true;
          clock.cancel();
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
