package io.github.lsms.internal.explain;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.clock.Workers;
import io.github.lsms.internal.lagrangian.ElasticFlow;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.table.Grid;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Diagnosis.ExtraMinutes;
import io.github.lsms.plan.Diagnosis.UnmetDemand;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Remedies for a plant whose least ones would take a linear program minutes. */
final class QuickRemedies {
  private QuickRemedies() {}

  /** Looks for both side by side, and notes each as it comes. Returns whether it found both. */
  static boolean find(Network network, Findings found, int threads, Clock clock) {
    Instance instance = network.instance();
    List<Supplier<Runnable>> searches =
        List.of(
            () -> {
              List<ExtraMinutes> rows =
                  rows(
                      ElasticFlow.minutes(network, clock),
                      (m, t, minutes) ->
                          new Findings.Overtime(instance.machines().get(m), t, minutes));
              return () -> found.extraMinutes = rows;
            },
            () -> {
              List<UnmetDemand> rows =
                  rows(
                      ElasticFlow.demand(network, clock),
                      (i, t, units) -> new Findings.Drop(instance.products().get(i), t, units));
              return () -> found.unmet = rows;
            });
    Workers.run(searches, threads, clock, Runnable::run);
    return !found.extraMinutes.isEmpty() && !found.unmet.isEmpty();
  }

  private interface Row<T> {
    T of(int column, int period, double amount);
  }

  private static <T> List<T> rows(Optional<Grid> amounts, Row<T> row) {
    List<T> rows = new ArrayList<>();
    amounts.ifPresent(
        grid -> {
          for (int t = 1; t <= grid.periods(); t++) {
            for (int column = 0; column < grid.columns(); column++) {
              if (grid.at(column, t) > 0) {
                rows.add(row.of(column, t, grid.at(column, t)));
              }
            }
          }
        });
    return List.copyOf(rows);
  }
}
