package io.github.lsms.explain;

import io.github.lsms.plan.Shortfall;
import java.util.Optional;

/**
 * Units of one order line that are served late or never. Immutable and thread-safe. Only the
 * library implements this type, which may gain methods.
 */
public interface LateOrder {
  /** {@return the line; demand that no line accounts for has one with no number} */
  CustomerOrder order();

  /** {@return what becomes of the units} */
  Shortfall.Kind kind();

  /** {@return the units} */
  double quantity();

  /**
   * {@return how many periods after its own due period they are served} That is the least possible
   * for units that are still late at the end, and 0 for those that are lost.
   */
  int periodsLate();

  /** {@return what the plan pays for their lateness or loss} */
  double cost();

  /** {@return why they are late; nothing for overdue units that the plan serves at once} */
  Optional<Cause> cause();

  /** {@return a sentence such as "SO-111 is 2 weeks late: Tube cannot arrive before period 12"} */
  String message();
}
