package io.github.lsms.app.io;

import io.github.lsms.json.JsonFormatException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A user's mistake. The message names the place and the cause, and needs no stack trace. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String place, String problem) {
    super(place + ": " + problem);
  }

  BadInputException(String message, JsonFormatException fault) {
    super(message, fault);
  }

  public static BadInputException of(Path file, String doing, IOException failure) {
    String reason = failure.getMessage();
    if (failure instanceof NoSuchFileException) {
      reason = "no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (failure instanceof FileSystemException known && known.getReason() != null) {
      reason = known.getReason();
    }
    return new BadInputException(file.toString(), "cannot be " + doing + ": " + reason);
  }
}
