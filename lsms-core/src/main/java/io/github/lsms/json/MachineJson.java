package io.github.lsms.json;

import io.github.lsms.model.InvalidInstanceException;
import io.github.lsms.model.Machine;
import java.util.List;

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
              machine -> machine.hasWipBuffer() ? true : null));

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
}
