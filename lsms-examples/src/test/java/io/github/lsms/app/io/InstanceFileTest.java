package io.github.lsms.app.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.github.lsms.json.JsonFormatException;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstanceFileTest {
  private static final Path EVERY_FIELD = Path.of("src/test/resources/format-1/instance.json");
  private static final Path SCHEMA = Path.of("../docs/instance.schema.json");

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Instance read(byte[] bytes) throws IOException {
    return JsonFiles.plant(
            InputFile.open(Files.write(folder.resolve("plant.json"), bytes)), null, warnings::add)
        .instance();
  }

  private Instance read(String text) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  private boolean isRead(byte[] bytes) throws IOException {
    try {
      return read(bytes).periods() > 0;
    } catch (BadInputException | JsonFormatException refusal) {
      assertThat(refusal.getMessage())
          .startsWith(folder.resolve("plant.json").toString())
          .doesNotContain("Feature", "Source:", "Exception", "`");
      return false;
    }
  }

  @Test
  void readsEveryField() throws IOException {
    Machine line =
        Machine.named("Line")
            .unitTime(5, 12)
            .processingCost(10)
            .energyRate(Series.of(1, 3, 1))
            .build();
    Machine cutter =
        Machine.named("Cutter")
            .unitTime(4, 6)
            .energyRate(2)
            .capacity(Series.of(0, 90, 90))
            .wipBuffer()
            .build();

    assertThat(read(Files.readAllBytes(EVERY_FIELD)))
        .isEqualTo(
            Instance.builder()
                .name("every field")
                .periods(List.of("Mon", "Tue", "Wed"))
                .capacity(Series.of(100, 100, 60))
                .maxStock(9)
                .maxWip(Series.of(2, 2, 3))
                .machines(line, cutter)
                .products(
                    Product.named("Roll")
                        .route(line)
                        .demand(4, 7, 11)
                        .holdingCost(2)
                        .minStock(Series.of(1, 1, 0))
                        .openingStock(2)
                        .build(),
                    Product.named("Plaque")
                        .route(line, cutter)
                        .demand(1, 3, 5)
                        .holdingCost(3)
                        .wipHoldingCost(0.5)
                        .transportCost(0.25)
                        .unitCost(4)
                        .backlogCost(9)
                        .openingBacklog(1)
                        .work(cutter, 1.5)
                        .openingWip(cutter, 1)
                        .build())
                .build());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void readsEveryEncoding(String charset, boolean mark) throws IOException {
    String text = Files.readString(EVERY_FIELD).replace("Roll", "Röllchen");

    assertThat(read(((mark ? "\uFEFF" : "") + text).getBytes(charset))).isEqualTo(read(text));
    assertThat(warnings).hasSize(charset.startsWith("UTF") ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      "holdingCost": 2     | "holdingcots": 2         | :14: products[0].holdingcots: unknown field "holdingcots"; did you mean "holdingCost"?
      "maxStock": 9        | "name": "again"          | :7: name: the field "name" is given twice
      [4, 7, 11]           | [4, -7, 11]              | :14: products[0].demand: product "Roll": demand in period 2 must not be negative, but is -7
      [4, 7, 11]           | [4, 7, "11"]             | :14: products[0].demand[2]: expected a number, but found the text "11"
      [4, 7, 11]           | [4, null, 11]            | :14: products[0].demand[1]: expected a number, but found null
      [1, 3, 1]            | [1, 3]                   | :10: machines[0].energyRate: machine "Line": energyRate has 2 values, but the horizon has 3
      ["Line"]             | ["Lime"]                 | :14: products[0].route[0]: unknown machine "Lime"; did you mean "Line"?
      "minUnitTime": 5,    | ``                       | :10: machines[0]: the field "minUnitTime" is needed
      "minUnitTime": 5     | "minUnitTime": 50        | :10: machines[0].minUnitTime: machine "Line": minUnitTime must not exceed
      "maxStock": 9        | "maxStock": 1e999        | :7: maxStock: maxStock must be finite
      "format": 1          | "format": 2              | :3: format: this release reads format 1, not 2
      "maxStock": 9,       | "maxStock": 9            | :8: maxStock: not valid JSON at column
      "name": "Plaque"     | "name": "Roll"           | :16: products[1].name: product "Roll": name is used twice
      "demand": [4, 7, 11],| ``                       | :14: products[0]: the field "demand" is needed, or a table after --demand
      """)
  void aFaultHasItsFileLineAndField(String right, String wrong, String message) throws IOException {
    String text = Files.readString(EVERY_FIELD).replace(right, wrong);

    assertThatThrownBy(() -> read(text))
        .isInstanceOfAny(BadInputException.class, JsonFormatException.class)
        .hasMessageContaining("plant.json" + message);
  }

  @Test
  void machinesAreFoundWhateverTheirCaseAndSpacing() throws IOException {
    String text = Files.readString(EVERY_FIELD);

    assertThat(read(text.replace("[\"Line\"", "[\" LINE\"").replace("{\"Cutter\"", "{\"cutter\"")))
        .isEqualTo(read(text));
  }

  @Test
  void everyMutationEndsInAnInstanceOrAClearRefusal() throws IOException {
    String text = Files.readString(EVERY_FIELD);
    List<String> pieces =
        List.of(
            "{", "}", "[", "]", ",", ":", "\"", "null", "-", "1e400", "0", "true", "\\u0000", "\\",
            "\"\"", "[]", "{}", "\u0000", "é", "NaN", "/*", "'");
    Random random = new Random(1);
    int read = 0;
    for (int k = 0; k < 4000; k++) {
      StringBuilder mutant = new StringBuilder(text);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(mutant.length());
        int from = random.nextInt(text.length() - 30);
        String piece =
            random.nextBoolean()
                ? pieces.get(random.nextInt(pieces.size()))
                : text.substring(from, from + random.nextInt(30));
        mutant.replace(at, at + random.nextInt(6), piece);
      }
      byte[] bytes = mutant.toString().getBytes(StandardCharsets.UTF_8);
      if (k % 10 == 0) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      read += isRead(bytes) ? 1 : 0;
    }
    assertThat(read).isBetween(10, 2000);
  }

  @Test
  void theSchemaAndTheReaderAgreeOnEveryKindOfValueInEveryField() throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(mapper.readTree(SCHEMA.toFile()));
    // No machine's name, the least unit time or the horizon is changed: the schema cannot tie parts
    // together.
    Map<String, List<String>> fields =
        Map.of(
            "",
            List.of("format", "name", "maxStock", "maxWip", "machines", "products", "unknown"),
            "/machines/0",
            fieldsBut("machine", "name", "minUnitTime"),
            "/products/0",
            fieldsBut("product", "demand"));
    for (var owner : fields.entrySet()) {
      for (String field : owner.getValue()) {
        for (String value :
            List.of(
                "null",
                "true",
                "-1",
                "0",
                "7",
                "1e31",
                "\"text\"",
                "\" \"",
                "[]",
                "{}",
                "[1, 2, 3]",
                "[1, -2, 3]",
                "[1, \"2\", 3]")) {
          JsonNode instance = mapper.readTree(EVERY_FIELD.toFile());
          ((ObjectNode) instance.at(owner.getKey())).set(field, mapper.readTree(value));

          assertThat(isRead(mapper.writeValueAsBytes(instance)))
              .as("%s/%s = %s", owner.getKey(), field, value)
              .isEqualTo(schema.validate(instance).isEmpty());
        }
      }
    }
  }

  private static List<String> fieldsBut(String part, String... left) throws IOException {
    List<String> fields = new ArrayList<>(List.of("unknown"));
    new ObjectMapper()
        .readTree(SCHEMA.toFile())
        .at("/$defs/" + part + "/properties")
        .fieldNames()
        .forEachRemaining(fields::add);
    fields.removeAll(List.of(left));
    return fields;
  }
}
