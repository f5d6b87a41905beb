package io.github.lsms.internal.optimal;

/** One step of the optimal method, which improves the best plan, the bound or both. */
interface Step {
  /** Returns whether it leaves nothing for the later steps to do. */
  boolean settles(Search search);
}
