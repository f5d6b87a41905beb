package io.github.lsms.app.display;

import io.github.lsms.model.Instance;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Costs;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.solve.Method;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.StopReason;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** What the terminal, the workbook and the report all say of a result. */
public final class Summary {
  public static final String LOCAL_VALUES =
      "These are local values: they hold for a small change in that one period. Solve again to value a large one.";

  private Summary() {}

  public static String size(Instance instance) {
    return Figures.count(instance.products().size(), "product")
        + ", "
        + Figures.count(instance.machines().size(), "machine")
        + ", "
        + Figures.count(instance.periods(), "period");
  }

  public static String verdict(Result result) {
    String stop =
        switch (result.stopReason()) {
          case TIME_LIMIT -> "The time ran out";
          case CANCELLED -> "The solve was cancelled";
          case ITERATION_LIMIT -> "Two-Phase reached its limit of cycles";
          default -> "The solver could not go on";
        };
    return switch (result.status()) {
      case OPTIMAL -> "This plan is proved to be the cheapest, within the gap.";
      case INFEASIBLE -> "No plan exists. " + result.diagnosis().orElseThrow().message();
      case NO_PLAN -> stop + " before a plan was found. A plan may still exist.";
      case FEASIBLE ->
          result.stopReason() == StopReason.CONVERGED
              ? "This plan keeps every rule. Two-Phase settled on it in "
                  + Figures.count(result.iterations(), "cycle")
                  + ", and cannot say how far it is from the cheapest."
              : "This plan keeps every rule. " + stop + " before it was proved to be the cheapest.";
    };
  }

  /** What the plan saves over Two-Phase's, if it is the optimal method's. */
  public static OptionalDouble saving(Result result) {
    return result.method() == Method.TWO_PHASE || result.plan().isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            result.twoPhaseObjective().orElseThrow() - result.plan().get().objective());
  }

  /** The five costs, their total and the objective, by name. */
  public static Map<String, Double> costs(Costs costs) {
    Map<String, Double> named = new LinkedHashMap<>();
    named.put("Production", costs.production());
    named.put("Holding", costs.holding());
    named.put("Transport", costs.transport());
    named.put("Backlog", costs.backlog());
    named.put("Speed", costs.speed());
    named.put("Total", costs.total());
    named.put("Objective (the paper's z)", costs.objective());
    return named;
  }

  public static Table costTable(Costs costs) {
    return new Table(
        "Costs",
        List.of("Cost", "Amount"),
        1,
        costs(costs).entrySet().stream()
            .map(cost -> List.of(cost.getKey(), Figures.money(cost.getValue())))
            .toList());
  }

  /** The bottlenecks, those worth the most first. */
  public static List<Bottleneck> bottlenecks(Result result) {
    return result.bottlenecks().stream()
        .sorted(Comparator.comparingDouble(Bottleneck::worth).reversed())
        .toList();
  }

  public static String limit(Bottleneck limit) {
    return switch (limit.kind()) {
      case MACHINE -> limit.machine().orElseThrow() + " at full speed";
      case STOCK -> "Stock at its limit";
      case WIP -> "WIP at its limit";
    };
  }

  public static String easing(Bottleneck limit) {
    return (limit.kind() == Bottleneck.Kind.MACHINE ? "minute" : "unit of storage")
        + (limit.isEstimate() ? " (estimate)" : "");
  }

  public static Table bottleneckTable(Result result) {
    List<String> labels = result.instance().periodLabels();
    return new Table(
        "Where the plant is tight",
        List.of("Period", "Limit", "One more", "Saves"),
        3,
        bottlenecks(result).stream()
            .map(
                limit ->
                    List.of(
                        labels.get(limit.period() - 1),
                        limit(limit),
                        easing(limit),
                        Figures.money(limit.worth())))
            .toList());
  }

  /** The remedies that can help. */
  public static List<Table> remedies(Instance instance, Diagnosis diagnosis) {
    List<String> labels = instance.periodLabels();
    Table drop =
        new Table(
            "Remedy: drop this demand",
            List.of("Period", "Product", "Units"),
            2,
            diagnosis.unmet().stream()
                .map(
                    row ->
                        List.of(
                            labels.get(row.period() - 1),
                            row.product().name(),
                            roundedUp(row.quantity())))
                .toList());
    Table add =
        new Table(
            drop.rows().isEmpty() ? "Remedy: add these minutes" : "Or instead: add these minutes",
            List.of("Period", "Machine", "Minutes"),
            2,
            diagnosis.extraMinutes().stream()
                .map(
                    row ->
                        List.of(
                            labels.get(row.period() - 1),
                            row.machine().name(),
                            roundedUp(row.minutes())))
                .toList());
    return Stream.of(drop, add).filter(table -> !table.rows().isEmpty()).toList();
  }

  /** A remedy that is rounded down would leave the plant infeasible. */
  private static String roundedUp(double amount) {
    BigDecimal exact = BigDecimal.valueOf(amount).round(new MathContext(11));
    BigDecimal shown =
        amount < 0.1
            ? exact.round(new MathContext(3, RoundingMode.UP))
            : exact.setScale(2, RoundingMode.UP);
    return shown.stripTrailingZeros().toPlainString();
  }
}
