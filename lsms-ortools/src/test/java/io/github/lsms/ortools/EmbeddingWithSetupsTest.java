package io.github.lsms.ortools;

import io.github.lsms.model.Instance;

class EmbeddingWithSetupsTest extends EmbeddingTest {
  @Override
  Instance plant() {
    return Plants.withProducts(
        Plants.withMachines(Plants.large(12, 14), machine -> machine.toBuilder().energyRate(0)),
        product -> product.toBuilder().setupCost(60).setupTime(5));
  }

  @Override
  int comparedSteps() {
    return 16;
  }
}
