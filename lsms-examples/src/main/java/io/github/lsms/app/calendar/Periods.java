package io.github.lsms.app.calendar;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Dates;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.TableFormat;
import io.github.lsms.app.table.Skips;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table's horizon: its labels in order, and the place among them of each period cell. A place
 * after the last is beyond the horizon.
 *
 * @param outside the cells that are due before the first period or after the last, by their number
 */
public record Periods(List<String> labels, List<Integer> places, Map<Integer, Outside> outside) {
  /**
   * A date that is not in the horizon.
   *
   * @param periods how far it is after the last period, or before the first if negative
   */
  public record Outside(LocalDateTime date, int periods) {}

  private static final Pattern NUMBERED = Pattern.compile("(\\D{0,12}?) ?(\\d{1,9})(\\D{0,12})");

  public static final int SERIAL_DATES = 30_000;

  /** A period cell with the number that it sorts by. Cells with one rank are one period. */
  record Ranked(Cell cell, long rank, String label) {}

  /** Whether a label is plainly that of a period. */
  public static boolean isRecognised(Cell cell) {
    return Dates.parse(cell.text()).isPresent()
        || NUMBERED.matcher(cell.text()).matches()
        || Dates.monthNamed(cell.text()).isPresent()
        || Dates.weekdayNamed(cell.text()).isPresent();
  }

  /** The plant's own labels give their order to a table that has just those. */
  public static Periods of(PeriodCells table, Horizon horizon, List<String> plantLabels) {
    if (horizon.isAsItIs()) {
      return own(table, plantLabels);
    }
    Bucket bucket = horizon.bucket();
    List<Horizon.Due> due = new DatedPeriods(table).due(bucket);
    return bucket != null
        ? horizon.grouped(bucket, table.grid(), due, table.warn())
        : horizon.cut(own(table, List.of()), table.grid(), due, table.warn());
  }

  /** When each cell is due; empty unless all are dates with one meaning. */
  public static List<LocalDateTime> dueTimes(PeriodCells table) {
    try {
      return new DatedPeriods(table).due(null).stream().map(Horizon.Due::due).toList();
    } catch (BadInputException undated) {
      return List.of();
    }
  }

  /**
   * Some labels by their dates or numbers. They stay as they are if they have neither, repeat, or
   * leave the order in doubt.
   */
  public static List<Cell> inOrder(List<Cell> labels) {
    try {
      List<Integer> places =
          labels.isEmpty()
              ? List.of()
              : own(
                      new PeriodCells(Grid.NOWHERE, labels, false, TableFormat.NONE, gap -> {}),
                      List.of())
                  .places();
      return IntStream.range(0, labels.size())
          .boxed()
          .sorted(Comparator.comparing(places::get))
          .map(labels::get)
          .toList();
    } catch (BadInputException inDoubt) {
      return labels;
    }
  }

  private static Periods own(PeriodCells table, List<String> plantLabels) {
    List<Ranked> ranked =
        byPlant(table.cells(), plantLabels)
            .or(() -> new DatedPeriods(table).rank())
            .or(() -> byNumber(table))
            .orElseGet(() -> byAppearance(table));
    NavigableMap<Long, Ranked> distinct = new TreeMap<>();
    for (Ranked period : ranked) {
      Ranked earlier = distinct.putIfAbsent(period.rank(), period);
      if (earlier != null && !table.orderLines()) {
        throw table
            .grid()
            .fault(
                period.cell(),
                "the period "
                    + period.cell().quoted()
                    + " stands in cell "
                    + earlier.cell().address()
                    + " too");
      }
    }
    List<Long> ranks = List.copyOf(distinct.keySet());
    return new Periods(
        distinct.values().stream().map(Ranked::label).toList(),
        ranked.stream().map(period -> Collections.binarySearch(ranks, period.rank())).toList(),
        Map.of());
  }

  /** If the table has exactly the plant's own periods, their order is known. */
  private static Optional<List<Ranked>> byPlant(List<Cell> cells, List<String> labels) {
    Map<String, Integer> places = new HashMap<>();
    labels.forEach(label -> places.put(Names.fold(label), places.size()));
    if (places.size() != labels.size()
        || !places
            .keySet()
            .equals(
                cells.stream().map(cell -> Names.fold(cell.text())).collect(Collectors.toSet()))) {
      return Optional.empty();
    }
    List<Ranked> ranked = new ArrayList<>();
    for (Cell cell : cells) {
      int place = requireNonNull(places.get(Names.fold(cell.text())));
      ranked.add(new Ranked(cell, place, labels.get(place)));
    }
    return Optional.of(ranked);
  }

  /** What a label is a number in: "w#" for W3, and so for months and weekdays. Empty if nothing. */
  private static String kind(Cell cell) {
    Matcher numbered = NUMBERED.matcher(Names.fold(cell.text()));
    if (numbered.matches()) {
      return numbered.group(1) + "#" + numbered.group(3);
    }
    return Dates.monthNamed(cell.text()).isPresent()
        ? "month"
        : Dates.weekdayNamed(cell.text()).isPresent() ? "weekday" : "";
  }

