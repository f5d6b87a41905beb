package io.github.lsms.json;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Series;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An instance file whose horizon and demand may come from elsewhere, such as an order system.
 * Methods throw {@link JsonFormatException} for a fault in the file. Immutable and thread-safe.
 */
public final class PlantFile {
  private final JsonValue root;
  private final String defaultName;

  private final @Nullable Series defaultCapacity;

  PlantFile(JsonValue root, String defaultName) {
    this(root, defaultName, null);
  }

  private PlantFile(JsonValue root, String defaultName, @Nullable Series defaultCapacity) {
    this.defaultCapacity = defaultCapacity;
    InstanceJson.checkFields(root);
    this.root = root;
    this.defaultName = defaultName;
  }

  /**
   * {@return this file with a capacity for the machines that it gives none, as when a calendar is
   * to set it later}
   *
   * @param minutes in each period
   */
  public PlantFile withDefaultCapacity(double minutes) {
    return new PlantFile(root, defaultName, Series.constant(minutes));
  }

  private Instance.Builder builder() {
    Instance.Builder builder = Instance.builder().name(defaultName);
    return defaultCapacity == null ? builder : builder.capacity(defaultCapacity);
  }

  /** {@return the names of the products, in order} */
  public List<String> productNames() {
    return InstanceJson.names(root, "products");
  }

  /** {@return the names of the products that go into others, and so need no demand} */
  public Set<String> componentNames() {
    Names<String> products = new Names<>(productNames());
    Set<String> parts = new HashSet<>();
    for (JsonValue product : root.required("products").items()) {
      product.use(
          "components",
          map -> map.forEachKey("product", products, (part, units) -> parts.add(part)));
    }
    return Set.copyOf(parts);
  }

  /** {@return the file's own labels for its periods; empty if it has none} */
  public List<String> periodLabels() {
    return root.optional("periods")
        .filter(JsonValue::isList)
        .map(JsonValue::labels)
        .orElse(List.of());
  }

  /** {@return the instance with the file's own horizon and demand} */
  public Instance instance() {
    Instance.Builder builder = builder();
    root.use(
        "periods",
        periods -> {
          if (periods.isList()) {
            builder.periods(periods.labels());
          } else {
            builder.periods(periods.wholeNumber());
          }
        });
    Set<String> parts = componentNames();
    return InstanceJson.read(
        root,
        builder,
        product ->
            product.optional("demand").isEmpty() && parts.contains(product.required("name").text())
                ? Series.constant(0)
                : product.required("demand").series());
  }

  /**
   * {@return the instance with another horizon and demand}
   *
   * @param periods the periods' labels
   * @param demand gives the demand for each product's name
   */
  public Instance instance(List<String> periods, Function<String, Series> demand) {
    return InstanceJson.read(
        root, builder().periods(periods), product -> demand.apply(product.required("name").text()));
  }
}
