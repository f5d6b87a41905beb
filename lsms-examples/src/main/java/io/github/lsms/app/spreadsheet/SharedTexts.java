package io.github.lsms.app.spreadsheet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.xssf.usermodel.XSSFRelation;

/**
 * The texts that a workbook's cells refer to by number, packed so that millions fit a small heap.
 */
final class SharedTexts {
  private static final int PER_BLOCK = 1024;

  private record Block(String text, IntBuffer ends) {}

  private final List<Block> blocks = new ArrayList<>();

  private SharedTexts() {}

  static SharedTexts of(OPCPackage archive) throws IOException, XMLStreamException {
    SharedTexts texts = new SharedTexts();
    for (PackagePart part :
        archive.getPartsByContentType(XSSFRelation.SHARED_STRINGS.getContentType())) {
      try (InputStream in = part.getInputStream()) {
        texts.read(XlsxText.reader(in));
      }
    }
    return texts;
  }

  private void read(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    int[] ends = new int[PER_BLOCK];
    int count = 0;
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals("si")) {
        ends[count++] = text.append(XlsxText.readRich(xml)).length();
        if (count == PER_BLOCK) {
          blocks.add(new Block(text.toString(), IntBuffer.wrap(ends.clone())));
          text.setLength(0);
          count = 0;
        }
      }
    }
    blocks.add(new Block(text.toString(), IntBuffer.wrap(ends, 0, count)));
  }

  String get(int number) {
    Block block = blocks.get(number / PER_BLOCK);
    int k = number % PER_BLOCK;
    return block.text.substring(k == 0 ? 0 : block.ends.get(k - 1), block.ends.get(k));
  }
}
