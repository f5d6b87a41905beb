package io.github.lsms.app.report;

import static io.github.lsms.app.report.Axis.LEFT;
import static io.github.lsms.app.report.Axis.RIGHT;
import static io.github.lsms.app.report.Axis.spell;
import static java.util.Objects.requireNonNull;

import io.github.lsms.app.names.Spelling;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Bars and lines over periods, on a left axis and perhaps a right one, as the shapes of an SVG. */
public final class Chart {

  private static final int LABEL_CHARACTERS = 12;
  private static final double CHARACTER_WIDTH = 6;

  private final String title;
  private final List<String> labels;
  private final List<Layer> layers = new ArrayList<>();
  private @Nullable Axis right;
  private double leastTop;
  private Series top = Series.constant(0);

  private enum Shape {
    BARS,
    LINE,
    STEPS,
    STACKED
  }

  /** A stacked layer has its tops as its values, and stands on its base. */
  private record Layer(
      String name, String style, Shape shape, Series values, boolean onRight, Series base) {
    Layer(String name, String style, Shape shape, Series values, boolean onRight) {
      this(name, style, shape, values, onRight, Series.constant(0));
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

  /**
   * Bars on top of those that are stacked already. A layer with no name is left out of the legend.
   */
  public Chart stack(String name, String style, Series values) {
    Series base = top;
    top = Series.tabulate(labels.size(), t -> base.at(t) + values.at(t));
    if (!values.isZero()) {
      layers.add(new Layer(name, style, Shape.STACKED, top, false, base));
    }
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
    double lowest =
        layers.stream()
            .filter(layer -> !layer.onRight())
            .flatMapToDouble(
                layer -> IntStream.rangeClosed(1, labels.size()).mapToDouble(layer.values()::at))
            .min()
            .orElse(0);
    Axis left =
        Axis.covering(
            Math.min(0, lowest), Math.max(leastTop, Math.max(data, limitInView ? limit : 0)));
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
                  : layer.shape() == Shape.STACKED
                      ? barPath(layer, axis, 0, 1)
                      : linePath(layer, axis);
      String look =
          switch (layer.shape()) {
            case BARS -> " bars";
            case STACKED -> labels.size() > 60 ? " bars" : " bars apart";
            case LINE, STEPS -> " line";
          };
      drawn.add(
          Map.of(
              "name", layer.name() + (hidden ? " (far above)" : ""),
              "style", layer.style() + look,
              "path", path));
    }
    return Map.of(
        "title",
        title,
        "layers",
        drawn,
        "legend",
        drawn.stream().filter(layer -> !"".equals(layer.get("name"))).toList(),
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
      if (layer.values().at(t) > layer.base().at(t)) {
        String foot = spell(axis.y(layer.base().at(t)));
        double from = t + share * (place - among / 2.0);
        path.append("M" + spell(x(from)) + " " + foot + "V" + spell(axis.y(layer.values().at(t))));
        path.append("H" + spell(x(from + share)) + "V" + foot + "z");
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

  /** An hour's label loses its year, and so keeps its time. */
  static List<String> tickTexts(List<String> labels) {
    return labels.stream()
        .map(
            label ->
                Spelling.shortened(
                    label.replaceFirst("^\\d{4}-(\\d\\d-\\d\\d \\d\\d:)", "$1"),
                    LABEL_CHARACTERS,
                    ""))
        .toList();
  }

  /** Ticks on hours fall at the same times each day. */
  static int roundStep(int least, List<String> labels) {
    return !labels.get(0).matches(".*\\d\\d:00")
        ? least
        : IntStream.of(1, 2, 3, 6, 12)
            .filter(hours -> hours >= least)
            .findFirst()
            .orElse(24 * ((least + 23) / 24));
  }

  private List<Map<String, String>> periodTicks() {
    List<String> texts = tickTexts(labels);
    int longest = texts.stream().mapToInt(Spelling::width).max().orElse(1);
    int every =
        roundStep(
            (int) Math.ceil(labels.size() * (longest + 2) * CHARACTER_WIDTH / (RIGHT - LEFT)),
            texts);
    return IntStream.iterate(0, t -> t < labels.size(), t -> t + every)
        .mapToObj(t -> Map.of("x", spell(x(t + 1.0)), "text", texts.get(t)))
        .toList();
  }

  /** Whether anything but a limit has a value other than 0. */
  boolean saysSomething() {
    return layers.stream()
        .anyMatch(
            layer -> layer.shape() != Shape.STEPS && !layer.onRight() && !layer.values().isZero());
  }
}
