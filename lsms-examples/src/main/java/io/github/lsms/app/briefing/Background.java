package io.github.lsms.app.briefing;

import io.github.lsms.app.calendar.Timetable;
import io.github.lsms.app.demand.OrderBook;
import io.github.lsms.app.demand.OutsideDemand;
import java.util.List;
import java.util.Optional;

/**
 * What the week's tables say beyond the instance: the shifts, whose orders the demand is, and what
 * is due outside the horizon.
 */
public record Background(
    Optional<Timetable> timetable, OrderBook orders, List<OutsideDemand> outside) {
  public static final Background NONE = new Background(Optional.empty(), OrderBook.NONE, List.of());
}
