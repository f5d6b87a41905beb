package io.github.lsms.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which products go into which. It is built and checked in time proportional to its size. */
final class BillOfMaterials {
  private final Map<String, List<Product>> parents = new HashMap<>();
  private final List<Product> parentsFirst = new ArrayList<>();

  BillOfMaterials(List<Product> products) {
    Map<String, Product> byName = new HashMap<>();
    products.forEach(product -> byName.put(product.name(), product));
    Map<String, Integer> waiting = new HashMap<>();
    for (Product product : products) {
      for (String part : product.components().keySet()) {
        if (!byName.containsKey(part)) {
          throw Owner.ofProduct(product.name())
              .fault("components", "names \"" + part + "\", which is not a product of the plant");
        }
        parents.computeIfAbsent(part, name -> new ArrayList<>()).add(product);
        waiting.merge(part, 1, Integer::sum);
      }
    }
    products.stream()
        .filter(product -> !waiting.containsKey(product.name()))
        .forEach(parentsFirst::add);
    for (int k = 0; k < parentsFirst.size(); k++) {
      for (String part : parentsFirst.get(k).components().keySet()) {
        if (waiting.compute(part, (name, count) -> count == null || count == 1 ? null : count - 1)
            == null) {
          parentsFirst.add(requireNonNull(byName.get(part)));
        }
      }
    }
    if (!waiting.isEmpty()) {
      throw cycleAmong(
          products.stream()
              .map(Product::name)
              .filter(waiting::containsKey)
              .findFirst()
              .orElseThrow(),
          waiting.keySet());
    }
  }

  /** Each product that still waits has a parent that does too, so going up must come round. */
  private InvalidInstanceException cycleAmong(String start, Set<String> waiting) {
    Set<String> way = new LinkedHashSet<>();
    String name = start;
    while (way.add(name)) {
      name =
          parents(name).stream()
              .map(Product::name)
              .filter(waiting::contains)
              .findFirst()
              .orElseThrow();
    }
    List<String> upwards = new ArrayList<>(way);
    List<String> cycle = new ArrayList<>(upwards.subList(upwards.indexOf(name), upwards.size()));
    cycle.add(name);
    Collections.reverse(cycle);
    return Owner.ofProduct(name)
        .fault("components", "form a cycle: \"" + String.join("\" needs \"", cycle) + "\"");
  }

  List<Product> parents(String part) {
    return Collections.unmodifiableList(parents.getOrDefault(part, List.of()));
  }

  List<Product> parentsFirst() {
    return Collections.unmodifiableList(parentsFirst);
  }
}
