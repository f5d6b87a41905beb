package io.github.lsms.app.prices;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.calendar.Slot;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Grid;
import io.github.lsms.app.spreadsheet.MarkWitnesses;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.spreadsheet.RowSource;
import io.github.lsms.app.spreadsheet.TableFormat;
import io.github.lsms.app.spreadsheet.TextTable;
import io.github.lsms.app.spreadsheet.Workbooks;
import io.github.lsms.model.Series;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A market's prices per kWh by local time. A time may be missing or stand twice only where the
 * clocks change, which is known from the rules of the world's time zones.
 */
public final class PriceTable {
  private static final int MOST_MEGABYTES = 32;
  private static final int MOST_TITLE_ROWS = 40;
  private static final Pattern END =
      Pattern.compile("(?i)(?<![a-z])(end|to|until|bis|ende|fin)(?![a-z])");

  /** What the markets write where they have no price. */
  private static final Pattern NO_PRICE = Pattern.compile("(?i)|[-\u2013\u2014]|n/[ae]");

  private final String place;
  private final NavigableMap<LocalDateTime, List<Double>> prices = new TreeMap<>();
  private final Duration step;

  private PriceTable(Grid grid, int firstRow, int timeColumn, PriceOptions options) {
    place = grid.place();
    List<Integer> filled =
        IntStream.range(firstRow, grid.rows())
            .filter(row -> !grid.row(row).allMatch(Cell::isEmpty))
            .boxed()
            .toList();
    int headings = firstRow - 1;
    while (headings > 0 && grid.row(headings).allMatch(Cell::isEmpty)) {
      headings--;
    }
    PriceColumn column = PriceColumn.find(grid, headings, filled, timeColumn, options);
    List<Integer> rows =
        filled.stream()
            .filter(row -> !NO_PRICE.matcher(grid.at(row, column.column()).text()).matches())
            .toList();
    List<Cell> cells = rows.stream().map(row -> grid.at(row, column.column())).toList();
    List<LocalDateTime> times = new PriceTimes(grid, timeColumn).of(rows, options.dayFirst());
    MarkWitnesses witnesses = new MarkWitnesses();
    cells.forEach(witnesses::see);
    Numbers numbers =
        witnesses.settle(
            grid, new TableFormat(options.decimal(), null, null, null, false), false, none -> {});
    boolean newestFirst = times.get(0).isAfter(times.get(times.size() - 1));
    for (int k = 0; k < rows.size(); k++) {
      LocalDateTime time = times.get(k);
      List<Double> values = prices.computeIfAbsent(time, absent -> new ArrayList<>(1));
      values.add(newestFirst ? 0 : values.size(), numbers.valueOf(cells.get(k)) * column.toKWh());
      if (values.size() > 2
          || (values.size() == 2 && !clocksChange(time, ZoneOffsetTransition::isOverlap))) {
        Cell cell = grid.at(rows.get(k), timeColumn);
        throw grid.fault(
            cell,
            "the time " + cell.quoted() + " has a price already; keep the rows of one market");
      }
    }
    step = usualStep();
  }

  /** The time that a price holds for. A table may change from hours to quarter-hours. */
  private Duration usualStep() {
    List<Duration> steps =
        prices.keySet().stream()
            .skip(1)
            .map(time -> Duration.between(requireNonNull(prices.lowerKey(time)), time))
            .toList();
    return steps.isEmpty() || steps.contains(Duration.ofHours(1))
        ? Duration.ofHours(1)
        : Collections.min(steps);
  }

  public static PriceTable read(Path path, PriceOptions options) {
    InputFile file = InputFile.open(path).requireAtMost(MOST_MEGABYTES);
    List<Grid> grids;
    try (Workbooks book = Workbooks.open(file)) {
      grids =
          file.isWorkbook()
              ? book.visibleSheets().stream().map(RowSource::whole).toList()
              : List.of(bySeparator(file));
    }
    for (Grid grid : grids) {
      for (int row = 0; row < Math.min(grid.rows(), MOST_TITLE_ROWS); row++) {
        OptionalInt column = timeColumn(grid, row);
        if (column.isPresent()
            && grid.row(row)
                .anyMatch(cell -> cell.column() != column.getAsInt() && Numbers.isNumber(cell))) {
          return new PriceTable(
              grid, firstTime(grid, row, column.getAsInt()), column.getAsInt(), options);
        }
      }
    }
    throw new BadInputException(
        path.toString(), "has no row with a time and a plain number for its price");
  }

