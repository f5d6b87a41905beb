package io.github.lsms.internal.sp1;

import io.github.lsms.internal.table.Levels;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What holds for the levels at one end of a window. At the horizon's ends it is ignored. */
public final class Edge {
  /** Any levels, at no price. */
  public static final Edge FREE = new Edge(null, null);

  private final @Nullable Levels levels;
  private final @Nullable Duals prices;

  private Edge(@Nullable Levels levels, @Nullable Duals prices) {
    this.levels = levels;
    this.prices = prices;
  }

  /** The levels that a plan for the whole horizon has there. */
  public static Edge fixed(Levels levels) {
    return new Edge(levels, null);
  }

  /**
   * Any levels, which the earlier window sells and the later one buys. Whatever the prices, the
   * least costs of windows that tile the horizon add up to a lower bound.
   */
  public static Edge priced(Duals prices) {
    return new Edge(null, prices);
  }

  Optional<Levels> levels() {
    return Optional.ofNullable(levels);
  }

  Optional<Duals> prices() {
    return Optional.ofNullable(prices);
  }
}
