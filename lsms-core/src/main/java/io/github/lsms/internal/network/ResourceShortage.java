package io.github.lsms.internal.network;

import io.github.lsms.internal.table.Noise;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A proof by arithmetic that the units which must be made take more of a shared limit than it has.
 *
 * @param period the first by which that is so
 * @param amount what is lacking by then
 */
public record ResourceShortage(SharedLimit limit, int period, double amount) {
  /** Each step counts with the alternate that takes least. */
  public static Optional<ResourceShortage> of(Network network) {
    return network.sharedLimits().stream()
        .filter(limit -> limit.isHard() && !limit.operations().isEmpty())
        .flatMap(limit -> of(network, limit).stream())
        .min(Comparator.comparingInt(ResourceShortage::period));
  }

  private static Optional<ResourceShortage> of(Network network, SharedLimit limit) {
    Map<Item, Double> perUnit = new LinkedHashMap<>();
    limit
        .operations()
        .forEach(
            user ->
                perUnit.computeIfAbsent(
                    user.item(),
                    item ->
                        item.choices().stream()
                            .mapToDouble(
                                choice ->
                                    choice.stream()
                                        .mapToDouble(
                                            operation -> operation.unitUses().of(limit.index()))
                                        .min()
                                        .orElseThrow())
                            .sum()));
    double available = 0;
    for (int t = 1; t <= network.periods(); t++) {
      int period = t;
      available += limit.amount(t);
      double needed =
          perUnit.entrySet().stream()
              .mapToDouble(
                  user -> user.getValue() * network.explosion().madeBy(user.getKey(), period))
              .sum();
      if (needed > available * (1 + Noise.QUANTITY) + Noise.QUANTITY * Math.min(1, needed)) {
        return Optional.of(new ResourceShortage(limit, t, needed - available));
      }
    }
    return Optional.empty();
  }
}
