package io.github.lsms.json;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A product in an instance file. Some of its fields are by machine, so they depend on its route.
 */
final class ProductJson {
  static final List<String> FIELD_NAMES = Field.names(new ProductJson(List.of()).fields());

  private static final String ORDER = "order";

  private final List<Machine> machines;

  private ProductJson(List<Machine> machines) {
    this.machines = machines;
  }

  static Product read(
      JsonValue json,
      Names<Machine> plant,
      Names<String> products,
      Names<Resource> resources,
      Function<JsonValue, Series> demand) {
    try {
      return build(json, plant, products, resources, demand);
    } catch (JsonFormatException fault) {
      throw fault.about("product " + Names.quote(json.required("name").text()));
    }
  }

  private static Product build(
      JsonValue json,
      Names<Machine> plant,
      Names<String> products,
      Names<Resource> resources,
      Function<JsonValue, Series> demand) {
    Product.Builder product = json.required("name").convert(name -> Product.named(name.text()));
    List<Machine> route =
        json.optional("route").map(list -> machinesIn(list, plant)).orElse(List.of());
    List<Machine> all = new ArrayList<>(route);
    if (json.optional("route").isEmpty()) {
      refuseMachines(json);
      product.bought();
    }
    json.use("route", place -> product.route(route.toArray(Machine[]::new)));
    json.use(
        "alternates",
        map ->
            map.forEachStep(
                new Names<>(route),
                (step, list) -> {
                  List<Machine> others = machinesIn(list, plant);
                  product.alternates(step, others.toArray(Machine[]::new));
                  all.addAll(others);
                }));
    json.use(
        "components",
        map ->
            map.forEachKey(
                "product", products, (part, units) -> product.component(part, units.number())));
    json.optional("demand").orElse(json).use(place -> product.demand(demand.apply(json)));
    Field.readAll(new ProductJson(all).fields(), json, product);
    ResourceJson.readUses(json, resources, product::use);
    return json.optional("closingBacklogCost").orElse(json).convert(place -> product.build());
  }

  private static void refuseMachines(JsonValue bought) {
    for (String field :
        List.of(
            "alternates",
            "work",
            "openingWip",
            "setupCost",
            "setupTime",
            "minLot",
            "processingCost")) {
      bought
          .optional(field)
          .filter(value -> value.isObject() && !value.fields().isEmpty())
          .ifPresent(
              value -> {
                throw value.fault(
                    field + " names a machine, but this product has no route and so is bought");
              });
    }
  }

  private static List<Machine> machinesIn(JsonValue list, Names<Machine> plant) {
    return list.items().stream().map(name -> name.named("machine", name.text(), plant)).toList();
  }

  static Map<String, Object> values(Instance instance, Product product) {
    Map<String, Object> values =
        Field.valuesOf(new ProductJson(instance.machines(product)).fields(), product);
    if (!instance.parents(product).isEmpty()) {
      values.remove("demand", Series.constant(0));
    }
    return values;
  }

