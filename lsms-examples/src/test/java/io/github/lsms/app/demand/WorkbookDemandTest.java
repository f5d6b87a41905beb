package io.github.lsms.app.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.lsms.app.calendar.Horizon;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.spreadsheet.TableFormat;
import io.github.lsms.model.Series;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookDemandTest extends Tables {
  private final XSSFWorkbook workbook = new XSSFWorkbook();

  private XSSFSheet demandSheet(String name) {
    XSSFSheet sheet = workbook.createSheet(name);
    var date = workbook.createCellStyle();
    date.setDataFormat((short) 14);
    sheet.createRow(0).createCell(1).setCellValue("Demand");
    XSSFRow dates = sheet.createRow(2);
    XSSFRow roll = sheet.createRow(3);
    XSSFRow paper = sheet.createRow(5);
    roll.createCell(1).setCellValue("Roll");
    paper.createCell(1).setCellValue("kâğıt ");
    for (int k = 0; k < 3; k++) {
      dates.createCell(2 + k).setCellValue(LocalDate.of(2026, 2, 1 + k));
      dates.getCell(2 + k).setCellStyle(date);
      paper.createCell(2 + k).setCellValue(4.0 + k);
    }
    roll.createCell(2).setCellValue("1,5");
    roll.createCell(4).setCellFormula("E6*200");
    return sheet;
  }

  private DemandTable read() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    workbook.write(bytes);
    return read(bytes.toByteArray());
  }

  @Test
  void readsDateCellsAndStoredValuesFromTheSheetWithTheProducts() throws IOException {
    workbook.createSheet("Cover").createRow(0).createCell(0).setCellValue("Read me");
    demandSheet("Spring");
    workbook.getCreationHelper().createFormulaEvaluator().evaluateAll();

    assertThat(demand(read())).isEqualTo(CLEAN);
    assertThat(read().periods()).containsExactly("2026-02-01", "2026-02-02", "2026-02-03");
  }

  @Test
  void aFormulaWithNoValueOrAnErrorIsNotZero() {
    XSSFSheet sheet = demandSheet("Spring");
    assertThatThrownBy(this::read)
        .hasMessageContaining("sheet \"Spring\", cell E4: the formula has no stored value");

    sheet.getRow(3).getCell(4).setCellFormula("1/0");
    workbook.getCreationHelper().createFormulaEvaluator().evaluateAll();
    assertThatThrownBy(this::read).hasMessageContaining("cell E4: \"#DIV/0!\" is not a number");
  }

  @Test
  void twoSheetsOfDemandNeedTheFlag() throws IOException {
    demandSheet("Old").getRow(5).getCell(2).setCellValue(99);
    demandSheet("New");
    workbook.getCreationHelper().createFormulaEvaluator().evaluateAll();

    assertThatThrownBy(this::read).hasMessageContaining("choose one with --sheet");
    options =
        new TableOptions(
            Role.DEMAND,
            TableFormat.NONE,
            null,
            "new",
            null,
            null,
            Horizon.AS_IT_IS,
            List.of(),
            List.of(),
            TableOptions.Lines.STRICT);
    assertThat(demand(read())).isEqualTo(CLEAN);
  }

  @Test
  void aBrokenWorkbookIsRefused() {
    assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4, 9, 9}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot be read as a workbook");
  }

  @Test
  void zerosThatAProgramLeftForItsFormulasAreNoDemand() {
    XSSFSheet sheet = demandSheet("Spring");
    sheet.getRow(3).getCell(4).setCellValue(0);
    workbook.setForceFormulaRecalculation(true);
    assertThatThrownBy(this::read).hasMessageContaining("cell E4: the formula has no stored value");
  }

  @Test
  void aCalculatedZeroCounts() throws IOException {
    demandSheet("Spring").getRow(3).createCell(3).setCellFormula("1-1");
    workbook.getCreationHelper().createFormulaEvaluator().evaluateAll();
    workbook.setForceFormulaRecalculation(true);
    assertThat(demand(read())).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void mergedCodesHiddenRowsAndTimesJustAfterMidnightAreRead(boolean xlsx) throws IOException {
    Workbook book = WorkbookFactory.create(xlsx);
    Sheet sheet = book.createSheet();
    CellStyle code = book.createCellStyle();
    code.setDataFormat(book.createDataFormat().getFormat("00000"));
    CellStyle time = book.createCellStyle();
    time.setDataFormat((short) 22);
    List.of("Item", "Due", "Qty")
        .forEach(
            heading ->
                CellUtil.createCell(
                    CellUtil.getRow(0, sheet),
                    Math.max(0, sheet.getRow(0).getLastCellNum()),
                    heading));
    for (int r = 1; r <= 2; r++) {
      sheet.createRow(r).createCell(1).setCellValue(LocalDateTime.of(2026, 2, r, 0, 0, 20));
      sheet.getRow(r).getCell(1).setCellStyle(time);
      sheet.getRow(r).createCell(2).setCellValue(3.0 * r);
    }
    sheet.getRow(1).createCell(0).setCellValue(71);
    sheet.getRow(1).getCell(0).setCellStyle(code);
    sheet.addMergedRegion(CellRangeAddress.valueOf("A2:A3"));
    sheet.getRow(2).setZeroHeight(true);
    sheet.setColumnHidden(2, true);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    book.write(bytes);
    products = List.of("00071");

    assertThat(read(bytes.toByteArray()).demand("00071")).isEqualTo(Series.of(3, 6));
    assertThat(String.join("\n", warnings))
        .contains("hidden rows", "from row 3", "hidden columns", "from column C");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "d \"de\" mmmm \"de\" yyyy",
        "yyyy\"年\"m\"月\"d\"日\"",
        "[$-411]ggge\"年\"m\"月\"d\"日\";@",
        "\"Week of \"d\\-mmm",
        "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy",
        "31",
        "57"
      })
  void aDateIsADateInAnyFormatAndAQuotedUnitMakesNone(String format) throws IOException {
    CellStyle date = workbook.createCellStyle();
    date.setDataFormat(
        format.matches("\\d+")
            ? Short.parseShort(format)
            : workbook.createDataFormat().getFormat(format));
    CellStyle unit = workbook.createCellStyle();
    unit.setDataFormat(workbook.createDataFormat().getFormat("0 \"yds\""));
    XSSFSheet sheet = demandSheet("Spring");
    sheet.getRow(2).forEach(cell -> cell.setCellStyle(date));
    sheet.getRow(5).forEach(cell -> cell.setCellStyle(unit));
    workbook.getCreationHelper().createFormulaEvaluator().evaluateAll();

    assertThat(read().periods()).containsExactly("2026-02-01", "2026-02-02", "2026-02-03");
    assertThat(demand(read())).isEqualTo(CLEAN);
  }

  @Test
  void aHeadingThatWasNeverCalculatedIsNamed() {
    demandSheet("Spring").getRow(2).createCell(3).setCellFormula("C3+1");
    assertThatThrownBy(this::read).hasMessageContaining("cell D3: the formula has no stored value");
  }
}
