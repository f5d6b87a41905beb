package io.github.lsms.app.json;

import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.io.OutputFile;
import io.github.lsms.app.names.Names;
import io.github.lsms.model.Instance;
import io.github.lsms.model.InvalidInstanceException;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An instance file of format 1, whose demand may be left to a table. */
public final class InstanceFile {
  static final List<String> PLANT_FIELDS =
      List.of(
          "$schema",
          "format",
          "name",
          "periods",
          "capacity",
          "maxStock",
          "maxWip",
          "machines",
          "products");
  static final List<String> MACHINE_FIELDS =
      List.of(
          "name",
          "minUnitTime",
          "maxUnitTime",
          "processingCost",
          "energyRate",
          "capacity",
          "wipBuffer");
  static final List<String> PRODUCT_FIELDS =
      List.of(
          "name",
          "route",
          "demand",
          "holdingCost",
          "wipHoldingCost",
          "transportCost",
          "unitCost",
          "backlogCost",
          "minStock",
          "openingStock",
          "openingBacklog",
          "work",
          "openingWip");

  private static final int MOST_MEGABYTES = 48;
  private static final long MOST_NUMBERS = 12_000_000;

  private final Path path;
  private final JsonValue root;

  private InstanceFile(Path path, JsonValue root) {
    this.path = path;
    this.root = root;
  }

  public static InstanceFile read(Path path, @Nullable Charset encoding, Consumer<String> warn) {
    JsonValue root =
        JsonTree.read(InputFile.read(path, MOST_MEGABYTES), encoding, MOST_NUMBERS, warn);
    root.requireFormat1();
    if (root.fields().containsKey("status") && root.fields().containsKey("method")) {
      throw root.fault("this is a result, but an instance is needed here");
    }
    root.allowOnly(PLANT_FIELDS);
    root.required("machines").items().forEach(machine -> machine.allowOnly(MACHINE_FIELDS));
    root.required("products").items().forEach(product -> product.allowOnly(PRODUCT_FIELDS));
    return new InstanceFile(path, root);
  }

  public List<String> productNames() {
    return names("products");
  }

  private List<String> names(String list) {
    return root.required(list).items().stream().map(part -> part.required("name").text()).toList();
  }

  /** The file's own labels for its periods, if it has any. */
  public List<String> periodLabels() {
    return root.optional("periods")
        .filter(JsonValue::isList)
        .map(JsonValue::labels)
        .orElse(List.of());
  }

  /** The instance with the file's own demand. */
  public Instance instance() {
    Instance.Builder builder = Instance.builder();
    root.use(
        "periods",
        periods -> {
          if (periods.isList()) {
            builder.periods(periods.labels());
          } else {
            builder.periods(periods.wholeNumber());
          }
        });
    return build(
        builder,
        product ->
            product
                .optional("demand")
                .orElseThrow(
                    () ->
                        product.fault("the field \"demand\" is needed, or a table after --demand"))
                .numbers(),
        "");
  }

  /** The instance with a table's periods and demand, in place of the file's. */
  public Instance instance(Path table, List<String> periods, Function<String, Series> demand) {
    return build(
        Instance.builder().periods(periods),
        product -> demand.apply(product.required("name").text()),
        " (as set by " + table + ")");
  }

  private Instance build(
      Instance.Builder builder, Function<JsonValue, Series> demand, String horizonSource) {
    builder.name(root.optional("name").map(JsonValue::text).orElse(OutputFile.stem(path)));
    root.use("capacity", value -> builder.capacity(value.series()));
    root.use("maxStock", value -> builder.maxStock(value.series()));
    root.use("maxWip", value -> builder.maxWip(value.series()));
    root.use(
        "machines",
        list -> builder.machines(list.items().stream().map(InstanceFile::machine).toList()));
    Names<String> machines = Names.of(names("machines"));
    root.use(
        "products",
        list ->
            builder.products(
                list.items().stream().map(p -> product(p, machines, demand)).toList()));
    try {
      return builder.build();
    } catch (InvalidInstanceException refusal) {
      String message = String.valueOf(refusal.getMessage());
      throw placeOf(refusal).fault(message + (message.endsWith(" periods") ? horizonSource : ""));
    }
  }

  private JsonValue placeOf(InvalidInstanceException refusal) {
    JsonValue owner =
        refusal
            .machine()
            .map(name -> lastNamed("machines", name))
            .or(() -> refusal.product().map(name -> lastNamed("products", name)))
            .orElse(root);
    return owner.optional(refusal.field()).orElse(owner);
  }

  private JsonValue lastNamed(String list, String name) {
    return root.required(list).items().get(names(list).lastIndexOf(name));
  }

  private static Machine machine(JsonValue json) {
    Machine.Builder machine = json.required("name").convert(name -> Machine.named(name.text()));
    try {
      machine.unitTime(
          json.required("minUnitTime").number(), json.required("maxUnitTime").number());
    } catch (InvalidInstanceException refusal) {
      throw json.required(refusal.field()).fault(String.valueOf(refusal.getMessage()));
    }
    json.use("processingCost", value -> machine.processingCost(value.number()));
    json.use("energyRate", value -> machine.energyRate(value.series()));
    json.use("capacity", value -> machine.capacity(value.series()));
    json.use("wipBuffer", value -> machine.wipBuffer(value.flag()));
    return machine.build();
  }

  private static Product product(
      JsonValue json, Names<String> machines, Function<JsonValue, Series> demand) {
    Product.Builder product = json.required("name").convert(name -> Product.named(name.text()));
    List<String> route =
        json.required("route").items().stream()
            .map(step -> step.named("machine", step.text(), machines))
            .toList();
    json.use("route", place -> product.route(route));
    json.optional("demand").orElse(json).use(place -> product.demand(demand.apply(json)));
    json.use("holdingCost", value -> product.holdingCost(value.number()));
    json.use("wipHoldingCost", value -> product.wipHoldingCost(value.number()));
    json.use("transportCost", value -> product.transportCost(value.number()));
    json.use("unitCost", value -> product.unitCost(value.number()));
    json.use("backlogCost", value -> product.backlogCost(value.number()));
    json.use("minStock", value -> product.minStock(value.series()));
    json.use("openingStock", value -> product.openingStock(value.number()));
    json.use("openingBacklog", value -> product.openingBacklog(value.number()));
    json.use(
        "work",
        map ->
            map.forEachStep(
                Names.of(route), (machine, load) -> product.work(machine, load.number())));
    json.use(
        "openingWip",
        map ->
            map.forEachStep(
                Names.of(route), (machine, units) -> product.openingWip(machine, units.number())));
    return product.build();
  }
}
