package io.github.lsms.internal.explain;

import io.github.lsms.internal.network.Words;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Diagnosis;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One way to store more: a limit to raise, or a buffer to add.
 *
 * @param amount the limit's new value; infinite while it is not known
 */
record StorageChange(
    String field, Optional<Product> product, Optional<Machine> machine, double amount)
    implements Diagnosis.ExtraStorage {
  private static final String STOCK = "maxStock";
  private static final String WIP = "maxWip";
  private static final String BUFFER = "wipBuffer";

  /** The plant's ways, in groups of one kind. What is easier to change comes first. */
  static List<List<StorageChange>> kindsIn(Instance plant) {
    double lifted = Double.POSITIVE_INFINITY;
    Set<String> later =
        plant.products().stream()
            .flatMap(product -> product.route().stream().skip(1))
            .collect(Collectors.toSet());
    return Stream.of(
            plant.maxStock().stream()
                .map(limit -> new StorageChange(STOCK, Optional.empty(), Optional.empty(), lifted)),
            plant.maxWip().stream()
                .map(limit -> new StorageChange(WIP, Optional.empty(), Optional.empty(), lifted)),
            plant.products().stream()
                .filter(product -> product.maxStock().isPresent())
                .map(
                    product ->
                        new StorageChange(STOCK, Optional.of(product), Optional.empty(), lifted)),
            plant.machines().stream()
                .filter(machine -> !machine.hasWipBuffer() && later.contains(machine.name()))
                .map(
                    machine ->
                        new StorageChange(BUFFER, Optional.empty(), Optional.of(machine), lifted)))
        .map(Stream::toList)
        .filter(kind -> !kind.isEmpty())
        .toList();
  }

  StorageChange of(double units) {
    return new StorageChange(field, product, machine, units);
  }

  private Optional<Series> limitIn(Instance plant) {
    return machine.isPresent()
        ? Optional.empty()
        : product.isPresent()
            ? product.get().maxStock()
            : field.equals(STOCK) ? plant.maxStock() : plant.maxWip();
  }

  /** The limit's lowest value as the plant is. */
  double now(Instance plant) {
    return limitIn(plant)
        .map(
            limit ->
                IntStream.rangeClosed(1, plant.periods())
                    .mapToDouble(limit::at)
                    .min()
                    .orElseThrow())
        .orElse(0.0);
  }

  /** The plant with some changes. A buffer's amount holds all WIP down, and so comes last. */
  static Instance applied(Instance plant, List<StorageChange> changes) {
    Instance.Builder changed = plant.toBuilder();
    for (StorageChange room : changes) {
      Optional<Series> raised =
          room.limitIn(plant)
              .filter(limit -> Double.isFinite(room.amount))
              .map(limit -> limit.map(units -> Math.max(units, room.amount)));
      if (room.machine.isPresent()) {
        changed.replace(room.machine.get().toBuilder().wipBuffer().build());
      } else if (room.product.isPresent()) {
        Product.Builder product = room.product.get().toBuilder();
        changed.replace(raised.map(product::maxStock).orElseGet(product::noMaxStock).build());
      } else if (room.field.equals(STOCK)) {
        raised.ifPresentOrElse(changed::maxStock, changed::noMaxStock);
      } else {
        raised.ifPresentOrElse(changed::maxWip, changed::noMaxWip);
      }
    }
    Instance roomy = changed.build();
    double peak =
        changes.stream()
            .filter(room -> room.machine.isPresent())
            .mapToDouble(StorageChange::amount)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    return Double.isInfinite(peak)
        ? roomy
        : changed
            .maxWip(
                roomy.maxWip().orElse(Series.constant(peak)).map(units -> Math.min(units, peak)))
            .build();
  }

  String inWords(Instance plant) {
    if (machine.isPresent()) {
      return "set wipBuffer on "
          + machine.get()
          + ", so that work can wait there ("
          + Words.show(amount)
          + " units of WIP at the peak)";
    }
    return "raise "
        + product.map(owner -> "the maxStock of " + owner).orElse(field)
        + " from "
        + Words.show(now(plant))
        + " to "
        + Words.show(amount);
  }
}
