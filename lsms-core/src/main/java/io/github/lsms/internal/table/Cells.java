package io.github.lsms.internal.table;

/** Numbers the cells, which are the machine-periods, from 0 and in order of time. */
public record Cells(int machines, int periods) {
  public int count() {
    return machines * periods;
  }

  public int of(int machine, int period) {
    return (period - 1) * machines + machine;
  }

  public int machine(int cell) {
    return cell % machines;
  }

  public int period(int cell) {
    return cell / machines + 1;
  }

  /** The horizon's number for a cell of a span. */
  public int inHorizon(int cell, Span span) {
    return span.from() * machines + cell;
  }
}
