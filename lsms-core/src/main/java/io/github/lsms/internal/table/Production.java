package io.github.lsms.internal.table;

/** A quantity for each stage in each period from 1. */
public final class Production extends Grid {
  public Production(int stages, int periods) {
    super(stages, 1, periods);
  }
}
