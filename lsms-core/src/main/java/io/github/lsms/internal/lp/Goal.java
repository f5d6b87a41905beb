package io.github.lsms.internal.lp;

/** What SP1 minimises. */
public enum Goal {
  COST,
  UNMET_DEMAND,
  EXTRA_MINUTES
}
