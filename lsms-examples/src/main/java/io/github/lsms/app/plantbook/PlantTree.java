package io.github.lsms.app.plantbook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.PlantSource;
import io.github.lsms.json.JsonOutput;
import io.github.lsms.model.Instance;
import io.github.lsms.model.InvalidInstanceException;
import io.github.lsms.model.Series;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A plant as the tree of its JSON file. */
public final class PlantTree {
  static final JsonMapper JSON = JsonMapper.builder().build();

  private PlantTree() {}

  /** The file has been read as a plant already. */
  public static ObjectNode parse(Reader json) throws IOException {
    return (ObjectNode) JSON.readTree(json);
  }

  /**
   * Checks a plant, and returns it with exact names and without defaults. A plant that leaves its
   * demand or its capacity to a table stays without them.
   */
  public static ObjectNode checked(PlantSource plant, ObjectNode original, Path file) {
    boolean hasDemand =
        original.path("products").valueStream().anyMatch(product -> product.has("demand"));
    int periods = Math.max(original.path("periods").asInt(), longestSeries(original));
    List<String> labels =
        !plant.periodLabels().isEmpty()
            ? plant.periodLabels()
            : numbered(Math.max(1, Math.min(periods, 10_001)));
    try {
      PlantSource open = plant.withCalendarToCome();
      Instance instance =
          hasDemand ? open.instance() : open.instance(file, labels, name -> Series.constant(0));
      ObjectNode tree = parse(new StringReader(JsonOutput.of(instance).toString()));
      if (!original.hasNonNull("capacity")) {
        tree.remove("capacity");
      }
      if (!hasDemand) {
        tree.path("products").forEach(product -> ((ObjectNode) product).remove("demand"));
      }
      if (!hasDemand && !original.has("periods") && periods == 0) {
        tree.remove("periods");
      }
      return original.has("$schema") ? tree.set("$schema", original.get("$schema")) : tree;
    } catch (InvalidInstanceException refusal) {
      throw new BadInputException(file.toString(), String.valueOf(refusal.getMessage()));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private static int longestSeries(JsonNode node) {
    return node.path(0).isNumber() || node.path(0).isNull()
        ? node.size()
        : node.valueStream().mapToInt(PlantTree::longestSeries).max().orElse(0);
  }

  /** The labels of periods that have none. */
  static List<String> numbered(int periods) {
    return IntStream.rangeClosed(1, periods).mapToObj(Integer::toString).toList();
  }

  /** With each field, machine and product on a line of its own. */
  public static void writeJson(ObjectNode tree, OutputStream out) throws IOException {
    String fields =
        tree.propertyStream()
            .map(
                field ->
                    "  "
                        + TextNode.valueOf(field.getKey())
                        + ": "
                        + (field.getValue().path(0).isObject()
                            ? field
                                .getValue()
                                .valueStream()
                                .map(part -> "    " + part)
                                .collect(Collectors.joining(",\n", "[\n", "\n  ]"))
                            : field.getValue()))
            .collect(Collectors.joining(",\n", "{\n", "\n}\n"));
    out.write(fields.getBytes(StandardCharsets.UTF_8));
  }
}
