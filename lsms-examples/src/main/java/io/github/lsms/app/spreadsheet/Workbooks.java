package io.github.lsms.app.spreadsheet;

import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.ooxml.POIXMLTypeLoader;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.xmlbeans.XmlException;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTSheet;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCalcMode;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STSheetState;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.WorkbookDocument;

/** The sheets of a workbook, with the values that its formulas last had. */
public final class Workbooks implements AutoCloseable {
  /** The text of a formula that was never calculated. */
  public static final String NO_STORED_VALUE = "#NOT CALCULATED";

  private final InputFile file;
  private final List<RowSource> sheets = new ArrayList<>();
  private @Nullable OPCPackage archive;

  static {
    // A sheet of like rows packs tighter than POI's default allows. Rows are streamed, so that is
    // safe.
    ZipSecureFile.setMinInflateRatio(0.0005);
  }

  private Workbooks(InputFile file) {
    this.file = file;
  }

  /** A file that is no workbook has no sheets. */
  public static Workbooks open(InputFile file) {
    Workbooks book = new Workbooks(file);
    try {
      if (file.isZip()) {
        book.openXlsx();
      } else if (file.isWorkbook()) {
        book.sheets.addAll(OldWorkbook.sheets(file));
      }
      return book;
    } catch (EncryptedDocumentException locked) {
      throw new BadInputException(
          file.path().toString(), "has a password; save a copy without one");
    } catch (IOException
        | OpenXML4JException
        | XmlException
        | XMLStreamException
        | RuntimeException broken) {
      book.close();
      throw unreadable(file.path().toString(), broken);
    }
  }

  static BadInputException unreadable(String file, Exception broken) {
    String reason = String.valueOf(broken.getMessage()).lines().findFirst().orElse("");
    return new BadInputException(
        file, "cannot be read as a workbook; save it again as xlsx or CSV (" + reason + ")");
  }

  private void openXlsx() throws IOException, OpenXML4JException, XmlException, XMLStreamException {
    archive =
        file.stored().isPresent()
            ? OPCPackage.open(file.stored().get().toFile(), PackageAccess.READ)
            : OPCPackage.open(file.bytes());
    XSSFReader reader = new XSSFReader(archive);
    CTWorkbook workbook;
    try (InputStream xml = reader.getWorkbookData()) {
      workbook =
          WorkbookDocument.Factory.parse(xml, POIXMLTypeLoader.DEFAULT_XML_OPTIONS).getWorkbook();
    }
    CellValues values =
        new CellValues(
            reader.getStylesTable(),
            SharedTexts.of(archive),
            workbook.isSetWorkbookPr() && workbook.getWorkbookPr().getDate1904());
    XlsxSheet.Formulas formulas =
        !workbook.isSetCalcPr()
            ? XlsxSheet.Formulas.CURRENT
            : workbook.getCalcPr().getFullCalcOnLoad()
                ? XlsxSheet.Formulas.LEFT_TO_THE_READER
                : STCalcMode.MANUAL.equals(workbook.getCalcPr().getCalcMode())
                    ? XlsxSheet.Formulas.BY_HAND
                    : XlsxSheet.Formulas.CURRENT;
    String source = file.path().toString();
    for (CTSheet sheet : workbook.getSheets().getSheetList()) {
      String id = sheet.getId();
      XlsxSheet rows = new XlsxSheet(source, () -> reader.getSheet(id), values, formulas);
      sheets.add(
          new RowSource(
              source,
              sheet.getName(),
              !STSheetState.VISIBLE.equals(sheet.getState()),
              rows.remarks,
              rows::read));
    }
  }

  /** Hidden ones too. They can be read until the workbook is closed. */
  public List<RowSource> sheets() {
    return sheets;
  }

  public List<RowSource> visibleSheets() {
    return sheets.stream().filter(sheet -> !sheet.isHidden()).toList();
  }

  @Override
  public void close() {
    if (archive != null) {
      archive.revert();
    }
  }
}
