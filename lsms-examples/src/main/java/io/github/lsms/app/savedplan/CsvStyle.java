package io.github.lsms.app.savedplan;

import java.math.BigDecimal;

/** The two kinds of CSV that spreadsheet programs expect, by country. */
public enum CsvStyle {
  COMMAS(','),
  /** With decimal commas. */
  SEMICOLONS(';');

  public final char separator;

  CsvStyle(char separator) {
    this.separator = separator;
  }

  /** Three digits after a comma get a fourth, so that no reader can take them for thousands. */
  String spell(double number) {
    BigDecimal exact = BigDecimal.valueOf(number).stripTrailingZeros();
    return this == COMMAS
        ? exact.toPlainString()
        : (exact.scale() == 3 ? exact.setScale(4) : exact).toPlainString().replace('.', ',');
  }
}
