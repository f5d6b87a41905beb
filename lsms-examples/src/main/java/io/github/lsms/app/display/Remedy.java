package io.github.lsms.app.display;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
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
 * @param sheet its sheet in a workbook
 */
public record Remedy(String sheet, String action, List<String> headings, List<Row> rows) {
  /**
   * An amount, with its measure in a CSV file. A name that does not apply is empty, as is the
   * period of a change to a field.
   */
  public record Row(String measure, String period, String product, String machine, double amount) {
    /** What stands before the amount in a table. */
    public List<String> names() {
      return period.isEmpty()
          ? List.of(measure, (product + machine).isEmpty() ? "the plant" : product + machine)
          : Stream.of(period, product, machine).filter(name -> !name.isEmpty()).toList();
    }
  }

  /**
   * The demand to drop and the minutes to add, even if empty, after any other remedy that helps.
   */
  public static List<Remedy> of(Instance instance, Diagnosis found) {
    IntFunction<String> label = period -> instance.periodLabels().get(period - 1);
    Remedy storage =
        new Remedy(
            "Room to add",
            "make room to store this much",
            List.of("Field", "Of", "Units"),
            found.extraStorage().stream()
                .map(
                    row ->
                        new Row(
                            row.field(),
                            "",
                            row.product().map(Product::name).orElse(""),
                            row.machine().map(Machine::name).orElse(""),
                            row.amount()))
                .toList());
    Remedy energy =
        new Remedy(
            "Energy to allow",
            "allow this much more energy",
            List.of("Period", "kWh"),
            found.extraEnergy().stream()
                .map(row -> new Row("extraEnergy", label.apply(row.period()), "", "", row.kWh()))
                .toList());
    Remedy missing =
        new Remedy(
            "Missing units",
            "have these units arrive, as receipts",
            List.of("Period", "Product", "Units"),
            found.missing().stream()
                .map(
                    row ->
                        new Row(
                            "missing",
                            label.apply(row.period()),
                            row.product().name(),
                            "",
                            row.quantity()))
                .toList());
    Remedy drop =
        new Remedy(
            "Demand to drop",
            "drop this demand",
            List.of("Period", "Product", "Units"),
            found.unmet().stream()
                .map(
                    row ->
                        new Row(
                            "unmet",
                            label.apply(row.period()),
                            row.product().name(),
                            "",
                            row.quantity()))
                .toList());
    Remedy add =
        new Remedy(
            "Or minutes to add",
            "add these minutes",
            List.of("Period", "Machine", "Minutes"),
            found.extraMinutes().stream()
                .map(
                    row ->
                        new Row(
                            "extraMinutes",
                            label.apply(row.period()),
                            "",
                            row.machine().name(),
                            row.minutes()))
                .toList());
    return Stream.concat(
            Stream.of(missing, storage, energy).filter(remedy -> !remedy.rows.isEmpty()),
            Stream.of(drop, add))
        .toList();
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
                (remedy.rows.get(0).measure.equals("missing")
                        ? "At the least, "
                        : tables.isEmpty() ? "Remedy: " : "Or instead: ")
                    + remedy.action,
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
