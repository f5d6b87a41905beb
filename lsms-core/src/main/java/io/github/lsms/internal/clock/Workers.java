package io.github.lsms.internal.clock;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Runs independent tasks on the calling thread and some helpers, all of which have ended when it
 * returns. Results are handed over in order and on the calling thread, so the number of threads
 * changes nothing but the time.
 */
public final class Workers<T> {
  private final List<Supplier<T>> tasks;
  private final List<CompletableFuture<T>> results;
  private final AtomicInteger next = new AtomicInteger();

  private Workers(List<Supplier<T>> tasks) {
    this.tasks = tasks;
    results = tasks.stream().map(task -> new CompletableFuture<T>()).toList();
  }

  public static <T> void run(
      List<Supplier<T>> tasks, int threads, Clock clock, Consumer<T> onResult) {
    Workers<T> workers = new Workers<>(tasks);
    List<Thread> helpers = new ArrayList<>();
    int handed = 0;
    try {
      for (int k = 1; k < Math.min(threads, tasks.size()); k++) {
        Thread helper = new Thread(workers::runAll, "lsms-worker-" + k);
        helper.setDaemon(true);
        helper.start();
        helpers.add(helper);
      }
      while (workers.runNext()) {
        while (handed < tasks.size() && workers.results.get(handed).isDone()) {
          onResult.accept(workers.result(handed++));
        }
      }
    } finally {
      workers.next.set(tasks.size());
      joinAll(helpers, clock);
    }
    while (handed < tasks.size()) {
      onResult.accept(workers.result(handed++));
    }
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
    try {
      results.get(k).complete(tasks.get(k).get());
    } catch (RuntimeException | Error thrown) {
      results.get(k).completeExceptionally(thrown);
    }
    return true;
  }

  private T result(int k) {
    try {
      return results.get(k).join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException thrown ? thrown : wrapped;
    }
  }

  private static void joinAll(List<Thread> helpers, Clock clock) {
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
