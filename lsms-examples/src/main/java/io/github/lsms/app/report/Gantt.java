package io.github.lsms.app.report;

import static io.github.lsms.app.report.Axis.spell;

import io.github.lsms.app.briefing.Briefing;
import io.github.lsms.app.calendar.Slot;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.timetable.TimedOrder;
import io.github.lsms.timetable.Timetable;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Each machine's changeovers and runs at their times, above the energy price. All periods are
 * equally wide.
 */
final class Gantt {
  private static final int LEFT = 130;
  private static final int RIGHT = 1076;
  private static final int TOP = 20;
  private static final int ROW = 24;
  private static final int PRICE_HEIGHT = 70;
  private static final double CHARACTER_WIDTH = 6.4;

  /** More would be too thin to see, or too many for a browser. The chart then ends early. */
  private static final int MOST_IN_A_ROW = 400;

  private static final int MOST_RUNS = 6000;
  private static final int MOST_MACHINES = 100;

  private final Plan plan;
  private final Instance instance;
  private final List<Machine> machines;
  private final Timetable timetable;
  private final List<TimedOrder> orders;

  /** The minute at which each period begins, and that at which the last one ends. */
  private final double[] bounds;

  private final int periods;
  private final boolean byFamily;
  private final List<String> colours;
  private final List<Object> boxes = new ArrayList<>();
  private final List<Object> texts = new ArrayList<>();

  Gantt(Briefing briefing, Plan plan) {
    this.plan = plan;
    instance = plan.instance();
    Set<String> busiest =
        briefing.machines().stream()
            .limit(MOST_MACHINES)
            .map(busy -> busy.machine().name())
            .collect(Collectors.toSet());
    machines =
        instance.machines().stream().filter(machine -> busiest.contains(machine.name())).toList();
    timetable = briefing.timetable();
    List<TimedOrder> all =
        timetable.orders().stream()
            .filter(
                order ->
                    order.machine().filter(machine -> busiest.contains(machine.name())).isPresent())
            .toList();
    periods = periodsThatFit(all);
    orders = all.stream().filter(order -> order.period() <= periods).limit(MOST_RUNS).toList();
    bounds =
        IntStream.rangeClosed(1, periods + 1)
            .mapToDouble(
                t -> t <= periods ? timetable.periodStart(t) : timetable.periodEnd(periods))
            .toArray();
    Set<String> made =
        orders.stream().map(order -> order.product().name()).collect(Collectors.toSet());
    byFamily = made.size() > LotCharts.COLOURS;
    colours =
        instance.products().stream()
            .filter(product -> made.contains(product.name()))
            .map(this::colourKey)
            .distinct()
            .toList();
  }

  private String colourKey(Product product) {
    return byFamily ? product.family() : product.name();
  }

  private int periodsThatFit(List<TimedOrder> all) {
    Map<String, Integer> inRow = new HashMap<>();
    int runs = 0;
    for (TimedOrder order : all) {
      if (++runs > MOST_RUNS
          || inRow.merge(order.machine().orElseThrow().name(), 1, Integer::sum) > MOST_IN_A_ROW
          || order.period() > MOST_IN_A_ROW) {
        return Math.max(1, Math.min(MOST_IN_A_ROW, order.period() - 1));
      }
    }
    return Math.min(MOST_IN_A_ROW, instance.periods());
  }

  /**
   * A minute, counted in periods from the start. A period of no minutes is passed by a start, and
   * not by an end.
   */
  private double timeOf(double minute, boolean isStart) {
    int t = 0;
    while (t < periods && (isStart ? bounds[t + 1] <= minute : bounds[t + 1] < minute)) {
      t++;
    }
    return t == periods || bounds[t + 1] == bounds[t]
        ? t
        : t + Math.max(0, minute - bounds[t]) / (bounds[t + 1] - bounds[t]);
  }

  /** The place of a time, counted in periods from the start. */
  private double x(double time) {
    return LEFT + (RIGHT - LEFT) * time / periods;
  }

  /** Nothing if no machine has an order. */
  Optional<Map<String, Object>> view() {
    if (orders.isEmpty()) {
      return Optional.empty();
    }
    machines.forEach(this::drawRow);
    Map<String, Integer> places = new HashMap<>();
    colours.forEach(key -> places.put(key, places.size()));
    orders.forEach(order -> drawOrder(order, places));
    boolean closed = machines.stream().filter(this::drawClosedTime).count() > 0;
    int bottom = TOP + ROW * machines.size();
    Map<String, Object> view = new HashMap<>();
    instance
        .energyPrice()
        .filter(price -> EnergyCharts.varies(price, periods))
        .ifPresent(price -> view.put("price", pricePath(price, bottom + 10)));
    int height = bottom + (view.containsKey("price") ? PRICE_HEIGHT + 18 : 2);
    view.putAll(
        Map.of(
            "height",
            height,
            "boxes",
            boxes,
            "texts",
            texts,
            "ticks",
            ticks(),
            "extent",
            extent(),
            "legend",
            colours.size() > LotCharts.COLOURS
                ? List.of()
                : colours.stream()
                    .map(
                        key -> Map.of("name", key, "style", LotCharts.colour(colours.indexOf(key))))
                    .toList(),
            "changeovers",
            machines.stream().anyMatch(machine -> !plan.setupMinutes(machine).isZero()),
            "overtime",
            plan.overtimes().stream().anyMatch(extra -> extra.period() <= periods),
            "overruns",
            orders.stream().anyMatch(order -> order.overrun() > 0),
            "closed",
            closed));
    return Optional.of(view);
  }

