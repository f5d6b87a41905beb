package io.github.lsms.app.spreadsheet;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Dates that were written together, and so all have day and month in one order. */
public final class DateColumn {
  private static final Pattern DOTTED = Pattern.compile("\\d\\. ?\\d{1,2}\\. ?\\d");

  private final Grid grid;
  private final @Nullable ZoneId zone;
  private final Map<String, Optional<Dates.Reading>> readings = new HashMap<>();
  private final List<DateOrder> orders;

  /** Refuses a cell that is no date, and dates that fit no one order. */
  public DateColumn(Grid grid, List<Cell> cells, TableFormat format) {
    this.grid = grid;
    zone = format.zone();
    List<DateOrder> possible =
        Stream.of(DateOrder.values()).filter(order -> misfit(cells, order).isEmpty()).toList();
    DateOrder given = format.dateOrder();
    boolean bound = given != null && format.binding();
    if (bound ? !possible.contains(given) : possible.isEmpty()) {
      Cell cell = misfit(cells, bound ? requireNonNull(given) : DateOrder.DMY).orElseThrow();
      String against =
          bound
              ? "--date-order"
              : misfit(cells, DateOrder.MDY)
                  .map(other -> other.quoted() + " in cell " + other.address())
                  .orElseThrow();
      throw grid.fault(cell, cell.quoted() + " has day and month in another order than " + against);
    }
    // Where dots separate the parts, the day comes first.
    boolean dotted =
        cells.stream()
            .allMatch(
                cell ->
                    DOTTED.matcher(cell.text()).find()
                        || Objects.equals(day(cell, DateOrder.DMY), day(cell, DateOrder.MDY)));
    orders =
        given != null && possible.contains(given) && (bound || !dotted)
            ? List.of(given)
            : dotted ? possible.subList(0, 1) : possible;
  }

  private Optional<Cell> misfit(List<Cell> cells, DateOrder order) {
    return cells.stream().filter(cell -> day(cell, order) == null).findFirst();
  }

  private @Nullable LocalDate day(Cell cell, DateOrder order) {
    return order == DateOrder.DMY ? reading(cell).dayFirst() : reading(cell).monthFirst();
  }

  /** The one or two orders that all cells fit. */
  public List<DateOrder> orders() {
    return orders;
  }

  public Dates.Reading reading(Cell cell) {
    return readings
        .computeIfAbsent(cell.text(), Dates::parse)
        .orElseThrow(() -> grid.fault(cell, cell.quoted() + " is not a date"));
  }

  /**
   * The day and time in one of the orders. One with an offset is turned into the plant's zone, if
   * that is given.
   */
  public LocalDateTime time(Cell cell, DateOrder order) {
    LocalDateTime time = requireNonNull(day(cell, order)).atTime(reading(cell).time());
    ZoneOffset offset = reading(cell).offset();
    return zone == null || offset == null
        ? time
        : LocalDateTime.ofInstant(time.toInstant(offset), zone);
  }

  /** The day and time as they are written, whatever the zone. */
  public LocalDateTime written(Cell cell) {
    return requireNonNull(day(cell, settledOrder(cell))).atTime(reading(cell).time());
  }

  /**
   * Whether a time's offset puts it into the second run of an hour, on the day that the plant's
   * clocks go back.
   */
  public boolean isInRepeatedHour(Cell cell) {
    ZoneOffset offset = reading(cell).offset();
    ZonedDateTime time =
        zone == null || offset == null
            ? null
            : written(cell).atOffset(offset).atZoneSameInstant(zone);
    return time != null && !time.equals(time.withEarlierOffsetAtOverlap());
  }

  public boolean isSettled(Cell cell) {
    return orders.size() == 1 || time(cell, DateOrder.DMY).equals(time(cell, DateOrder.MDY));
  }

  /** Refuses a date that still has two meanings. */
  public LocalDateTime time(Cell cell) {
    return time(cell, settledOrder(cell));
  }

  private DateOrder settledOrder(Cell cell) {
    if (!isSettled(cell)) {
      throw grid.fault(
          cell,
          cell.quoted()
              + " could have the day or the month first; pass --date-order dmy or --date-order mdy");
    }
    return orders.get(0);
  }
}
