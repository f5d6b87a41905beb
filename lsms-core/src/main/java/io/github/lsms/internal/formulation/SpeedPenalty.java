package io.github.lsms.internal.formulation;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.network.NumberedMachine;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * The paper's speed cost, in the cells that have one. With load Y and M minutes left for running it
 * is {@code rate * (maxUnitTime - M / Y)} where that is positive, and setups and overtime change M.
 * A program gets a linear stand-in: a tangent to look for better plans, or {@link
 * PiecewiseMcCormick} for a bound.
 */
public final class SpeedPenalty {
  private final List<CapacityRow> cells;

  SpeedPenalty(List<CapacityRow> all) {
    cells =
        all.stream()
            .filter(
                cell ->
                    rate(cell) > 0
                        && cell.machine().minUnitTime() < cell.machine().maxUnitTime()
                        && cell.mostLoad() * cell.machine().maxUnitTime()
                            > cell.leastRunningMinutes())
            .toList();
  }

  static double rate(CapacityRow cell) {
    return cell.machine().energyRate(cell.period());
  }

  static double cost(CapacityRow cell, Point point) {
    double load = cell.load().at(point);
    return load <= 0
        ? 0
        : rate(cell)
            * (cell.machine().maxUnitTime() - cell.inRange(cell.runningMinutes(point) / load));
  }

  public boolean isAbsent() {
    return cells.isEmpty();
  }

  public Optional<NumberedMachine> firstMachine() {
    return cells.stream().map(CapacityRow::machine).findFirst();
  }

  public double cost(Point point) {
    return cells.stream().mapToDouble(cell -> cost(cell, point)).sum();
  }

  /**
   * Adds to a model the plane that touches each cell's cost at a point, and returns that point with
   * the new columns. The plane is exact for any minutes at the same load.
   */
  public Point addTangents(LinearModel model, Point at) {
    return addTangents(model, at, column -> true);
  }

  /** Adds the tangents of just the cells that have one of some columns. */
  public Point addTangents(LinearModel model, Point at, IntPredicate columns) {
    Point start = at.resized(model.columns() + cells.size());
    for (CapacityRow cell : cells) {
      if (cell.columns().stream().noneMatch(columns::test)) {
        continue;
      }
      double slowest = cell.machine().maxUnitTime();
      double range = slowest - cell.machine().minUnitTime();
      double minutes =
          cell.runningMinutes(at) > 0 ? cell.runningMinutes(at) : cell.mostRunningMinutes();
      double load = Math.max(cell.load().at(at), minutes / slowest);
      double unitTime = minutes / load;
      int hurry = model.addColumn(0, 2 * slowest * (1 + cell.mostLoad() / load), rate(cell), range);
      model.atMost(
          cell.beyondRunning().plus(cell.load(), unitTime).plus(hurry, -load),
          cell.capacity() + minutes - load * slowest);
      start.set(hurry, slowest - unitTime);
    }
    return start;
  }

  /** A new relaxation, as coarse as it can be. */
  public PiecewiseMcCormick pieces(LinearModel model) {
    return new PiecewiseMcCormick(cells, model);
  }
}
