package io.github.lsms.plan;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The broken rules of one plan, each worded with its place. */
final class Violations {
  private final Instance instance;
  private final List<Violation> found = new ArrayList<>();

  Violations(Instance instance) {
    this.instance = instance;
  }

  void add(
      Violation.Rule rule,
      @Nullable Product product,
      @Nullable Machine machine,
      int period,
      double amount,
      String problem) {
    String place =
        "period "
            + instance.periodLabels().get(period - 1)
            + (product == null ? "" : ", product \"" + product + "\"")
            + (machine == null ? "" : ", machine \"" + machine + "\"");
    found.add(new Violation(rule, product, machine, null, period, amount, place + ": " + problem));
  }

  void add(Resource resource, int period, double used) {
    double limit = resource.capacity().at(period);
    found.add(
        new Violation(
            Violation.Rule.RESOURCE,
            null,
            null,
            resource,
            period,
            used - limit,
            "period "
                + instance.periodLabels().get(period - 1)
                + ", resource \""
                + resource
                + "\": the use of "
                + show(used)
                + " is above the capacity of "
                + show(limit)));
  }

  List<Violation> byPeriod() {
    return found.stream().sorted(Comparator.comparingInt(Violation::period)).toList();
  }

  static String show(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(9)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
