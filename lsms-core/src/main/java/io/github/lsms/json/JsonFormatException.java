package io.github.lsms.json;

/**
 * JSON that is broken, or is not what the format asks for. The message has the place and the cause.
 */
public final class JsonFormatException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The line at fault. */
  private final int line;

  /** The field at fault. */
  private final String field;

  /** The file. */
  private final String source;

  /** The cause. */
  private final String problem;

  JsonFormatException(String source, int line, String field, String problem) {
    super(source + ":" + line + (field.isEmpty() ? "" : ": " + field) + ": " + problem);
    this.line = line;
    this.field = field;
    this.source = source;
    this.problem = problem;
  }

  /** The same fault, with its owner's name unless it has that. */
  JsonFormatException about(String owner) {
    return problem.startsWith("product \"")
        ? this
        : new JsonFormatException(source, line, field, problem + " (" + owner + ")");
  }

  /** {@return the line, from 1} */
  public int line() {
    return line;
  }

  /** {@return the way to the field, such as {@code products[0].demand}; empty for the document} */
  public String field() {
    return field;
  }
}
