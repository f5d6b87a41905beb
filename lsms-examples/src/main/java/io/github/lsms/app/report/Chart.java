package io.github.lsms.app.report;

import static java.util.Objects.requireNonNull;

import io.github.lsms.app.display.Figures;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Bars and lines over periods, on a left axis and perhaps a right one, as the shapes of an SVG. */
public final class Chart {
  private static final int LEFT = 44;
  private static final int RIGHT = 416;
  private static final int TOP = 8;
  private static final int BOTTOM = 150;
  private static final int LABEL_CHARACTERS = 12;
  private static final double CHARACTER_WIDTH = 6;

  private final String title;
  private final List<String> labels;
  private final List<Layer> layers = new ArrayList<>();
  private @Nullable Axis right;
  private double leastTop;

  private enum Shape {
    BARS,
    LINE,
    STEPS
  }

  private record Layer(String name, String style, Shape shape, Series values, boolean onRight) {}

  private record Axis(double low, double high, double step) {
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

    List<Map<String, String>> ticks() {
      return IntStream.rangeClosed(0, (int) Math.round((high - low) / step))
          .mapToObj(k -> Map.of("y", spell(y(low + k * step)), "text", tick(low + k * step)))
          .toList();
    }

    private static String tick(double value) {
      return value >= 1e6
          ? Figures.quantity(value / 1e6) + "M"
          : value >= 1e4 ? Figures.quantity(value / 1e3) + "k" : Figures.quantity(value);
    }
  }

  public Chart(String title, List<String> labels) {
    this.title = title;
    this.labels = labels;
  }

  public Chart bars(String name, String style, Series values) {
    layers.add(new Layer(name, style, Shape.BARS, values, false));
    return this;
  }

  public Chart line(String name, String style, Series values) {
    layers.add(new Layer(name, style, Shape.LINE, values, false));
    return this;
  }

  /** A limit, which is drawn only as far as it leaves the other layers readable. */
  public Chart limit(String name, Series values) {
    layers.add(new Layer(name, "limit", Shape.STEPS, values, false));
    return this;
  }

  public Chart lineOnRight(String name, Series values, double low, double high) {
    layers.add(new Layer(name + " (right axis)", "speed", Shape.LINE, values, true));
    right = Axis.covering(low, high);
    return this;
  }

  /** Makes the left axis reach a value, so that charts side by side share it. */
  public Chart reaching(double value) {
    leastTop = value;
    return this;
  }

  /** The chart as the template wants it. */
  public Map<String, Object> view() {
    double data = highest(layer -> layer.shape() != Shape.STEPS);
    double limit = highest(layer -> layer.shape() == Shape.STEPS);
    boolean limitInView = data == 0 || limit <= 20 * data;
    Axis left = Axis.covering(0, Math.max(leastTop, Math.max(data, limitInView ? limit : 0)));
    List<Layer> bars = layers.stream().filter(layer -> layer.shape() == Shape.BARS).toList();
    List<Map<String, String>> drawn = new ArrayList<>();
    for (Layer layer : layers) {
      Axis axis = layer.onRight() ? requireNonNull(right) : left;
      boolean hidden = layer.shape() == Shape.STEPS && !limitInView;
      String path =
          hidden
              ? ""
              : layer.shape() == Shape.BARS
                  ? barPath(layer, axis, bars.indexOf(layer), bars.size())
                  : linePath(layer, axis);
      drawn.add(
          Map.of(
              "name", layer.name() + (hidden ? " (far above)" : ""),
              "style", layer.style() + (layer.shape() == Shape.BARS ? " bars" : " line"),
              "path", path));
    }
    return Map.of(
        "title",
        title,
        "layers",
        drawn,
        "left",
        left.ticks(),
        "right",
        right == null ? List.of() : right.ticks(),
        "bottom",
        periodTicks());
  }

  private double highest(Predicate<Layer> among) {
    return layers.stream()
        .filter(layer -> !layer.onRight() && among.test(layer))
        .flatMapToDouble(
            layer -> IntStream.rangeClosed(1, labels.size()).mapToDouble(layer.values()::at))
        .max()
        .orElse(0);
  }

  private double x(double period) {
    return LEFT + (RIGHT - LEFT) * (period - 0.5) / labels.size();
  }

  private String barPath(Layer layer, Axis axis, int place, int among) {
    double share = (labels.size() > 60 ? 1.0 : 0.8) / among;
    StringBuilder path = new StringBuilder();
    for (int t = 1; t <= labels.size(); t++) {
      if (layer.values().at(t) > 0) {
        double from = t + share * (place - among / 2.0);
        path.append(
            "M" + spell(x(from)) + " " + BOTTOM + "V" + spell(axis.y(layer.values().at(t))));
        path.append("H" + spell(x(from + share)) + "V" + BOTTOM + "z");
      }
    }
    return path.toString();
  }

  private String linePath(Layer layer, Axis axis) {
    boolean steps = layer.shape() == Shape.STEPS || labels.size() == 1;
    StringBuilder path = new StringBuilder();
    for (int t = 1; t <= labels.size(); t++) {
      path.append(
          (t == 1 ? "M" : "L")
              + spell(x(steps ? t - 0.5 : t))
              + " "
              + spell(axis.y(layer.values().at(t))));
      path.append(steps ? "H" + spell(x(t + 0.5)) : "");
    }
    return path.toString();
  }

  private List<Map<String, String>> periodTicks() {
    int longest =
        Math.min(LABEL_CHARACTERS, labels.stream().mapToInt(String::length).max().orElse(1));
    int every = (int) Math.ceil(labels.size() * (longest + 2) * CHARACTER_WIDTH / (RIGHT - LEFT));
    return IntStream.iterate(0, t -> t < labels.size(), t -> t + every)
        .mapToObj(
            t ->
                Map.of(
                    "x",
                    spell(x(t + 1.0)),
                    "text",
                    labels.get(t).substring(0, Math.min(longest, labels.get(t).length()))))
        .toList();
  }

  private static String spell(double coordinate) {
    return Double.toString(Math.round(10 * coordinate) / 10.0);
  }
}
