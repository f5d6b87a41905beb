package io.github.lsms.internal.table;

import io.github.lsms.backend.ProductionProblem.Store.Kind;
import java.util.List;

/** A number for each kind of store that takes up room, at the end of each period from 0. */
public final class Storage extends Grid {
  public static final List<Kind> KINDS = List.of(Kind.STOCK, Kind.WIP);

  public Storage(int periods) {
    super(KINDS.size(), 0, periods);
  }

  public double at(Kind kind, int period) {
    return at(column(kind), period);
  }

  public void set(Kind kind, int period, double value) {
    set(column(kind), period, value);
  }

  public void add(Kind kind, int period, double more) {
    add(column(kind), period, more);
  }

  /** Backlog and dropped demand take no space, so either column serves for them. */
  private static int column(Kind kind) {
    return kind == Kind.STOCK ? 0 : 1;
  }
}
