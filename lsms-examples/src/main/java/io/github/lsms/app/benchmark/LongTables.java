package io.github.lsms.app.benchmark;

import io.github.lsms.app.demand.DemandTable;
import io.github.lsms.app.demand.TableOptions;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.io.PlantSource;
import io.github.lsms.app.savedplan.CsvFile;
import io.github.lsms.app.savedplan.CsvStyle;
import io.github.lsms.json.JsonInput;
import io.github.lsms.json.JsonOutput;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.streaming.SXSSFRow;
import org.apache.poi.xssf.streaming.SXSSFSheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;

/** Reading order lines, against the same libraries only parsing them. */
final class LongTables {
  private static final int PRODUCTS = 200;
  private static final int COLUMNS = 25;
  private static final List<String> HEADINGS =
      List.of("Order no", "Item", "Order date", "Due date", "Quantity", "Amount", "Customer");

  private final long seed;

  LongTables(Benchmark benchmark) {
    seed = benchmark.seed;
  }

  Table run() {
    List<List<String>> rows = new ArrayList<>();
    try {
      PlantSource plant = plant();
      for (String kind : List.of("csv", "xlsx")) {
        int lines = kind.equals("csv") ? 1_000_000 : 200_000;
        Path file = Files.createTempFile("lsms-orders", "." + kind);
        try {
          rows.add(race(plant, file, kind, lines));
        } finally {
          Files.delete(file);
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return new Table(
        "Order lines of "
            + COLUMNS
            + " columns, in a heap of "
            + Runtime.getRuntime().maxMemory() / 1_000_000
            + " MB",
        List.of("File", "Lines", "LSMS s", "Parsing alone, s", "Ratio"),
        1,
        rows);
  }

  private static PlantSource plant() throws IOException {
    Machine line = Machine.named("Line").unitTime(1).build();
    Instance plant =
        Instance.builder()
            .capacity(1e9)
            .machines(line)
            .products(
                IntStream.range(0, PRODUCTS)
                    .mapToObj(i -> Product.named("P-" + i).route(line).demand(0).build())
                    .toList())
            .build();
    return new PlantSource(
        JsonInput.of(JsonOutput.of(plant).toString()).readPlant(), Object::toString);
  }

  private List<String> race(PlantSource plant, Path file, String kind, int lines)
      throws IOException {
    Random random = new Random(seed);
    Stream<List<?>> all =
        IntStream.rangeClosed(0, lines).mapToObj(k -> k == 0 ? headings() : line(k, random));
    try (OutputStream out = Files.newOutputStream(file)) {
      if (kind.equals("csv")) {
        CsvFile.write(out, CsvStyle.COMMAS, false, all);
      } else {
        writeSheet(out, all);
      }
    }
    double ours =
        Benchmark.millis(
            () -> DemandTable.apply(plant, file, TableOptions.NONE, warning -> {}, summary -> {}));
    double peer = Benchmark.millis(() -> parse(file, kind));
    return List.of(
        kind,
        Integer.toString(lines),
        Figures.significant(ours / 1000),
        Figures.significant(peer / 1000),
        Figures.significant(ours / peer));
  }

  private static List<String> headings() {
    return IntStream.range(0, COLUMNS)
        .mapToObj(c -> c < HEADINGS.size() ? HEADINGS.get(c) : "Field " + (char) ('A' + c))
        .toList();
  }

  private static List<Object> line(int number, Random random) {
    LocalDate due = LocalDate.of(2026, 1, 1).plusDays(random.nextInt(365));
    double units = random.nextInt(1, 50);
    List<Object> cells =
        new ArrayList<>(
            List.of(
                "SO-" + number,
                "P-" + random.nextInt(PRODUCTS),
                due.minusDays(random.nextInt(30)).toString(),
                due.toString(),
                units,
                2.5 * units,
                "Customer " + random.nextInt(50_000)));
    while (cells.size() < COLUMNS) {
      cells.add(
          cells.size() % 2 == 0
              ? (Object) (double) random.nextInt(1000)
              : "Text " + random.nextInt(1000));
    }
    return cells;
  }

  private static void writeSheet(OutputStream out, Stream<List<?>> lines) throws IOException {
    try (SXSSFWorkbook workbook = new SXSSFWorkbook()) {
      SXSSFSheet sheet = workbook.createSheet();
      lines.forEach(
          line -> {
            SXSSFRow row = sheet.createRow(sheet.getPhysicalNumberOfRows());
            for (int c = 0; c < line.size(); c++) {
              if (line.get(c) instanceof Double number) {
                row.createCell(c).setCellValue(number);
              } else {
                row.createCell(c).setCellValue(line.get(c).toString());
              }
            }
          });
      workbook.write(out);
    }
  }

  /** Commons CSV's records, or the XML events of the sheet that POI unpacks. */
  private static void parse(Path file, String kind) {
    try {
      if (kind.equals("csv")) {
        try (CSVParser records = CSVFormat.DEFAULT.parse(Files.newBufferedReader(file))) {
          records.forEach(record -> {});
        }
        return;
      }
      try (OPCPackage archive = OPCPackage.open(file.toFile(), PackageAccess.READ);
          InputStream sheet = new XSSFReader(archive).getSheetsData().next()) {
        XMLStreamReader xml = XMLHelper.newXMLInputFactory().createXMLStreamReader(sheet);
        while (xml.hasNext()) {
          xml.next();
        }
      }
    } catch (IOException | OpenXML4JException | XMLStreamException failure) {
      throw new IllegalStateException(failure);
    }
  }
}
