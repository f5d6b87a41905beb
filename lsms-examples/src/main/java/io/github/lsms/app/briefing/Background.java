package io.github.lsms.app.briefing;

import io.github.lsms.app.calendar.Timetable;
import io.github.lsms.app.demand.OrderBook;
import java.util.Optional;

/** What the week's tables say beyond the instance: the shifts, and whose orders the demand is. */
public record Background(Optional<Timetable> timetable, OrderBook orders) {
  public static final Background NONE = new Background(Optional.empty(), OrderBook.NONE);
}
