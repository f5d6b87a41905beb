package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.table.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of the network's shared limits, and the columns of an excess that has a price. */
final class SharedLimitRows {
  private SharedLimitRows() {}

  /**
   * The stores, the lots and the machines have been written. The machines' rows are by period and
   * then by machine.
   */
  static void write(
      ModelBuilder builder,
      List<ItemColumns> items,
      List<LotColumns> lots,
      List<CapacityRow> cells) {
    Cells numbers = new Cells(builder.network.machines().size(), builder.periods);
    for (SharedLimit limit : builder.network.sharedLimits()) {
      List<LinearModel.Row> rows = new ArrayList<>();
      for (int t = 1; t <= builder.periods; t++) {
        Sum used = new Sum();
        double constant = 0;
        for (Item item : limit.stores()) {
          used.plus(items.get(item.index()).level[t], item.stockUses().of(limit.index()));
        }
        for (Operation operation : limit.operations()) {
          LotColumns own = lots.get(operation.index());
          used.plus(own.quantity(t), own.multiple() * operation.unitUses().of(limit.index()));
        }
        for (NumberedMachine machine : limit.machines()) {
          CapacityRow cell = cells.get(numbers.of(machine.index(), t));
          used.plus(cell.use(limit.index()), 1);
          constant += cell.idlingKWh() * machine.kWhUses().of(limit.index());
        }
        rows.add(
            new LinearModel.Row(
                used.merged(), Double.NEGATIVE_INFINITY, limit.amount(t) - constant));
      }
      write(builder, limit, rows);
    }
  }

  private static void write(ModelBuilder builder, SharedLimit limit, List<LinearModel.Row> rows) {
    int once =
        limit.isPaidOnce() ? excess(builder, limit, builder.periods, rows) : LinearModel.NONE;
    for (int t = 1; t <= builder.periods; t++) {
      LinearModel.Row row = rows.get(t - 1);
      int excess =
          limit.isHard() || limit.isPaidOnce() ? once : excess(builder, limit, t, List.of(row));
      int slack =
          builder.slack(
              limit, t, most(builder.model, row) + limit.amount(t), size(builder.model, row));
      builder.model.atMost(
          new Sum().plus(row.sum(), 1).plus(excess, -1).plus(slack, -1), row.max());
    }
  }

  /** Writes a column that covers the excess of some rows. */
  private static int excess(
      ModelBuilder builder, SharedLimit limit, int period, List<LinearModel.Row> rows) {
    double most = rows.stream().mapToDouble(row -> most(builder.model, row)).max().orElseThrow();
    double size = rows.stream().mapToDouble(row -> size(builder.model, row)).max().orElseThrow();
    int column =
        builder.column(
            LinearModel.NONE,
            period,
            0,
            2 * Math.max(0, most),
            limit.excessCost(),
            size > 0 ? size : 1);
    builder.excesses.put(column, rows);
    return column;
  }

  /** No point exceeds a row by more. */
  private static double most(LinearModel model, LinearModel.Row row) {
    Sum used = row.sum();
    return IntStream.range(0, used.size())
            .mapToDouble(k -> Math.abs(used.weight(k)) * model.column(used.column(k)).max())
            .sum()
        - row.max();
  }

  private static double size(LinearModel model, LinearModel.Row row) {
    Sum used = row.sum();
    return IntStream.range(0, used.size())
        .mapToDouble(k -> Math.abs(used.weight(k)) * model.column(used.column(k)).size())
        .max()
        .orElse(0);
  }
}
