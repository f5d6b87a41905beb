package io.github.lsms.json;

import io.github.lsms.model.Series;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A JSON value that knows where it stands, so that every complaint can say so. */
final class JsonValue {
  /** The content of a {@code null}. */
  static final Object NOTHING = new Object();

  /** A null anywhere else is more likely a number that got lost than a wish for the default. */
  private static final Set<String> MAY_BE_NULL =
      Set.of(
          "backlogCost",
          "capacity",
          "maxStock",
          "maxWip",
          "lostSaleCost",
          "safetyStockCost",
          "lotMultiple",
          "maxEnergy",
          "excessCost",
          "closingBacklogCost");

  private final String file;
  private final int line;
  private final String path;
  private final Object content;

  /** A list that holds anything but numbers; a list of numbers is a {@link Series}. */
  record Items(List<JsonValue> values) {}

  record Fields(Map<String, JsonValue> values) {}

  JsonValue(String file, int line, String path, Object content) {
    this.file = file;
    this.line = line;
    this.path = path;
    this.content = content;
  }

  JsonFormatException fault(String problem) {
    return new JsonFormatException(file, line, path, problem);
  }

  private JsonFormatException expected(String what) {
    String found = "null";
    if (content instanceof String text) {
      found = "the text " + Names.quote(text);
    } else if (content instanceof Double || content instanceof Boolean) {
      found = content.toString().replaceFirst("\\.0$", "");
    } else if (content instanceof Fields) {
      found = "an object";
    } else if (isList()) {
      found = content instanceof Series ? "a list of numbers" : "a list";
    }
    return fault("expected " + what + ", but found " + found);
  }

  boolean isList() {
    return content instanceof Series || content instanceof Items;
  }

  double number() {
    if (content instanceof Double number) {
      return number;
    }
    throw expected("a number");
  }

  int wholeNumber() {
    if (content instanceof Double number && number == number.intValue()) {
      return number.intValue();
    }
    throw expected("a whole number below 2 billion");
  }

  String text() {
    if (content instanceof String text) {
      return text;
    }
    throw expected("text in quotes");
  }

  boolean flag() {
    if (content instanceof Boolean flag) {
      return flag;
    }
    throw expected("true or false");
  }

  List<JsonValue> items() {
    if (content instanceof Items items) {
      return items.values();
    }
    throw expected("a list of objects or names");
  }

  /** A list of labels, in which whole numbers need no quotes. */
  List<String> labels() {
    if (content instanceof Series series) {
      return IntStream.rangeClosed(1, series.length().orElseThrow())
          .mapToObj(
              t -> Integer.toString(new JsonValue(file, line, path, series.at(t)).wholeNumber()))
          .toList();
    }
    return items().stream().map(JsonValue::text).toList();
  }

  /** A list of numbers. */
  Series numbers() {
    if (content instanceof Items items) {
      return Series.of(items.values().stream().mapToDouble(JsonValue::number).toArray());
    }
    if (content instanceof Series series) {
      return series;
    }
    throw expected("a list with one number for each period");
  }

  /** A list of true and false, as ones and zeros. */
  Series flags() {
    return Series.of(items().stream().mapToDouble(item -> item.flag() ? 1 : 0).toArray());
  }

  /** The numbers of a list of firm lots, by period. A null has none. */
  Map<Integer, Double> numbersOrNulls() {
    Series all = numbers();
    Map<Integer, Double> numbers = new TreeMap<>();
    IntStream.rangeClosed(1, all.length().orElseThrow())
        .filter(t -> !Double.isNaN(all.at(t)))
        .forEach(t -> numbers.put(t, all.at(t)));
    return numbers;
  }

  /** One number, or a list of them. */
  Series series() {
    if (isList()) {
      return numbers();
    }
    if (content instanceof Double number) {
      return Series.constant(number);
    }
    throw expected("a number, or a list with one number for each period");
  }

  boolean isObject() {
    return content instanceof Fields;
  }

  Map<String, JsonValue> fields() {
    if (content instanceof Fields fields) {
      return fields.values();
    }
    throw expected("an object in { }");
  }

  void allowOnly(List<String> names) {
    fields()
        .forEach(
            (name, value) -> {
              if (!names.contains(name)) {
                throw value.fault(new Names<>(names).unknown("field", name));
              }
            });
  }

  /** A field, unless it is left out, or null where that can mean "none". */
  Optional<JsonValue> optional(String name) {
    return Optional.ofNullable(fields().get(name))
        .filter(value -> value.content != NOTHING || !MAY_BE_NULL.contains(name));
  }

  JsonValue required(String name) {
    return optional(name).orElseThrow(() -> fault("the field \"" + name + "\" is needed"));
  }

  /** Hands a field, if it is there, to the library, and gives the library's refusal a place. */
  void use(String name, Consumer<JsonValue> use) {
    optional(name).ifPresent(value -> value.use(use));
  }

  void use(Consumer<JsonValue> use) {
    convert(
        value -> {
          use.accept(value);
          return value;
        });
  }

  <T> T convert(Function<JsonValue, T> conversion) {
    try {
      return conversion.apply(this);
    } catch (IllegalArgumentException refusal) {
      throw fault(String.valueOf(refusal.getMessage()));
    }
  }

  /** What a name, given in this value or as its key, stands for. */
  <T> T named(String what, String name, Names<T> known) {
    return known.find(name).orElseThrow(() -> fault(known.unknown(what, name)));
  }

  /** Goes through an object whose keys are the machines of a route. */
  <T> void forEachStep(Names<T> route, BiConsumer<T, JsonValue> use) {
    forEachKey("machine of this route", route, use);
  }

  <T> void forEachKey(String what, Names<T> known, BiConsumer<T, JsonValue> use) {
    Set<T> seen = new HashSet<>();
    fields()
        .forEach(
            (name, json) -> {
              T part = json.named(what, name, known);
              if (!seen.add(part)) {
                throw json.fault("the " + what + " " + Names.quote(name) + " is given twice");
              }
              json.use(value -> use.accept(part, value));
            });
  }

  void requireFormat1() {
    use(
        "format",
        format -> {
          if (format.wholeNumber() != 1) {
            throw format.fault("this release reads format 1, not " + format.wholeNumber());
          }
        });
  }
}
