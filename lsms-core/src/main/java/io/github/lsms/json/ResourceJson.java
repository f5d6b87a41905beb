package io.github.lsms.json;

import io.github.lsms.model.Resource;
import java.util.ArrayList;
import java.util.List;

/** A resource in an instance file, and what a product or a machine uses of the resources. */
final class ResourceJson {
  static final List<Field<Resource, Resource.Builder>> FIELDS =
      List.of(
          Field.readApart("name", Resource::name),
          new Field<>(
              "capacity", (resource, json) -> resource.capacity(json.series()), Resource::capacity),
          Field.optionalNumber("excessCost", Resource.Builder::excessCost, Resource::excessCost));

  /** Takes one use into a product's or a machine's builder. */
  interface User {
    void use(String resource, Resource.Use use, double amount);
  }

  private ResourceJson() {}

  static List<Resource> readAll(JsonValue root) {
    List<Resource> all = new ArrayList<>();
    for (JsonValue json : root.optional("resources").map(JsonValue::items).orElse(List.of())) {
      json.allowOnly(Field.names(FIELDS));
      json.required("capacity");
      all.add(
          Field.readAll(
                  FIELDS, json, json.required("name").convert(name -> Resource.named(name.text())))
              .build());
    }
    return all;
  }

  static void readUses(JsonValue owner, Names<Resource> resources, User user) {
    Names<Resource.Use> kinds = new Names<>(List.of(Resource.Use.values()));
    owner.use(
        "uses",
        map ->
            map.forEachKey(
                "resource",
                resources,
                (resource, amounts) ->
                    amounts.forEachKey(
                        "kind of use",
                        kinds,
                        (use, amount) -> user.use(resource.name(), use, amount.number()))));
  }
}
