package io.github.lsms.internal.formulation;

import io.github.lsms.internal.network.Limit;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.SharedLimit;
import java.util.function.Predicate;

/** What a formulation minimises. */
public final class Objective {
  public static final Objective COST = new Objective(true, true, limit -> false);

  /** The cost, with room left to ease each limit a little. */
  public static final Objective COST_OF_LIMITS = new Objective(true, false, limit -> false);

  public static final Objective DROPPED_DEMAND = new Objective(false, true, limit -> false);
  public static final Objective EXTRA_MINUTES =
      new Objective(false, false, limit -> limit instanceof NumberedMachine);

  private final boolean isCost;
  private final boolean keepsCapacity;
  private final Predicate<Limit> exceeded;

  private Objective(boolean isCost, boolean keepsCapacity, Predicate<Limit> exceeded) {
    this.isCost = isCost;
    this.keepsCapacity = keepsCapacity;
    this.exceeded = exceeded;
  }

  /** The total by which one shared limit is exceeded. */
  public static Objective excessOver(SharedLimit shared) {
    return new Objective(false, true, shared::equals);
  }

  boolean isCost() {
    return isCost;
  }

  /** Whether the machines' minutes may limit the columns of the lots. */
  boolean keepsCapacity() {
    return keepsCapacity;
  }

  /** Whether a limit may be exceeded, at a cost of 1 for each unit. */
  boolean countsExcessOver(Limit limit) {
    return exceeded.test(limit);
  }
}
