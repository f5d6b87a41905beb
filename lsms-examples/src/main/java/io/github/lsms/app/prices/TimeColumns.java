package io.github.lsms.app.prices;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.table.HeadedZone;
import io.github.lsms.app.table.Headings;
import io.github.lsms.app.table.Words;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns that give a price its time.
 *
 * @param parts none if the date has the time too; or a time of day; or the number of an hour or
 *     slot, and perhaps of an interval within the hour
 */
record TimeColumns(Cell date, List<Cell> parts) {
  private static final int SAMPLE = 2000;

  /**
   * Of the columns that tell the rows apart, a start is taken before an end. Local time is taken
   * before UTC, unless the zone is given.
   */
  static TimeColumns find(PriceRows whole, PriceOptions options) {
    PriceRows table =
        new PriceRows(
            whole.grid(),
            whole.headings(),
            whole.rows().subList(0, Math.min(SAMPLE, whole.rows().size())));
    String name = options.timeColumn();
    Cell wanted =
        name == null ? null : Headings.named(table.grid(), table.headings(), name, "--time-column");
    List<TimeColumns> all =
        table.headings().stream()
            .filter(heading -> mostly(table, heading, Stamps::isDated))
            .flatMap(date -> withParts(table, date))
            .filter(each -> wanted == null || each.headings().contains(wanted))
            .toList();
    if (all.isEmpty()) {
      throw wanted != null
          ? table.grid().fault(wanted, "--time-column names a column that holds no times")
          : new BadInputException(table.grid().place(), "has no column of dates or times");
    }
    Map<TimeColumns, Long> distinct =
        all.stream().collect(Collectors.toMap(each -> each, each -> each.distinctIn(table)));
    long most = Collections.max(distinct.values());
    boolean zoned = options.format().zone() != null;
    return all.stream()
        .filter(each -> distinct.getOrDefault(each, 0L) >= 0.9 * most)
        .min(
            Comparator.<TimeColumns, Boolean>comparing(each -> each.isInUtc(table) != zoned)
                .thenComparing(TimeColumns::saysEnd)
                .thenComparingInt(
                    each ->
                        Math.abs(
                            each.headings().get(each.parts.size()).column() - each.date.column())))
        .orElseThrow();
  }

  private static boolean mostly(PriceRows table, Cell heading, Predicate<Cell> test) {
    return 2 * table.cellsOf(heading).filter(test).count() >= table.rows().size();
  }

  private static Stream<TimeColumns> withParts(PriceRows table, Cell date) {
    TimeColumns alone = new TimeColumns(date, List.of());
    if (table
        .cellsOf(date)
        .anyMatch(
            cell ->
                cell.text().contains(":")
                    && !cell.text().matches(".*[T ]0?0:00(:00(\\.0+)?)?|.* 12:00(:00)? AM"))) {
      return Stream.of(alone);
    }
    boolean repeats = alone.distinctIn(table) < table.rows().size();
    List<Cell> numbers =
        table.headings().stream()
            .filter(
                heading ->
                    !PriceUnit.isIn(heading.text())
                        && mostly(table, heading, cell -> Stamps.number(cell).isPresent())
                        && (Words.HOUR.in(heading)
                            || (repeats
                                && (Words.SLOT.in(heading) || countsThroughADay(table, heading)))))
            .toList();
    List<List<Cell>> parts = new ArrayList<>();
    table.headings().stream()
        .filter(heading -> mostly(table, heading, Stamps::isClock))
        .forEach(clock -> parts.add(List.of(clock)));
    numbers.forEach(number -> parts.add(List.of(number)));
    numbers.stream()
        .filter(Words.HOUR::in)
        .forEach(
            hour ->
                numbers.stream()
                    .filter(
                        inner ->
                            !Words.HOUR.in(inner)
                                && Words.SLOT.in(inner)
                                && table
                                    .cellsOf(inner)
                                    .allMatch(cell -> Stamps.number(cell).orElse(1) <= 12))
                    .forEach(inner -> parts.add(List.of(hour, inner))));
    List<TimeColumns> joined = parts.stream().map(each -> new TimeColumns(date, each)).toList();
    return joined.isEmpty() ? Stream.of(alone) : joined.stream();
  }

  private static boolean countsThroughADay(PriceRows table, Cell heading) {
    IntSummaryStatistics numbers =
        table
            .cellsOf(heading)
            .flatMapToInt(cell -> Stamps.number(cell).stream())
            .distinct()
            .summaryStatistics();
    return numbers.getMin() <= 1
        && numbers.getMax() >= 23
        && numbers.getCount() == numbers.getMax() - numbers.getMin() + 1;
  }

  List<Cell> headings() {
    return Stream.concat(Stream.of(date), parts.stream()).toList();
  }

  private long distinctIn(PriceRows table) {
    List<Cell> headings = headings();
    return table.rows().stream()
        .map(
            r ->
                headings.stream()
                    .map(heading -> table.grid().at(r, heading.column()).text())
                    .toList())
        .distinct()
        .count();
  }

  /** The clock that the headings name. */
  Optional<ZoneId> zone() {
    return Stream.concat(parts.stream(), Stream.of(date))
        .flatMap(heading -> HeadedZone.of(heading).stream())
        .findFirst()
        .or(() -> isAustralian() ? Optional.of(ZoneOffset.ofHours(10)) : Optional.empty());
  }

  private boolean isInUtc(PriceRows table) {
    return zone().filter(ZoneOffset.UTC::equals).isPresent()
        || table
            .cellsOf(date)
            .limit(10)
            .allMatch(
                cell ->
                    Dates.parse(Stamps.start(cell).text())
                        .filter(time -> ZoneOffset.UTC.equals(time.offset()))
                        .isPresent());
  }

  private Cell timeHeading() {
    return parts.isEmpty() ? date : parts.get(0);
  }

  boolean saysStart() {
    return Words.START.in(timeHeading());
  }

  /**
   * Australia's market stamps each interval with its end, in UTC+10 all year and in every state.
   */
  private boolean isAustralian() {
    return timeHeading().text().equals("SETTLEMENTDATE");
  }

  boolean saysEnd() {
    return (Words.END.in(timeHeading()) && !saysStart())
        || isAustralian()
        || timeHeading().text().equals("HE");
  }
}
