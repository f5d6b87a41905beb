package io.github.lsms.app.demand;

import io.github.lsms.app.calendar.Horizon;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.spreadsheet.TableFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;

/** Reads small tables for the products Roll and Kâğıt. A slash with spaces around it ends a row. */
abstract class Tables {
  static final String CLEAN = "{Roll=[1.5, 0.0, 1200.0], Kâğıt=[4.0, 5.0, 6.0]}";

  @TempDir Path folder;
  final List<String> warnings = new ArrayList<>();
  TableOptions options = TableOptions.NONE;
  List<String> products = List.of("Roll", "Kâğıt");
  List<String> plantLabels = List.of();

  /** Takes --where, --skip and --skip-unknown, each after a semicolon. */
  void select(String flags) {
    List<String> given = flags == null ? List.of() : List.of(flags.split("; "));
    Function<String, List<String>> values =
        flag ->
            given.stream()
                .filter(each -> each.startsWith(flag + " "))
                .map(each -> each.substring(flag.length() + 1))
                .toList();
    options =
        new TableOptions(
            Role.DEMAND,
            TableFormat.NONE,
            null,
            null,
            values.apply("--period-column").stream().findFirst().orElse(null),
            null,
            Horizon.AS_IT_IS,
            values.apply("--where"),
            values.apply("--skip"),
            new TableOptions.Lines(given.contains("--skip-unknown"), false, null, null));
  }

  DemandTable read(String rows) throws IOException {
    return read(rows.replace(" / ", "\n").getBytes(StandardCharsets.UTF_8));
  }

  DemandTable read(byte[] bytes) throws IOException {
    return DemandTable.read(
        InputFile.open(Files.write(folder.resolve("demand.csv"), bytes)),
        products,
        Set.of(),
        plantLabels,
        options,
        Set.of(),
        warnings::add);
  }

  String demand(DemandTable table) {
    return products.stream()
        .map(name -> name + "=" + table.demand(name))
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
