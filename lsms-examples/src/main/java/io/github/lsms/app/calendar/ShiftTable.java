package io.github.lsms.app.calendar;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.DateColumn;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.TableFormat;
import io.github.lsms.app.table.OtherColumns;
import io.github.lsms.app.table.ProductNames;
import io.github.lsms.app.table.RowFilter;
import io.github.lsms.app.table.TableFile;
import io.github.lsms.app.table.TableSource;
import io.github.lsms.app.table.Words;
import io.github.lsms.model.Machine;
import io.github.lsms.timetable.WorkCalendar;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a calendar: a row for each shift, or for a closed day. */
final class ShiftTable {
  private static final String WHERE = "--calendar-where";
  private static final Pattern BREAK =
      Pattern.compile(
          "(?:lunch |meal |tea )?break|lunch|(?:mittags)?pause|descanso|pausa|mola|stop|down(?:time)?|shutdown|maintenance|wartung|closed|holiday|off|non[- ]?working(?: day)?");
  private static final int MOST_MEGABYTES = 32;
  private static final int MOST_TITLE_ROWS = 50;
  private static final int MOST_DAYS = 4000;
  private static final Duration DAY = Duration.ofDays(1);
  private static final Pattern BARE_TIME =
      Pattern.compile("(?i)(\\d{1,2})(?:[h.]?([03]0|[14]5)|h([0-5]\\d)?)?( ?[ap]m)?");

  /** Stands for the plant where a machine's name does. */
  private static final String PLANT = "";

  /** From the midnight that starts its day; the end may lie in the next day. */
  private record Shift(Duration from, Duration to) {}

  private final Grid grid;
  private final ProductNames machines;
  private final Consumer<String> warn;
  private final Cell day;
  private final Cell from;
  private final Cell to;
  private final Optional<Cell> machine;
  private final WorkCalendar.Builder calendar = WorkCalendar.builder();

  /** The shifts so far, by machine and day. */
  private final Map<List<Object>, List<Shift>> shifts = new HashMap<>();

  private final Set<String> dated = new HashSet<>();
  private boolean overlaps;
  private boolean hasWholeDay;
  private final RowFilter filter;
  private final OpenColumn openings;
  private final List<Cell> words;
  private final OtherColumns unused;

  private ShiftTable(
      Grid grid, int top, ProductNames machines, RowFilter filter, Consumer<String> warn) {
    this.filter = filter;
    this.grid = grid;
    this.machines = machines;
    this.warn = warn;
    List<Cell> headings = grid.row(top).toList();
    day = only(headings, ShiftTable::headsDays, "day");
    from = only(headings, ShiftTable::headsStarts, "from");
    to = only(headings, ShiftTable::headsEnds, "to");
    List<Cell> others =
        headings.stream().filter(heading -> !List.of(day, from, to).contains(heading)).toList();
    machine =
        others.stream()
            .filter(heading -> Words.MACHINE.isAllOf(heading, Words.NUMBER))
            .findFirst()
            .or(
                () ->
                    others.stream()
                        .filter(heading -> below(heading).anyMatch(machines::has))
                        .findFirst());
    openings =
        new OpenColumn(grid, others.stream().filter(heading -> !filter.chooses(heading)).toList());
    words =
        others.stream()
            .filter(
                heading ->
                    !machine.equals(Optional.of(heading))
                        && !openings.isHeadedBy(heading)
                        && !filter.chooses(heading))
            .toList();
    unused = new OtherColumns(grid, words, filter);
  }

  private static boolean headsDays(Cell cell) {
    return Words.DAY.isAllOf(cell);
  }

  private static boolean headsStarts(Cell cell) {
    return Words.START.isAllOf(cell, Words.SHIFT);
  }

  private static boolean headsEnds(Cell cell) {
    return Words.END.isAllOf(cell, Words.SHIFT);
  }

  private Stream<Cell> below(Cell heading) {
    return grid.column(heading.column()).skip(heading.row() + 1L);
  }

  private Cell only(List<Cell> headings, Predicate<Cell> test, String name) {
    List<Cell> found = headings.stream().filter(test).toList();
    if (found.size() > 1) {
      throw grid.fault(
          found.get(1),
          "both "
              + found.get(0).quoted()
              + " and "
              + found.get(1).quoted()
              + " could be the column "
              + Spelling.quote(name)
              + "; a calendar has one");
    }
    return found.get(0);
  }

