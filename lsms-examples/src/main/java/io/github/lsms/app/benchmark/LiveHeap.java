package io.github.lsms.app.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;

/** The memory that a solve needs at some moment. */
final class LiveHeap {
  private LiveHeap() {}

  /** The serial collector leaves some garbage in place, except in every fourth full collection. */
  static double megabytes() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    long least = Long.MAX_VALUE;
    for (int collection = 0; collection < 4; collection++) {
      memory.gc();
      least = Math.min(least, memory.getHeapMemoryUsage().getUsed());
    }
    return least / 1e6;
  }
}
