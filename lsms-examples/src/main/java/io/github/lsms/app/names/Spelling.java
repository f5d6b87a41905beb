package io.github.lsms.app.names;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps with a name that is not quite right. */
public final class Spelling {
  public static final int MOST_LISTED = 14;
  private static final int LONGEST_QUOTE = 60;

  private Spelling() {}

  /** Quotes a user's text, cut to a readable length. */
  public static String quote(String text) {
    return "\""
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "\"";
  }

  /** The end of a message: the nearest valid name if one is near, or else the first few. */
  public static String suggest(String wrong, Collection<String> valid) {
    LevenshteinDistance distance =
        new LevenshteinDistance(Math.min(8, Math.max(2, wrong.length() / 2)));
    String nearest = null;
    int least = Integer.MAX_VALUE;
    for (String name : valid) {
      int edits = distance.apply(wrong.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
      if (edits >= 0 && edits < least) {
        nearest = name;
        least = edits;
      }
    }
    return nearest != null
        ? "; did you mean " + quote(nearest) + "?"
        : "; expected one of " + list(valid);
  }

  public static String list(Collection<String> names) {
    return names.stream().limit(MOST_LISTED).map(Spelling::quote).collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
  }
}