  private static long number(Cell cell) {
    Matcher numbered = NUMBERED.matcher(Names.fold(cell.text()));
    return numbered.matches()
        ? Long.parseLong(numbered.group(2))
        : Dates.monthNamed(cell.text())
            .map(Month::getValue)
            .orElseGet(() -> Dates.weekdayNamed(cell.text()).orElseThrow().getValue());
  }

  private static Optional<List<Ranked>> byNumber(PeriodCells table) {
    List<Cell> cells = table.cells();
    Map<String, List<Cell>> kinds =
        cells.stream()
            .collect(Collectors.groupingBy(Periods::kind, LinkedHashMap::new, Collectors.toList()));
    List<Cell> usual = Collections.max(kinds.values(), Comparator.comparingInt(List::size));
    if (kind(usual.get(0)).isEmpty() || kinds.size() > 1) {
      if (table.orderLines()
          && !kind(usual.get(0)).isEmpty()
          && usual.size() >= 2
          && kinds.containsKey("")
          && 2 * usual.size() > cells.size()) {
        throw notAPeriod(table.grid(), kinds.get("").get(0), usual.get(0));
      }
      return Optional.empty();
    }
    long[] numbers = cells.stream().mapToLong(Periods::number).toArray();
    long[] ranks = table.orderLines() ? numbers : unwrapped(numbers);
    List<Ranked> ranked =
        IntStream.range(0, ranks.length)
            .mapToObj(k -> new Ranked(cells.get(k), ranks[k], cells.get(k).text()))
            .toList();
    List<Ranked> sorted = ranked.stream().sorted(Comparator.comparingLong(Ranked::rank)).toList();
    long last = sorted.get(ranks.length - 1).rank();
    for (int k = 1; k < sorted.size(); k++) {
      long step = sorted.get(k).rank() - sorted.get(k - 1).rank();
      boolean yearEnd = kind(usual.get(0)).equals("month") ? last == 12 : last == 52 || last == 53;
      if (step > 1 && yearEnd && sorted.get(0).rank() == 1 && 2 * step > last) {
        throw table
            .grid()
            .fault(
                sorted.get(k).cell(),
                sorted.get(k).cell().quoted()
                    + " could come before or after "
                    + sorted.get(0).cell().quoted()
                    + "; add the year, as in 2026-W52");
      }
    }
    // A spreadsheet's serial numbers for dates go up by the length of a period.
    IntPredicate byOne = k -> sorted.get(k).rank() - sorted.get(k - 1).rank() > 1;
    warnOfGaps(
        table.grid(),
        sorted,
        last > SERIAL_DATES ? DatedPeriods.gapsIn(sorted) : byOne,
        "",
        table.warn());
    return Optional.of(ranked);
  }

  /** Numbers that count up and start again once, as weeks do at the new year, keep their order. */
  private static long[] unwrapped(long[] numbers) {
    int[] drops =
        IntStream.range(1, numbers.length).filter(k -> numbers[k] < numbers[k - 1]).toArray();
    if (drops.length != 1
        || numbers[drops[0]] > 5
        || numbers[numbers.length - 1] >= numbers[0]
        || !Set.of(7L, 12L, 52L, 53L).contains(numbers[drops[0] - 1])) {
      return numbers;
    }
    return IntStream.range(0, numbers.length)
        .mapToLong(k -> numbers[k] + (k >= drops[0] ? numbers[drops[0] - 1] : 0))
        .toArray();
  }

  private static List<Ranked> byAppearance(PeriodCells table) {
    Map<String, Integer> order = new LinkedHashMap<>();
    List<Ranked> ranked = new ArrayList<>();
    for (Cell cell : table.cells()) {
      ranked.add(
          new Ranked(
              cell,
              order.computeIfAbsent(Names.fold(cell.text()), text -> order.size()),
              cell.text()));
    }
    if (table.orderLines() && order.size() > 1) {
      table
          .warn()
          .accept(
              table.grid().place()
                  + ": the periods are neither dates nor numbers, so they are taken as they first appear: "
                  + Spelling.list(order.keySet())
                  + "; list them under \"periods\" in the plant to set the order");
    }
    return ranked;
  }

  static BadInputException notAPeriod(Grid grid, Cell odd, Cell usual) {
    return grid.fault(
        odd,
        odd.quoted()
            + " is not a period like "
            + usual.quoted()
            + "; correct it, or pass "
            + Skips.flagsFor(List.of(odd))
            + " if it is not demand");
  }

  /** Warns of the places in the sorted periods that have a gap before them. */
  static void warnOfGaps(
      Grid grid,
      List<Ranked> sorted,
      IntPredicate followsGap,
      String advice,
      Consumer<String> warn) {
    int[] gaps = IntStream.range(1, sorted.size()).filter(followsGap).toArray();
    if (gaps.length > 0) {
      Cell after = sorted.get(gaps[0]).cell();
      warn.accept(
          grid.place(after)
              + ": there is a gap between "
              + sorted.get(gaps[0] - 1).cell().quoted()
              + " and "
              + after.quoted()
              + (gaps.length > 1 ? ", and " + (gaps.length - 1) + " more" : "")
              + "; periods that the table leaves out are not planned"
              + advice);
    }
  }
}
