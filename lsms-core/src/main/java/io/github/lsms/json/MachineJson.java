package io.github.lsms.json;

import io.github.lsms.model.InvalidInstanceException;
import io.github.lsms.model.Machine;
import io.github.lsms.model.PowerCurve;
import io.github.lsms.model.PowerPoint;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A machine in an instance file. */
final class MachineJson {
  static final List<Field<Machine, Machine.Builder>> FIELDS =
      List.of(
          Field.readApart("name", Machine::name),
          Field.readApart("minUnitTime", Machine::minUnitTime),
          Field.readApart("maxUnitTime", Machine::maxUnitTime),
          Field.number("processingCost", Machine.Builder::processingCost, Machine::processingCost),
          Field.series("energyRate", Machine.Builder::energyRate, Machine::energyRate),
          Field.optionalSeries("capacity", Machine.Builder::capacity, Machine::capacity),
          new Field<>(
              "wipBuffer",
              (machine, json) -> machine.wipBuffer(json.flag()),
              machine -> machine.hasWipBuffer() ? true : null),
          Field.series("maxOvertime", Machine.Builder::maxOvertime, Machine::maxOvertime),
          Field.number("overtimeCost", Machine.Builder::overtimeCost, Machine::overtimeCost),
          new Field<>(
              "power",
              MachineJson::readPower,
              machine -> machine.power().map(MachineJson::points).orElse(null)),
          Field.number("idlePower", Machine.Builder::idlePower, Machine::idlePower));

  private MachineJson() {}

  static Machine read(JsonValue json) {
    Machine.Builder machine = json.required("name").convert(name -> Machine.named(name.text()));
    try {
      machine.unitTime(
          json.required("minUnitTime").number(), json.required("maxUnitTime").number());
      return Field.readAll(FIELDS, json, machine).build();
    } catch (InvalidInstanceException refusal) {
      throw json.optional(refusal.field()).orElse(json).fault(String.valueOf(refusal.getMessage()));
    }
  }

  private static void readPower(Machine.Builder machine, JsonValue list) {
    if (list.items().isEmpty()) {
      throw list.fault("needs a point at minUnitTime and one at maxUnitTime");
    }
    for (JsonValue point : list.items()) {
      point.allowOnly(List.of("unitTime", "kW"));
      point.use(
          json -> machine.power(json.required("unitTime").number(), json.required("kW").number()));
    }
  }

  private static List<Map<String, Double>> points(PowerCurve curve) {
    List<Map<String, Double>> points = new ArrayList<>();
    for (PowerPoint point : curve.points()) {
      Map<String, Double> fields = new LinkedHashMap<>(Map.of("unitTime", point.unitTime()));
      fields.put("kW", point.kW());
      points.add(fields);
    }
    return points;
  }
}
