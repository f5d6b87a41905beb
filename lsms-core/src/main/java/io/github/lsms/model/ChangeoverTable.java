package io.github.lsms.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a machine pays to go from one family of products to another, in money or in minutes.
 *
 * @param rows by the family before, or {@link Machine#ANY_FAMILY}, and then by the family after
 */
record ChangeoverTable(Map<String, Map<String, Double>> rows) {
  /** A copy that nobody can change. */
  static ChangeoverTable of(Map<String, Map<String, Double>> rows) {
    Map<String, Map<String, Double>> copy = new LinkedHashMap<>();
    rows.forEach(
        (before, row) -> copy.put(before, Collections.unmodifiableMap(new LinkedHashMap<>(row))));
    return new ChangeoverTable(Collections.unmodifiableMap(copy));
  }

  double between(@Nullable Product before, Product after) {
    Double listed =
        before == null ? null : rows.getOrDefault(before.family(), Map.of()).get(after.family());
    if (listed != null) {
      return listed;
    }
    return before != null && before.family().equals(after.family())
        ? 0
        : rows.getOrDefault(Machine.ANY_FAMILY, Map.of()).getOrDefault(after.family(), 0.0);
  }

  /** Refuses the first name that is none of a machine's families. */
  void check(Owner owner, String field, Set<String> families) {
    rows.forEach(
        (before, row) ->
            Stream.concat(
                    Stream.of(before).filter(name -> !name.equals(Machine.ANY_FAMILY)),
                    row.keySet().stream())
                .filter(name -> !families.contains(name))
                .findFirst()
                .ifPresent(
                    name -> {
                      throw owner.fault(
                          field,
                          "names \""
                              + name
                              + "\", which is the family of no product that this machine makes");
                    }));
  }

  /** A machine is hashed often, and its table may be large. */
  @Override
  public int hashCode() {
    return rows.size();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ChangeoverTable that && rows.equals(that.rows);
  }
}
