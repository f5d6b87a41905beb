package io.github.lsms.app.names;

import java.util.Collection;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps with a name that is not quite right. */
public final class Spelling {
  public static final int MOST_LISTED = 14;
  private static final int LONGEST_QUOTE = 60;

  private static final int FIRST_COMBINING = 0x300;
  private static final Pattern CHARACTER = Pattern.compile("\\X");
  private static final Pattern WIDE =
      Pattern.compile(
          "[\\p{IsHan}\\p{IsHangul}\\u3000-\\u30ff\\uff01-\\uff60\\x{1f1e6}-\\x{1faff}]");

  private Spelling() {}

  /** Quotes a user's text, cut to a readable length. */
  public static String quote(String text) {
    return "\"" + shortened(text, LONGEST_QUOTE + 3, "...") + "\"";
  }

  /**
   * The columns that a text takes on a terminal, where East Asian characters and emoji take two.
   */
  public static int width(String text) {
    return text.chars().allMatch(c -> c < FIRST_COMBINING)
        ? text.length()
        : CHARACTER
            .matcher(text)
            .results()
            .mapToInt(found -> WIDE.matcher(found.group()).lookingAt() ? 2 : 1)
            .sum();
  }

  /**
   * A text of at most some width, with a mark if it is cut. A letter keeps its accents, and an
   * emoji its parts.
   */
  public static String shortened(String text, int most, String mark) {
    int used = 0;
    int fits = 0;
    for (Matcher next = CHARACTER.matcher(text); next.find(); ) {
      used += width(next.group());
      if (used > most) {
        return text.substring(0, fits) + mark;
      }
      fits = used + mark.length() <= most ? next.end() : fits;
    }
    return text;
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