  /**
   * The first column with a time, unless its heading calls it the end and another has the start.
   */
  private static OptionalInt timeColumn(Grid grid, int row) {
    int[] timed =
        IntStream.range(0, grid.columns())
            .filter(column -> new PriceTimes(grid, column).hasTime(row))
            .toArray();
    return IntStream.concat(
            Arrays.stream(timed)
                .filter(
                    column ->
                        !END.matcher(
                                grid.at(Math.max(0, firstTime(grid, row, column) - 1), column)
                                    .text())
                            .find()),
            Arrays.stream(timed))
        .findFirst();
  }

  /** The first rows may lack their prices. */
  private static int firstTime(Grid grid, int row, int column) {
    int first = row;
    while (first > 0 && new PriceTimes(grid, column).hasTime(first - 1)) {
      first--;
    }
    return first;
  }

  /**
   * A comma may be the decimal mark, so any other separator that the first rows show comes first.
   */
  private static Grid bySeparator(InputFile file) {
    Charset charset = file.unicode().orElseGet(file::likelyEncoding);
    List<String> start;
    try (BufferedReader text = new BufferedReader(file.text(charset))) {
      start = text.lines().filter(line -> !line.isBlank()).limit(2L * MOST_TITLE_ROWS).toList();
    } catch (IOException failure) {
      throw BadInputException.of(file.path(), "read", failure);
    }
    char separator =
        Stream.of('\t', ';', '|')
            .filter(
                mark ->
                    2 * start.stream().filter(line -> line.indexOf(mark) >= 0).count()
                        > start.size())
            .findFirst()
            .orElse(',');
    return TextTable.of(file, charset, separator).whole();
  }

  private static boolean clocksChange(LocalDateTime time, Predicate<ZoneOffsetTransition> how) {
    return time.getHour() <= 3
        && ZoneId.getAvailableZoneIds().stream()
            .map(zone -> ZoneId.of(zone).getRules().getTransition(time))
            .anyMatch(change -> change != null && how.test(change));
  }

  /** How often an hour occurs: not at all or twice where the table shows that the clocks change. */
  public int occurrences(LocalDateTime hour) {
    Collection<List<Double>> within = prices.subMap(hour, hour.plusHours(1)).values();
    if (within.isEmpty()) {
      return prices.containsKey(hour.plusHours(1))
              && prices.containsKey(hour.minusHours(1))
              && clocksChange(hour, ZoneOffsetTransition::isGap)
          ? 0
          : 1;
    }
    return within.iterator().next().size();
  }

  /** The mean of the prices that fall into each period. */
  public Series means(List<Slot> slots, Consumer<String> warn) {
    double[] means = new double[slots.size()];
    List<String> partly = new ArrayList<>();
    for (int t = 0; t < means.length; t++) {
      Slot slot = slots.get(t);
      NavigableMap<LocalDateTime, List<Double>> within =
          prices.subMap(slot.start(), true, slot.end(), false);
      boolean split = slot.repeat() || (t + 1 < means.length && slots.get(t + 1).repeat());
      means[t] =
          within.values().stream()
              .flatMap(
                  values ->
                      split
                          ? values.stream().skip(slot.repeat() ? 1 : 0).limit(1)
                          : values.stream())
              .mapToDouble(price -> price)
              .average()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          place,
                          "has no price for the period "
                              + slot.label()
                              + "; its prices run from "
                              + spell(prices.firstKey())
                              + " to "
                              + spell(prices.lastKey())));
      if (hasHole(within.keySet(), slot)) {
        partly.add(slot.label());
      }
    }
    if (!partly.isEmpty()) {
      warn.accept(
          place
              + ": has prices for only a part of "
              + Spelling.list(partly)
              + "; their mean stands for the whole");
    }
    return Series.of(means);
  }

  private boolean hasHole(Set<LocalDateTime> times, Slot slot) {
    LocalDateTime covered = slot.start();
    for (LocalDateTime time : times) {
      if (time.isAfter(covered) && occurrences(time.minusHours(1)) > 0) {
        return true;
      }
      covered = step.toDays() >= 28 ? time.plusMonths(1) : time.plus(step);
    }
    return covered.isBefore(slot.end());
  }

  private static String spell(LocalDateTime time) {
    return time.toString().replace('T', ' ');
  }
}
