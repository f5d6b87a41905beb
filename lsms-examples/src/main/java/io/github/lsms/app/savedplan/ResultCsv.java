package io.github.lsms.app.savedplan;

import io.github.lsms.app.display.Remedy;
import io.github.lsms.app.spreadsheet.WorkbookWriter;
import io.github.lsms.model.Instance;
import io.github.lsms.solve.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plan or its remedies as tidy rows, one number in each. */
public final class ResultCsv {
  static final List<String> HEADINGS = List.of("period", "measure", "product", "machine", "value");

  private ResultCsv() {}

  public static void write(Result result, CsvStyle style, OutputStream out, Consumer<String> warn)
      throws IOException {
    Instance instance = result.instance();
    List<String> labels = instance.periodLabels();
    List<Measure.Row> series = result.plan().map(Measure::rowsOf).orElse(List.of());
    Stream<List<?>> plan =
        series.stream()
            .flatMap(
                row ->
                    IntStream.range(0, labels.size())
                        .mapToObj(
                            t ->
                                List.of(
                                    labels.get(t),
                                    row.measure().label,
                                    row.product(),
                                    row.machine(),
                                    row.values().at(t + 1))));
    List<List<?>> first = new ArrayList<>(List.of(HEADINGS));
    for (Remedy remedy :
        result.diagnosis().map(found -> Remedy.of(instance, found)).orElse(List.of())) {
      remedy
          .rows()
          .forEach(
              row ->
                  first.add(
                      List.of(
                          row.period(),
                          row.measure(),
                          row.product(),
                          row.machine(),
                          row.amount())));
    }
    long rows = first.size() + (long) series.size() * labels.size();
    if (rows > WorkbookWriter.MOST_ROWS) {
      warn.accept(
          String.format(
              Locale.ROOT,
              "has %,d rows, but Excel and LibreOffice open only %,d, and saving it from there would lose the rest; an .xlsx file has room for all",
              rows,
              WorkbookWriter.MOST_ROWS));
    }
    String names = "" + labels + instance.products() + instance.machines();
    CsvFile.write(
        out,
        style,
        !StandardCharsets.US_ASCII.newEncoder().canEncode(names),
        Stream.concat(first.stream(), plan));
  }
}
