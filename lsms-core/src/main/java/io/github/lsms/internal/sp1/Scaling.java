package io.github.lsms.internal.sp1;

import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Ending;
import java.util.function.Function;

/** Scales a plant with its prohibitive costs capped, until a plan turns out to pay one. */
public final class Scaling {
  private ScaledPlant plant;

  public Scaling(Network network) {
    plant = new ScaledPlant(network, Goal.COST, true);
  }

  /** Runs a method on the scaled plant, and once more with the full costs if it has to. */
  public Ending run(Function<ScaledPlant, Ending> method) {
    try {
      return method.apply(plant);
    } catch (Understated capped) {
      plant = new ScaledPlant(plant.network(), Goal.COST, false);
      return method.apply(plant);
    }
  }
}
