package io.github.lsms.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.solve.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/**
 * An instance, a result or a check, to be written as JSON. Results and checks take one line.
 *
 * <pre>{@code
 * JsonOutput.of(result).writeTo(Path.of("result.json"));
 * }</pre>
 *
 * <p>Immutable and thread-safe.
 */
public final class JsonOutput {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private final JsonWriter.Body body;

  private JsonOutput(JsonWriter.Body body) {
    this.body = body;
  }

  /**
   * {@return an instance file, which reads back as an equal instance}
   *
   * @param instance the instance
   */
  public static JsonOutput of(Instance instance) {
    return new JsonOutput(json -> json.inLines(Field.valuesOf(InstanceJson.FIELDS, instance)));
  }

  /**
   * {@return a result, with its plan and bottlenecks or its diagnosis} Writing it calls {@link
   * Result#bottlenecks()} and {@link Result#atFullSpeed()}, so a metered plant is solved once more.
   *
   * @param result the result
   */
  public static JsonOutput of(Result result) {
    return new JsonOutput(
        json -> json.about(result.instance(), fields -> ResultJson.result(fields, result)));
  }

  /**
   * {@return a plan's costs, and the rules that it breaks}
   *
   * @param plan the plan to check
   */
  public static JsonOutput ofCheck(Plan plan) {
    return new JsonOutput(
        json ->
            json.about(
                plan.instance(),
                fields -> ResultJson.check(fields, plan, PlanChecker.check(plan))));
  }

  /**
   * Writes UTF-8 and a closing line break.
   *
   * @param bytes the stream, which is flushed and left open
   * @throws IOException if the stream fails
   */
  public void writeTo(OutputStream bytes) throws IOException {
    try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
      body.writeTo(new JsonWriter(out));
      out.writeRaw('\n');
    }
  }

  /**
   * Writes a file whole or not at all.
   *
   * @param file the file, which is replaced if it exists
   * @throws IOException if it cannot be written
   */
  public void writeTo(Path file) throws IOException {
    Path draft = file.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      try (OutputStream bytes = Files.newOutputStream(draft)) {
        writeTo(bytes);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** {@return the JSON, with no closing line break} */
  @Override
  public String toString() {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      body.writeTo(new JsonWriter(out));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }
}
