package io.github.lsms.app.plantbook;

import io.github.lsms.app.calendar.Periods;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.spreadsheet.Numbers;
import io.github.lsms.app.table.Words;
import java.util.List;
import java.util.function.Consumer;

/** Takes from the sheet Demand what people add to it: totals, customers and notes. */
final class DemandExtras {
  private DemandExtras() {}

  static boolean headsCustomers(Cell heading) {
    return Words.CUSTOMER.isAllOf(heading, Words.NUMBER);
  }

  /** If the sheet Plant counts as many periods as there are columns, all are periods. */
  static void remove(FilledSheet sheet, int periods, Names<Part> products, Consumer<String> warn) {
    sheet.lines.removeIf(
        line -> {
          Cell name = line.get("product");
          return name.among(products).isEmpty()
              && Words.TOTAL.heads(name)
              && Words.of(name.text()).size() <= 2
              && skipped(sheet, name, "row of totals", warn);
        });
    if (periods != sheet.labels.size()) {
      sheet.labels.removeIf(
          label ->
              Words.TOTAL.in(label)
                  ? skipped(sheet, label, "column of totals", warn)
                  : (headsCustomers(label) || holdsText(sheet, label))
                      && skipped(sheet, label, "column", warn));
    }
  }

  /** A period keeps its column, so that a mistake in it is named. */
  private static boolean holdsText(FilledSheet sheet, Cell label) {
    List<Cell> filled =
        sheet.lines.stream()
            .map(line -> line.under(label))
            .filter(cell -> !Numbers.isBlank(cell))
            .toList();
    return !filled.isEmpty()
        && filled.stream().noneMatch(Numbers::mayBeNumber)
        && !Periods.isRecognised(label)
        && sheet.labels.stream().anyMatch(Periods::isRecognised);
  }

  private static boolean skipped(
      FilledSheet sheet, Cell label, String what, Consumer<String> warn) {
    warn.accept(sheet.grid.place(label) + ": skipped the " + what + " " + label.quoted());
    return true;
  }
}
