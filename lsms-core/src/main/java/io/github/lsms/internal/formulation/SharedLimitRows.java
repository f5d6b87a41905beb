package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.table.Cells;
import java.util.List;

/** The rows of the network's shared limits. */
final class SharedLimitRows {
  private SharedLimitRows() {}

  /**
   * The stores and the machines have been written. The machines' rows are by period and then by
   * machine.
   */
  static void write(ModelBuilder builder, List<ItemColumns> items, List<CapacityRow> cells) {
    Cells numbers = new Cells(builder.network.machines().size(), builder.periods);
    for (SharedLimit limit : builder.network.sharedLimits()) {
      for (int t = 1; t <= builder.periods; t++) {
        Sum used = new Sum();
        double constant = 0;
        for (Item item : limit.stores()) {
          used.plus(items.get(item.index()).level[t], item.stockUses().of(limit.index()));
        }
        for (NumberedMachine machine : limit.meters()) {
          CapacityRow cell = cells.get(numbers.of(machine.index(), t));
          used.plus(cell.kWhBeyondIdling(), machine.kWhUses().of(limit.index()));
          constant += cell.idlingKWh() * machine.kWhUses().of(limit.index());
        }
        write(builder, limit, t, used, constant);
      }
    }
  }

  private static void write(
      ModelBuilder builder, SharedLimit limit, int period, Sum used, double constant) {
    double most = constant;
    double size = 0;
    for (int k = 0; k < used.size(); k++) {
      LinearModel.Column column = builder.model.column(used.column(k));
      most += Math.abs(used.weight(k)) * column.max();
      size = Math.max(size, Math.abs(used.weight(k)) * column.size());
    }
    builder.model.atMost(
        used.plus(builder.slack(limit, period, most, size), -1), limit.amount(period) - constant);
  }
}
