package io.github.lsms.app.cli;

import io.github.lsms.app.names.Spelling;
import java.nio.charset.Charset;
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
}
