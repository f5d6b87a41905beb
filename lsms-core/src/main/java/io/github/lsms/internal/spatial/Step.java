package io.github.lsms.internal.spatial;

import java.util.function.Consumer;

/** One step of the optimal method, which improves the best plan, the bound or both. */
interface Step {
  /** Returns whether it leaves nothing for the later steps to do. */
  boolean settles(Search search);

  /** A step that always leaves the later ones their work. */
  static Step of(Consumer<Search> work) {
    return when(true, work);
  }

  /** The same, if it applies at all. */
  static Step when(boolean applies, Consumer<Search> work) {
    return search -> {
      if (applies) {
        work.accept(search);
      }
      return false;
    };
  }
}
