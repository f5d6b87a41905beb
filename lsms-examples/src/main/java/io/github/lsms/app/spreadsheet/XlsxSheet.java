package io.github.lsms.app.spreadsheet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/**
 * Streams one sheet of an xlsx workbook. POI's own streaming handler tells neither of hidden rows
 * nor of formulas without a value, so this takes the sheet's XML from POI and walks it.
 */
final class XlsxSheet {
  /** What the workbook says of its formulas' stored values. */
  enum Formulas {
    CURRENT,
    BY_HAND,
    /**
     * A program wrote it, and asks for all to be calculated on opening. It may have stored 0 for
     * each.
     */
    LEFT_TO_THE_READER
  }

  interface Part {
    InputStream open() throws IOException, OpenXML4JException;
  }

  private static final Pattern NUMBER_ZERO = Pattern.compile("0?(?:\\.0*)?");

  final Remarks remarks = new Remarks();
  private final String file;
  private final Part part;
  private final CellValues values;
  private final Formulas formulas;
  private final List<CellRangeAddress> merged = new ArrayList<>();
  private final BitSet hiddenColumns = new BitSet();
  private boolean surveyed;
  private boolean someFormulaHasValue;

  XlsxSheet(String file, Part part, CellValues values, Formulas formulas) {
    this.file = file;
    this.part = part;
    this.values = values;
    this.formulas = formulas;
  }

  void read(Predicate<Row> visitor) {
    try {
      // Merged cells are listed after the rows, and one calculated formula vouches for the others.
      if (!surveyed
          && mentions(
              formulas == Formulas.LEFT_TO_THE_READER
                  ? List.of("mergeCell ", "</f>", ":f>")
                  : List.of("mergeCell "))) {
        walk(row -> true);
      }
      surveyed = true;
      MergedCells cells = new MergedCells(merged);
      walk(
          row -> {
            cells.fill(row);
            return visitor.test(row);
          });
    } catch (IOException
        | OpenXML4JException
        | XMLStreamException
        | NumberFormatException
        | IndexOutOfBoundsException broken) {
      throw Workbooks.unreadable(file, broken);
    }
  }

  /** Searching the bytes takes a fraction of the time of a walk. */
  private boolean mentions(List<String> marks) throws IOException, OpenXML4JException {
    try (InputStream in = part.open()) {
      String text = "";
      for (byte[] bytes = in.readNBytes(1 << 16);
          bytes.length > 0;
          bytes = in.readNBytes(1 << 16)) {
        text =
            text.substring(Math.max(0, text.length() - 16))
                + new String(bytes, StandardCharsets.ISO_8859_1);
        if (marks.stream().anyMatch(text::contains)) {
          return true;
        }
      }
      return false;
    }
  }

  private void walk(Predicate<Row> visitor)
      throws IOException, OpenXML4JException, XMLStreamException {
    try (InputStream in = part.open()) {
      XMLStreamReader xml = XlsxText.reader(in);
      int last = -1;
      for (boolean goOn = true; goOn && xml.hasNext(); ) {
        String element = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
        if (element.equals("row")) {
          String number = xml.getAttributeValue(null, "r");
          int next = number == null ? last + 1 : Integer.parseInt(number) - 1;
          if (next <= last || next > SpreadsheetVersion.EXCEL2007.getLastRowIndex()) {
            throw new XMLStreamException("row " + (next + 1) + " is out of place");
          }
          last = next;
          goOn = visitor.test(readRow(xml, next));
        } else if (element.equals("col") && isHidden(xml)) {
          hiddenColumns.set(
              Integer.parseInt(xml.getAttributeValue(null, "min")) - 1,
              Math.min(
                  SpreadsheetVersion.EXCEL2007.getMaxColumns(),
                  Integer.parseInt(xml.getAttributeValue(null, "max"))));
        } else if (element.equals("mergeCell") && !surveyed) {
          merged.add(CellRangeAddress.valueOf(xml.getAttributeValue(null, "ref")));
        }
      }
    }
  }

  private static boolean isHidden(XMLStreamReader xml) {
    String hidden = xml.getAttributeValue(null, "hidden");
    return "1".equals(hidden) || "true".equals(hidden);
  }

  private Row readRow(XMLStreamReader xml, int number) throws XMLStreamException {
    boolean hidden = isHidden(xml);
    List<Cell> cells = new ArrayList<>();
    int column = -1;
    for (int event = xml.next(); !ends(xml, event, "row"); event = xml.next()) {
      if (event == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals("c")) {
        String address = xml.getAttributeValue(null, "r");
        column = address == null ? column + 1 : columnOf(address);
        Cell cell = readCell(xml, number, column);
        if (!cell.raw().isEmpty()) {
          Row.put(cells, cell);
          remarks.hiddenColumns.set(column, hiddenColumns.get(column));
        }
      }
    }
    if (hidden && !cells.isEmpty()) {
      remarks.hiddenRows.set(number);
    }
    return new Row(number, cells);
  }

  private static boolean ends(XMLStreamReader xml, int event, String element) {
    return event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(element);
  }

  private static int columnOf(String address) {
    int column = 0;
    for (int k = 0; k < 3 && Character.isLetter(address.charAt(k)); k++) {
      column = 26 * column + Character.toUpperCase(address.charAt(k)) - 'A' + 1;
    }
    return Objects.checkIndex(column - 1, SpreadsheetVersion.EXCEL2007.getMaxColumns());
  }

  private Cell readCell(XMLStreamReader xml, int row, int column) throws XMLStreamException {
    String type = xml.getAttributeValue(null, "t");
    String style = xml.getAttributeValue(null, "s");
    String value = "";
    boolean formula = false;
    for (int event = xml.next(); !ends(xml, event, "c"); event = xml.next()) {
      switch (event == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "") {
        case "v" -> value = xml.getElementText();
        case "is" -> value = XlsxText.readRich(xml);
        case "f" -> formula = true;
        default -> {}
      }
    }
    return formula && lacksValue(type, value)
        ? Cell.ofText(row, column, Workbooks.NO_STORED_VALUE)
        : values.of(row, column, type, style, value);
  }

  private boolean lacksValue(@Nullable String type, String value) {
    someFormulaHasValue |= !NUMBER_ZERO.matcher(value).matches();
    remarks.staleFormulas |= formulas == Formulas.BY_HAND;
    return (value.isEmpty() && !"str".equals(type))
        || (formulas == Formulas.LEFT_TO_THE_READER && !someFormulaHasValue);
  }
}
