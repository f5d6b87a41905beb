package io.github.lsms.json;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Reads the plan in a saved result, or in a file that has only a result's {@code products}. */
final class PlanJson {

  static final List<String> MACHINE_FIELDS =
      List.of(
          "name",
          "unitTime",
          "load",
          "utilisation",
          "overtime",
          "setupMinutes",
          "energy",
          "sequence",
          "on");
  static final List<String> PRODUCT_FIELDS =
      List.of("name", "production", "bought", "wip", "stock", "backlog", "lost");

  private PlanJson() {}

  /** With {@code recompute}, all but production and its order is left to follow from it. */
  static Plan read(JsonValue root, Instance instance, boolean recompute, Consumer<String> warn) {
    requirePlan(root);
    root.use(
        "periods",
        periods -> {
          if (periods.isList() && !periods.labels().equals(instance.periodLabels())) {
            warn.accept(
                "its periods are labelled otherwise than the instance's; they are matched in order");
          }
        });
    Plan.Builder plan = Plan.builder(instance);
    Set<String> missing =
        new LinkedHashSet<>(instance.products().stream().map(Product::name).toList());
    forEachNamed(
        root.required("products"),
        PRODUCT_FIELDS,
        instance.products(),
        (json, product) -> {
          missing.remove(product.name());
          Names<Machine> route = new Names<>(instance.machines(product));
          json.required(product.isBought() ? "bought" : "production");
          json.use("bought", units -> plan.bought(product, units.series()));
          json.use(
              "production",
              map ->
                  map.forEachStep(
                      route,
                      (machine, units) -> plan.production(product, machine, units.series())));
          if (!recompute) {
            json.use(
                "wip",
                map ->
                    map.forEachStep(
                        route, (machine, units) -> plan.wip(product, machine, units.series())));
            json.use("stock", value -> plan.stock(product, value.series()));
            json.use("backlog", value -> plan.backlog(product, value.series()));
            json.use("lost", value -> plan.lost(product, value.series()));
          }
        });
    if (root.optional("machines").isPresent()) {
      forEachNamed(
          root.required("machines"),
          MACHINE_FIELDS,
          instance.machines(),
          (json, machine) -> {
            json.use("sequence", list -> readSequences(list, instance, machine, plan));
            if (recompute) {
              plan.completeSequences();
            } else {
              json.use("unitTime", value -> plan.unitTime(machine, value.series()));
              json.use("overtime", value -> plan.overtime(machine, value.series()));
              json.use("on", value -> plan.on(machine, value.flags()));
            }
          });
    }
    if (!missing.isEmpty()) {
      warn.accept("no production is given for " + Names.list(missing) + "; it is taken as 0");
    }
    return root.convert(whole -> plan.build());
  }

  private static void readSequences(
      JsonValue list, Instance instance, Machine machine, Plan.Builder plan) {
    if (list.items().size() != instance.periods()) {
      throw list.fault(
          "has "
              + list.items().size()
              + " lists, but the horizon has "
              + instance.periods()
              + " periods");
    }
    Names<Product> made = new Names<>(instance.products(machine));
    for (int t = 1; t <= instance.periods(); t++) {
      int period = t;
      list.items()
          .get(t - 1)
          .use(
              names ->
                  plan.sequence(
                      machine,
                      period,
                      names.items().stream()
                          .map(name -> name.named("product of this machine", name.text(), made))
                          .toList()));
    }
  }

  static void requirePlan(JsonValue root) {
    if (root.optional("products").isEmpty()) {
      throw root.fault(
          "holds no plan"
              + root.optional("status")
                  .map(status -> ": its status is " + status.text())
                  .orElse(""));
    }
  }

  private static <T> void forEachNamed(
      JsonValue list, List<String> fields, List<T> parts, BiConsumer<JsonValue, T> use) {
    Names<T> names = new Names<>(parts);
    Set<T> seen = new HashSet<>();
    for (JsonValue json : list.items()) {
      json.allowOnly(fields);
      JsonValue name = json.required("name");
      T part = name.named("name", name.text(), names);
      if (!seen.add(part)) {
        throw name.fault(Names.quote(name.text()) + " is given twice");
      }
      use.accept(json, part);
    }
  }
}
