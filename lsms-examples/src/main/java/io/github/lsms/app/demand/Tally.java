package io.github.lsms.app.demand;

import io.github.lsms.app.display.Figures;
import io.github.lsms.app.spreadsheet.Amount;
import io.github.lsms.app.spreadsheet.DecimalMark;
import java.util.Optional;

/** Lines that a flag has left out or changed, and their units. */
final class Tally {
  private long lines;
  private Amount units = Amount.ZERO;

  void add(Amount more) {
    lines++;
    units = units.plus(more);
  }

  /** Such as "3 lines with 60 units", unless there are none. */
  Optional<String> inWords(DecimalMark mark) {
    return lines == 0
        ? Optional.empty()
        : Optional.of(
            Figures.count(lines, "line")
                + " with "
                + Figures.quantity(Math.abs(units.with(mark)))
                + " units");
  }
}
