package io.github.lsms.internal.formulation;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.mip.Sum;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.table.Noise;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A relaxation of the speed cost that can be made as exact as wanted.
 *
 * <p>At a given load, minutes and cost are linear in the unit time. So a cell is a mixture of a few
 * loads, each at its slowest or its fastest unit time. With any mixture allowed, that is the convex
 * envelope. A cell that is <i>split</i> at a load may mix only from one side of it, which a column
 * of 0 or 1 chooses, and is exact at that load. These are McCormick's rows (1976) on each piece, in
 * the incremental form. A cell that can have only a few loads, as with whole units, is split
 * between all of them.
 */
public final class PiecewiseMcCormick {
  private static final int MOST_WHOLE_LOADS = 40;

  private final List<Pieces> cells = new ArrayList<>();

  PiecewiseMcCormick(List<CapacityRow> concave, LinearModel model) {
    concave.forEach(cell -> cells.add(new Pieces(cell, model)));
  }

  /** Adds the pieces as they are now to a model. Only the last such model can be refined. */
  public void addTo(LinearModel model) {
    cells.forEach(cell -> cell.addTo(model));
  }

  /**
   * Splits each cell in which a solution of that model pays too little. Returns whether any was.
   */
  public boolean refine(Point solution, double tolerance) {
    return splitWorst(
        solution,
        cell -> SpeedPenalty.cost(cell.cell, solution) - cell.cost.at(solution),
        tolerance);
  }

  /** Splits the cells with the largest errors, until the others add up to at most a tolerance. */
  private boolean splitWorst(Point point, ToDoubleFunction<Pieces> error, double tolerance) {
    boolean any = false;
    double left = 0;
    for (Pieces cell : cells.stream().sorted(Comparator.comparingDouble(error)).toList()) {
      left += Math.max(0, error.applyAsDouble(cell));
      any |= left > tolerance && cell.splitAt(cell.cell.load().at(point));
    }
    return any;
  }

  /** Makes every cell exact that can have only a few loads. */
  public void splitWholeLoads() {
    cells.stream().filter(cell -> cell.step > 0).forEach(cell -> cell.splitAt(0));
  }

  private static final class Pieces {
    private final CapacityRow cell;
    private final NavigableSet<Double> loads = new TreeSet<>();
    private final Set<Double> splits = new HashSet<>();

    /** Every load is a multiple of this; 0 if there are too many. */
    private final double step;

    private Sum cost = new Sum();

    Pieces(CapacityRow cell, LinearModel model) {
      this.cell = cell;
      NumberedMachine machine = cell.machine();
      double free = cell.leastRunningMinutes() / machine.maxUnitTime();
      double common = commonStep(cell.load(), model);
      step = (cell.mostLoad() - free) / common <= MOST_WHOLE_LOADS ? common : 0;
      loads.add(0.0);
      if (step > 0) {
        for (long k = (long) (free / step); k * step <= cell.mostLoad() * (1 + Noise.COST); k++) {
          loads.add(k * step);
        }
      } else {
        // The slowest and the fastest unit time bend at these loads.
        DoubleStream.of(
                cell.mostLoad(),
                free,
                cell.mostRunningMinutes() / machine.maxUnitTime(),
                cell.leastRunningMinutes() / machine.minUnitTime())
            .forEach(load -> loads.add(Math.min(load, cell.mostLoad())));
      }
    }

    private static double commonStep(Sum load, LinearModel model) {
      double least = IntStream.range(0, load.size()).mapToDouble(load::weight).min().orElseThrow();
      boolean whole =
          IntStream.range(0, load.size())
              .allMatch(
                  k ->
                      model.column(load.column(k)).whole()
                          && Math.abs(Math.IEEEremainder(load.weight(k), least))
                              <= Noise.ROUNDING * least);
      return whole ? least : 0;
    }

    boolean splitAt(double load) {
      if (step > 0) {
        return splits.addAll(loads);
      }
      double near = Noise.QUANTITY * loads.last();
      double at =
          loads.subSet(load - near, true, load + near, true).stream().findFirst().orElse(load);
      if (at <= 0 || at >= loads.last()) {
        return false;
      }
      loads.add(at);
      return splits.add(at);
    }

    void addTo(LinearModel model) {
      NumberedMachine machine = cell.machine();
      Sum load = new Sum().plus(cell.load(), -1);
      Sum minutes = cell.beyondRunning();
      Sum above = new Sum();
      cost = new Sum();
      for (double at : loads.descendingSet()) {
        Sum here = new Sum();
        double slowest =
            at == 0 ? machine.maxUnitTime() : cell.inRange(cell.mostRunningMinutes() / at);
        double fastest = at == 0 ? slowest : cell.inRange(cell.leastRunningMinutes() / at);
        for (double unitTime : fastest < slowest ? List.of(slowest, fastest) : List.of(slowest)) {
          double penalty = SpeedPenalty.rate(cell) * (machine.maxUnitTime() - unitTime);
          int share = model.addColumn(0, 1, penalty, 1);
          here.plus(share, 1);
          load.plus(share, at);
          minutes.plus(share, at * unitTime);
          cost.plus(share, penalty);
        }
        if (splits.contains(at) && above.size() > 0) {
          addChoice(model, above, here, at);
        }
        above = new Sum().plus(above, 1).plus(here, 1);
      }
      model.equal(above, 1);
      model.equal(load, 0);
      model.atMost(minutes, cell.capacity());
    }

    private void addChoice(LinearModel model, Sum above, Sum here, double at) {
      boolean nextIsOneStep = step > 0 && requireNonNull(loads.higher(at)) - at < 1.5 * step;
      if (nextIsOneStep) {
        model.equal(Sum.of(model.addWholeColumn(1, 0), -1).plus(above, 1), 0);
      } else if (at > 0) {
        int higher = model.addWholeColumn(1, 0);
        model.atMost(Sum.of(higher, -1).plus(above, 1), 0);
        model.atLeast(Sum.of(higher, -1).plus(above, 1).plus(here, 1), 0);
      }
    }
  }
}
