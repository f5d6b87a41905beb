package io.github.lsms.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;

/** Lays an instance out for a person: a line for each top field, machine and product. */
final class PartPerLine extends MinimalPrettyPrinter {
  private static final long serialVersionUID = 1;

  private static int depth(JsonGenerator out) {
    return out.getOutputContext().getNestingDepth();
  }

  private static boolean listsParts(JsonGenerator out) {
    String field = depth(out) == 2 ? out.getOutputContext().getParent().getCurrentName() : "";
    return field.equals("machines") || field.equals("products");
  }

  @Override
  public void beforeObjectEntries(JsonGenerator out) throws IOException {
    out.writeRaw(depth(out) == 1 ? "\n  " : "");
  }

  @Override
  public void writeObjectFieldValueSeparator(JsonGenerator out) throws IOException {
    out.writeRaw(": ");
  }

  @Override
  public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
    out.writeRaw(depth(out) == 1 ? ",\n  " : ", ");
  }

  @Override
  public void writeEndObject(JsonGenerator out, int entries) throws IOException {
    out.writeRaw(depth(out) == 1 ? "\n}" : "}");
  }

  @Override
  public void beforeArrayValues(JsonGenerator out) throws IOException {
    out.writeRaw(listsParts(out) ? "\n    " : "");
  }

  @Override
  public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
    out.writeRaw(listsParts(out) ? ",\n    " : ", ");
  }

  @Override
  public void writeEndArray(JsonGenerator out, int values) throws IOException {
    out.writeRaw(listsParts(out) ? "\n  ]" : "]");
  }
}
