package io.github.lsms.internal.explain;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Diagnosis;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

/** A diagnosis. */
record Findings(
    Cause cause,
    int firstPeriod,
    Optional<Machine> bottleneck,
    List<UnmetDemand> unmet,
    List<ExtraMinutes> extraMinutes,
    String message)
    implements Diagnosis {

  record Drop(Product product, int period, double quantity) implements UnmetDemand {}

  record Overtime(Machine machine, int period, double minutes) implements ExtraMinutes {}

  static Diagnosis ofCapacity(
      Instance instance,
      int period,
      Machine bottleneck,
      List<UnmetDemand> unmet,
      List<ExtraMinutes> extra) {
    String minutes = show(extra.stream().mapToDouble(ExtraMinutes::minutes).sum());
    String units = show(unmet.stream().mapToDouble(UnmetDemand::quantity).sum());
    String remedies =
        unmet.isEmpty()
            ? "Add "
                + minutes
                + " minutes in all; dropping demand cannot help, because the minutes"
                + " are needed for minimum stocks or to clear the opening WIP."
            : "Either drop " + units + " units of demand or add " + minutes + " minutes in all.";
    String message =
        "Period "
            + label(instance, period)
            + " is the first that cannot be met, and the bottleneck is "
            + bottleneck
            + ". "
            + remedies;
    return new Findings(Cause.CAPACITY, period, Optional.of(bottleneck), unmet, extra, message);
  }

  static Diagnosis ofStorage(Instance instance, Cause cause, int period, String problem) {
    String message =
        "In period "
            + label(instance, period)
            + ", "
            + problem
            + ". Neither dropping demand nor adding minutes can help.";
    return new Findings(cause, period, Optional.empty(), List.of(), List.of(), message);
  }

  private static String label(Instance instance, int period) {
    return instance.periodLabels().get(period - 1);
  }

  static String show(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(7)).stripTrailingZeros().toPlainString();
  }

  @Override
  public String toString() {
    return message;
  }
}
