package io.github.lsms.json;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the parts of a plant by the names in a file. An exact name always matches; one that differs
 * in letter case, spacing or typography matches unless it could mean two.
 */
final class Names<T> {
  private static final int LONGEST_QUOTE = 60;
  private static final Pattern FIRST_CHARACTERS = Pattern.compile("\\X{1," + LONGEST_QUOTE + "}+");
  private static final int MOST_LISTED = 14;

  private final Map<String, T> exact = new LinkedHashMap<>();

  /** Each part is known by its {@code toString}. */
  Names(Collection<T> parts) {
    parts.forEach(part -> exact.put(part.toString(), part));
  }

  Optional<T> find(String typed) {
    if (exact.containsKey(typed)) {
      return Optional.of(exact.get(typed));
    }
    String plain = plain(typed);
    List<String> alike = exact.keySet().stream().filter(name -> plain(name).equals(plain)).toList();
    return alike.size() == 1 ? Optional.ofNullable(exact.get(alike.get(0))) : Optional.empty();
  }

  private static String plain(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT)
        .replace("\u0307", "")
        .replace('\u2019', '\'')
        .replaceAll("[\u2010-\u2015]", "-")
        .replaceAll("[\\s\\p{Z}]+", " ")
        .strip()
        .replaceFirst("^'(?='*\\s*[=+@-])", "");
  }

  /** Words the refusal of a name, with the nearest valid one if one is near. */
  String unknown(String what, String typed) {
    String lower = typed.toLowerCase(Locale.ROOT);
    ToIntFunction<String> distance = name -> edits(lower, name.toLowerCase(Locale.ROOT));
    int near = Math.min(8, Math.max(2, typed.length() / 2));
    return "unknown "
        + what
        + " "
        + quote(typed)
        + exact.keySet().stream()
            .filter(
                name ->
                    name.length() <= 4 * LONGEST_QUOTE
                        && Math.abs(name.length() - typed.length()) <= near)
            .min(Comparator.comparingInt(distance))
            .filter(name -> distance.applyAsInt(name) <= near)
            .map(name -> "; did you mean " + quote(name) + "?")
            .orElse("; expected one of " + list(exact.keySet()));
  }

  /** The fewest letters to add, drop or change. */
  private static int edits(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= to.length(); j++) {
        int changed = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(changed, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[to.length()];
  }

  static String quote(String text) {
    Matcher start = FIRST_CHARACTERS.matcher(text);
    return '"'
        + (start.lookingAt() && start.end() < text.length() ? start.group() + "..." : text)
        + '"';
  }

  static String list(Collection<String> names) {
    List<String> shown = names.stream().limit(MOST_LISTED).map(Names::quote).toList();
    int more = names.size() - shown.size();
    return String.join(", ", shown) + (more > 0 ? " and " + more + " more" : "");
  }
}
