package io.github.lsms.app.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The bytes of a file, and what they reveal of their encoding. */
public final class InputFile {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private final Path path;
  private final byte[] bytes;

  private InputFile(Path path, byte[] bytes) {
    this.path = path;
    this.bytes = bytes;
  }

  /** Reads a file or a pipe, and refuses a large one before it has filled the memory. */
  public static InputFile read(Path path, int mostMegabytes) {
    int most = mostMegabytes << 20;
    if (Files.isDirectory(path)) {
      throw new BadInputException(path.toString(), "is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = Files.size(path) > most ? null : in.readNBytes(most + 1);
      if (bytes == null || bytes.length > most) {
        throw new BadInputException(
            path.toString(), "is larger than the limit of " + mostMegabytes + " MB");
      }
      if (bytes.length == 0) {
        throw new BadInputException(path.toString(), "is empty");
      }
      return new InputFile(path, bytes);
    } catch (IOException failure) {
      throw BadInputException.of(path, "read", failure);
    }
  }

  public Path path() {
    return path;
  }

  public InputStream bytes() {
    return new ByteArrayInputStream(bytes);
  }

  /** Whether the file begins like a zip archive (xlsx) or like an old or encrypted workbook. */
  public boolean isWorkbook() {
    return startsWith('P', 'K', 3, 4) || startsWith(0xD0, 0xCF, 0x11, 0xE0);
  }

  private boolean startsWith(int... start) {
    return bytes.length >= start.length
        && IntStream.range(0, start.length).allMatch(k -> (bytes[k] & 0xFF) == start[k]);
  }

  /** The Unicode encoding that a mark or the bytes show, or nothing for a code page. */
  public Optional<Charset> unicode() {
    if (startsWith(0xFF, 0xFE, 0, 0)) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (startsWith(0, 0, 0xFE, 0xFF)) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    int[] zeros = new int[2];
    int sample = Math.min(bytes.length, 2000);
    for (int k = 0; k < sample; k++) {
      zeros[k % 2] += bytes[k] == 0 ? 1 : 0;
    }
    if (startsWith(0xFE, 0xFF) || (zeros[0] > sample / 10 && zeros[0] > 4 * zeros[1])) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    if (startsWith(0xFF, 0xFE) || (zeros[1] > sample / 10 && zeros[1] > 4 * zeros[0])) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    return Optional.of(StandardCharsets.UTF_8).filter(this::isValid);
  }

  /**
   * The best guess for a file that is not Unicode: UTF-8 with a few stray bytes, or Western
   * Windows.
   */
  public Charset likelyEncoding() {
    String start = new String(bytes, 0, Math.min(bytes.length, 1 << 20), StandardCharsets.UTF_8);
    long balance = start.chars().filter(c -> c > 127).map(c -> c == 0xFFFD ? -1 : 1).sum();
    return balance >= 0 ? StandardCharsets.UTF_8 : WINDOWS_1252;
  }

  public boolean isValid(Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(8192);
    CoderResult result;
    do {
      result = decoder.decode(in, out.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }

  /** The text, without its byte-order marks. */
  public Reader text(Charset charset) {
    int skip = 0;
    if (charset.name().matches("UTF-(8|16[BL]E|32[BL]E)")) {
      byte[] mark = "\uFEFF".getBytes(charset);
      while (skip + mark.length <= bytes.length
          && Arrays.equals(bytes, skip, skip + mark.length, mark, 0, mark.length)) {
        skip += mark.length;
      }
    }
    return new InputStreamReader(
        new ByteArrayInputStream(bytes, skip, bytes.length - skip), charset);
  }
}
