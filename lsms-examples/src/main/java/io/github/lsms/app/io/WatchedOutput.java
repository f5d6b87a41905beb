package io.github.lsms.app.io;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A stream that remembers why it failed, since the libraries that write to it wrap or drop that.
 */
final class WatchedOutput extends FilterOutputStream {
  private @Nullable IOException failure;

  WatchedOutput(OutputStream file) {
    super(file);
  }

  void take(OutputFile.Content content) throws IOException {
    try {
      OutputStream buffered = new BufferedOutputStream(this);
      content.writeTo(buffered);
      buffered.flush();
    } catch (RuntimeException wrapped) {
      for (Throwable cause = wrapped; failure == null && cause != null; cause = cause.getCause()) {
        failure = cause instanceof IOException known ? known : null;
      }
      if (failure == null) {
        throw wrapped;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException full) {
      failure = full;
      throw full;
    }
  }
}
