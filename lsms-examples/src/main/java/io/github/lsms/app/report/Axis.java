package io.github.lsms.app.report;

import io.github.lsms.app.display.Figures;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A range of round numbers, drawn upwards over a chart's height. */
record Axis(double low, double high, double step) {
  static final int LEFT = 44;
  static final int RIGHT = 416;
  static final int TOP = 8;
  static final int BOTTOM = 150;

  static Axis covering(double low, double high) {
    double range = high > low ? high - low : Math.max(1, Math.abs(high)) / 2;
    double power = Math.pow(10, Math.floor(Math.log10(range / 4)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(factor -> factor * power)
            .filter(size -> range / size <= 5)
            .findFirst()
            .orElseThrow();
    double bottom = Math.floor((high > low || low == 0 ? low : low - step) / step + 1e-9) * step;
    return new Axis(
        bottom, Math.ceil((high > low ? high : high + step) / step - 1e-9) * step, step);
  }

  double y(double value) {
    return BOTTOM - (BOTTOM - TOP) * (Math.min(high, value) - low) / (high - low);
  }

  /** The place of a value if the axis lies along the bottom. */
  double x(double value) {
    return LEFT + (RIGHT - LEFT) * (value - low) / (high - low);
  }

  List<Map<String, String>> ticks() {
    return IntStream.rangeClosed(0, (int) Math.round((high - low) / step))
        .mapToDouble(k -> low + k * step)
        .mapToObj(
            value ->
                Map.of(
                    "x",
                    spell(x(value)),
                    "y",
                    spell(y(value)),
                    "text",
                    tick(Math.abs(value) < 1e-9 * step ? 0 : value)))
        .toList();
  }

  private static String tick(double value) {
    return value >= 1e6
        ? Figures.quantity(value / 1e6) + "M"
        : value >= 1e4 ? Figures.quantity(value / 1e3) + "k" : Figures.quantity(value);
  }

  static String spell(double coordinate) {
    return Double.toString(Math.round(10 * coordinate) / 10.0);
  }
}
