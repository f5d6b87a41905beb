package io.github.lsms.json;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A product in an instance file. Some of its fields are by machine, so they depend on its route.
 */
final class ProductJson {
  static final List<String> FIELD_NAMES = Field.names(new ProductJson(List.of()).fields());

  private final List<Machine> machines;

  private ProductJson(List<Machine> machines) {
    this.machines = machines;
  }

  static Product read(JsonValue json, Names<Machine> plant, Function<JsonValue, Series> demand) {
    Product.Builder product = json.required("name").convert(name -> Product.named(name.text()));
    List<Machine> route =
        json.required("route").items().stream()
            .map(step -> step.named("machine", step.text(), plant))
            .toList();
    json.use("route", place -> product.route(route.toArray(Machine[]::new)));
    json.optional("demand").orElse(json).use(place -> product.demand(demand.apply(json)));
    return Field.readAll(new ProductJson(route).fields(), json, product).build();
  }

  static Map<String, Object> values(Instance instance, Product product) {
    return Field.valuesOf(new ProductJson(instance.route(product)).fields(), product);
  }

  private List<Field<Product, Product.Builder>> fields() {
    return List.of(
        Field.readApart("name", Product::name),
        Field.readApart("route", Product::route),
        Field.readApart("demand", Product::demand),
        Field.number("holdingCost", Product.Builder::holdingCost, Product::holdingCost),
        Field.number("wipHoldingCost", Product.Builder::wipHoldingCost, Product::wipHoldingCost),
        Field.number("transportCost", Product.Builder::transportCost, Product::transportCost),
        Field.number("unitCost", Product.Builder::unitCost, Product::unitCost),
        Field.optionalNumber("backlogCost", Product.Builder::backlogCost, Product::backlogCost),
        Field.series("minStock", Product.Builder::minStock, Product::minStock),
        Field.number("openingStock", Product.Builder::openingStock, Product::openingStock),
        Field.number("openingBacklog", Product.Builder::openingBacklog, Product::openingBacklog),
        byMachine(
            "work",
            (product, machine, json) -> product.work(machine, json.number()),
            Product::work,
            1.0),
        byMachine(
            "openingWip",
            (product, machine, json) -> product.openingWip(machine, json.number()),
            Product::openingWip,
            0.0));
  }

  private interface Setter {
    void set(Product.Builder product, Machine machine, JsonValue json);
  }

  private Field<Product, Product.Builder> byMachine(
      String name, Setter setter, BiFunction<Product, Machine, Object> getter, Object usual) {
    return new Field<>(
        name,
        (product, map) ->
            map.forEachStep(
                new Names<>(machines), (machine, json) -> setter.set(product, machine, json)),
        product -> {
          Map<String, Object> values = new LinkedHashMap<>();
          machines.forEach(machine -> values.put(machine.name(), getter.apply(product, machine)));
          values.values().removeIf(usual::equals);
          return values.isEmpty() ? null : values;
        });
  }
}
