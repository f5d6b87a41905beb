package io.github.lsms.app.table;

import io.github.lsms.app.spreadsheet.Cell;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The clock that the heading of a column of times names. */
public final class HeadedZone {
  private static final Pattern UTC =
      Pattern.compile(
          "(?:UTC|GMT|(?<![a-z])(?i:utc|gmt))(?! ?/ ?(?i:bst|ist))(?![a-z])(?: ?([+-])(0?\\d|1[0-4])(?::?([03]0|45))?(?!\\d))?");
  private static final Pattern EUROPE = Pattern.compile("(?<![A-Z])([CEW])ES?T(?![A-Z])");

  private HeadedZone() {}

  /** UTC, an offset from it, or a European zone such as "CET/CEST". */
  public static Optional<ZoneId> of(Cell heading) {
    Matcher europe = EUROPE.matcher(heading.text());
    if (europe.find()) {
      return Optional.of(ZoneId.of(europe.group(1) + "ET"));
    }
    Matcher utc = UTC.matcher(heading.text());
    if (!utc.find()) {
      return Optional.empty();
    }
    int minutes =
        utc.group(1) == null
            ? 0
            : 60 * Integer.parseInt(utc.group(2))
                + (utc.group(3) == null ? 0 : Integer.parseInt(utc.group(3)));
    return Optional.of(ZoneOffset.ofTotalSeconds(("-".equals(utc.group(1)) ? -60 : 60) * minutes));
  }
}
