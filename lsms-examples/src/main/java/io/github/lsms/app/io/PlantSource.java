package io.github.lsms.app.io;

import io.github.lsms.json.JsonFormatException;
import io.github.lsms.json.PlantFile;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Series;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A plant as it was read, whose faults name their place in the user's file and the flag that helps.
 */
public final class PlantSource {
  /** The end of a message, with the product that it may name there. */
  private static final Pattern OWNER = Pattern.compile("( \\(product \".*)?$");

  private final PlantFile plant;
  private final Function<JsonFormatException, String> wording;

  /** The function gives a fault's message. */
  public PlantSource(PlantFile plant, Function<JsonFormatException, String> wording) {
    this.plant = plant;
    this.wording = wording;
  }

  /** The plant may then lack a capacity. */
  public PlantSource withCalendarToCome() {
    return new PlantSource(plant.withDefaultCapacity(0), wording);
  }

  public List<String> productNames() {
    return worded(plant::productNames);
  }

  public Set<String> componentNames() {
    return worded(plant::componentNames);
  }

  public List<String> periodLabels() {
    return worded(plant::periodLabels);
  }

  /** The instance with the file's own demand. */
  public Instance instance() {
    return advising("\"demand\" is needed", ", or a table after --demand", plant::instance);
  }

  /** The instance with the periods and the demand that some file sets. */
  public Instance instance(Path table, List<String> periods, Function<String, Series> demand) {
    return advising(
        " periods", " (as set by " + table + ")", () -> plant.instance(periods, demand));
  }

  private <T> T worded(Supplier<T> read) {
    return advising("", "", read);
  }

  private <T> T advising(String ending, String advice, Supplier<T> read) {
    try {
      return read.get();
    } catch (JsonFormatException fault) {
      boolean applies =
          OWNER.matcher(String.valueOf(fault.getMessage())).replaceFirst("").endsWith(ending);
      throw new BadInputException(
          OWNER
              .matcher(wording.apply(fault))
              .replaceFirst(Matcher.quoteReplacement(applies ? advice : "") + "$0"),
          fault);
    }
  }
}
