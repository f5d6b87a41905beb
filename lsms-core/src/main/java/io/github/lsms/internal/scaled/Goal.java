package io.github.lsms.internal.scaled;

/** What SP1 minimises. */
public enum Goal {
  COST,
  UNMET_DEMAND,
  EXTRA_MINUTES
}
