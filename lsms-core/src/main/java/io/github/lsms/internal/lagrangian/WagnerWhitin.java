package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.search.Ablation;
import io.github.lsms.internal.table.Noise;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One item's cheapest lots with no limit on their size, where costs change with the period, there
 * may be several sources, and need may be met late (Wagner and Whitin, 1958; Zangwill, 1966).
 *
 * <p>Some cheapest plan has each lot serve consecutive periods. So one pass keeps the lots that may
 * serve the next period, and the backlogs that the next lot may clear. Those that can never win are
 * dropped, which makes the time about linear in the horizon. The caller fills in the costs and then
 * solves; one object serves item after item.
 */
public final class WagnerWhitin {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final int periods;
  private final double[] need;
  private final double[] holding;
  private final double[] lateness;
  private double[][] setup = new double[0][];
  private double[][] unit = new double[0][];
  private int sources;

  /** For each period that ends with nothing held or owed: its last lot's number, or 0 for none. */
  private final int[] lastLot;

  /** For each lot by its number, the period after which it serves. */
  private int[] servesAfter = new int[0];

  private final Candidates lots = new Candidates();
  private final Candidates backlogs = new Candidates();
  private final double[] made;
  private final int[] sourceOf;
  private @Nullable LeastLots leastLots;
  private final boolean keepsLeastLots = Ablation.isOn("least lots");

  /** Each has a cost so far and a slope: a lot's cost for a further unit, or a backlog's units. */
  private static final class Candidates {
    private double[] cost = new double[16];
    private double[] slope = new double[16];
    private int[] number = new int[16];
    private int count;

    void add(double itsCost, double itsSlope, int itsNumber) {
      if (count == cost.length) {
        cost = Arrays.copyOf(cost, 2 * count);
        slope = Arrays.copyOf(slope, 2 * count);
        number = Arrays.copyOf(number, 2 * count);
      }
      cost[count] = itsCost;
      slope[count] = itsSlope;
      number[count++] = itsNumber;
    }
  }

  public WagnerWhitin(int periods) {
    this.periods = periods;
    need = new double[periods + 1];
    holding = new double[periods + 1];
    lateness = new double[periods + 1];
    lastLot = new int[periods + 1];
    made = new double[periods + 1];
    sourceOf = new int[periods + 1];
  }

  /** Turns to an item with so many sources. */
  public void start(int count) {
    sources = count;
    if (count > setup.length) {
      setup = new double[count][periods + 1];
      unit = new double[count][periods + 1];
      servesAfter = new int[count * (periods + 1)];
    }
  }

  /**
   * The costs are those of a unit at the period's end. That of lateness is not negative, nor is the
   * sum of both, and it is infinite where nothing may be late. After the last period, what is late
   * is never made.
   */
  public void setPeriod(int period, double units, double holdingCost, double lateCost) {
    need[period] = units;
    holding[period] = holdingCost;
    lateness[period] = lateCost;
  }

  /** The unit cost is infinite where the source is closed. */
  public void setSource(int source, int period, double setupCost, double unitCost) {
    setup[source][period] = setupCost;
    unit[source][period] = unitCost;
  }

  /**
   * The least cost where a lot has a least size, and so may leave a surplus, which must gain
   * nothing. That size is left out unless there is one source, and the quantities are small
   * multiples of the grid.
   */
  public double solve(double leastLot, double grid) {
    double unlimited = solve();
    if (!keepsLeastLots || sources > 1 || unlimited == NEVER || keeps(leastLot)) {
      return unlimited;
    }
    leastLots = leastLots != null ? leastLots : new LeastLots(periods, holding, lateness);
    double least =
        leastLots.take(need, setup[0], unit[0], leastLot, grid) ? leastLots.solve(made) : NEVER;
    Arrays.fill(sourceOf, 0);
    return least < NEVER ? least : unlimited;
  }

  /** Whether each lot of the cheapest plan has some size at least. */
  public boolean keeps(double leastLot) {
    for (int t = 1; t <= periods && leastLot > 0; t++) {
      if (made[t] > 0 && made[t] < leastLot * (1 - Noise.COST)) {
        return false;
      }
    }
    return true;
  }

  /** The least cost of making just what is needed; infinite if closed sources leave no way. */
  public double solve() {
    double cheapest = NEVER;
    for (int k = 0; k < sources; k++) {
      for (int t = 1; t <= periods; t++) {
        cheapest = unit[k][t] < cheapest ? unit[k][t] : cheapest;
      }
    }
    lots.count = 0;
    backlogs.count = 0;
    double least = 0;
    for (int t = 1; t <= periods; t++) {
      carryBacklogs(t - 1, least, Math.min(cheapest, lateness[periods]));
      for (int k = 0; k < sources; k++) {
        if (unit[k][t] < NEVER) {
          openLot(k, t);
        }
      }
      least = serve(t, need[t] > 0 ? NEVER : least);
    }
    int served = periods;
    for (int k = 0; k < backlogs.count && lateness[periods] < NEVER; k++) {
      double cost = backlogs.cost[k] + lateness[periods] * (backlogs.slope[k] + need[periods]);
      served = cost < least ? backlogs.number[k] : served;
      least = Math.min(least, cost);
    }
    trace(least < NEVER ? served : 0);
    return least;
  }

  private void carryBacklogs(int t, double least, double cheapest) {
    int count = t > 0 && lateness[t] < NEVER ? backlogs.count : 0;
    backlogs.count = 0;
    for (int k = 0; k < count; k++) {
      double owed = backlogs.slope[k] + need[t];
      double cost = backlogs.cost[k] + lateness[t] * owed;
      if (owed > 0 && cost + cheapest * owed < least) {
        backlogs.add(cost, owed, backlogs.number[k]);
      }
    }
    if (least < NEVER) {
      backlogs.add(least, 0, t);
    }
  }

  private void openLot(int source, int t) {
    double best = NEVER;
    int number = t * sources + source;
    for (int k = 0; k < backlogs.count; k++) {
      double cost = backlogs.cost[k] + unit[source][t] * backlogs.slope[k];
      if (cost <= best) {
        best = cost;
        servesAfter[number] = backlogs.number[k];
      }
    }
    if (best < NEVER) {
      lots.add(best + setup[source][t], unit[source][t], number);
    }
  }

  private double serve(int t, double withNoLot) {
    double best = NEVER;
    double bestSlope = NEVER;
    int bestNumber = 0;
    for (int k = 0; k < lots.count; k++) {
      lots.cost[k] += lots.slope[k] * need[t];
      if (lots.cost[k] <= best) {
        best = lots.cost[k];
        bestSlope = lots.slope[k];
        bestNumber = lots.number[k];
      }
    }
    int count = lots.count;
    lots.count = 0;
    for (int k = 0; k < count; k++) {
      if (lots.slope[k] < bestSlope || lots.number[k] == bestNumber) {
        lots.add(lots.cost[k], lots.slope[k] + holding[t], lots.number[k]);
      }
    }
    lastLot[t] = best < withNoLot ? bestNumber : 0;
    return best < withNoLot ? best : withNoLot;
  }

  private void trace(int last) {
    Arrays.fill(made, 0);
    for (int t = last; t > 0; ) {
      int lot = lastLot[t];
      if (lot == 0) {
        t--;
      } else {
        sourceOf[lot / sources] = lot % sources;
        for (; t > servesAfter[lot]; t--) {
          made[lot / sources] += need[t];
        }
      }
    }
  }

  /** What the cheapest plan makes in a period. */
  public double made(int period) {
    return made[period];
  }

  /** The source that makes it. */
  public int source(int period) {
    return sourceOf[period];
  }
}
