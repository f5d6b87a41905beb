package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.WaitingCosts;
import io.github.lsms.internal.table.Grid;
import java.util.Optional;

/**
 * Looks for few minutes to add, or little demand to drop, on a plant of the paper's model: a {@link
 * GradientProjection} in which nothing else costs much. What it finds works, but is not proved to
 * be the least.
 */
public final class ElasticFlow {

  /**
   * What waiting through the whole horizon costs, as a share of a unit's remedy. With no such cost
   * all paths tie, and the orders spread over so many that a sweep takes three times as long.
   */
  private static final double TIE_BREAK = 0.02;

  static final double STEEPNESS = 3;
  private static final double LAST_STEEPNESS = 30;
  private static final int SWEEPS = 50;
  private static final int FITTING_SWEEPS = 40;
  private static final double FIRST_MARGIN = 2e-4;

  private final Network network;
  final GradientProjection balancing;

  private ElasticFlow(Network network, double waitingCost, double dropCost) {
    this.network = network;
    Network prompt = WaitingCosts.only(network, waitingCost / network.periods());
    balancing = new GradientProjection(new LagrangianDual(prompt), dropCost);
  }

  static ElasticFlow inMinutes(Network network, double tieBreak) {
    double unitTime =
        network.machines().stream()
            .mapToDouble(NumberedMachine::minUnitTime)
            .average()
            .orElseThrow();
    ElasticFlow relief = new ElasticFlow(network, tieBreak * unitTime, Double.POSITIVE_INFINITY);
    relief.balancing.limits.priceAt(unitTime);
    relief.balancing.limits.sellMinutes();
    return relief;
  }

  /** By machine and period. Empty if it finds no remedy, though there may be one. */
  public static Optional<Grid> minutes(Network network, Clock clock) {
    ElasticFlow relief = inMinutes(network, TIE_BREAK);
    return relief.search(clock) ? Optional.of(relief.extraMinutes()) : Optional.empty();
  }

  /** By product and period. Empty if it finds no remedy, though there may be one. */
  public static Optional<Grid> demand(Network network, Clock clock) {
    ElasticFlow relief = new ElasticFlow(network, TIE_BREAK, 1);
    relief.balancing.limits.priceAt(1);
    return relief.search(clock) ? Optional.of(relief.balancing.dropped()) : Optional.empty();
  }

  private boolean search(Clock clock) {
    for (int k = 1; k <= SWEEPS; k++) {
      sweep(STEEPNESS * StrictMath.pow(LAST_STEEPNESS / STEEPNESS, k / (double) SWEEPS), 0, clock);
    }
    for (int k = 0; k < FITTING_SWEEPS && !balancing.limits.areKept(); k++) {
      sweep(LAST_STEEPNESS, FIRST_MARGIN * StrictMath.pow(1.2, k), clock);
    }
    return balancing.limits.areKept();
  }

  void sweep(double steepness, double margin, Clock clock) {
    balancing.sweep(new AugmentedLagrangian.Terms(steepness, margin, 0), 0.5, clock);
  }

  /** The minutes that each machine lacks in the attempt so far. */
  Grid extraMinutes() {
    Grid minutes = Grid.of(network.machines().size(), network.periods());
    for (int m = 0; m < minutes.columns(); m++) {
      NumberedMachine machine = network.machines().get(m);
      for (int t = 1; t <= minutes.periods(); t++) {
        double lacking = balancing.limits.minutesOf(machine, t) - machine.capacity(t);
        minutes.set(m, t, lacking > 0 ? lacking : 0);
      }
    }
    return minutes;
  }
}
