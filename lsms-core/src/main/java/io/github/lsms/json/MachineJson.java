package io.github.lsms.json;

import io.github.lsms.model.InvalidInstanceException;
import io.github.lsms.model.Machine;
import io.github.lsms.model.PowerCurve;
import io.github.lsms.model.PowerPoint;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
          Field.number("idlePower", Machine.Builder::idlePower, Machine::idlePower),
          new Field<>(
              "keepsSetup",
              (machine, json) -> machine.keepsSetup(json.flag()),
              machine -> machine.keepsSetup() ? true : null),
          Field.readApart("openingSetup", machine -> machine.openingSetup().orElse(null)),
          Field.readApart(
              "openingRun", machine -> machine.openingRun() == 0 ? null : machine.openingRun()),
          Field.readApart(
              "changeoverCost",
              machine -> machine.changeoverCosts().isEmpty() ? null : machine.changeoverCosts()),
          Field.readApart(
              "changeoverTime",
              machine -> machine.changeoverTimes().isEmpty() ? null : machine.changeoverTimes()),
          new Field<>(
              "startCost",
              (machine, json) -> machine.startCost(json.number()),
              machine -> machine.switches() ? machine.startCost() : null),
          Field.number("startTime", Machine.Builder::startTime, Machine::startTime),
          new Field<>(
              "minOn",
              (machine, json) -> machine.minOn(json.wholeNumber()),
              machine -> machine.minOn() == 1 ? null : machine.minOn()),
          new Field<>(
              "minOff",
              (machine, json) -> machine.minOff(json.wholeNumber()),
              machine -> machine.minOff() == 1 ? null : machine.minOff()),
          Field.number("minLoad", Machine.Builder::minLoad, Machine::minLoad),
          new Field<>(
              "openingOn",
              (machine, json) -> machine.openingOn(json.wholeNumber()),
              machine -> machine.openingOn().isPresent() ? machine.openingOn().getAsInt() : null),
          new Field<>(
              "openingOff",
              (machine, json) -> machine.openingOff(json.wholeNumber()),
              machine -> machine.openingOff().isPresent() ? machine.openingOff().getAsInt() : null),
          Field.readApart("uses", machine -> machine.uses().isEmpty() ? null : machine.uses()));

  private MachineJson() {}

  static Machine read(JsonValue json, Names<Resource> resources) {
    Machine.Builder machine = json.required("name").convert(name -> Machine.named(name.text()));
    try {
      machine.unitTime(
          json.required("minUnitTime").number(), json.required("maxUnitTime").number());
      ResourceJson.readUses(json, resources, machine::use);
      return Field.readAll(FIELDS, json, machine).build();
    } catch (InvalidInstanceException refusal) {
      throw json.optional(refusal.field()).orElse(json).fault(String.valueOf(refusal.getMessage()));
    }
  }

  /** Adds the fields that name products or their families, once those are known. */
  static List<Machine> withChangeovers(
      List<Machine> machines, List<JsonValue> json, List<Product> products) {
    Map<String, List<Product>> made = new HashMap<>();
    for (Product product : products) {
      Stream.concat(
              product.route().stream(),
              product.alternates().values().stream().flatMap(List::stream))
          .forEach(
              machine -> made.computeIfAbsent(machine, name -> new ArrayList<>()).add(product));
    }
    return IntStream.range(0, machines.size())
        .mapToObj(
            m ->
                withChangeovers(
                    machines.get(m),
                    json.get(m),
                    made.getOrDefault(machines.get(m).name(), List.of())))
        .toList();
  }

  private static Machine withChangeovers(Machine machine, JsonValue json, List<Product> made) {
    Machine.Builder builder = machine.toBuilder();
    json.use(
        "openingSetup",
        name ->
            builder.openingSetup(
                name.named("product of this machine", name.text(), new Names<>(made)).name()));
    json.use("openingRun", units -> builder.openingRun(units.number()));
    List<String> families = made.stream().map(Product::family).toList();
    json.use("changeoverCost", table -> readTable(table, families, builder::changeoverCost));
    json.use("changeoverTime", table -> readTable(table, families, builder::changeoverTime));
    return json.optional("openingSetup")
        .or(() -> json.optional("openingRun"))
        .orElse(json)
        .convert(place -> builder.build());
  }

  private interface Table {
    void list(String before, String after, double value);
  }

  private static void readTable(JsonValue json, List<String> families, Table table) {
    Names<String> targets = new Names<>(families);
    json.forEachKey(
        "family of this machine",
        new Names<>(Stream.concat(families.stream(), Stream.of(Machine.ANY_FAMILY)).toList()),
        (before, row) ->
            row.forEachKey(
                "family of this machine",
                targets,
                (after, value) -> table.list(before, after, value.number())));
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
