package io.github.lsms.app.names;

import java.text.Normalizer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds things by name as people type it. An exact name always matches; one that differs in letter
 * case or spacing matches unless it could mean two. So does either half of "[CODE] Name" or "K7 -
 * Name", and a number with zeros before it.
 */
public final class Names<T> {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\x00\\x1A]");
  private static final Pattern DASHES = Pattern.compile("[\u2010-\u2015]");

  /** The apostrophe with which a CSV file keeps a name from being taken for a formula. */
  private static final Pattern GUARD = Pattern.compile("^'(?='*(?:\\s*[=+@-]|[\\t\\r]))");

  private static final Pattern CODED = Pattern.compile("\\[([^\\]]+)\\]\\s*(.*)");

  /** A code has a digit, since "Bolt - large" need not be a Bolt. */
  private static final Pattern CODE_FIRST = Pattern.compile("(\\S*\\d\\S*) [-\u2013] (\\p{L}.*)");

  /** SAP fills a number up to 18 digits. A shorter one could be a time or a day. */
  private static final Pattern PADDED = Pattern.compile("(?=\\d{6,}$)0+(?=\\d)");

  private final Map<String, T> exact = new LinkedHashMap<>();
  private final Map<String, List<String>> folded;

  public Names(Collection<T> parts, Function<T, String> name) {
    parts.forEach(part -> exact.put(name.apply(part), part));
    folded = exact.keySet().stream().collect(Collectors.groupingBy(Names::fold));
  }

  public static Names<String> of(Collection<String> names) {
    return new Names<>(names, name -> name);
  }

  public Set<String> all() {
    return exact.keySet();
  }

  public Optional<T> find(String typed) {
    return Optional.ofNullable(exact.get(typed))
        .or(() -> alike(typed))
        .or(() -> alike(unguarded(typed)))
        .or(() -> byCodeOrName(CODED.matcher(typed)))
        .or(() -> byCodeOrName(CODE_FIRST.matcher(typed)))
        .or(() -> withoutZeros(typed));
  }

  /** Neither half counts if they name different things. */
  private Optional<T> byCodeOrName(Matcher coded) {
    if (!coded.matches()) {
      return Optional.empty();
    }
    List<T> named =
        Stream.of(coded.group(1), coded.group(2))
            .flatMap(half -> alike(half).stream())
            .distinct()
            .toList();
    return named.size() == 1 ? Optional.of(named.get(0)) : Optional.empty();
  }

  private Optional<T> withoutZeros(String typed) {
    Matcher zeros = PADDED.matcher(typed);
    return zeros.lookingAt() ? alike(typed.substring(zeros.end())) : Optional.empty();
  }

  /** Takes off the apostrophe that a CSV file gave to a name. */
  public static String unguarded(String name) {
    return name.startsWith("'") ? GUARD.matcher(name).replaceFirst("") : name;
  }

  private Optional<T> alike(String typed) {
    List<String> names =
        exact.containsKey(typed) ? List.of(typed) : folded.getOrDefault(fold(typed), List.of());
    return names.size() == 1 ? Optional.ofNullable(exact.get(names.get(0))) : Optional.empty();
  }

  /** Words the refusal of a name that was not found. */
  public String unknown(String what, String typed) {
    return "unknown " + what + " " + Spelling.quote(typed) + Spelling.suggest(typed, all());
  }

  /** A text without its invisible characters. */
  public static String visible(String text) {
    return INVISIBLE.matcher(text).replaceAll("");
  }

  /** A name without its letter case, stray spaces and invisible characters. */
  public static String fold(String name) {
    String cased =
        Normalizer.normalize(visible(name), Normalizer.Form.NFKC)
            .toUpperCase(Locale.ROOT)
            .toLowerCase(Locale.ROOT);
    // A capital dotted I leaves its dot behind, and spreadsheets turn hyphens and quotes
    // typographic.
    String plain =
        DASHES.matcher(cased.replace("\u0307", "")).replaceAll("-").replace('\u2019', '\'');
    return SPACES.matcher(plain).replaceAll(" ").strip();
  }
}
