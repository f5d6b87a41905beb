package io.github.lsms.app.spreadsheet;

import java.util.OptionalDouble;

/** A number, or a sum of them, before it is known which mark is the decimal one. */
public record Amount(double point, double comma) {
  public static final Amount ZERO = new Amount(0, 0);

  /** A text that is a number in one convention has that value in both, and any other is 0. */
  public static Amount of(Cell cell) {
    if (cell.number() != null) {
      return new Amount(cell.number(), cell.number());
    }
    OptionalDouble point = DecimalMark.POINT.parse(cell.text());
    OptionalDouble comma = DecimalMark.COMMA.parse(cell.text());
    return new Amount(point.orElse(comma.orElse(0)), comma.orElse(point.orElse(0)));
  }

  public Amount plus(Amount other) {
    return new Amount(point + other.point, comma + other.comma);
  }

  public double with(DecimalMark mark) {
    return mark == DecimalMark.POINT ? point : comma;
  }

  /** Whether the two agree with either mark, but for rounding. */
  public boolean matches(Amount other) {
    return agree(point, other.point) || agree(comma, other.comma);
  }

  public static boolean agree(double one, double other) {
    return Math.abs(one - other) <= 1e-9 * Math.abs(one);
  }
}
