package io.github.lsms.app.report;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.PowerCurve;
import io.github.lsms.model.PowerPoint;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pictures of a plan's metered energy. */
final class EnergyCharts {
  private final Plan plan;
  private final Instance instance;
  private final List<Machine> metered;

  /** The first of those whose speed can be chosen. */
  private final List<Machine> adjustable;

  EnergyCharts(Plan plan) {
    this.plan = plan;
    instance = plan.instance();
    metered = instance.machines().stream().filter(machine -> machine.power().isPresent()).toList();
    adjustable =
        metered.stream()
            .filter(machine -> machine.minUnitTime() < machine.maxUnitTime())
            .limit(LotCharts.COLOURS)
            .toList();
  }

  static boolean varies(Series price, int periods) {
    return IntStream.rangeClosed(2, periods).anyMatch(t -> price.at(t) != price.at(1));
  }

  /** Price, kWh and speed, to be shown one above the other. */
  List<Object> overTime() {
    List<String> labels = instance.periodLabels();
    Series perMWh = instance.energyPrice().orElse(Series.constant(0)).map(perKWh -> 1000 * perKWh);
    Chart price = new Chart("Price per MWh", labels);
    if (varies(perMWh, labels.size())) {
      price.line("Price", "speed", perMWh);
    }
    Chart kWh = new Chart("kWh", labels);
    Chart speed =
        new Chart("Speed in % of full speed; 0 when it makes nothing", labels).reaching(100);
    if (metered.size() > LotCharts.COLOURS) {
      kWh.stack("All machines", "made", plan.totalEnergy());
    } else {
      metered.forEach(
          machine ->
              kWh.stack(
                  machine.name(),
                  LotCharts.colour(metered.indexOf(machine)),
                  plan.energy(machine)));
    }
    for (Machine machine : adjustable) {
      String colour =
          LotCharts.colour(
              metered.size() > LotCharts.COLOURS
                  ? adjustable.indexOf(machine)
                  : metered.indexOf(machine));
      speed.line(
          machine.name(),
          colour,
          Series.tabulate(
              labels.size(),
              t ->
                  plan.load(machine, t) > 0
                      ? 100 * machine.minUnitTime() / plan.unitTime(machine, t)
                      : 0));
    }
    instance.maxEnergy().ifPresent(limit -> kWh.limit("Limit", limit));
    if (instance.peakEnergyCost() > 0) {
      kWh.line(
          "Peak that is charged",
          "demand",
          Series.constant(
              instance.paidPeakEnergy() + plan.costs().peakEnergy() / instance.peakEnergyCost()));
    }
    return Stream.of(price, kWh, speed)
        .filter(Chart::saysSomething)
        .<Object>map(Chart::view)
        .toList();
  }

  List<Object> curves() {
    return adjustable.stream().<Object>map(EnergyCharts::curve).toList();
  }

  private static Map<String, Object> curve(Machine machine) {
    PowerCurve curve = machine.power().orElseThrow();
    DoubleSummaryStatistics kWh =
        curve.points().stream().mapToDouble(PowerPoint::kWhPerUnit).summaryStatistics();
    Axis across = Axis.covering(machine.minUnitTime(), machine.maxUnitTime());
    Axis up = Axis.covering(kWh.getMin(), kWh.getMax());
    Function<PowerPoint, String> place =
        point ->
            Axis.spell(across.x(point.unitTime())) + " " + Axis.spell(up.y(point.kWhPerUnit()));
    Function<Stream<PowerPoint>, String> marks =
        points ->
            points
                .map(point -> "M" + place.apply(point) + "m-4 0l4 -4l4 4l-4 4z")
                .collect(Collectors.joining());
    List<Map<String, String>> layers = new ArrayList<>();
    layers.add(
        Map.of(
            "name",
            "Least kWh per unit",
            "style",
            "stock line",
            "path",
            "M" + curve.hull().stream().map(place).collect(Collectors.joining("L"))));
    layers.add(
        Map.of(
            "name", "Measured", "style", "stock bars", "path", marks.apply(curve.hull().stream())));
    if (curve.hull().size() < curve.points().size()) {
      layers.add(
          Map.of(
              "name",
              "Measured, never worth running there",
              "style",
              "speed bars",
              "path",
              marks.apply(curve.points().stream().filter(point -> !curve.hull().contains(point)))));
    }
    return Map.of(
        "title",
        machine.name(),
        "layers",
        layers,
        "legend",
        layers,
        "left",
        up.ticks(),
        "right",
        List.of(),
        "bottom",
        across.ticks());
  }
}
