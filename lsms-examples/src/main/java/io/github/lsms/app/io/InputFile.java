package io.github.lsms.app.io;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file, which can be read again and again, and what they reveal of their encoding.
 */
public final class InputFile {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int START_BYTES = 1 << 20;
  private static final int MOST_PIPED_MEGABYTES = 256;

  private final Path path;
  private final @Nullable Path stored;

  /** All the bytes of a small file, and otherwise the first ones. */
  private final byte[] bytes;

  private final long size;

  private InputFile(Path path, @Nullable Path stored, byte[] bytes, long size) {
    this.stored = stored;
    this.path = path;
    this.bytes = bytes;
    this.size = size;
  }

  /** Opens a file of any size, which stays on disk. A long pipe is copied to a temporary file. */
  public static InputFile open(Path path) {
    if (Files.isDirectory(path)) {
      throw new BadInputException(path.toString(), "is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] start = in.readNBytes(START_BYTES);
      if (start.length == 0) {
        throw new BadInputException(path.toString(), "is empty");
      }
      Path stored =
          Files.isRegularFile(path)
              ? path
              : start.length < START_BYTES ? null : spool(path, start, in);
      return new InputFile(path, stored, start, stored == null ? start.length : Files.size(stored));
    } catch (IOException failure) {
      throw BadInputException.of(path, "read", failure);
    }
  }

  private static Path spool(Path pipe, byte[] start, InputStream rest) {
    try {
      Path copy = Files.createTempFile("lsms-pipe", ".tmp");
      copy.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(copy)) {
        long size = 0;
        for (byte[] block = start; block.length > 0; block = rest.readNBytes(START_BYTES)) {
          size += block.length;
          if (size > (long) MOST_PIPED_MEGABYTES << 20) {
            throw new BadInputException(
                pipe.toString(),
                "is larger than the limit of "
                    + MOST_PIPED_MEGABYTES
                    + " MB for a pipe; save it as a file");
          }
          out.write(block);
        }
      }
      return copy;
    } catch (IOException failure) {
      throw BadInputException.of(
          pipe, "copied to the temporary folder " + System.getProperty("java.io.tmpdir"), failure);
    }
  }

  /** Where the bytes lie on disk; nowhere for a short pipe. */
  public Optional<Path> stored() {
    return Optional.ofNullable(stored);
  }

  /** Refuses a large file before its content has filled the memory. */
  public InputFile requireAtMost(int megabytes) {
    if (size > (long) megabytes << 20) {
      throw new BadInputException(
          path.toString(), "is larger than the limit of " + megabytes + " MB");
    }
    return this;
  }

  public Path path() {
    return path;
  }

  public InputStream bytes() throws IOException {
    return size == bytes.length
        ? new ByteArrayInputStream(bytes)
        : Files.newInputStream(requireNonNull(stored));
  }

  /** Whether it is an xlsx workbook, or any other zip archive. */
  public boolean isZip() {
    return startsWith('P', 'K', 3, 4);
  }

  /** Whether the file begins like a zip archive (xlsx) or like an old or encrypted workbook. */
  public boolean isWorkbook() {
    return isZip() || startsWith(0xD0, 0xCF, 0x11, 0xE0);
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
    String start =
        new String(bytes, 0, Math.min(bytes.length, START_BYTES), StandardCharsets.UTF_8);
    long balance = start.chars().filter(c -> c > 127).map(c -> c == 0xFFFD ? -1 : 1).sum();
    return balance >= 0 ? StandardCharsets.UTF_8 : WINDOWS_1252;
  }

  public boolean isValid(Charset charset) {
    try (Reader text = new InputStreamReader(bytes(), charset.newDecoder())) {
      text.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException invalid) {
      return false;
    } catch (IOException failure) {
      throw BadInputException.of(path, "read", failure);
    }
  }

  /** The text, without its byte-order marks. */
  public Reader text(Charset charset) throws IOException {
    int skip = 0;
    if (charset.name().matches("UTF-(8|16[BL]E|32[BL]E)")) {
      byte[] mark = "\uFEFF".getBytes(charset);
      while (skip + mark.length <= bytes.length
          && Arrays.equals(bytes, skip, skip + mark.length, mark, 0, mark.length)) {
        skip += mark.length;
      }
    }
    InputStream in = bytes();
    in.skipNBytes(skip);
    return new InputStreamReader(in, charset);
  }
}
