package io.github.lsms.app.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** Writes a file whole or not at all. */
public final class OutputFile {
  private OutputFile() {}

  /** Writes the content of a file. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Refuses, before any work is done, a file that cannot be written or is one of the inputs. */
  public static void checkTarget(Path target, List<Path> inputs) {
    Path folder = target.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(target)) {
      throw new BadInputException(target.toString(), "is a folder, not a file");
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          target.toString(), "cannot be written: there is no folder " + folder);
    }
    refuseIfInUse(target);
    if (!Files.isWritable(folder) || (Files.exists(target) && !Files.isWritable(target))) {
      throw new BadInputException(target.toString(), "cannot be written: permission denied");
    }
    for (Path input : inputs) {
      try {
        if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
          throw new BadInputException(
              target.toString(), "is an input; choose another name for the output");
        }
      } catch (IOException failure) {
        throw BadInputException.of(target, "written", failure);
      }
    }
  }

  /**
   * Windows lets nobody else write a file that Excel has open. Excel also leaves a file beside it
   * that says so.
   */
  private static void refuseIfInUse(Path target) {
    if (Files.isRegularFile(target)) {
      try {
        FileChannel.open(target, StandardOpenOption.WRITE).close();
      } catch (IOException refusal) {
        if (!(refusal instanceof AccessDeniedException)
            || Files.exists(target.resolveSibling("~$" + target.getFileName()))) {
          throw inUse(target);
        }
      }
    }
  }

  private static BadInputException inUse(Path target) {
    return new BadInputException(
        target.toString(),
        "cannot be written while another program has it open; close it there, or choose another name");
  }

  public static void createFolder(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException failure) {
      throw Files.exists(folder)
          ? new BadInputException(folder.toString(), "is a file, not a folder")
          : BadInputException.of(folder, "created", failure);
    }
  }

  public static void write(Path target, Content content) {
    try {
      Path real = Files.exists(target) ? target.toRealPath() : target;
      Path draft = real.resolveSibling(".lsms-" + UUID.randomUUID() + ".tmp");
      try {
        try (WatchedOutput out = new WatchedOutput(Files.newOutputStream(draft))) {
          out.take(content);
        }
        if (Files.exists(real)
            && real.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(real));
        }
        try {
          Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE);
        } catch (AccessDeniedException locked) {
          refuseIfInUse(real);
          throw locked;
        }
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException failure) {
      throw BadInputException.of(target, "written", failure);
    }
  }

  /** The part of a file's name after its last dot, in lower case. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.substring(stem(file).length()).replace(".", "").toLowerCase(Locale.ROOT);
  }

  /** The part of a file's name before its last dot. */
  public static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }
}
