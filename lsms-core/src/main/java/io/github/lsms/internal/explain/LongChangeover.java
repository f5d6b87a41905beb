package io.github.lsms.internal.explain;

import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.SequenceColumns;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Words;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** A changeover that takes more minutes than its machine has in any period. */
record LongChangeover(Changeovers changeovers, int from, int to) {
  private static double longestPeriod(Changeovers changeovers, int periods) {
    return IntStream.rangeClosed(1, periods)
        .mapToDouble(changeovers.machine()::mostMinutes)
        .max()
        .orElseThrow();
  }

  /** The first in a remedy's sequences. */
  static Optional<LongChangeover> in(Formulation formulation, Point remedy) {
    for (SequenceColumns columns : formulation.sequences()) {
      Changeovers changeovers = columns.changeovers();
      double longest = longestPeriod(changeovers, formulation.periods());
      int state = changeovers.opening();
      for (int t = 1; t <= formulation.periods(); t++) {
        state = changeovers.keepsSetup() ? state : Changeovers.NONE;
        for (int slot : columns.sequence(remedy, t)) {
          if (slot != state && changeovers.minutes(state, slot) > longest) {
            return Optional.of(new LongChangeover(changeovers, state, slot));
          }
          state = slot;
        }
      }
    }
    return Optional.empty();
  }

  private Product product(int slot) {
    return changeovers.operation(slot).item().product();
  }

  /**
   * The plant in which no changeover is too long. One that is loses its table's minutes, and if
   * need be its product's own.
   */
  static Instance allShortened(Network network) {
    Instance instance = network.instance();
    Map<String, Machine> machines = new LinkedHashMap<>();
    Map<String, Product> products = new LinkedHashMap<>();
    instance.machines().forEach(machine -> machines.put(machine.name(), machine));
    instance.products().forEach(product -> products.put(product.name(), product));
    for (Changeovers each : network.changeovers()) {
      Machine machine = each.machine().model();
      double longest = longestPeriod(each, network.periods());
      Map<String, Double> own = new HashMap<>();
      for (Product product : instance.products(machine)) {
        if (product.setupTime(machine) > longest) {
          products.computeIfPresent(
              product.name(), (name, old) -> old.toBuilder().setupTime(machine, 0).build());
        } else {
          own.merge(product.family(), product.setupTime(machine), Math::max);
        }
      }
      machines.put(
          machine.name(),
          withoutTimes(
              machine, (after, minutes) -> minutes + own.getOrDefault(after, 0.0) > longest));
    }
    return instance.toBuilder()
        .machines(List.copyOf(machines.values()))
        .products(List.copyOf(products.values()))
        .build();
  }

  /**
   * The machine with 0 in some entries of its table, which are told by the family after and their
   * minutes.
   */
  static Machine withoutTimes(Machine machine, BiPredicate<String, Double> which) {
    Machine.Builder changed = machine.toBuilder();
    machine
        .changeoverTimes()
        .forEach(
            (before, row) ->
                row.forEach(
                    (after, minutes) ->
                        changed.changeoverTime(
                            before, after, which.test(after, minutes) ? 0 : minutes)));
    return changed.build();
  }

  String inWords(int periods) {
    return "The changeover on "
        + changeovers.machine().model()
        + " from "
        + (from == Changeovers.NONE ? "no setup" : product(from))
        + " to "
        + product(to)
        + " takes "
        + Words.show(changeovers.minutes(from, to))
        + " minutes, but no period has more than "
        + Words.show(longestPeriod(changeovers, periods))
        + ", and a changeover must fit one period. Without such changeovers there is a plan.";
  }
}
