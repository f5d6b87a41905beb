package io.github.lsms.app.display;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.function.IntFunction;

/**
 * Keeps the control characters of a user's names from a terminal or a page. Line breaks and tabs
 * pass.
 */
public final class ControlFilter extends Writer {
  private final Writer out;
  private final IntFunction<String> replacement;

  private ControlFilter(Writer out, IntFunction<String> replacement) {
    this.out = out;
    this.replacement = replacement;
  }

  /** It spells them as JSON does, so that a line of JSON still means the same. */
  public static Writer escaping(Writer out) {
    return new ControlFilter(out, c -> String.format(Locale.ROOT, "\\u%04x", c));
  }

  public static Writer blanking(Writer out) {
    return new ControlFilter(out, c -> " ");
  }

  /** Those that override the direction of writing can turn a whole line round. */
  static boolean isControl(int c) {
    return Character.isISOControl(c)
        || (c >= 0x202a && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    int from = offset;
    for (int k = offset; k < offset + length; k++) {
      if (isControl(text[k]) && "\n\r\t".indexOf(text[k]) < 0) {
        out.write(text, from, k - from);
        out.write(replacement.apply(text[k]));
        from = k + 1;
      }
    }
    out.write(text, from, offset + length - from);
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
