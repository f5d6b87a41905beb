package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.NumberedMachine;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Names the rows and columns of a formulation for a reader, as in {@code make.Bolt.Lathe.3}. All
 * names are distinct, and have only ASCII letters, digits, dots and underscores.
 */
public final class ProgramNames {
  private static final int LONGEST_PART = 40;

  private final Formulation formulation;
  private final List<String> productNames;
  private final List<String> machineNames;
  private final Map<Integer, String> kinds = new HashMap<>();
  private final Map<Integer, String> products = new HashMap<>();
  private final Map<Integer, String> machines = new HashMap<>();
  private final Map<String, Integer> taken = new HashMap<>();
  private final List<String> columns;
  private final List<String> rows;

  /** The names of the products and the machines are in the plant's order. */
  public ProgramNames(
      Formulation formulation, List<String> productNames, List<String> machineNames) {
    this.productNames = productNames;
    this.machineNames = machineNames;
    this.formulation = formulation;
    for (int t = 1; t <= formulation.periods(); t++) {
      labelPeriod(t);
    }
    columns =
        IntStream.range(0, formulation.columns())
            .mapToObj(
                column ->
                    distinct(
                        kinds.getOrDefault(column, "helper"),
                        productOf(column),
                        machines.getOrDefault(column, ""),
                        formulation.periodOf(column)))
            .toList();
    List<LinearModel.Row> all = formulation.model().rows();
    rows =
        IntStream.range(0, all.size())
            .mapToObj(row -> rowName(formulation.ruleOf(row), all.get(row).sum()))
            .toList();
  }

  private void labelPeriod(int t) {
    for (LotColumns lots : formulation.lots()) {
      String machine =
          lots.operation().machines().stream().map(this::nameOf).collect(Collectors.joining("_"));
      label(
          lots.quantity(t),
          lots.item().multiple() > 0 ? "multiples" : machine.isEmpty() ? "buy" : "make",
          machine);
      label(lots.setup(t), "setup", machine);
      products.put(lots.setup(t), productNames.get(lots.item().productIndex()));
    }
    for (ItemColumns item : formulation.items()) {
      label(item.level[t], item.item.isLast() ? "stock" : "wip", "");
      label(item.backlog[t], "backlog", "");
      label(item.lost[t], "lost", "");
    }
    for (SwitchColumns each : formulation.switches()) {
      label(each.on(t), "on", nameOf(each.machine()));
      label(each.start(t), "start", nameOf(each.machine()));
    }
    formulation
        .sequences()
        .forEach(
            each ->
                each.columns
                    .get(t)
                    .forEach(
                        column -> label(column, "sequence", nameOf(each.changeovers.machine()))));
    formulation
        .network()
        .machines()
        .forEach(
            machine ->
                formulation
                    .cell(machine.index(), t)
                    .columns()
                    .forEach(column -> label(column, "machine", nameOf(machine))));
  }

  private String nameOf(NumberedMachine machine) {
    return machineNames.get(machine.index());
  }

  private void label(int column, String kind, String machine) {
    kinds.putIfAbsent(column, kind);
    machines.putIfAbsent(column, machine);
  }

  private String productOf(int column) {
    int place = formulation.productOf(column);
    return place == LinearModel.NONE ? products.getOrDefault(column, "") : productNames.get(place);
  }

  /**
   * A row has the product and the machine that its columns agree on, and their last period. A
   * balance has those of its store.
   */
  private String rowName(String rule, Sum sum) {
    List<Integer> all = IntStream.range(0, sum.size()).mapToObj(sum::column).toList();
    List<Integer> stores =
        all.stream()
            .filter(
                column ->
                    rule.equals("balance")
                        && Set.of("stock", "wip").contains(kinds.getOrDefault(column, "")))
            .toList();
    List<Integer> own = stores.isEmpty() ? all : stores;
    return distinct(
        rule,
        agreed(own, this::productOf),
        agreed(own, column -> machines.getOrDefault(column, "")),
        all.stream().mapToInt(formulation::periodOf).max().orElse(0));
  }

  private static String agreed(List<Integer> columns, Function<Integer, String> name) {
    List<String> names = columns.stream().map(name).distinct().toList();
    return names.size() == 1 ? names.get(0) : "";
  }

  private String distinct(String kind, String product, String machine, int period) {
    String name =
        Stream.of(kind, product, machine)
                .filter(part -> !part.isEmpty())
                .map(ProgramNames::plain)
                .collect(Collectors.joining("."))
            + "."
            + period;
    int count = taken.merge(name, 1, Integer::sum);
    return count == 1 ? name : name + "_" + count;
  }

  /** A name as one part of a row's or a column's. */
  public static String plain(String name) {
    String plain = name.replaceAll("[^A-Za-z0-9]", "_");
    return plain.substring(0, Math.min(LONGEST_PART, plain.length()));
  }

  public String column(int column) {
    return columns.get(column);
  }

  public String row(int row) {
    return rows.get(row);
  }
}
