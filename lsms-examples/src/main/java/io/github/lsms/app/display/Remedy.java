package io.github.lsms.app.display;

import io.github.lsms.model.Instance;
import io.github.lsms.plan.Diagnosis;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * One way to give a plant a plan, as every output shows it.
 *
 * @param measure its name in a CSV file
 * @param sheet its sheet in a workbook
 */
public record Remedy(
    String measure, String sheet, String action, List<String> headings, List<Row> rows) {
  /** An amount in one period. A name that does not apply is empty. */
  public record Row(String period, String product, String machine, double amount) {
    /** The period and the names that apply. */
    public List<String> names() {
      return Stream.of(period, product, machine).filter(name -> !name.isEmpty()).toList();
    }
  }

  /** The demand to drop and the minutes to add, even if empty, and any other remedy that helps. */
  public static List<Remedy> of(Instance instance, Diagnosis found) {
    IntFunction<String> label = period -> instance.periodLabels().get(period - 1);
    Remedy energy =
        new Remedy(
            "extraEnergy",
            "Energy to allow",
            "allow this much more energy",
            List.of("Period", "kWh"),
            found.extraEnergy().stream()
                .map(row -> new Row(label.apply(row.period()), "", "", row.kWh()))
                .toList());
    Remedy drop =
        new Remedy(
            "unmet",
            "Demand to drop",
            "drop this demand",
            List.of("Period", "Product", "Units"),
            found.unmet().stream()
                .map(
                    row ->
                        new Row(
                            label.apply(row.period()), row.product().name(), "", row.quantity()))
                .toList());
    Remedy add =
        new Remedy(
            "extraMinutes",
            "Or minutes to add",
            "add these minutes",
            List.of("Period", "Machine", "Minutes"),
            found.extraMinutes().stream()
                .map(
                    row ->
                        new Row(label.apply(row.period()), "", row.machine().name(), row.minutes()))
                .toList());
    return energy.rows.isEmpty() ? List.of(drop, add) : List.of(energy, drop, add);
  }

  /** The remedies that can help, for a person. */
  public static List<Table> tables(Instance instance, Diagnosis found) {
    List<Table> tables = new ArrayList<>();
    for (Remedy remedy : of(instance, found)) {
      List<List<String>> rows =
          remedy.rows.stream()
              .map(
                  row ->
                      Stream.concat(row.names().stream(), Stream.of(roundedUp(row.amount)))
                          .toList())
              .toList();
      if (!rows.isEmpty()) {
        tables.add(
            new Table(
                (tables.isEmpty() ? "Remedy: " : "Or instead: ") + remedy.action,
                remedy.headings,
                remedy.headings.size() - 1,
                rows));
      }
    }
    return tables;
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
