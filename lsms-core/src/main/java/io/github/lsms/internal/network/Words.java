package io.github.lsms.internal.network;

import java.math.BigDecimal;
import java.math.MathContext;

/** How messages write numbers and periods. */
public final class Words {
  private Words() {}

  /** A number with at most seven digits that count. */
  public static String show(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(7)).stripTrailingZeros().toPlainString();
  }

  /** A period with its label, as in "period W10". */
  public static String period(Network network, int period) {
    return "period " + network.instance().periodLabels().get(period - 1);
  }
}
