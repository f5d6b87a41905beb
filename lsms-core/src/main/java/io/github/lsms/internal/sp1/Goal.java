package io.github.lsms.internal.sp1;

/** What SP1 minimises. */
public enum Goal {
  COST,
  UNMET_DEMAND,
  EXTRA_MINUTES
}
