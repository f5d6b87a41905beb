package io.github.lsms.internal.search;

import io.github.lsms.internal.network.Network;

/** The sizes that choose between steps, each on the measure of {@link Network#size()}. */
public final class Thresholds {
  /** Below this, branch and cut is quicker than the Lagrangian dual. */
  public static final long TINY = 100;

  /**
   * Up to this, the root of branch and cut is quick. Above it, a plan must not wait for that root.
   */
  public static final long QUICK_ROOT = 800;

  /** Branch and cut keeps a dense tableau, with the square of this many numbers: 32 MB. */
  public static final long TABLEAU = 2000;

  /** Up to this, one SP1 over the whole horizon is quicker than the dual. */
  public static final long ONE_SP1 = 4000;

  /** A remedy's SP1 takes seconds above this, so remedies from the dual come first. */
  public static final long QUICK_SP1 = 8000;

  /** Above this, an SP1 that cannot be cut into windows takes longer than a person waits. */
  public static final long SLOW_SP1 = 45_000;

  /**
   * Above this, fix-and-optimize takes longer to cut out a part than annealing takes to improve it.
   */
  public static final long LNS = 16_000;

  /** Above this, SP1 is slow even in windows, and so comes after the bound. */
  public static final long HUGE = 500_000;

  /** With no more than this in each period, windows of SP1 beat the dual on any horizon. */
  public static final long THIN = 20;

  /** With more than this in each period, even windows of a linear program are slow. */
  private static final long WIDE = 200;

  /** With more products on a machine, annealing orders them far better than fix-and-optimize. */
  private static final long PAIRED_PRODUCTS = 12;

  private Thresholds() {}

  /** Whether the pairs of products in its sequences would make a program that fills the memory. */
  public static boolean hasManyPairs(Network network) {
    return network.size() - network.sizeOfLots() > 2 * SLOW_SP1;
  }

  /**
   * Whether a plant's program fits the core's branch and cut. A bill of materials fills the tableau
   * sooner.
   */
  public static boolean fitsTree(Network network) {
    return network.size() <= (network.hasBill() ? QUICK_ROOT : TABLEAU);
  }

  /** Whether a part of some machine's program is too large to be searched quickly. */
  public static boolean hasLargeChangeoverTable(Network network) {
    return network.changeovers().stream()
        .anyMatch(each -> each.needsPairs() && each.slots() > PAIRED_PRODUCTS);
  }

  /** Whether a plant has sequences that annealing and fix-and-optimize improve in turn. */
  public static boolean annealsBesideParts(Network network) {
    return !network.changeovers().isEmpty()
        && network.size() <= LNS
        && !hasLargeChangeoverTable(network);
  }

  /** Windows of time make a linear program quick only while each period is small. */
  public static boolean isLpSlow(Network network) {
    return network.hasBill()
        ? network.size() > ONE_SP1
        : network.size() > SLOW_SP1 && network.size() > WIDE * network.periods();
  }
}
