package io.github.lsms.model;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** What one product or machine uses, by the resource's name and the kind of use. */
record ResourceUses(Map<String, Map<Resource.Use, Double>> byResource) {
  static final ResourceUses NONE = new ResourceUses(Map.of());

  ResourceUses with(Owner owner, String resource, Resource.Use use, double amount) {
    String where = "of \"" + requireNonNull(resource, "resource") + "\" by \"" + use + "\" ";
    if (use.isOfProduct() != (owner.product() != null)) {
      throw owner.fault(
          "uses",
          where
              + (use.isOfProduct()
                  ? "belongs to a product; a machine has load, setup, setupMinute and on"
                  : "belongs to a machine; a product has unit and stock"));
    }
    Map<Resource.Use, Double> kinds = new EnumMap<>(Resource.Use.class);
    kinds.putAll(byResource.getOrDefault(resource, Map.of()));
    kinds.put(use, owner.amount("uses", where, amount));
    Map<String, Map<Resource.Use, Double>> more = new LinkedHashMap<>(byResource);
    more.put(resource, Collections.unmodifiableMap(kinds));
    return new ResourceUses(Collections.unmodifiableMap(more));
  }

  boolean has(Resource.Use use) {
    return byResource.values().stream().anyMatch(kinds -> kinds.containsKey(use));
  }

  void check(Owner owner, Set<String> resources) {
    for (String name : byResource.keySet()) {
      if (!resources.contains(name)) {
        throw owner.fault("uses", "names \"" + name + "\", which is not a resource of the plant");
      }
    }
  }
}
