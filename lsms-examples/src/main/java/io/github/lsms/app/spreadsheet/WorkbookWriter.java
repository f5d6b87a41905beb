package io.github.lsms.app.spreadsheet;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Comment;
import org.apache.poi.ss.usermodel.Drawing;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;

/**
 * Writes an xlsx workbook of plain sheets, with every name a text cell and every figure a full
 * number.
 */
public final class WorkbookWriter {
  /** The most rows that a spreadsheet program shows. */
  public static final int MOST_ROWS = SpreadsheetVersion.EXCEL2007.getMaxRows();

  private static final int CHARACTER = 256;

  private final SXSSFWorkbook workbook;
  private final CellStyle heading;
  private final CellStyle figureHeading;
  private final CellStyle name;
  private final CellStyle figure;
  private final CellStyle smallFigure;
  private final CellStyle time;
  private final CellStyle day;

  private WorkbookWriter(SXSSFWorkbook workbook, String figureFormat) {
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
    figure = style(figureFormat);
    smallFigure = style("General");
    time = style("yyyy-mm-dd hh:mm");
    day = style("yyyy-mm-dd");
  }

  private CellStyle style(String format) {
    CellStyle style = workbook.createCellStyle();
    style.setDataFormat(workbook.createDataFormat().getFormat(format));
    return style;
  }

  public static void write(OutputStream out, String figureFormat, Consumer<WorkbookWriter> sheets)
      throws IOException {
    try (SXSSFWorkbook workbook = new SXSSFWorkbook()) {
      // LibreOffice cannot open the streamed form of a large archive, so it is kept for those that
      // need it.
      workbook.setZip64Mode(Zip64Mode.AsNeeded);
      try {
        sheets.accept(new WorkbookWriter(workbook, figureFormat));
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

  /** Rows hold texts and doubles. Those that one sheet cannot hold go on in the next. */
  public Sheet sheet(
      String title, List<String> headings, int nameColumns, List<? extends List<?>> rows) {
    return sheet(title, headings, List.of(), nameColumns, rows);
  }

  /**
   * The same for a list to filter and sort, which may hold whole numbers and times too. Only its
   * headings stay in view.
   */
  public Sheet list(
      String title, List<String> headings, int nameColumns, List<? extends List<?>> rows) {
    Sheet sheet = sheet(title, headings, nameColumns, rows);
    sheet.createFreezePane(0, 1);
    sheet.setAutoFilter(
        new CellRangeAddress(0, Math.min(rows.size(), MOST_ROWS - 1), 0, headings.size() - 1));
    return sheet;
  }

  /** The same, with a note on each of the first headings. */
  public Sheet sheet(
      String title,
      List<String> headings,
      List<String> notes,
      int nameColumns,
      List<? extends List<?>> rows) {
    Sheet first = start(title, headings, notes, nameColumns, rows);
    Sheet sheet = first;
    for (int r = 0; r < rows.size(); r++) {
      if (r > 0 && r % (MOST_ROWS - 1) == 0) {
        sheet = start(title + " " + (1 + r / (MOST_ROWS - 1)), headings, notes, nameColumns, rows);
      }
      var row = sheet.createRow(1 + r % (MOST_ROWS - 1));
      for (int c = 0; c < headings.size(); c++) {
        Object value = rows.get(r).get(c);
        if (value instanceof Double number) {
          row.createCell(c).setCellValue(number);
          row.getCell(c).setCellStyle(Math.abs(number) < 0.1 ? smallFigure : figure);
        } else if (value instanceof Integer whole) {
          row.createCell(c).setCellValue((double) whole);
          row.getCell(c).setCellStyle(smallFigure);
        } else if (value instanceof LocalDateTime moment) {
          row.createCell(c).setCellValue(moment);
          row.getCell(c).setCellStyle(time);
        } else if (value instanceof LocalDate date) {
          row.createCell(c).setCellValue(date);
          row.getCell(c).setCellStyle(day);
        } else if (!value.toString().isEmpty()) {
          putText(row, c, value.toString(), name);
        }
      }
    }
    return first;
  }

  private Sheet start(
      String title,
      List<String> headings,
      List<String> notes,
      int nameColumns,
      List<? extends List<?>> rows) {
    Sheet sheet = workbook.createSheet(title);
    sheet.createFreezePane(nameColumns, 1);
    sheet.getPrintSetup().setLandscape(true);
    var top = sheet.createRow(0);
    for (int c = 0; c < headings.size(); c++) {
      int column = c;
      putText(top, c, headings.get(c), c < nameColumns ? heading : figureHeading);
      int widest = rows.stream().mapToInt(row -> width(row.get(column))).max().orElse(0);
      sheet.setColumnWidth(
          c, Math.min(60, Math.max(widest, headings.get(c).length()) + 3) * CHARACTER);
      if (c < notes.size()) {
        Drawing<?> drawing = sheet.createDrawingPatriarch();
        Comment note = drawing.createCellComment(drawing.createAnchor(0, 0, 0, 0, c, 0, c + 4, 8));
        note.setString(workbook.getCreationHelper().createRichTextString(notes.get(c)));
        top.getCell(c).setCellComment(note);
      }
    }
    return sheet;
  }

  private static void putText(
      org.apache.poi.ss.usermodel.Row row, int column, String text, CellStyle style) {
    row.createCell(column).setCellValue(XlsxText.escape(text));
    row.getCell(column).setCellStyle(style);
  }

  private static int width(Object value) {
    return value instanceof Double number
        ? 5 + (int) (1.4 * Math.log10(1 + Math.abs(number)))
        : value.toString().length();
  }
}
