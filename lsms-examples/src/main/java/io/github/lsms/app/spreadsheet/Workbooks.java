package io.github.lsms.app.spreadsheet;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.xssf.usermodel.XSSFCell;

/** Reads the visible sheets of a workbook, with the values that its formulas last had. */
public final class Workbooks {
  /** The text of a formula that was never calculated. */
  public static final String NO_STORED_VALUE = "#NOT CALCULATED";

  private Workbooks() {}

  public static List<Grid> read(InputFile file) {
    String source = file.path().toString();
    try (Workbook workbook = WorkbookFactory.create(file.bytes())) {
      List<Grid> grids = new ArrayList<>();
      for (Sheet sheet : workbook) {
        int index = workbook.getSheetIndex(sheet);
        if (!workbook.isSheetHidden(index) && !workbook.isSheetVeryHidden(index)) {
          grids.add(new Grid(source, sheet.getSheetName(), cells(sheet, source), false));
        }
      }
      return grids;
    } catch (EncryptedDocumentException locked) {
      throw new BadInputException(source, "has a password; save a copy without one");
    } catch (BadInputException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException broken) {
      String reason = String.valueOf(broken.getMessage()).lines().findFirst().orElse("");
      throw new BadInputException(
          source, "cannot be read as a workbook; save it again as xlsx or CSV (" + reason + ")");
    }
  }

  private static List<List<Cell>> cells(Sheet sheet, String source) {
    List<List<Cell>> rows = new ArrayList<>();
    long count = 0;
    for (Row row : sheet) {
      for (var stored : row) {
        Cell cell = convert(stored);
        if (cell.isEmpty()) {
          continue;
        }
        while (rows.size() <= cell.row()) {
          rows.add(new ArrayList<>());
        }
        List<Cell> line = rows.get(cell.row());
        for (; line.size() <= cell.column(); count++) {
          line.add(new Cell(cell.row(), line.size(), "", null));
        }
        line.set(cell.column(), cell);
        if (count > Grid.MOST_CELLS) {
          throw Grid.tooLarge(source);
        }
      }
    }
    return rows;
  }

  private static Cell convert(org.apache.poi.ss.usermodel.Cell cell) {
    int row = cell.getRowIndex();
    int column = cell.getColumnIndex();
    boolean formula = cell.getCellType() == CellType.FORMULA;
    CellType type = formula ? cell.getCachedFormulaResultType() : cell.getCellType();
    if (formula
        && type == CellType.NUMERIC
        && cell instanceof XSSFCell xml
        && (xml.getRawValue() == null || xml.getRawValue().isEmpty())) {
      return Cell.ofText(row, column, NO_STORED_VALUE);
    }
    if (type == CellType.NUMERIC && !DateUtil.isCellDateFormatted(cell)) {
      double number = cell.getNumericCellValue();
      return new Cell(
          row, column, BigDecimal.valueOf(number).stripTrailingZeros().toPlainString(), number);
    }
    String text =
        switch (type) {
          case NUMERIC -> cell.getLocalDateTimeCellValue().toString().replace("T00:00", "");
          case STRING -> cell.getStringCellValue();
          case BOOLEAN -> cell.getBooleanCellValue() ? "TRUE" : "FALSE";
          case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
          default -> "";
        };
    return Cell.ofText(row, column, text);
  }
}
