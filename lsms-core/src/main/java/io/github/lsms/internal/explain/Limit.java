package io.github.lsms.internal.explain;

import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.internal.scaled.Store;
import io.github.lsms.model.Machine;
import io.github.lsms.plan.Bottleneck;
import java.util.Optional;

/** A bottleneck. */
record Limit(Kind kind, Optional<Machine> machine, int period, double worth, boolean isEstimate)
    implements Bottleneck {

  Limit measured(double measuredWorth) {
    return new Limit(kind, machine, period, measuredWorth, false);
  }

  ProductionProblem.Store.Kind storage() {
    return storage(kind);
  }

  static ProductionProblem.Store.Kind storage(Kind kind) {
    return kind == Kind.STOCK ? Store.Kind.STOCK : Store.Kind.WIP;
  }
}