  private String extent() {
    return (periods < instance.periods()
            ? " These are the first " + periods + " of " + instance.periods() + " periods."
            : "")
        + (machines.size() < instance.machines().size()
            ? " Only the " + machines.size() + " busiest machines are shown."
            : "");
  }

  private void drawRow(Machine machine) {
    int y = TOP + ROW * machines.indexOf(machine);
    texts.add(
        Map.of(
            "x",
            0,
            "y",
            y + 15,
            "text",
            Spelling.shortened(machine.name(), (int) (LEFT / CHARACTER_WIDTH) - 2, "\u2026")));
    box("idle", 0, periods, y + 2, ROW - 5, "");
    for (int t = 1; t <= periods; t++) {
      double overtime = plan.overtime(machine).at(t);
      if (overtime > 0) {
        box("speed", t - 1, t, y + ROW - 3, 2, Figures.quantity(overtime) + " minutes of overtime");
      }
    }
  }

  /** Covers the stretches that are wide enough to see, and says whether there was one. */
  private boolean drawClosedTime(Machine machine) {
    int y = TOP + ROW * machines.indexOf(machine) + 2;
    int parts = Math.max(1, (RIGHT - LEFT) / periods);
    int before = boxes.size();
    int from = 0;
    for (int k = 0; k <= periods * parts; k++) {
      int t = k / parts;
      double width = t < periods ? (bounds[t + 1] - bounds[t]) / parts : 0;
      double start = bounds[t] + k % parts * width;
      if (t == periods || timetable.openMinutes(machine, start, start + width) > width / 4) {
        if (k - from > Math.min(1, parts - 1)) {
          box("shut", (double) from / parts, (double) k / parts, y, ROW - 5, "");
        }
        from = k + 1;
      }
    }
    return boxes.size() > before;
  }

  private void drawOrder(TimedOrder order, Map<String, Integer> places) {
    Machine machine = order.machine().orElseThrow();
    int y = TOP + ROW * machines.indexOf(machine) + 2;
    if (order.setupMinutes() > 0) {
      // A setup may be ready long before the parts are, and is drawn with its own length.
      double wait =
          timetable.openMinutes(machine, order.setupStart(), order.start()) - order.setupMinutes();
      box(
          "setup",
          timeOf(order.setupStart(), true),
          timeOf(wait > 1 ? order.setupStart() + order.setupMinutes() : order.start(), false),
          y,
          ROW - 5,
          machine.hasSequence()
              ? "Changeover: " + Figures.quantity(order.setupMinutes()) + " minutes"
              : "");
    }
    run(
        LotCharts.colour(places.getOrDefault(colourKey(order.product()), 0))
            + (order.overrun() > 0 ? " over" : ""),
        timeOf(order.start(), true),
        timeOf(order.end(), false),
        y,
        order.product().name(),
        Figures.quantity(order.quantity())
            + " in "
            + instance.periodLabels().get(order.period() - 1)
            + timetable
                .dateOf(order.start())
                .map(start -> ", from " + Slot.spell(start))
                .orElse(""));
  }

  private void run(String style, double from, double to, int y, String name, String detail) {
    box(
        style + (periods <= 60 ? " apart" : ""),
        from,
        to,
        y,
        ROW - 5,
        Spelling.shortened(name, 60, "\u2026") + ": " + detail);
    int room = (int) ((x(to) - x(from) - 4) / CHARACTER_WIDTH);
    if (room >= Math.min(6, Spelling.width(name))) {
      texts.add(
          Map.of(
              "x",
              spell(x(from) + 3),
              "y",
              y + 13,
              "text",
              Spelling.shortened(name, room, "\u2026")));
    }
  }

  private void box(String style, double from, double to, int y, int height, String hint) {
    if (to > from) {
      boxes.add(
          Map.of(
              "style",
              style,
              "x",
              spell(x(from)),
              "y",
              y,
              "width",
              spell(Math.max(0.3, x(to) - x(from))),
              "height",
              height,
              "hints",
              hint.isEmpty() ? List.of() : List.of(hint)));
    }
  }

  private String pricePath(Series perKWh, int top) {
    DoubleSummaryStatistics range =
        IntStream.rangeClosed(1, periods).mapToDouble(perKWh::at).summaryStatistics();
    double low = Math.min(0, range.getMin());
    texts.add(Map.of("x", 0, "y", top + PRICE_HEIGHT / 2 + 4, "text", "Price per MWh"));
    texts.add(
        Map.of("x", LEFT - 36, "y", top + 8, "text", Figures.significant(1000 * range.getMax())));
    texts.add(
        Map.of("x", LEFT - 36, "y", top + PRICE_HEIGHT, "text", Figures.significant(1000 * low)));
    return IntStream.rangeClosed(1, periods)
        .mapToObj(
            t ->
                (t == 1 ? "M" + LEFT + " " : "V")
                    + spell(
                        top
                            + PRICE_HEIGHT
                                * (range.getMax() - perKWh.at(t))
                                / (range.getMax() - low))
                    + "H"
                    + spell(x(t)))
        .collect(Collectors.joining());
  }

  private List<Object> ticks() {
    List<String> labels = Chart.tickTexts(instance.periodLabels().subList(0, periods));
    double needed =
        (labels.stream().mapToInt(Spelling::width).max().orElseThrow() + 2) * CHARACTER_WIDTH;
    int every = Chart.roundStep((int) Math.ceil(needed / (x(1) - x(0))), labels);
    return IntStream.iterate(0, t -> t < periods, t -> t + every)
        .<Object>mapToObj(
            t -> Map.of("x", spell(x(t)), "text", x(t) + needed - 8 <= RIGHT ? labels.get(t) : ""))
        .toList();
  }
}
