package io.github.lsms.json;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Costs;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The few shapes of value that the formats have, on top of Jackson's generator. */
final class JsonWriter {

  final JsonGenerator out;

  /** Writes the fields of an object. */
  interface Body {
    void writeTo(JsonWriter json) throws IOException;
  }

  /** Writes the fields of one object of a list. */
  interface Item<T> {
    void write(T item) throws IOException;
  }

  JsonWriter(JsonGenerator out) {
    this.out = out;
  }

  /** Writes an object that begins with the format and the name of its instance. */
  void about(Instance instance, Body fields) throws IOException {
    out.writeStartObject();
    out.writeNumberField("format", 1);
    out.writeStringField("instance", instance.name());
    fields.writeTo(this);
    out.writeEndObject();
  }

  void inLines(Map<String, Object> fields) throws IOException {
    out.setPrettyPrinter(new PartPerLine());
    value(fields);
  }

  private void value(Object value) throws IOException {
    if (value instanceof Map<?, ?> fields) {
      out.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        out.writeFieldName(field.getKey().toString());
        value(field.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        value(item);
      }
      out.writeEndArray();
    } else if (value instanceof Series series) {
      OptionalInt length = series.length();
      value(
          length.isEmpty()
              ? series.at(1)
              : IntStream.rangeClosed(1, length.getAsInt()).mapToObj(series::at).toList());
    } else if (value instanceof Number number) {
      number(number.doubleValue());
    } else if (value == JsonValue.NOTHING) {
      out.writeNull();
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else {
      out.writeString(value.toString());
    }
  }

  void text(String name, String value) throws IOException {
    out.writeStringField(name, value);
  }

  /** Writes the name of a product or a machine, if there is one. */
  void name(String field, Optional<?> part) throws IOException {
    if (part.isPresent()) {
      text(field, part.get().toString());
    }
  }

  void number(String name, double value) throws IOException {
    out.writeFieldName(name);
    number(value);
  }

  void number(String name, OptionalDouble value) throws IOException {
    if (value.isPresent()) {
      number(name, value.getAsDouble());
    } else {
      out.writeNullField(name);
    }
  }

  private void number(double value) throws IOException {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      out.writeNumber((long) value);
    } else {
      out.writeNumber(value);
    }
  }

  void series(String name, int periods, IntToDoubleFunction values) throws IOException {
    out.writeArrayFieldStart(name);
    for (int t = 1; t <= periods; t++) {
      number(values.applyAsDouble(t));
    }
    out.writeEndArray();
  }

  <T> void objects(String name, List<T> items, Item<T> fields) throws IOException {
    out.writeArrayFieldStart(name);
    for (T item : items) {
      out.writeStartObject();
      fields.write(item);
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  void costs(Optional<Costs> costs) throws IOException {
    if (costs.isPresent()) {
      out.writeObjectFieldStart("costs");
      number("production", costs.get().production());
      number("holding", costs.get().holding());
      number("transport", costs.get().transport());
      number("backlog", costs.get().backlog());
      number("speed", costs.get().speed());
      number("setup", costs.get().setup());
      number("overtime", costs.get().overtime());
      number("lostSales", costs.get().lostSales());
      number("energy", costs.get().energy());
      number("safetyStock", costs.get().safetyStock());
      number("starts", costs.get().starts());
      number("peakEnergy", costs.get().peakEnergy());
      number("resources", costs.get().resources());
      out.writeEndObject();
    }
  }
}
