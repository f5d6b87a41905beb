package io.github.lsms.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonParser;
import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Series;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  private static final String SMALL =
      """
      {
        "format": 1,
        "name": "Größe",
        "periods": 2,
        "capacity": 60,
        "machines": [
          {"name": "Line", "minUnitTime": 1, "maxUnitTime": 2.5}
        ],
        "products": [
          {"name": "Felt", "route": ["Line"], "demand": [4, 5], "holdingCost": 3}
        ]
      }""";

  @Property(seed = "1", tries = 300)
  void anInstanceReadsBackEqual(@ForAll long seed, @ForAll String name, @ForAll boolean constant)
      throws IOException {
    Instance random =
        seed % 3 == 0
            ? RandomPlants.small(seed)
            : seed % 2 == 0 ? RandomPlants.rich(seed) : RandomPlants.sharing(3, seed);
    Instance.Builder builder = random.toBuilder().name(name);
    if (constant) {
      builder.periods(random.periodLabels().stream().map(label -> name + label).toList());
      builder.replace(
          random.products().get(0).toBuilder().demand(Series.constant(1 / 3.0)).build());
    }
    Instance instance = builder.build();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    JsonOutput.of(instance).writeTo(bytes);

    assertThat(JsonInput.of(JsonOutput.of(instance).toString()).readInstance()).isEqualTo(instance);
    assertThat(JsonInput.of(new ByteArrayInputStream(bytes.toByteArray())).readInstance())
        .isEqualTo(instance);
  }

  @Test
  void anInstanceIsWrittenWithALineForEachPartAndNoDefaults(@TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("plant.json"), "old");
    JsonOutput.of(JsonInput.of(SMALL).readInstance()).writeTo(file);

    assertThat(Files.readString(file)).isEqualTo(SMALL + "\n");
    assertThat(folder.toFile().list()).containsExactly("plant.json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void aFileMayBeInAnyUnicodeAndLendsItsName(String charset, @TempDir Path folder)
      throws IOException {
    String nameless =
        "\uFEFF" + SMALL.replace("\"name\": \"Größe\",", "").replace("Felt", "Füllung");
    Instance instance =
        JsonInput.of(Files.write(folder.resolve("week.3.json"), nameless.getBytes(charset)))
            .readInstance();

    assertThat(instance.name()).isEqualTo("week.3");
    assertThat(instance.products().get(0).name()).isEqualTo("Füllung");
  }

  @Test
  void aCodePageIsRefusedAndNotMisread() {
    JsonInput latin =
        JsonInput.of(new ByteArrayInputStream(SMALL.getBytes(StandardCharsets.ISO_8859_1)));

    assertThatThrownBy(latin::readInstance)
        .isInstanceOfSatisfying(
            JsonFormatException.class, fault -> assertThat(fault.line()).isEqualTo(3));
  }

  @Test
  void aFaultKeepsItsLineAndField() {
    assertThatThrownBy(JsonInput.of(SMALL.replace("[4, 5]", "[4, -5]"))::readInstance)
        .hasMessageContaining("in period 2 must not be negative")
        .isInstanceOfSatisfying(
            JsonFormatException.class,
            fault ->
                assertThat(List.of(fault.line(), fault.field()))
                    .isEqualTo(List.of(10, "products[0].demand")));
  }

  @Test
  void aPlanReadsBackWholeOrFromItsProduction() throws IOException {
    Instance instance = JsonInput.of(SMALL).readInstance();
    JsonInput plan =
        JsonInput.of(
            "{\"products\": [{\"name\": \"felt\", \"production\": {\"Line\": [9, 0]}, \"stock\": [1, 0]}]}");
    List<String> warnings = new ArrayList<>();

    assertThat(plan.readProduction(instance, warnings::add).costs().holding()).isEqualTo(15);
    assertThat(JsonOutput.ofCheck(plan.readPlan(instance, warnings::add)).toString())
        .contains("\"valid\":false", "\"holding\":3", "STOCK_BALANCE");
    assertThat(warnings).isEmpty();
  }

  @Test
  void theSchemaNamesTheFieldsOfTheReader() throws IOException {
    try (JsonParser parser =
        JsonTree.FACTORY.createParser(Files.readString(Path.of("../docs/instance.schema.json")))) {
      JsonValue schema = JsonTree.read("schema", parser, 1_000_000);
      Function<String, JsonValue> part = schema.required("$defs")::required;

      assertThat(
              Stream.of(schema, part.apply("machine"), part.apply("product"))
                  .map(json -> List.copyOf(json.required("properties").fields().keySet())))
          .containsExactly(
              Field.names(InstanceJson.FIELDS),
              Field.names(MachineJson.FIELDS),
              ProductJson.FIELD_NAMES);
    }
  }

  @Test
  void aBillWithHalfAMillionLinksIsRead() throws IOException {
    String parts =
        IntStream.range(0, 700).mapToObj(k -> "\"B" + k + "\": 1").collect(Collectors.joining(","));
    String products =
        IntStream.range(0, 700)
            .mapToObj(
                k ->
                    String.format(
                        Locale.ROOT,
                        "{'name': 'A%d', 'route': ['M'], 'holdingCost': 1, 'demand': [1], 'components': {%s}}, {'name': 'B%d', 'route': ['M'], 'holdingCost': 1}",
                        k,
                        parts,
                        k))
            .collect(Collectors.joining(","));
    String file =
        "{'capacity': 9, 'machines': [{'name': 'M', 'minUnitTime': 1, 'maxUnitTime': 1}], 'products': ["
            + products
            + "]}";

    Instance plant = JsonInput.of(file.replace('\'', '"')).readInstance();

    assertThat(plant.parents(plant.product("B699"))).hasSize(700);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    "uses": {"Crow": {"load": 1}}    | machines[0].uses.Crow      | Crew
    "uses": {"Crew": {"unit": 1}}    | machines[0].uses.Crew.unit | belongs to a product
    "uses": {"Crew": {"lod": 1}}     | machines[0].uses.Crew.lod  | load
    "openingOn": 1, "openingOff": 2  | machines[0].openingOff     | either on or off
    "minOn": 1.5                     | machines[0].minOn          | whole number
    """)
  void aBadUseOrStateIsNamedWithItsPlace(String fields, String place, String cause) {
    String file =
        SMALL
            .replace("2.5}", "2.5, " + fields + "}")
            .replace(
                "\"capacity\": 60,",
                "\"capacity\": 60, \"resources\": [{\"name\": \"Crew\", \"capacity\": 1}],");
    assertThatThrownBy(JsonInput.of(file)::readInstance)
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            JsonFormatException.class, fault -> assertThat(fault.field()).isEqualTo(place));
  }

  @Test
  void aPeakChargeNeedsAMeteredMachine() {
    assertThatThrownBy(
            JsonInput.of(
                    SMALL.replace("\"capacity\": 60,", "\"capacity\": 60, \"peakEnergyCost\": 2,"))
                ::readInstance)
        .hasMessageContaining("needs a metered machine")
        .isInstanceOfSatisfying(
            JsonFormatException.class,
            fault -> assertThat(fault.field()).isEqualTo("peakEnergyCost"));
  }
}
