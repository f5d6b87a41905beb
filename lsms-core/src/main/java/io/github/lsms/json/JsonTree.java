package io.github.lsms.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import io.github.lsms.model.Series;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Reads a file into {@link JsonValue}s, and stops as soon as it is larger than any plant can be.
 */
final class JsonTree {
  private static final int DEEPEST = 16;
  private static final int LONGEST_LIST = 100_000;
  private static final int LONGEST_TEXT = 10_000;

  /** What a value other than a number in a list takes of the memory, in such numbers. */
  private static final int VALUE_WEIGHT = 25;

  /** The links of a bill of materials do not grow with the horizon, and are counted apart. */
  private static final int MOST_LINKS = 1_000_000;

  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(LONGEST_TEXT).build())
          .build();

  private final String file;
  private final JsonParser parser;
  private long room;
  private int links;

  private JsonTree(String file, JsonParser parser, long mostNumbers) {
    this.file = file;
    this.parser = parser;
    this.room = mostNumbers;
  }

  static JsonValue read(String file, JsonParser parser, long mostNumbers) throws IOException {
    JsonValue root = new JsonTree(file, parser, mostNumbers).document();
    root.requireFormat1();
    return root;
  }

  private JsonValue document() throws IOException {
    try {
      if (parser.nextToken() == null) {
        throw fault("", "holds no JSON");
      }
      JsonValue root = value("", 0);
      if (parser.nextToken() != null) {
        throw fault("", "more follows after the closing bracket");
      }
      return root;
    } catch (CharacterCodingException | CharConversionException undecodable) {
      throw new JsonFormatException(
          file,
          parser.currentLocation().getLineNr(),
          "",
          "the text from here on is not valid Unicode");
    } catch (JsonProcessingException broken) {
      JsonLocation at =
          broken.getLocation() != null ? broken.getLocation() : parser.currentLocation();
      String field =
          parser
              .getParsingContext()
              .pathAsPointer()
              .toString()
              .replaceAll("/(\\d+)(?=/|$)", "[$1]")
              .replaceFirst("^/", "")
              .replace('/', '.');
      // The parser's advice on its own settings is of no use to a planner.
      String problem =
          broken
              .getOriginalMessage()
              .replaceFirst(
                  "(?s)(: enable `|: maybe a \\(non| \\((for|start marker|not recog)|, from `).*",
                  "");
      throw new JsonFormatException(
          file,
          at.getLineNr(),
          field,
          "not valid JSON at column " + at.getColumnNr() + ": " + problem);
    }
  }

  private int line() {
    return parser.currentTokenLocation().getLineNr();
  }

  private JsonFormatException fault(String path, String problem) {
    return new JsonFormatException(file, line(), path, problem);
  }

  private void take(long numbers, String path) {
    room -= numbers;
    if (room < 0) {
      throw fault(path, "the file holds more values than the largest plant allowed");
    }
  }

  private JsonValue value(String path, int depth) throws IOException {
    if (depth > DEEPEST) {
      throw fault(path, "nested more than " + DEEPEST + " deep");
    }
    boolean isLink =
        depth == 4 && parser.currentToken().isNumeric() && path.contains("].components.");
    if (isLink && ++links > MOST_LINKS) {
      throw fault(path, "the file names more than " + MOST_LINKS + " components in all");
    }
    take(isLink ? path.length() / 64 : VALUE_WEIGHT + path.length() / 4, path);
    int line = line();
    Object content =
        switch (parser.currentToken()) {
          case START_OBJECT -> object(path, depth);
          case START_ARRAY -> list(path, depth);
          case VALUE_STRING -> parser.getText();
          case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
          case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
          default -> JsonValue.NOTHING;
        };
    take(content instanceof String text ? text.length() / 4 : 0, path);
    return new JsonValue(file, line, path, content);
  }

  private JsonValue.Fields object(String path, int depth) throws IOException {
    Map<String, JsonValue> fields = new LinkedHashMap<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      String inner = path.isEmpty() ? name : path + "." + name;
      if (fields.containsKey(name)) {
        throw fault(inner, "the field " + Names.quote(name) + " is given twice");
      }
      parser.nextToken();
      fields.put(name, value(inner, depth + 1));
    }
    return new JsonValue.Fields(fields);
  }

  private Object list(String path, int depth) throws IOException {
    DoubleStream.Builder numbers = DoubleStream.builder();
    List<JsonValue> others = new ArrayList<>();
    int count = 0;
    JsonValue firstNumber = null;
    // A free period among firm lots is a null, and is held as NaN.
    boolean isFirm = depth == 4 && path.contains("].firm.");
    for (; parser.nextToken() != JsonToken.END_ARRAY; count++) {
      if (count == LONGEST_LIST) {
        throw fault(path, "the list has more than " + LONGEST_LIST + " entries");
      }
      if (isFirm
          && (parser.currentToken().isNumeric() || parser.currentToken() == JsonToken.VALUE_NULL)) {
        take(1, path);
        numbers.add(parser.currentToken().isNumeric() ? parser.getDoubleValue() : Double.NaN);
        continue;
      }
      if (count > 0 && parser.currentToken().isNumeric() && firstNumber != null) {
        take(1, path);
        numbers.add(parser.getDoubleValue());
        continue;
      }
      boolean opensNumbers = count == 0 && parser.currentToken().isNumeric();
      JsonValue item = value(path + "[" + count + "]", depth + 1);
      others.add(item);
      if (opensNumbers) {
        firstNumber = item;
        numbers.add(item.number());
      }
    }
    // No list of the formats is mixed, so a mixed one need only keep enough to be refused.
    return (isFirm ? others.isEmpty() : firstNumber != null && others.size() == 1)
        ? Series.of(numbers.build().toArray())
        : new JsonValue.Items(others);
  }
}
