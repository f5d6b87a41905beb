package io.github.lsms.internal.clock;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Function;

/**
 * One task that runs beside the calling thread's work if there is a thread to spare, and otherwise
 * when its result is asked for. Either way the result is the same.
 */
public final class BackgroundTask<T> implements AutoCloseable {
  private final Clock clock;
  private final Clock own;
  private final FutureTask<T> task;
  private final List<Thread> helpers = new ArrayList<>();

  /** The task gets a clock that is also spent when its result is no longer wanted. */
  public BackgroundTask(Function<Clock, T> work, Clock clock) {
    this.clock = clock;
    Clock shorter = clock.branch();
    own = shorter;
    task = new FutureTask<>(() -> work.apply(shorter));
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
    if (own.isCancelled()) {
      clock.cancel();
    }
    return Workers.valueOf(task);
  }

  /** The result, unless the clock has stopped the task or is spent before it is there. */
  public Optional<T> resultInTime() {
    try {
      return clock.isSpent() && !task.isDone() ? Optional.empty() : Optional.of(result());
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
