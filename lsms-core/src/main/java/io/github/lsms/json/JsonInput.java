package io.github.lsms.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * JSON to be read as an instance or a plan.
 *
 * <pre>{@code
 * Instance instance = JsonInput.of(Path.of("plant.json")).readInstance();
 * }</pre>
 *
 * <p>Bytes are UTF-8, UTF-16 or UTF-32. A stream or a reader is read once, to its end, and is left
 * open. Each read throws {@link JsonFormatException} for a fault in the JSON. Immutable.
 */
public final class JsonInput {
  private static final long MOST_INSTANCE_NUMBERS = 12_000_000;
  private static final long MOST_PLAN_NUMBERS = 50_000_000;

  /** It decodes bytes itself, and so reports a bad one; the other factory would replace it. */
  private static final JsonFactory STRICT_BYTES =
      JsonTree.FACTORY
          .rebuild()
          .enable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .build();

  private interface Source {
    JsonParser open() throws IOException;
  }

  private final Source source;
  private final String name;
  private final String instanceName;

  private JsonInput(Source source, String name, String instanceName) {
    this.source = source;
    this.name = name;
    this.instanceName = instanceName;
  }

  private JsonInput(Source source) {
    this(source, "JSON", "instance");
  }

  /**
   * {@return the JSON in a file, {@linkplain #named named} after it}
   *
   * @param file the file
   */
  public static JsonInput of(Path file) {
    return new JsonInput(
            () ->
                STRICT_BYTES
                    .createParser(Files.newInputStream(file))
                    .enable(JsonParser.Feature.AUTO_CLOSE_SOURCE))
        .named(file);
  }

  /**
   * {@return the JSON in a stream}
   *
   * @param bytes the stream
   */
  public static JsonInput of(InputStream bytes) {
    return new JsonInput(() -> STRICT_BYTES.createParser(bytes));
  }

  /**
   * {@return the JSON in text that you decode yourself}
   *
   * @param text the text, without a byte-order mark
   */
  public static JsonInput of(Reader text) {
    return new JsonInput(() -> JsonTree.FACTORY.createParser(text));
  }

  /**
   * {@return the JSON in a string}
   *
   * @param json the JSON itself, not the name of a file
   */
  public static JsonInput of(String json) {
    return new JsonInput(() -> JsonTree.FACTORY.createParser(json.replaceFirst("^\uFEFF", "")));
  }

  /**
   * {@return this input under a file's name} Errors name that file, and an instance with no name of
   * its own takes the file's, less its ending.
   *
   * @param file the file that the JSON came from
   */
  public JsonInput named(Path file) {
    return new JsonInput(
        source,
        file.toString(),
        String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""));
  }

  /**
   * {@return the instance}
   *
   * @throws IOException if the input cannot be read
   */
  public Instance readInstance() throws IOException {
    return readPlant().instance();
  }

  /**
   * {@return the instance file, whose demand may still be replaced}
   *
   * @throws IOException if the input cannot be read
   */
  public PlantFile readPlant() throws IOException {
    return new PlantFile(tree(MOST_INSTANCE_NUMBERS), instanceName);
  }

  /**
   * {@return the plan in a result, or in an object with only a result's {@code products}} What it
   * leaves out follows from its production. It may break any rule: see {@link PlanChecker}.
   *
   * @param instance the instance that it is a plan for
   * @param warnings hears of products that are missing, and of periods with other labels
   * @throws IOException if the input cannot be read
   */
  public Plan readPlan(Instance instance, Consumer<String> warnings) throws IOException {
    return PlanJson.read(
        tree(MOST_PLAN_NUMBERS),
        instance,
        false,
        warning -> warnings.accept(name + ": " + warning));
  }

  /**
   * {@return the plan that follows from the production alone, as is wanted after editing that}
   *
   * @param instance the instance that it is a plan for
   * @param warnings as for {@link #readPlan}
   * @throws IOException if the input cannot be read
   */
  public Plan readProduction(Instance instance, Consumer<String> warnings) throws IOException {
    return PlanJson.read(
        tree(MOST_PLAN_NUMBERS), instance, true, warning -> warnings.accept(name + ": " + warning));
  }

  /**
   * {@return the lots of a plan that was saved for other periods or other demand, to start from, to
   * freeze or to compare with}
   *
   * <p>The plan's own instance has only the file's periods and names, so its stocks and costs mean
   * nothing until it is {@linkplain Plan#movedTo moved}.
   *
   * @param instance the plant as it is now
   * @param warnings hears of products and machines that it no longer has
   * @throws IOException if the input cannot be read
   */
  public Plan readEarlierPlan(Instance instance, Consumer<String> warnings) throws IOException {
    return EarlierPlanJson.read(
        tree(MOST_PLAN_NUMBERS), instance, warning -> warnings.accept(name + ": " + warning));
  }

  private JsonValue tree(long mostNumbers) throws IOException {
    try (JsonParser parser = source.open()) {
      return JsonTree.read(name, parser, mostNumbers);
    }
  }
}
