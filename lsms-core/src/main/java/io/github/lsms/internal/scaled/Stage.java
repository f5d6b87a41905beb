package io.github.lsms.internal.scaled;

import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.model.Product;
import java.util.List;

/** Consecutive machines of one product's route with no buffer between them. */
public record Stage(
    Product product, double unit, List<Integer> machines, List<Double> work, boolean isLast)
    implements ProductionProblem.Stage {

  @Override
  public double work(int machine) {
    int step = machines.indexOf(machine);
    return step < 0 ? 0 : work.get(step);
  }
}