  static ShiftTable read(
      Path path,
      List<String> names,
      List<String> where,
      TableFormat format,
      Consumer<String> warn) {
    RowFilter filter = new RowFilter(WHERE, where, false);
    ProductNames machines = new ProductNames(names);
    try (TableFile file = new TableFile(InputFile.open(path).requireAtMost(MOST_MEGABYTES))) {
      List<ShiftTable> found = new ArrayList<>();
      for (TableSource source :
          file.tables(
              machines,
              cell -> headsDays(cell) || headsStarts(cell) || headsEnds(cell),
              format,
              warn)) {
        Grid top = source.sample();
        IntStream.range(0, Math.min(top.rows(), MOST_TITLE_ROWS))
            .filter(
                r ->
                    top.row(r).anyMatch(ShiftTable::headsDays)
                        && top.row(r).anyMatch(ShiftTable::headsStarts)
                        && top.row(r).anyMatch(ShiftTable::headsEnds))
            .findFirst()
            .ifPresent(
                r -> {
                  found.add(
                      new ShiftTable(
                          filter.applyTo(source.rows(), row -> false).whole(),
                          r,
                          machines,
                          filter,
                          warn));
                  source.rows().warnOfHidden(warn);
                });
      }
      if (found.size() != 1) {
        throw new BadInputException(
            path.toString(),
            found.isEmpty()
                ? "has no row with the headings \"day\", \"from\" and \"to\", as a calendar has"
                : "the sheets "
                    + Spelling.list(found.stream().map(table -> table.grid.sheet()).toList())
                    + " are all calendars; keep one");
      }
      return found.get(0).readRows(format);
    }
  }

  private ShiftTable readRows(TableFormat format) {
    List<Cell> days = below(day).filter(cell -> !cell.text().equals(day.text())).toList();
    DateColumn dates =
        new DateColumn(
            grid, days.stream().flatMap(cell -> DayRanges.dates(cell).stream()).toList(), format);
    for (Cell cell : days) {
      Set<DayOfWeek> weekdays = DayRanges.weekdays(cell);
      List<Cell> range = DayRanges.dates(cell);
      if (weekdays.isEmpty() && range.isEmpty()) {
        refuseOrSkip(cell);
        continue;
      }
      String name = machineOf(cell.row());
      Optional<Shift> shift =
          openings.closes(cell.row())
              ? Optional.empty()
              : shiftOf(grid.at(cell.row(), from.column()), grid.at(cell.row(), to.column()));
      shift.ifPresent(own -> accountFor(cell.row(), name, own));
      calendar.machine(name.equals(PLANT) ? null : name);
      weekdays.forEach(calendar::closed);
      shift.ifPresent(own -> calendar.shift(weekdays, clock(own.from), clock(own.to)));
      List<LocalDate> onDates = datesOf(range, dates).toList();
      for (LocalDate date : onDates) {
        dated.add(name);
        calendar.closed(date);
        shift.ifPresent(own -> calendar.shift(date, clock(own.from), clock(own.to)));
      }
      shift.ifPresent(
          own ->
              Stream.concat(weekdays.stream(), onDates.stream())
                  .forEach(each -> warnOfOverlap(List.of(name, each), own, cell)));
    }
    unused.warnOfFigures("for a break, give the shift two rows", warn);
    unused.warnOfStatuses(total -> Figures.quantity(total.point()) + " hours", warn);
    filter.unmet().ifPresent(problem -> warn.accept(grid.place() + ": " + problem));
    calendar.zone(Objects.requireNonNullElse(format.zone(), ZoneOffset.UTC));
    return this;
  }

  /** A row that calls itself a break must not open the machines. */
  private void accountFor(int row, String name, Shift shift) {
    for (Cell heading : words) {
      Cell word = grid.at(row, heading.column());
      if (BREAK.matcher(Names.fold(word.text())).matches() && !Words.NAME.in(heading)) {
        throw grid.fault(
            word,
            "this row would be a shift, but its "
                + Spelling.quote(heading.heading())
                + " is "
                + word.quoted()
                + ". If nobody works then, pass "
                + WHERE
                + " "
                + Spelling.quote(heading.heading() + "!=" + word.text())
                + ", and see that no other row covers that time; if they do, pass "
                + WHERE
                + " "
                + Spelling.quote(heading.heading() + "=*"));
      }
    }
    double hours = shift.to.minus(shift.from).toMinutes() / 60.0;
    unused.see(column -> grid.at(row, column), name, new Amount(hours, hours));
    if (!hasWholeDay && hours == 24 && timeOf(grid.at(row, to.column())).isZero()) {
      hasWholeDay = true;
      warn.accept(
          grid.place(grid.at(row, to.column()))
              + ": 00:00 to 00:00 is read as open for 24 hours; write 24:00 if it is, or leave both times empty for a closed day");
    }
  }

