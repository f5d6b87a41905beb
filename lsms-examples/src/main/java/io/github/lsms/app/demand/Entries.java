package io.github.lsms.app.demand;

import io.github.lsms.app.spreadsheet.Cell;
import java.util.ArrayList;
import java.util.List;

/** What a layout finds in a table: period cells, and quantity cells by product and period. */
final class Entries {
  /** One quantity, and the place of its period among the period cells. */
  record Entry(String product, int period, Cell quantity) {}

  /** A number without a heading, which is harmless only if it is the sum of some others. */
  record SuspectedTotal(Cell cell, List<Cell> parts, String lacks) {}

  final List<Cell> periods = new ArrayList<>();
  final List<Entry> quantities = new ArrayList<>();
  final List<SuspectedTotal> suspectedTotals = new ArrayList<>();

  /** Whether the periods may repeat and come in any order. */
  final boolean orderLines;

  Entries(boolean orderLines) {
    this.orderLines = orderLines;
  }
}