  private List<Field<Product, Product.Builder>> fields() {
    return List.of(
        Field.readApart("name", Product::name),
        Field.readApart("route", product -> product.isBought() ? null : product.route()),
        Field.readApart("demand", Product::demand),
        new Field<>(
            "family",
            (product, json) -> product.family(json.text()),
            product -> product.family().equals(product.name()) ? null : product.family()),
        Field.readApart("uses", product -> product.uses().isEmpty() ? null : product.uses()),
        Field.number("transferLot", Product.Builder::transferLot, Product::transferLot),
        Field.number("holdingCost", Product.Builder::holdingCost, Product::holdingCost),
        Field.number("wipHoldingCost", Product.Builder::wipHoldingCost, Product::wipHoldingCost),
        Field.number("transportCost", Product.Builder::transportCost, Product::transportCost),
        Field.series("unitCost", Product.Builder::unitCost, Product::unitCosts),
        Field.optionalNumber("backlogCost", Product.Builder::backlogCost, Product::backlogCost),
        Field.series("minStock", Product.Builder::minStock, Product::minStock),
        Field.series("safetyStock", Product.Builder::safetyStock, Product::safetyStock),
        Field.optionalNumber(
            "safetyStockCost", Product.Builder::safetyStockCost, Product::safetyStockCost),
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
            0.0),
        allOrByMachine(
            (product, json) -> product.setupCost(json.series()),
            product -> product.orderCost().equals(Series.constant(0)) ? null : product.orderCost(),
            byMachine(
                "setupCost",
                (product, machine, json) -> product.setupCost(machine, json.series()),
                Product::setupCost,
                Series.constant(0))),
        allOrByMachine(
            (product, json) -> product.setupTime(json.number()),
            product -> null,
            byMachine(
                "setupTime",
                (product, machine, json) -> product.setupTime(machine, json.number()),
                Product::setupTime,
                0.0)),
        allOrByMachine(
            (product, json) -> product.minLot(json.number()),
            product -> product.minLot() == 0 ? null : product.minLot(),
            byMachine(
                "minLot",
                (product, machine, json) -> product.minLot(machine, json.number()),
                Product::minLot,
                0.0)),
        allOrByMachine(
            (product, json) -> product.processingCost(json.number()),
            product -> null,
            byMachine(
                "processingCost",
                (product, machine, json) -> product.processingCost(machine, json.number()),
                Product::processingCost,
                0.0)),
        new Field<>(
            "leadTime",
            (product, json) -> product.leadTime(json.wholeNumber()),
            product -> product.leadTime() == 0 ? null : product.leadTime()),
        Field.series("receipts", Product.Builder::receipts, Product::receipts),
        Field.optionalNumber(
            "closingBacklogCost", Product.Builder::closingBacklogCost, Product::closingBacklogCost),
        machines.isEmpty()
            ? firmOrders()
            : byMachine(
                "firm",
                (product, machine, json) ->
                    json.numbersOrNulls().forEach((t, units) -> product.firmLot(machine, t, units)),
                (product, machine) -> listOf(product.firmLots(machine)),
                List.of()),
        Field.optionalNumber("lotMultiple", Product.Builder::lotMultiple, Product::lotMultiple),
        Field.optionalSeries("maxStock", Product.Builder::maxStock, Product::maxStock),
        Field.optionalNumber("lostSaleCost", Product.Builder::lostSaleCost, Product::lostSaleCost),
        Field.readApart(
            "components", product -> product.components().isEmpty() ? null : product.components()),
        Field.readApart(
            "alternates", product -> product.alternates().isEmpty() ? null : product.alternates()));
  }

  /** A field by machine that may also hold one value for all of them, or for a bought product. */
  private Field<Product, Product.Builder> allOrByMachine(
      BiConsumer<Product.Builder, JsonValue> setAll,
      Function<Product, @Nullable Object> ofBought,
      Field<Product, Product.Builder> each) {
    return new Field<>(
        each.name(),
        (product, json) -> (json.isObject() ? each.reader() : setAll).accept(product, json),
        product -> {
          Object value = (product.isBought() ? ofBought : each.value()).apply(product);
          return value instanceof Map<?, ?> map
                  && map.size() == machines.size()
                  && Set.copyOf(map.values()).size() == 1
              ? map.values().iterator().next()
              : value;
        });
  }

  private static Field<Product, Product.Builder> firmOrders() {
    return new Field<>(
        "firm",
        (product, map) ->
            map.forEachKey(
                "place of a bought product's lots",
                new Names<>(List.of(ORDER)),
                (place, json) -> json.numbersOrNulls().forEach(product::firmOrder)),
        product ->
            product.firmOrders().isEmpty() ? null : Map.of(ORDER, listOf(product.firmOrders())));
  }

  private static List<Object> listOf(NavigableMap<Integer, Double> firm) {
    return IntStream.rangeClosed(1, firm.isEmpty() ? 0 : firm.lastKey())
        .mapToObj(t -> Objects.<Object>requireNonNullElse(firm.get(t), JsonValue.NOTHING))
        .toList();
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
