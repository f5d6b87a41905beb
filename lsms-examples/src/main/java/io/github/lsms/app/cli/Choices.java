package io.github.lsms.app.cli;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.names.Spelling;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a flag's value from a fixed set. */
final class Choices {
  private Choices() {}

  /** Reads TWO_PHASE as two-phase. */
  static <E extends Enum<E>> ITypeConverter<E> of(Class<E> type) {
    Map<String, E> byName = new LinkedHashMap<>();
    for (E choice : type.getEnumConstants()) {
      byName.put(choice.name().toLowerCase(Locale.ROOT).replace('_', '-'), choice);
    }
    return word -> {
      E choice = byName.get(word.toLowerCase(Locale.ROOT));
      if (choice == null) {
        throw new TypeConversionException(
            Spelling.quote(word) + " is not one of " + String.join(", ", byName.keySet()));
      }
      return choice;
    };
  }

  static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new TypeConversionException(
          Spelling.quote(name) + " is not an encoding, as windows-1254 or Shift_JIS are");
    }
  }

  static ZoneId zone(String name) {
    try {
      return ZoneId.of(Names.of(ZoneId.getAvailableZoneIds()).find(name).orElse(name));
    } catch (DateTimeException unknown) {
      throw new TypeConversionException(
          Spelling.quote(name)
              + " is not a time zone such as Europe/Berlin, America/Chicago or UTC");
    }
  }

  /** Reads the end of a horizon. A day belongs to it whole. */
  static final class End implements ITypeConverter<LocalDateTime> {
    @Override
    public LocalDateTime convert(String text) {
      return time(text).plusDays(text.contains(":") ? 0 : 1);
    }
  }

  static LocalDateTime time(String text) {
    try {
      return text.contains(":")
          ? LocalDateTime.parse(text.replace(' ', 'T'))
          : LocalDate.parse(text).atStartOfDay();
    } catch (DateTimeException unknown) {
      throw new TypeConversionException(
          Spelling.quote(text) + " is not a date such as 2026-03-30, or 2026-03-30T06:00");
    }
  }
}
