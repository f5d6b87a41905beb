package io.github.lsms.internal.formulation;

/** What a formulation minimises. */
public enum Objective {
  COST,
  /** The cost, with room left to ease each limit a little. */
  COST_OF_LIMITS,
  DROPPED_DEMAND,
  EXTRA_MINUTES,
  EXTRA_ENERGY;

  boolean isCost() {
    return this == COST || this == COST_OF_LIMITS;
  }

  boolean keepsCapacity() {
    return this != COST_OF_LIMITS && this != EXTRA_MINUTES;
  }
}
