package io.github.lsms.internal.network;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Bottleneck;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A row of the network's table of limits. In each period it demands
 *
 * <pre>Σ use × units in an item's store + Σ use × kWh of a machine ≤ amount</pre>
 *
 * <p>The methods treat all rows alike. Only {@link #compile} knows which field of the model a row
 * stands for, and only a report asks for its kind.
 */
public final class SharedLimit implements Limit {
  private final int index;
  private final Bottleneck.Kind kind;
  private final Optional<Product> product;
  private final double[] amounts;
  private final List<Item> stores;
  private final List<NumberedMachine> meters;

  private SharedLimit(
      int index,
      Bottleneck.Kind kind,
      Optional<Product> product,
      double[] amounts,
      List<Item> stores,
      List<NumberedMachine> meters) {
    this.index = index;
    this.kind = kind;
    this.product = product;
    this.amounts = amounts;
    this.stores = stores;
    this.meters = meters;
    stores.forEach(item -> item.stockUses = item.stockUses.and(index, 1));
    meters.forEach(machine -> machine.kWhUses = machine.kWhUses.and(index, 1));
  }

  /**
   * Builds the table, and tells each item and machine what it uses. A limit that nothing uses gets
   * no row.
   */
  static List<SharedLimit> compile(
      Instance instance, List<Item> items, List<NumberedMachine> machines, PeriodArrays arrays) {
    record Row(
        Bottleneck.Kind kind,
        Optional<Product> product,
        Optional<Series> amounts,
        List<Item> stores,
        List<NumberedMachine> meters) {}
    List<Item> finished = items.stream().filter(Item::isLast).toList();
    List<Item> waiting = items.stream().filter(item -> !item.isLast()).toList();
    List<NumberedMachine> metered = machines.stream().filter(NumberedMachine::isMetered).toList();

    List<Row> rows = new ArrayList<>();
    rows.add(
        new Row(Bottleneck.Kind.STOCK, Optional.empty(), instance.maxStock(), finished, List.of()));
    rows.add(new Row(Bottleneck.Kind.WIP, Optional.empty(), instance.maxWip(), waiting, List.of()));
    rows.add(
        new Row(
            Bottleneck.Kind.ENERGY, Optional.empty(), instance.maxEnergy(), List.of(), metered));
    for (Item item : finished) {
      rows.add(
          new Row(
              Bottleneck.Kind.STOCK,
              Optional.of(item.product()),
              item.product().maxStock(),
              List.of(item),
              List.of()));
    }

    List<SharedLimit> table = new ArrayList<>();
    for (Row row : rows) {
      if (row.amounts.isPresent() && !(row.stores.isEmpty() && row.meters.isEmpty())) {
        table.add(
            new SharedLimit(
                table.size(),
                row.kind,
                row.product,
                arrays.of(row.amounts.get()),
                row.stores,
                row.meters));
      }
    }
    return List.copyOf(table);
  }

  /** Its place in the table. */
  public int index() {
    return index;
  }

  public double amount(int period) {
    return amounts[period];
  }

  /** The items whose stored units use it. */
  public List<Item> stores() {
    return stores;
  }

  /** The machines whose kWh use it. */
  public List<NumberedMachine> meters() {
    return meters;
  }

  /** What a report calls it. */
  public Bottleneck.Kind kind() {
    return kind;
  }

  /** The product that a report names, if the limit is that product's own. */
  public Optional<Product> product() {
    return product;
  }
}
