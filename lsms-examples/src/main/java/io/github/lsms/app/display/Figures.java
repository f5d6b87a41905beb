package io.github.lsms.app.display;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;

/** Numbers as a person reads them. */
public final class Figures {
  private Figures() {}

  /** Cents, or three digits of a smaller amount. */
  public static String money(double value) {
    return value != 0 && Math.abs(value) < 0.1
        ? significant(value)
        : String.format(Locale.ROOT, "%,.2f", value + 0.0);
  }

  /** Up to two decimals, or three digits of a smaller quantity. */
  public static String quantity(double value) {
    if (Math.abs(value) < 0.1 || !Double.isFinite(value)) {
      return significant(value);
    }
    return BigDecimal.valueOf(value)
        .setScale(2, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  public static String percent(double share) {
    return String.format(Locale.ROOT, share > 0 && share < 1e-3 ? "%.4f%%" : "%.2f%%", 100 * share);
  }

  public static String seconds(Duration time) {
    return String.format(Locale.ROOT, "%.2f s", time.toNanos() / 1e9);
  }

  /** A count with its noun, such as "1 machine" or "3 machines". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Three significant digits. */
  public static String significant(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
