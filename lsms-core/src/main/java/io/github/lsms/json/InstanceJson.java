package io.github.lsms.json;

import io.github.lsms.model.Instance;
import io.github.lsms.model.InvalidInstanceException;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.model.Series;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The top level of an instance file. */
final class InstanceJson {
  static final List<Field<Instance, Instance.Builder>> FIELDS =
      List.of(
          Field.readApart("$schema", instance -> null),
          Field.readApart("format", instance -> 1),
          new Field<>("name", (plant, json) -> plant.name(json.text()), Instance::name),
          Field.readApart("periods", InstanceJson::periods),
          Field.optionalSeries("capacity", Instance.Builder::capacity, Instance::capacity),
          Field.optionalSeries("maxStock", Instance.Builder::maxStock, Instance::maxStock),
          Field.optionalSeries("maxWip", Instance.Builder::maxWip, Instance::maxWip),
          Field.optionalSeries("energyPrice", Instance.Builder::energyPrice, Instance::energyPrice),
          Field.optionalSeries("maxEnergy", Instance.Builder::maxEnergy, Instance::maxEnergy),
          Field.number(
              "peakEnergyCost", Instance.Builder::peakEnergyCost, Instance::peakEnergyCost),
          Field.number(
              "paidPeakEnergy", Instance.Builder::paidPeakEnergy, Instance::paidPeakEnergy),
          Field.readApart(
              "resources",
              instance ->
                  instance.resources().isEmpty()
                      ? null
                      : instance.resources().stream()
                          .map(resource -> Field.valuesOf(ResourceJson.FIELDS, resource))
                          .toList()),
          Field.readApart(
              "machines",
              instance ->
                  instance.machines().stream()
                      .map(machine -> Field.valuesOf(MachineJson.FIELDS, machine))
                      .toList()),
          Field.readApart(
              "products",
              instance ->
                  instance.products().stream()
                      .map(product -> ProductJson.values(instance, product))
                      .toList()));

  private InstanceJson() {}

  private static Object periods(Instance instance) {
    List<String> labels = instance.periodLabels();
    boolean numbered =
        IntStream.range(0, labels.size())
            .allMatch(t -> labels.get(t).equals(Integer.toString(t + 1)));
    return numbered ? labels.size() : labels;
  }

  /** Refuses an unknown field before any other fault, which it has probably caused. */
  static void checkFields(JsonValue root) {
    if (root.fields().containsKey("status") && root.fields().containsKey("method")) {
      throw root.fault("this is a result, but an instance is needed here");
    }
    root.allowOnly(Field.names(FIELDS));
    root.required("machines")
        .items()
        .forEach(machine -> machine.allowOnly(Field.names(MachineJson.FIELDS)));
    root.required("products")
        .items()
        .forEach(product -> product.allowOnly(ProductJson.FIELD_NAMES));
  }

  static List<String> names(JsonValue root, String list) {
    return root.required(list).items().stream().map(part -> part.required("name").text()).toList();
  }

  /** Completes a builder that has the horizon. The function gives each product its demand. */
  static Instance read(
      JsonValue root, Instance.Builder builder, Function<JsonValue, Series> demand) {
    Field.readAll(FIELDS, root, builder);
    List<Resource> shared = ResourceJson.readAll(root);
    Names<Resource> resources = new Names<>(shared);
    builder.resources(shared);
    List<Machine> machines =
        root.required("machines").items().stream()
            .map(json -> MachineJson.read(json, resources))
            .toList();
    root.use("machines", list -> builder.machines(machines));
    Names<Machine> known = new Names<>(machines);
    Names<String> products = new Names<>(names(root, "products"));
    List<Product> made =
        root.required("products")
            .convert(
                list ->
                    list.items().stream()
                        .map(json -> ProductJson.read(json, known, products, resources, demand))
                        .toList());
    root.use("products", list -> builder.products(made));
    builder.machines(
        MachineJson.withChangeovers(machines, root.required("machines").items(), made));
    try {
      return builder.build();
    } catch (InvalidInstanceException refusal) {
      JsonValue owner =
          refusal
              .machine()
              .map(name -> lastNamed(root, "machines", name))
              .or(() -> refusal.product().map(name -> lastNamed(root, "products", name)))
              .orElse(root);
      throw owner
          .optional(refusal.field())
          .orElse(owner)
          .fault(String.valueOf(refusal.getMessage()));
    }
  }

  private static JsonValue lastNamed(JsonValue root, String list, String name) {
    return root.required(list).items().get(names(root, list).lastIndexOf(name));
  }
}
