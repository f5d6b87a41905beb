package io.github.lsms.app.demand;

import io.github.lsms.app.spreadsheet.Cell;
import io.github.lsms.app.table.Words;

/**
 * What a table of products and quantities is read for, and the flags that choose its columns and
 * rows.
 */
public enum Role {
  DEMAND("--period-column", "--quantity-column", "--where"),
  RECEIPTS("--receipts-date-column", "--receipts-column", "--receipts-where"),
  STOCK("", "--stock-column", "--stock-where");

  final String periodFlag;
  final String quantityFlag;
  final String whereFlag;

  Role(String periodFlag, String quantityFlag, String whereFlag) {
    this.periodFlag = periodFlag;
    this.quantityFlag = quantityFlag;
    this.whereFlag = whereFlag;
  }

  /** Whether a sheet's name says that it holds this table. */
  boolean names(String sheet) {
    return this != DEMAND
        && (this == STOCK ? Words.STOCK : Words.ARRIVAL).in(Cell.ofText(0, 0, sheet));
  }

  /** Whether a heading is that of the date that counts. */
  boolean isDue(Cell heading) {
    return Words.DUE.in(heading) || (this == RECEIPTS && Words.ARRIVAL.in(heading));
  }
}
