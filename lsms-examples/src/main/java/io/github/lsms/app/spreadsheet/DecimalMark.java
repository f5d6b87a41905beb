package io.github.lsms.app.spreadsheet;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The two ways to write a number, each with the other's mark as a thousands separator. */
public enum DecimalMark {
  POINT("\\.", ","),
  COMMA(",", "\\.");

  private static final Pattern FULL_WIDTH = Pattern.compile("[\\uFF0B-\\uFF19]");
  private static final Pattern SIGN = Pattern.compile("^[+\\-\\u2212]\\s?(.*)|(.*)-$|^\\((.*)\\)$");

  private final Pattern simple;
  private final Pattern number;
  private final Pattern separators;

  DecimalMark(String mark, String separator) {
    String anySeparator = "[" + separator + "\\p{Zs}'\u2019_]";
    // Groups of three or, between commas only, of two before the last as in India.
    String indian = separator.equals(",") ? "|(?:,\\d{2})+,\\d{3}" : "";
    String grouped = "[1-9]\\d{0,2}(?:(?:" + anySeparator + "\\d{3})+" + indian + ")";
    number =
        Pattern.compile(
            "(?:(?:\\d+|"
                + grouped
                + ")(?:"
                + mark
                + "\\d*)?|"
                + mark
                + "\\d+)(?:[eE][+-]?\\d{1,3})?");
    separators = Pattern.compile(anySeparator);
    simple = Pattern.compile("-?\\d++(?:" + mark + "\\d++)?");
  }

  /** Most quantities are, and need no pattern. */
  private static boolean isShortAndWhole(String text) {
    for (int k = 0; k < text.length(); k++) {
      if (text.charAt(k) < '0' || text.charAt(k) > '9') {
        return false;
      }
    }
    return !text.isEmpty() && text.length() < 10;
  }

  /** The value of a text, if it is a number in this convention. */
  OptionalDouble parse(String typed) {
    if (isShortAndWhole(typed)) {
      return OptionalDouble.of(Integer.parseInt(typed));
    }
    if (typed.length() > 100 || typed.contains(":")) {
      return OptionalDouble.empty();
    }
    if (simple.matcher(typed).matches()) {
      // Adding 0 turns -0 into 0.
      return OptionalDouble.of(Double.parseDouble(typed.replace(',', '.')) + 0.0);
    }
    String text =
        FULL_WIDTH
            .matcher(typed)
            .replaceAll(wide -> Character.toString(wide.group().charAt(0) - 0xFEE0));
    String digits = SIGN.matcher(text).replaceFirst("$1$2$3");
    if (!number.matcher(digits).matches()) {
      return OptionalDouble.empty();
    }
    double size = Double.parseDouble(separators.matcher(digits).replaceAll("").replace(',', '.'));
    return OptionalDouble.of(digits.equals(text) || text.startsWith("+") ? size : 0 - size);
  }
}
