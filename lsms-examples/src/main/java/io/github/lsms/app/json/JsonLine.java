package io.github.lsms.app.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Costs;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/** Writes one JSON object of format 1 on one line. */
final class JsonLine {
  private static final JsonFactory FACTORY = new JsonFactory();

  final JsonGenerator out;

  /** Writes the fields of an object. */
  interface Body {
    void writeTo(JsonLine json) throws IOException;
  }

  /** Writes the fields of one object of a list. */
  interface Item<T> {
    void write(T item) throws IOException;
  }

  private JsonLine(JsonGenerator out) {
    this.out = out;
  }

  static String of(Instance instance, Body body) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      out.writeStartObject();
      out.writeNumberField("format", 1);
      out.writeStringField("instance", instance.name());
      body.writeTo(new JsonLine(out));
      out.writeEndObject();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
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
      out.writeEndObject();
    }
  }
}
