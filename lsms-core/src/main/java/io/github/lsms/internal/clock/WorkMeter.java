package io.github.lsms.internal.clock;

/**
 * The counted work of one solve, in units of about a nanosecond. Each thread reads only its own
 * count. A task starts from the count of the thread that hands it out, and that thread goes on from
 * where the tasks end. So no reading depends on how fast any thread runs.
 */
final class WorkMeter {
  private final ThreadLocal<long[]> counts = ThreadLocal.withInitial(() -> new long[1]);

  long read() {
    return counts.get()[0];
  }

  void set(long count) {
    counts.get()[0] = count;
  }
}
