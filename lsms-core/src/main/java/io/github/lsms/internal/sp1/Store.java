package io.github.lsms.internal.sp1;

import io.github.lsms.backend.ProductionProblem;

/** The output, the backlog or the dropped demand of a stage. */
public record Store(Kind kind, int stage, double space) implements ProductionProblem.Store {

  /** What a unit left at the end of a period takes from that period's supply. */
  public int taken() {
    return kind == Kind.STOCK || kind == Kind.WIP ? 1 : -1;
  }

  /** What a unit left at the end of a period adds to the next period's supply. */
  public int carried() {
    return kind == Kind.UNMET ? 0 : taken();
  }
}
