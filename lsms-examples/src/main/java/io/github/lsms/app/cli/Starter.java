package io.github.lsms.app.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The plants that {@code init} writes. */
enum Starter {
  PLAIN("", "demand.csv", "--demand demand.csv"),
  METERED(
      "metered/", "demand.csv prices.csv", "--demand demand.csv --bucket hour --prices prices.csv"),
  FACTORY(
      "factory/",
      "calendar.csv week-1/orders.csv week-1/stock.csv week-1/receipts.csv week-2/orders.csv week-2/stock.csv week-2/receipts.csv",
      "--calendar calendar.csv --bucket week --from 2027-03-01 --to 2027-04-04 --demand week-1/orders.csv --stock week-1/stock.csv --stock-where Location=* --receipts week-1/receipts.csv --best-effort");

  private final String resources;
  private final String tables;
  private final String flags;

  Starter(String resources, String tables, String flags) {
    this.resources = resources;
    this.tables = tables;
    this.flags = flags;
  }

  /** The files beside the plant. */
  List<String> tables() {
    return List.of(tables.split(" "));
  }

  /** The flags that give those to {@code solve}, each with its value. */
  List<String> flags() {
    return List.of(flags.split(" (?=--)"));
  }

  String text(String name) throws IOException {
    try (InputStream in =
        requireNonNull(
            Starter.class.getResourceAsStream("/io/github/lsms/starter/" + resources + name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
