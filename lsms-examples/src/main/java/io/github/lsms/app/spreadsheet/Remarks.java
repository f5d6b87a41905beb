package io.github.lsms.app.spreadsheet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** What a sheet holds that the person who opens it may not see. */
final class Remarks {
  final BitSet hiddenRows = new BitSet();
  final BitSet hiddenColumns = new BitSet();
  boolean staleFormulas;

  List<String> all() {
    List<String> remarks = new ArrayList<>();
    if (!hiddenRows.isEmpty()) {
      remarks.add(
          "hidden rows are read like any other ("
              + hiddenRows.cardinality()
              + ", from row "
              + (hiddenRows.nextSetBit(0) + 1)
              + "); in a demand table, --where does what a filter does");
    }
    if (!hiddenColumns.isEmpty()) {
      remarks.add(
          "hidden columns are read like any other ("
              + hiddenColumns.cardinality()
              + ", from column "
              + new Cell(0, hiddenColumns.nextSetBit(0), "", null).columnLetters()
              + "); in a demand table, --skip leaves one out");
    }
    if (staleFormulas) {
      remarks.add(
          "its formulas are set to be calculated by hand, so their stored values may be old");
    }
    return remarks;
  }
}
