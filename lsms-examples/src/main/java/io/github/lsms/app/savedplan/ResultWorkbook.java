package io.github.lsms.app.savedplan;

import io.github.lsms.app.display.Remedy;
import io.github.lsms.app.display.Summary;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;

/** A result as an xlsx workbook, with every name a text cell and every figure a full number. */
public final class ResultWorkbook {
  static final List<String> SERIES_HEADINGS = List.of("Product", "Machine", "Measure");

  private static final int CHARACTER = 256;

  private final SXSSFWorkbook workbook;
  private final CellStyle heading;
  private final CellStyle figureHeading;
  private final CellStyle name;
  private final CellStyle figure;
  private final CellStyle smallFigure;

  private ResultWorkbook(SXSSFWorkbook workbook) {
    this.workbook = workbook;
    Font bold = workbook.createFont();
    bold.setBold(true);
    heading = style("@");
    heading.setFont(bold);
    figureHeading = style("@");
    figureHeading.setFont(bold);
    figureHeading.setAlignment(HorizontalAlignment.RIGHT);
    name = style("General");
    name.setQuotePrefixed(true);
    figure = style("#,##0.00");
    smallFigure = style("General");
  }

  private CellStyle style(String format) {
    CellStyle style = workbook.createCellStyle();
    style.setDataFormat(workbook.createDataFormat().getFormat(format));
    return style;
  }

  public static void write(Result result, OutputStream out) throws IOException {
    try (SXSSFWorkbook workbook = new SXSSFWorkbook()) {
      ResultWorkbook sheets = new ResultWorkbook(workbook);
      try {
        sheets.summary(result);
        result.plan().ifPresent(plan -> sheets.plan(result, plan));
        result
            .diagnosis()
            .ifPresent(found -> Remedy.of(result.instance(), found).forEach(sheets::remedy));
      } catch (RuntimeException failure) {
        // The sheets wait in temporary files, so nothing has touched the output yet.
        if (!(failure.getCause() instanceof IOException cause)) {
          throw failure;
        }
        throw new IOException(
            "the temporary folder "
                + System.getProperty("java.io.tmpdir")
                + " cannot be used ("
                + cause.getMessage()
                + "); choose another with JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
            failure);
      }
      workbook.write(out);
    }
  }

  private void summary(Result result) {
    List<List<?>> rows = new ArrayList<>();
    rows.add(List.of("Instance", result.instance().name()));
    rows.add(List.of("Status", result.status().name()));
    rows.add(List.of("Verdict", Summary.verdict(result)));
    result
        .plan()
        .ifPresent(
            plan ->
                Summary.costs(plan.costs()).forEach((what, cost) -> rows.add(List.of(what, cost))));
    result.lowerBound().ifPresent(bound -> rows.add(List.of("Lower bound", bound)));
    result.gap().ifPresent(gap -> rows.add(List.of("Gap (share of the avoidable cost)", gap)));
    Summary.saving(result).ifPresent(saving -> rows.add(List.of("Saving over Two-Phase", saving)));
    Summary.savingOverFullSpeed(result)
        .ifPresent(saving -> rows.add(List.of("Saving over full speed", saving)));
    Summary.energy(result).ifPresent(words -> rows.add(List.of("Energy in words", words)));
    result.plan().ifPresent(plan -> rows.add(List.of("Bottlenecks", Summary.localValues(result))));
    sheet("Summary", List.of("Item", "Value"), 1, rows).setColumnWidth(1, 20 * CHARACTER);
  }

  private void plan(Result result, Plan plan) {
    List<String> labels = plan.instance().periodLabels();
    List<Measure.Row> series = Measure.rowsOf(plan);
    for (String title :
        Stream.of(Measure.values()).map(measure -> measure.sheet).distinct().toList()) {
      List<List<?>> rows = new ArrayList<>();
      for (Measure.Row row : series) {
        if (row.measure().sheet.equals(title)) {
          Stream<Double> values =
              IntStream.rangeClosed(1, labels.size()).mapToObj(row.values()::at);
          rows.add(
              Stream.<Object>concat(
                      Stream.of(row.product(), row.machine(), row.measure().label), values)
                  .toList());
        }
      }
      Sheet sheet =
          sheet(
              title,
              Stream.concat(SERIES_HEADINGS.stream(), labels.stream()).toList(),
              SERIES_HEADINGS.size(),
              rows);
      sheet.setColumnHidden(0, title.equals(Measure.LOAD.sheet));
    }
    sheet(
        "Bottlenecks",
        List.of("Period", "Limit", "One more", "Saves"),
        3,
        Summary.bottlenecks(result).stream()
            .<List<?>>map(
                limit ->
                    List.of(
                        labels.get(limit.period() - 1),
                        Summary.limit(limit),
                        Summary.easing(limit),
                        limit.worth()))
            .toList());
  }

  private void remedy(Remedy remedy) {
    sheet(
        remedy.sheet(),
        remedy.headings(),
        remedy.headings().size() - 1,
        remedy.rows().stream()
            .<List<?>>map(
                row ->
                    Stream.<Object>concat(row.names().stream(), Stream.of(row.amount())).toList())
            .toList());
  }

  private Sheet sheet(String title, List<String> headings, int nameColumns, List<List<?>> rows) {
    Sheet sheet = workbook.createSheet(title);
    sheet.createFreezePane(nameColumns, 1);
    sheet.getPrintSetup().setLandscape(true);
    Row top = sheet.createRow(0);
    for (int c = 0; c < headings.size(); c++) {
      int column = c;
      Cell cell = top.createCell(c);
      cell.setCellValue(headings.get(c));
      cell.setCellStyle(c < nameColumns ? heading : figureHeading);
      int widest = rows.stream().mapToInt(row -> width(row.get(column))).max().orElse(0);
      sheet.setColumnWidth(
          c, Math.min(60, Math.max(widest, headings.get(c).length()) + 3) * CHARACTER);
    }
    for (int r = 0; r < rows.size(); r++) {
      Row row = sheet.createRow(r + 1);
      for (int c = 0; c < headings.size(); c++) {
        fill(row.createCell(c), rows.get(r).get(c));
      }
    }
    return sheet;
  }

  private static int width(Object value) {
    return value instanceof Double number
        ? 5 + (int) (1.4 * Math.log10(1 + Math.abs(number)))
        : value.toString().length();
  }

  private void fill(Cell cell, Object value) {
    if (value instanceof Double number) {
      cell.setCellValue(number);
      cell.setCellStyle(Math.abs(number) < 0.1 ? smallFigure : figure);
    } else if (!value.toString().isEmpty()) {
      cell.setCellValue(value.toString());
      cell.setCellStyle(name);
    }
  }
}
