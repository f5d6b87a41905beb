package io.github.lsms.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.lsms.app.display.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plans Bolt and Nut on a line with time to spare, so that the plan shows what was read. */
abstract class Weeks extends Commands {
  String plant =
      """
      {"capacity": 1e6, "machines": [{"name": "Line", "minUnitTime": 1, "maxUnitTime": 1}],
       "products": [{"name": "Bolt", "route": ["Line"], "holdingCost": 1}, {"name": "Nut", "route": ["Line"], "holdingCost": 1}]}""";

  /** A slash with spaces around it ends a row. */
  Path table(String name, String rows) throws IOException {
    return Files.writeString(folder.resolve(name), rows.replace(" / ", "\n"));
  }

  /** The flags are separated by spaces. */
  int solve(String demand, String flags, Object... more) throws IOException {
    return lsms(
        Stream.of(
                Stream.of(
                    "solve",
                    table("plant.json", plant),
                    "--json",
                    "--demand",
                    table("orders.csv", demand)),
                Stream.ofNullable(flags).flatMap(Pattern.compile(" ")::splitAsStream),
                Stream.of(more))
            .flatMap(words -> words)
            .toArray());
  }

  /** Such as "12 44, 25 30" for two products and two periods. */
  String made() throws IOException {
    return json()
        .get("products")
        .valueStream()
        .map(product -> figures(product.at("/production/Line")))
        .collect(Collectors.joining(", "));
  }

  static String figures(JsonNode list) {
    return list.valueStream()
        .map(number -> Figures.quantity(number.asDouble()))
        .collect(Collectors.joining(" "));
  }
}
