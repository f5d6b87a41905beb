package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.github.lsms.contract.RandomPlants;
import io.github.lsms.json.JsonInput;
import io.github.lsms.json.JsonOutput;
import io.github.lsms.model.Instance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What LSMS writes, it reads back: over names, numbers, formats and flags. */
class RoundTripTest extends Commands {
  private static final List<String> PIECES =
      List.of(
          "A",
          "a",
          "_x0041_",
          "_x1_",
          "\u200C",
          "=",
          "'",
          "-",
          "@",
          " ",
          ",",
          ";",
          "\"",
          "\n",
          "\r",
          "\t",
          "\u0001",
          "é",
          "لو",
          "\uD83D\uDD29",
          "1",
          "007",
          "1.125",
          "2026-01-05",
          "Total",
          "product",
          "&<",
          "\u00A0",
          ".",
          "[0]");

  /** A plant with every rule now and then, awkward names, and numbers like 1.125. */
  private Path plant(long seed) throws IOException {
    Random random = new Random(seed);
    Instance plant =
        seed % 3 == 1
            ? RandomPlants.sequenced(seed)
            : seed % 2 == 0 ? RandomPlants.mixed(seed / 2) : RandomPlants.small(seed);
    Set<String> taken = new HashSet<>();
    Supplier<String> name =
        () ->
            Stream.generate(
                    () ->
                        random
                            .ints(1 + random.nextInt(3), 0, PIECES.size())
                            .mapToObj(PIECES::get)
                            .collect(Collectors.joining()))
                .filter(text -> !text.isBlank() && taken.add(text))
                .findFirst()
                .orElseThrow();
    String json =
        JsonOutput.of(
                plant.toBuilder()
                    .name(name.get())
                    .periods(Stream.generate(name).limit(plant.periods()).toList())
                    .products(
                        plant.products().stream()
                            .map(
                                product ->
                                    product.toBuilder()
                                        .demand(
                                            product
                                                .demand()
                                                .map(units -> seed % 3 == 0 ? units / 8 : units))
                                        .build())
                            .toList())
                    .build())
            .toString();
    for (String plain : List.of("P1", "P2", "P3", "P4", "M1", "M2", "M3", "M4", "F0", "F1")) {
      json = json.replace('"' + plain + '"', new TextNode(name.get()).toString());
    }
    return Files.writeString(folder.resolve("plant.json"), json);
  }

  @Test
  void everySavedPlanChecksOutAtTheSameCost() throws IOException {
    int plans = 0;
    for (long seed = 0; seed < Integer.getInteger("plants", 24); seed++) {
      Path plant = plant(seed);
      List<Path> saved =
          Stream.of("csv", "xlsx", "json").map(kind -> folder.resolve("plan." + kind)).toList();
      if (lsms(
              "solve",
              plant,
              "--json",
              "--gap",
              0.5,
              "--csv-separator",
              seed / 2 % 2 == 0 ? "," : ";",
              "--out",
              saved.get(0),
              "--out",
              saved.get(1),
              "--out",
              saved.get(2))
          == 3) {
        continue;
      }
      JsonNode costs = json().get("costs");
      for (Path plan : saved) {
        Object[] flags =
            List.of(List.of(), List.of("--decimal", "comma"), List.of("--decimal", "point"))
                .get((int) (seed / 3 % 3))
                .toArray();
        assertThat(
                lsms(
                    Stream.concat(Stream.of("check", plant, plan, "--json"), Stream.of(flags))
                        .toArray()))
            .as("seed %d, %s: %s", seed, plan, err)
            .isZero();
        assertThat(json().get("costs")).as("seed %d, %s", seed, plan).isEqualTo(costs);
      }
      plans++;
    }
    assertThat(plans).isGreaterThan(15);
  }

  @Test
  void everyPlantComesBackFromItsWorkbook() throws IOException {
    for (long seed = 0; seed < Integer.getInteger("plants", 24); seed++) {
      Path plant = plant(seed);
      assertThat(lsms("convert", plant, folder.resolve("plant.xlsx"))).as(err).isZero();
      assertThat(lsms("convert", folder.resolve("plant.xlsx"), folder.resolve("back.json")))
          .as("seed %d: %s", seed, err)
          .isZero();
      assertThat(JsonInput.of(folder.resolve("back.json")).readInstance())
          .as("seed %d", seed)
          .isEqualTo(JsonInput.of(plant).readInstance());
    }
  }

  @ParameterizedTest
  @CsvSource({"',', comma", ";, point"})
  void theFlagForADemandTableDoesNotTurnAPlansDecimalsIntoThousands(String separator, String mark)
      throws IOException {
    Path plant =
        Files.writeString(
            folder.resolve("plant.json"),
            """
        {"capacity": 1e4, "machines": [{"name": "M", "minUnitTime": 1, "maxUnitTime": 1}],
         "products": [{"name": "P", "route": ["M"], "unitCost": 8, "demand": [1.125]}]}
        """);
    lsms("solve", plant, "--csv-separator", separator, "--out", folder.resolve("plan.csv"));
    assertThat(
            lsms(
                "check",
                plant,
                folder.resolve("plan.csv"),
                "--decimal",
                mark,
                "--recompute",
                "--json"))
        .isZero();
    assertThat(json().get("objective").asDouble()).isEqualTo(9);
  }
}
