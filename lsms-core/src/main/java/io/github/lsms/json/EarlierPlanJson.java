package io.github.lsms.json;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Reads the lots of a plan that was saved for other periods, or for the plant as it was then. */
final class EarlierPlanJson {
  private final Instance now;
  private final Names<Product> products;
  private final Names<Machine> machines;
  private final Set<String> unknown = new LinkedHashSet<>();

  private EarlierPlanJson(Instance now) {
    this.now = now;
    products = new Names<>(now.products());
    machines = new Names<>(now.machines());
  }

  static Plan read(JsonValue root, Instance now, Consumer<String> warn) {
    PlanJson.requirePlan(root);
    EarlierPlanJson reader = new EarlierPlanJson(now);
    Map<Product, JsonValue> given =
        reader.known(root.required("products"), PlanJson.PRODUCT_FIELDS, reader.products);
    if (given.isEmpty()) {
      throw root.required("products").fault("none of these products is in the plant");
    }
    Instance outline = reader.outline(root, given);
    Plan.Builder plan = Plan.builder(outline).completeSequences();
    given.forEach(
        (product, json) -> {
          json.use("lost", units -> plan.lost(product, units.series()));
          json.use("bought", units -> plan.bought(product, units.series()));
          reader
              .lots(json)
              .forEach(
                  (machine, lots) ->
                      lots.use(units -> plan.production(product, machine, units.series())));
        });
    root.use(
        "machines",
        list ->
            reader
                .known(list, PlanJson.MACHINE_FIELDS, reader.machines)
                .forEach(
                    (machine, json) -> {
                      json.use("unitTime", times -> plan.unitTime(machine, times.series()));
                      if (machine.switches()) {
                        json.use("on", states -> plan.on(machine, states.flags()));
                      }
                      json.use("sequence", lists -> readSequences(lists, outline, machine, plan));
                    }));
    if (!reader.unknown.isEmpty()) {
      warn.accept("left out what the plant no longer has: " + Names.list(reader.unknown));
    }
    return root.convert(whole -> plan.build());
  }

  /** What the machine no longer makes is left out. */
  private static void readSequences(
      JsonValue lists, Instance outline, Machine machine, Plan.Builder plan) {
    Names<Product> made = new Names<>(outline.products(machine));
    for (int t = 1;
        t <= Math.min(outline.periods(), lists.items().size()) && machine.hasSequence();
        t++) {
      plan.sequence(
          machine,
          t,
          lists.items().get(t - 1).items().stream()
              .flatMap(name -> made.find(name.text()).stream())
              .toList());
    }
  }

  private <T> Map<T, JsonValue> known(JsonValue list, List<String> fields, Names<T> names) {
    Map<T, JsonValue> found = new LinkedHashMap<>();
    for (JsonValue json : list.items()) {
      json.allowOnly(fields);
      note(json.required("name").text(), json, names, found);
    }
    return found;
  }

  private <T> void note(String name, JsonValue json, Names<T> names, Map<T, JsonValue> found) {
    Optional<T> part = names.find(name);
    if (part.isEmpty()) {
      unknown.add(name);
    } else if (found.put(part.get(), json) != null) {
      throw json.fault(Names.quote(name) + " is given twice");
    }
  }

  private Map<Machine, JsonValue> lots(JsonValue product) {
    Map<Machine, JsonValue> lots = new LinkedHashMap<>();
    if (product.optional("bought").isEmpty()) {
      product
          .required("production")
          .fields()
          .forEach((name, json) -> note(name, json, machines, lots));
    }
    return lots;
  }

  /** An instance with no rule, which has only the names and periods that the lots need. */
  private Instance outline(JsonValue root, Map<Product, JsonValue> given) {
    List<Product> bare = new ArrayList<>();
    given.forEach(
        (product, json) -> {
          Product.Builder named = Product.named(product.name()).noDemand();
          Machine[] used = lots(json).keySet().toArray(Machine[]::new);
          bare.add((used.length == 0 ? named.bought() : named.route(used)).build());
        });
    Instance.Builder plant =
        Instance.builder()
            .name(now.name())
            .capacity(0)
            .periods(now.periodLabels())
            .products(bare)
            .machines(now.machines().stream().map(EarlierPlanJson::bare).toList());
    root.use(
        "periods",
        periods -> {
          if (periods.isList()) {
            plant.periods(periods.labels());
          } else {
            plant.periods(periods.wholeNumber());
          }
        });
    return root.convert(whole -> plant.build());
  }

  private static Machine bare(Machine machine) {
    Machine.Builder bare =
        Machine.named(machine.name())
            .unitTime(machine.minUnitTime(), machine.maxUnitTime())
            .keepsSetup(machine.hasSequence());
    return (machine.switches() ? bare.startCost(0) : bare).build();
  }
}
