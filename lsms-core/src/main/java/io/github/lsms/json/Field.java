package io.github.lsms.json;

import io.github.lsms.model.Series;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One field of the instance format: its name, how it is read into a builder {@code B}, and what a
 * part {@code P} writes there, which is null where the default holds.
 */
record Field<P, B>(
    String name, BiConsumer<B, JsonValue> reader, Function<P, @Nullable Object> value) {
  private static final Series ZERO = Series.constant(0);

  /** A field that its owner has to read before the others. */
  static <P, B> Field<P, B> readApart(String name, Function<P, @Nullable Object> value) {
    return new Field<>(name, (builder, json) -> {}, value);
  }

  /** A number that is 0 by default. */
  static <P, B> Field<P, B> number(String name, ObjDoubleConsumer<B> set, ToDoubleFunction<P> get) {
    return new Field<>(
        name,
        (builder, json) -> set.accept(builder, json.number()),
        part -> get.applyAsDouble(part) == 0 ? null : get.applyAsDouble(part));
  }

  static <P, B> Field<P, B> optionalNumber(
      String name, ObjDoubleConsumer<B> set, Function<P, OptionalDouble> get) {
    return new Field<>(
        name,
        (builder, json) -> set.accept(builder, json.number()),
        part -> get.apply(part).isPresent() ? get.apply(part).getAsDouble() : null);
  }

  /** A series that is 0 by default. */
  static <P, B> Field<P, B> series(
      String name, BiConsumer<B, Series> set, Function<P, Series> get) {
    return optionalSeries(
        name, set, part -> Optional.of(get.apply(part)).filter(series -> !series.equals(ZERO)));
  }

  static <P, B> Field<P, B> optionalSeries(
      String name, BiConsumer<B, Series> set, Function<P, Optional<Series>> get) {
    return new Field<>(
        name,
        (builder, json) -> set.accept(builder, json.series()),
        part -> get.apply(part).orElse(null));
  }

  static List<String> names(List<? extends Field<?, ?>> fields) {
    return fields.stream().<String>map(Field::name).toList();
  }

  static <P, B> B readAll(List<Field<P, B>> fields, JsonValue object, B builder) {
    fields.forEach(field -> object.use(field.name, json -> field.reader.accept(builder, json)));
    return builder;
  }

  static <P, B> Map<String, Object> valuesOf(List<Field<P, B>> fields, P part) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Field<P, B> field : fields) {
      Object value = field.value.apply(part);
      if (value != null) {
        values.put(field.name, value);
      }
    }
    return values;
  }
}
