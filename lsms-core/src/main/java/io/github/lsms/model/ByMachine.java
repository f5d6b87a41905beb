package io.github.lsms.model;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A product's value for all its machines, with exceptions by machine name. */
record ByMachine<T>(T usual, Map<String, T> exceptions) {
  static <T> ByMachine<T> all(T value) {
    return new ByMachine<>(value, Map.of());
  }

  ByMachine<T> with(String machine, T value) {
    Map<String, T> more = new TreeMap<>(exceptions);
    more.put(machine, value);
    return new ByMachine<>(usual, more);
  }

  T on(String machine) {
    return exceptions.getOrDefault(machine, usual);
  }

  /** What counts for equality: the values on the machines, however they were given. */
  Object valuesOn(List<String> machines) {
    return machines.isEmpty() ? this : machines.stream().map(this::on).toList();
  }
}
