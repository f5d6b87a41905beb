package io.github.lsms.model;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Checks the values of one machine, product or resource, or of the plant, and words the refusals.
 */
record Owner(@Nullable String machine, @Nullable String product, @Nullable String resource) {
  static final Owner PLANT = new Owner(null, null, null);

  /** Products of several numbers in this range neither overflow nor vanish. */
  private static final double LARGEST = 1e30;

  private static final double SMALLEST_POSITIVE = 1e-30;

  static Owner ofMachine(String name) {
    return new Owner(name, null, null).named(name);
  }

  static Owner ofProduct(String name) {
    return new Owner(null, name, null).named(name);
  }

  static Owner ofResource(String name) {
    return new Owner(null, null, name).named(name);
  }

  private Owner named(String name) {
    if (requireNonNull(name, "name").isBlank()) {
      throw fault("name", "must not be blank");
    }
    return this;
  }

  InvalidInstanceException fault(String field, String problem) {
    String who =
        machine != null
            ? "machine \"" + machine + "\": "
            : product != null
                ? "product \"" + product + "\": "
                : resource != null ? "resource \"" + resource + "\": " : "";
    return new InvalidInstanceException(
        machine, product, resource != null ? "resources" : field, who + field + " " + problem);
  }

  double amount(String field, double value) {
    return amount(field, "", value);
  }

  double amount(String field, String where, double value) {
    if (!isAmount(value)) {
      String rule =
          !Double.isFinite(value) ? "be finite" : value < 0 ? "not be negative" : "be at most 1e30";
      throw fault(field, where + "must " + rule + ", but is " + show(value));
    }
    return value + 0.0;
  }

  double positive(String field, String where, double value) {
    if (amount(field, where, value) < SMALLEST_POSITIVE) {
      String least = value == 0 ? "above 0" : "at least 1e-30";
      throw fault(field, where + "must be " + least + ", but is " + show(value));
    }
    return value;
  }

  Series amounts(String field, Series series) {
    if (requireNonNull(series, field).length().isEmpty()) {
      amount(field, series.at(1));
      return series;
    }
    int length = series.length().getAsInt();
    if (length == 0 || length > Instance.MAX_PERIODS) {
      throw fault(field, "must have 1 to " + Instance.MAX_PERIODS + " values, but has " + length);
    }
    for (int t = 1; t <= length; t++) {
      if (!isAmount(series.at(t))) {
        amount(field, "in period " + t + " ", series.at(t));
      }
    }
    return series;
  }

  /** Like amounts, but they may be negative. */
  Series prices(String field, Series series) {
    amounts(field, requireNonNull(series, field).map(Math::abs));
    return series;
  }

  void spans(String field, @Nullable Series series, int periods) {
    int length = series == null ? periods : series.length().orElse(periods);
    if (length != periods) {
      throw fault(field, "has " + length + " values, but the horizon has " + periods + " periods");
    }
  }

  void count(String field, int count, int most) {
    if (count < 1 || count > most) {
      throw fault(field, "must number from 1 to " + most + ", but there are " + count);
    }
  }

  int periods(String field, int count) {
    if (count < 0) {
      throw fault(field, "must not be negative, but is " + count);
    }
    return count;
  }

  private static boolean isAmount(double value) {
    return value >= 0 && value <= LARGEST;
  }

  static String show(double value) {
    return Double.toString(value).replaceFirst("\\.0$", "");
  }
}
