package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.table.Grid;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.Optional;

/**
 * Looks for few minutes to add, or little demand to drop, on a plant of the paper's model: a {@link
 * GradientProjection} in which nothing else costs much. What it finds works, but is not proved to
 * be the least.
 */
public final class ElasticFlow {
  /** A closed machine gets this share of a unit's time, so that every order has a path. */
  private static final double SLIVER = 1e-12;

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

  private final Instance instance;
  final GradientProjection balancing;

  private ElasticFlow(Instance instance, double waitingCost, double dropCost) {
    this.instance = instance;
    Instance prompt = withWaitingCost(instance, waitingCost / instance.periods());
    balancing = new GradientProjection(new LagrangianDual(new Network(prompt)), dropCost);
  }

  static ElasticFlow inMinutes(Instance instance, double tieBreak) {
    double unitTime =
        instance.machines().stream().mapToDouble(Machine::minUnitTime).average().orElseThrow();
    ElasticFlow relief = new ElasticFlow(instance, tieBreak * unitTime, Double.POSITIVE_INFINITY);
    relief.balancing.limits.priceAt(unitTime);
    relief.balancing.limits.sellMinutes(instance.machines());
    return relief;
  }

  /** By machine and period. Empty if it finds no remedy, though there may be one. */
  public static Optional<Grid> minutes(Instance instance, Clock clock) {
    ElasticFlow relief = inMinutes(instance, TIE_BREAK);
    return relief.search(clock) ? Optional.of(relief.extraMinutes()) : Optional.empty();
  }

  /** By product and period. Empty if it finds no remedy, though there may be one. */
  public static Optional<Grid> demand(Instance instance, Clock clock) {
    ElasticFlow relief = new ElasticFlow(instance, TIE_BREAK, 1);
    relief.balancing.limits.priceAt(1);
    return relief.search(clock) ? Optional.of(relief.balancing.dropped()) : Optional.empty();
  }

  /** The plant with no cost but one for each period that a unit is early or late. */
  static Instance withWaitingCost(Instance instance, double perPeriod) {
    return instance.toBuilder()
        .machines(
            instance.machines().stream()
                .map(machine -> free(machine, instance.capacity(machine)))
                .toList())
        .products(
            instance.products().stream().map(product -> waitingAt(product, perPeriod)).toList())
        .build();
  }

  private static Machine free(Machine machine, Series capacity) {
    return machine.toBuilder()
        .processingCost(0)
        .energyRate(0)
        .capacity(capacity.map(minutes -> minutes > 0 ? minutes : SLIVER * machine.minUnitTime()))
        .build();
  }

  private static Product waitingAt(Product product, double cost) {
    Product.Builder free =
        product.toBuilder().unitCost(0).transportCost(0).holdingCost(cost).wipHoldingCost(cost);
    return (product.backlogCost().isPresent() ? free.backlogCost(cost) : free).build();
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
    Grid minutes = Grid.of(instance.machines().size(), instance.periods());
    for (int m = 0; m < minutes.columns(); m++) {
      Machine machine = instance.machines().get(m);
      for (int t = 1; t <= minutes.periods(); t++) {
        double lacking =
            balancing.limits.minutesOf(m, t, machine) - instance.capacity(machine).at(t);
        minutes.set(m, t, lacking > 0 ? lacking : 0);
      }
    }
    return minutes;
  }
}
