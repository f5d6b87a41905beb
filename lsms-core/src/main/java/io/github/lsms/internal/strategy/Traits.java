package io.github.lsms.internal.strategy;

import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.lagrangian.GradientProjection;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.search.Thresholds;
import io.github.lsms.internal.sp1.HorizonSp1;
import io.github.lsms.internal.sp1.ScaledPlant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What about a plant's size and shape decides which steps suit it. None of it changes during a
 * search.
 */
final class Traits {
  final long size;

  /** Whether the cost is the plant's own, and not that of a remedy or at fixed speeds. */
  final boolean wholePlant;

  /** Whether SP1 can state the plant. */
  final boolean onSp1;

  /** Whether its program fits the core's branch and cut. */
  final boolean inTree;

  final boolean large;
  final boolean quickRoot;
  final boolean sequenced;
  final boolean hasBill;

  /** Whether a part of some machine's program is too large to be searched quickly. */
  final boolean widePairs;

  private final Network network;
  private final Lazy<Boolean> flows;
  private final Lazy<Boolean> sp1IsSlow;

  /** The formulation is given if it, and not the plant's cost, is to be searched. */
  Traits(Network network, @Nullable Formulation given, Supplier<ScaledPlant> scaled) {
    this.network = network;
    size = given == null ? network.size() : network.size() * given.periods() / network.periods();
    wholePlant = given == null || given.isWholePlant();
    onSp1 = given == null && network.fitsSp1();
    hasBill = network.hasBill();
    inTree = size <= (hasBill || !wholePlant ? Thresholds.QUICK_ROOT : Thresholds.TABLEAU);
    large = size > Thresholds.ONE_SP1;
    quickRoot = size <= Thresholds.QUICK_ROOT;
    sequenced = !network.changeovers().isEmpty();
    widePairs =
        wholePlant
            && !inTree
            && network.changeovers().stream()
                .anyMatch(
                    machine ->
                        machine.needsPairs() && machine.slots() > Thresholds.PAIRED_PRODUCTS);
    flows = new Lazy<>(() -> large && GradientProjection.suits(network));
    sp1IsSlow =
        new Lazy<>(
            () ->
                size > Thresholds.HUGE
                    || HorizonSp1.largestWindow(scaled.get()) > Thresholds.SLOW_SP1);
  }

  /** Whether most of it can be planned as flows of orders. */
  boolean flows() {
    return flows.get();
  }

  boolean pricesOrders() {
    return network.hasSpeedPenalty() && flows();
  }

  boolean sp1IsSlow() {
    return sp1IsSlow.get();
  }

  /** Whether it is large only by its horizon. */
  boolean isThin() {
    return !sp1IsSlow() && size <= Thresholds.THIN * network.periods();
  }

  boolean flowPays() {
    return large && (sp1IsSlow() || (!isThin() && network.hasSpeedPenalty()));
  }

  /**
   * The machines' cuts lift the relaxation well above the dual where there are components, and the
   * arcs do where there are sequences.
   */
  boolean relaxes() {
    return !inTree && (sequenced || (!large && hasBill));
  }

  /** Windows of time make a linear program quick only while each period is small. */
  boolean lpIsSlow() {
    return hasBill
        ? large
        : size > Thresholds.SLOW_SP1 && size > Thresholds.WIDE * network.periods();
  }
}
