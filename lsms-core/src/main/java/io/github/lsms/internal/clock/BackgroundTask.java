package io.github.lsms.internal.clock;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/**
 * One task that runs beside the calling thread's work if there is a thread to spare, and otherwise
 * when its result is asked for. Either way the result is the same.
 */
public final class BackgroundTask<T> implements AutoCloseable {
  private final Clock clock;
  private final Clock own;
  private final FutureTask<T> task;

  /** The counts of work at which the task begins and ends. */
  private final long firstCount;

  private final AtomicLong lastCount;

  private final List<Thread> helpers = new ArrayList<>();

  /** The task gets a clock that is also spent when its result is no longer wanted. */
  public BackgroundTask(Function<Clock, T> work, Clock clock) {
    this.clock = clock;
    Clock shorter = clock.part(Double.POSITIVE_INFINITY);
    own = shorter;
    long first = clock.count();
    AtomicLong last = new AtomicLong(first);
    lastCount = last;
    firstCount = first;
    task =
        new FutureTask<>(
            () -> {
              long own = shorter.count();
              shorter.setCount(first);
              try {
                return work.apply(shorter);
              } finally {
                last.set(shorter.count());
                shorter.setCount(own);
              }
            });
  }

  public void start(int threads) {
    if (threads > 1) {
      helpers.add(Workers.start(task, 0));
    }
  }

  /** Waits for the result, or throws what the task threw. */
  public T result() {
    task.run();
    Workers.joinAll(helpers, clock);
    clock.setCount(
        helpers.isEmpty()
            ? clock.count() + lastCount.get() - firstCount
            : Math.max(clock.count(), lastCount.get()));
    if (own.isCancelled()) {
      clock.cancel();
    }
    return Workers.valueOf(task);
  }

  /**
   * The result, unless the clock has stopped the task or is spent before it is there. A task that
   * counts work is always waited for.
   */
  public Optional<T> resultInTime() {
    try {
      return clock.isSpent() && !task.isDone() && !clock.isOutOfWork()
          ? Optional.empty()
          : Optional.of(result());
    } catch (Stopped stopped) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    own.cancel();
    Workers.joinAll(helpers, clock);
  }
}
