package io.github.lsms.app.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.lsms.app.io.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;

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
    options = new TableOptions(null, null, null, null, "new", null, null, Horizon.AS_IT_IS);
    assertThat(demand(read())).isEqualTo(CLEAN);
  }

  @Test
  void aBrokenWorkbookIsRefused() {
    assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4, 9, 9}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot be read as a workbook");
  }
}
