package io.github.lsms.app.spreadsheet;

import io.github.lsms.app.io.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Date1904Support;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;

/** Reads an xls workbook, whose sheets are small enough to be held whole. */
final class OldWorkbook {
  private OldWorkbook() {}

  static List<RowSource> sheets(InputFile file) throws IOException {
    try (InputStream bytes = file.bytes();
        Workbook workbook = WorkbookFactory.create(bytes)) {
      boolean from1904 =
          workbook instanceof HSSFWorkbook old
              ? old.getInternalWorkbook().isUsing1904DateWindowing()
              : workbook instanceof Date1904Support dated && dated.isDate1904();
      List<RowSource> sheets = new ArrayList<>();
      for (Sheet sheet : workbook) {
        Remarks remarks = new Remarks();
        List<Row> rows = rows(sheet, remarks, from1904);
        boolean hidden = workbook.getSheetVisibility(sheets.size()) != SheetVisibility.VISIBLE;
        sheets.add(
            new RowSource(
                file.path().toString(),
                sheet.getSheetName(),
                hidden,
                remarks,
                visitor -> visit(rows, visitor)));
      }
      return sheets;
    }
  }

  private static void visit(List<Row> rows, Predicate<Row> visitor) {
    for (Row row : rows) {
      if (!visitor.test(row)) {
        return;
      }
    }
  }

  private static List<Row> rows(Sheet sheet, Remarks remarks, boolean from1904) {
    List<Row> rows = new ArrayList<>();
    MergedCells merged = new MergedCells(sheet.getMergedRegions());
    for (var stored : sheet) {
      Row row = new Row(stored.getRowNum(), new ArrayList<>());
      for (var content : stored) {
        Cell cell = convert(content, from1904);
        if (!cell.raw().isEmpty()) {
          Row.put(row.cells(), cell);
          remarks.hiddenRows.set(cell.row(), stored.getZeroHeight());
          remarks.hiddenColumns.set(cell.column(), sheet.isColumnHidden(cell.column()));
        }
      }
      merged.fill(row);
      rows.add(row);
    }
    return rows;
  }

  private static Cell convert(org.apache.poi.ss.usermodel.Cell cell, boolean from1904) {
    int row = cell.getRowIndex();
    int column = cell.getColumnIndex();
    return switch (cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType()) {
      case NUMERIC ->
          CellValues.number(
              row,
              column,
              cell.getNumericCellValue(),
              CellValues.Look.of(cell.getCellStyle()),
              from1904);
      case STRING -> Cell.ofText(row, column, cell.getStringCellValue());
      case BOOLEAN -> Cell.ofText(row, column, cell.getBooleanCellValue() ? "TRUE" : "FALSE");
      case ERROR -> Cell.ofText(row, column, "#ERROR");
      default -> Cell.ofText(row, column, "");
    };
  }
}
