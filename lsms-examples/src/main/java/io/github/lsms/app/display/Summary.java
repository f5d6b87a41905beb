package io.github.lsms.app.display;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Bottleneck;
import io.github.lsms.plan.Costs;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Method;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.Status;
import io.github.lsms.solve.StopReason;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** What the terminal, the workbook and the report all say of a result. */
public final class Summary {

  private static final String BEST_EFFORT =
      " With --best-effort you get the plan that concedes least.";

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
          case WORK_LIMIT -> "The work limit was reached";
          case CANCELLED -> "The solve was cancelled";
          case ITERATION_LIMIT -> "Two-Phase reached its limit of cycles";
          default -> "The solver could not go on";
        };
    if (!result.concessions().isEmpty()) {
      return "No plan was found that keeps every rule. This one makes the concessions that lead its exceptions, and "
          + (result.status() == Status.OPTIMAL
              ? "is proved to be the cheapest with them."
              : "is not proved to be the cheapest with them.");
    }
    return switch (result.status()) {
      case OPTIMAL -> "This plan is proved to be the cheapest, within the gap.";
      case INFEASIBLE ->
          "No plan exists. " + result.diagnosis().orElseThrow().message() + BEST_EFFORT;
      case NO_PLAN ->
          result.stopReason() == StopReason.CONVERGED
              ? "Two-Phase found no plan at fixed speeds. The optimal method may find one."
              : stop + " before a plan was found. A plan may still exist." + BEST_EFFORT;
      case FEASIBLE ->
          result.stopReason() == StopReason.CONVERGED && result.method() == Method.OPTIMAL
              ? "This plan keeps every rule. It costs more than the cheapest, so that its timetable fits better."
              : result.stopReason() == StopReason.CONVERGED
                  ? "This plan keeps every rule. Two-Phase settled on it in "
                      + Figures.count(result.iterations(), "cycle")
                      + ", and cannot say how far it is from the cheapest."
                  : "This plan keeps every rule. "
                      + stop
                      + " before it was proved to be the cheapest.";
    };
  }

  /** What the plan saves over Two-Phase's, if it is the optimal method's. */
  public static OptionalDouble saving(Result result) {
    return result.method() == Method.TWO_PHASE || result.twoPhaseObjective().isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            result.twoPhaseObjective().orElseThrow() - result.plan().get().objective());
  }

  /** How many lots differ from those of the plan to start from, if there was one. */
  public static Optional<String> changes(Result result) {
    return result
        .changes()
        .map(
            changes ->
                Figures.count(changes.size(), "lot")
                    + " changed from the earlier plan"
                    + (changes.isEmpty()
                        ? "."
                        : ", first in period "
                            + result.instance().periodLabels().get(changes.get(0).period() - 1)
                            + "."));
  }

  /** The costs that are paid, their total and the objective, by name. */
  public static Map<String, Double> costs(Costs costs) {
    Map<String, Double> named = new LinkedHashMap<>(costs.byName());
    named.values().removeIf(cost -> cost == 0);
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

  public static String limit(Bottleneck limit, Instance plant) {
    return switch (limit.kind()) {
      case MACHINE ->
          limit.machine().orElseThrow()
              + (plant.capacity(limit.machine().orElseThrow()).at(limit.period()) == 0
                  ? " closed"
                  : " at full speed");
      case STOCK ->
          limit.product().map(product -> "Stock of " + product).orElse("Stock") + " at its limit";
      case WIP -> "WIP at its limit";
      case RESOURCE -> limit.resource().orElseThrow() + " at its capacity";
      case PEAK -> "Energy at its peak";
      case ENERGY -> "Energy at its limit";
    };
  }

  public static String easing(Bottleneck limit) {
    return switch (limit.kind()) {
          case MACHINE -> "minute";
          case ENERGY, PEAK -> "kWh";
          case RESOURCE -> "unit";
          case STOCK, WIP -> "unit of storage";
        }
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
                        limit(limit, result.instance()),
                        easing(limit),
                        Figures.money(limit.worth())))
            .toList());
  }

  /** What a machine's energy costs in each period. */
  public static Series energyCost(Plan plan, Machine machine) {
    Series kWh = plan.energy(machine);
    return Series.tabulate(
        plan.instance().periods(), t -> kWh.at(t) * plan.instance().energyCost(t));
  }

  public static double sum(Series series) {
    return IntStream.rangeClosed(1, series.length().orElseThrow()).mapToDouble(series::at).sum();
  }

  /** What a plan with metered machines saves against the cheapest one at full speed. */
  public static OptionalDouble savingOverFullSpeed(Result result) {
    return result.atFullSpeed().flatMap(Result::plan).stream()
        .mapToDouble(plan -> plan.objective() - result.plan().orElseThrow().objective())
        .findFirst();
  }

  /** The energy of a plan with metered machines, against that at full speed. */
  public static Optional<String> energy(Result result) {
    return result
        .atFullSpeed()
        .map(
            fullSpeed -> {
              Plan plan = result.plan().orElseThrow();
              String used =
                  "The plan draws "
                      + Figures.money(sum(plan.totalEnergy()))
                      + " kWh, for "
                      + Figures.money(plan.costs().energy())
                      + ". ";
              if (fullSpeed.plan().isEmpty()) {
                return used
                    + (fullSpeed.status() == Status.INFEASIBLE
                        ? "At full speed there is no plan."
                        : "No plan at full speed was found to compare it with.");
              }
              double saving = savingOverFullSpeed(result).orElseThrow();
              return used
                  + (saving < 0
                      ? "It costs " + Figures.money(-saving) + " more than the "
                      : "It saves " + Figures.money(saving) + " against the ")
                  + (fullSpeed.status() == Status.OPTIMAL ? "cheapest plan" : "best plan found")
                  + " at full speed, which draws "
                  + Figures.money(sum(fullSpeed.plan().get().totalEnergy()))
                  + " kWh.";
            });
  }

  /** How far the worth of a result's bottlenecks can be relied on. */
  public static String localValues(Result result) {
    boolean holds = result.bottlenecks().stream().anyMatch(Bottleneck::holdsSetups);
    return "These are local values: they hold for a small change in that one period"
        + (holds ? ", with the setups and whole lots as they are" : "")
        + ". Solve again to value a large one.";
  }
}
