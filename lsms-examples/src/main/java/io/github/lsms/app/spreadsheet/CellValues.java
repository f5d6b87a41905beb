package io.github.lsms.app.spreadsheet;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.poi.ss.format.CellFormat;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.xssf.model.StylesTable;
import org.jspecify.annotations.Nullable;

/** Turns what a workbook stores into cells, by its styles. */
final class CellValues {
  /** A format that pads a code with zeros, such as 00000 or 00-000. */
  private static final Pattern CODE =
      Pattern.compile("(?:\"[^\"]*\"|\\\\.)*00(?:[0 -]|\\\\.|\"[^\"]*\")*");

  /**
   * What a format shows as it stands: quoted words, escaped letters, padding, colours and locales.
   */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|am/pm|a/p|;.*");

  /** A number that is shown as a time is a time of day or a length up to this, and a date above. */
  private static final int MOST_DAYS = 366;

  /** What a number is shown as. */
  enum Kind {
    NUMBER,
    DATE,
    MINUTES,
    SECONDS
  }

  /** How a number is shown. A code's format is kept. */
  record Look(Kind kind, @Nullable String code) {
    static final Look PLAIN = new Look(Kind.NUMBER, null);

    static Look of(CellStyle style) {
      String format = Objects.requireNonNullElse(style.getDataFormatString(), "");
      return new Look(
          kindOf(style.getDataFormat(), format), CODE.matcher(format).matches() ? format : null);
    }

    /** East Asian and Thai Excel give their dates and times a number, and leave out the format. */
    private static Kind kindOf(int id, String format) {
      if ((format.isEmpty() || format.startsWith("reserved"))
          && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81))) {
        return Kind.MINUTES;
      }
      String fields =
          LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("").replaceAll("s\\.0+", "s");
      if (!DateUtil.isADateFormat(id, format)
          && !fields.matches("(?=.*[ymdhs])[ymdhsegab[^a-z0-9#?@%]]+")) {
        return Kind.NUMBER;
      }
      return !fields.matches("[^yde]*[hs][^yde]*")
          ? Kind.DATE
          : fields.contains("s") ? Kind.SECONDS : Kind.MINUTES;
    }
  }

  private final @Nullable StylesTable styles;
  private final SharedTexts texts;
  private final boolean from1904;
  private final Map<String, Look> looks = new HashMap<>();

  CellValues(@Nullable StylesTable styles, SharedTexts texts, boolean from1904) {
    this.styles = styles;
    this.texts = texts;
    this.from1904 = from1904;
  }

  /** The type and the style are the cell's attributes, if it has them. */
  Cell of(int row, int column, @Nullable String type, @Nullable String style, String value) {
    if (value.isEmpty()) {
      return new Cell(row, column, "", null);
    }
    return switch (type == null ? "n" : type) {
      case "n" ->
          number(
              row,
              column,
              Double.parseDouble(value),
              style == null ? Look.PLAIN : looks.computeIfAbsent(style, this::look),
              from1904);
      case "s" -> Cell.ofText(row, column, texts.get(Integer.parseInt(value.strip())));
      case "b" ->
          Cell.ofText(row, column, value.equals("0") || value.equals("false") ? "FALSE" : "TRUE");
      case "d" -> Cell.ofText(row, column, value.replaceFirst("T00:00(:00(\\.0+)?)?Z?$", ""));
      case "str" -> Cell.ofText(row, column, XlsxText.unescape(value));
      default -> Cell.ofText(row, column, value);
    };
  }

  private Look look(String style) {
    CellStyle found = styles == null ? null : styles.getStyleAt(Integer.parseInt(style));
    return found == null ? Look.PLAIN : Look.of(found);
  }

  static Cell number(int row, int column, double number, Look look, boolean from1904) {
    if (!Double.isFinite(number)) {
      return Cell.ofText(row, column, "#NUM!");
    }
    if (look.kind != Kind.NUMBER && look.kind != Kind.DATE && number >= 0 && number < MOST_DAYS) {
      Duration time = Duration.ofSeconds(Math.round(number * DateUtil.SECONDS_PER_DAY));
      String minutes = String.format(Locale.ROOT, "%d:%02d", time.toHours(), time.toMinutesPart());
      return new Cell(
          row,
          column,
          look.kind == Kind.MINUTES && time.toSecondsPart() == 0
              ? minutes
              : String.format(Locale.ROOT, "%s:%02d", minutes, time.toSecondsPart()),
          null);
    }
    if (look.kind != Kind.NUMBER && DateUtil.isValidExcelDate(number)) {
      LocalDateTime time = DateUtil.getLocalDateTime(number, from1904, true);
      return new Cell(
          row,
          column,
          time.toLocalTime().equals(LocalTime.MIDNIGHT)
              ? time.toLocalDate().toString()
              : time.toString(),
          null);
    }
    boolean whole = number == Math.rint(number) && Math.abs(number) < 1e15;
    String plain =
        whole
            ? Long.toString((long) number)
            : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    // A name may be the code as it is shown, or the bare number.
    return new Cell(
        row,
        column,
        plain,
        number,
        whole && look.code != null
            ? CellFormat.getInstance(Locale.ROOT, look.code).apply(number).text
            : plain);
  }
}