  private static LocalTime clock(Duration sinceMidnight) {
    return LocalTime.MIDNIGHT.plus(sinceMidnight);
  }

  String closedRows() {
    return openings.inWords();
  }

  WorkCalendar calendar() {
    return calendar.build();
  }

  /** Whether any row for a date, be it only a holiday, applies to a machine. */
  boolean hasDates(Machine one) {
    return dated.contains(one.name()) || dated.contains(PLANT);
  }

  /** A line of words alone below the table is a note, unless it may be a misspelled holiday. */
  private void refuseOrSkip(Cell cell) {
    boolean alone = grid.row(cell.row()).allMatch(other -> other.isEmpty() || other.equals(cell));
    if (!alone
        || (!cell.isEmpty() && !cell.text().matches(".*\\p{L}{4,}:.*|(?:.*\\p{L}{4,}\\s){2}.*"))) {
      throw grid.fault(
          cell,
          cell.isEmpty()
              ? "this row has no day"
              : cell.quoted()
                  + " is not a weekday, a date or a range such as Mon-Fri or 2026-12-24..2026-12-31");
    } else if (!cell.isEmpty()) {
      warn.accept(grid.place(cell) + ": skipped the note " + cell.quoted());
    }
  }

  private String machineOf(int row) {
    Cell cell = machine.map(heading -> grid.at(row, heading.column())).orElse(null);
    return cell == null || Numbers.isBlank(cell)
        ? PLANT
        : machines
            .in(cell)
            .orElseThrow(
                () ->
                    grid.fault(
                        cell,
                        "unknown machine "
                            + cell.quoted()
                            + Spelling.suggest(cell.text(), machines.all())
                            + " (an empty cell means the whole plant)"));
  }

  private Stream<LocalDate> datesOf(List<Cell> range, DateColumn dates) {
    if (range.isEmpty()) {
      return Stream.empty();
    }
    LocalDate first = dates.written(range.get(0)).toLocalDate();
    LocalDate last = dates.written(range.get(1)).toLocalDate();
    if (last.isBefore(first) || last.isAfter(first.plusDays(MOST_DAYS))) {
      throw grid.fault(
          range.get(0),
          last.isBefore(first)
              ? "this range ends before it starts"
              : "this range is longer than " + MOST_DAYS + " days");
    }
    return first.datesUntil(last.plusDays(1));
  }

  private Optional<Shift> shiftOf(Cell start, Cell end) {
    if (Numbers.isBlank(start) && Numbers.isBlank(end)) {
      return Optional.empty();
    }
    Duration opens = timeOf(start);
    Duration closes = timeOf(end);
    if (opens.equals(DAY)) {
      throw grid.fault(start, "a shift that starts at 24:00 belongs to the next day, from 00:00");
    }
    return Optional.of(new Shift(opens, closes.compareTo(opens) > 0 ? closes : closes.plus(DAY)));
  }

  /** A number with a fraction could be hours or a spreadsheet's share of a day. */
  private Duration timeOf(Cell cell) {
    Matcher bare = BARE_TIME.matcher(cell.text());
    String text =
        bare.matches()
                && !cell.text().startsWith("0.")
                && (cell.number() == null || cell.number() % 1 == 0)
            ? bare.group(1)
                + ":"
                + Objects.requireNonNullElse(
                    bare.group(2), Objects.requireNonNullElse(bare.group(3), "00"))
                + Objects.requireNonNullElse(bare.group(4), "")
            : cell.text();
    return Dates.clock(text)
        .filter(time -> time.compareTo(DAY) <= 0)
        .orElseThrow(
            () ->
                grid.fault(
                    cell,
                    (cell.isEmpty()
                            ? "a shift needs both its times"
                            : cell.quoted() + " is not a time such as 06:00")
                        + "; leave both empty for a closed day"));
  }

  private void warnOfOverlap(List<Object> machineAndDay, Shift shift, Cell cell) {
    List<Shift> own = shifts.computeIfAbsent(machineAndDay, absent -> new ArrayList<>());
    if (!overlaps
        && own.stream()
            .anyMatch(
                other ->
                    other.from().compareTo(shift.to()) < 0
                        && shift.from().compareTo(other.to()) < 0)) {
      overlaps = true;
      warn.accept(
          grid.place(cell)
              + ": this shift overlaps another of its day; the time that they share counts once");
    }
    own.add(shift);
  }
}
