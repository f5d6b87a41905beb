package io.github.lsms.internal.sp1;

import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Ending;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Scales a plant with its prohibitive costs capped, until a plan turns out to pay one. */
public final class Scaling {
  private final Network network;
  private boolean capsCosts = true;
  private @Nullable ScaledPlant plant;

  public Scaling(Network network) {
    this.network = network;
  }

  public ScaledPlant plant() {
    plant = plant != null ? plant : new ScaledPlant(network, Goal.COST, capsCosts);
    return plant;
  }

  /** Runs a method on the scaled plant, and once more with the full costs if it has to. */
  public Ending run(Supplier<Ending> method) {
    try {
      return method.get();
    } catch (Understated capped) {
      capsCosts = false;
      plant = null;
      return method.get();
    }
  }
}
