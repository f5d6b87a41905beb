package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.search.Ablation;
import io.github.lsms.internal.table.Noise;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One item's cheapest lots with no limit on their size, where costs change with the period, there
 * may be several sources, and need may be met late (Wagner and Whitin, 1958; Zangwill, 1966).
 *
 * <p>Some cheapest plan has each lot serve consecutive periods. So one pass keeps the lots that may
 * serve the next period, and the backlogs that the next lot may clear. Those that can never win are
 * dropped, which makes the time about linear in the horizon. The caller fills in the costs and then
 * solves; one object serves item after item.
 *
 * <p>The first source may keep its setup from one lot to the next, at a price for each period
 * (Karmarkar, Kekre and Kekre, 1987). There is then a second track of lots and backlogs, for the
 * plans whose last setup is still kept.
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

  private final Track loose;

  /** Its costs leave out what it costs to keep a setup from period 0 to the current one. */
  private final Track kept;

  /** By period, what it costs to keep the setup into it, and to change over in it. */
  private final double[] keeping;

  private final double[] entering;

  /** The period of the changeover that is cheapest for a lot of each period. */
  private final int[] enteredIn;

  private final BitSet carried = new BitSet();
  private final BitSet entered = new BitSet();

  /** Whether a cost is not a number. Comparisons with it would silently drop cheap plans. */
  private boolean isSpoilt;

  private boolean mayKeep;
  private boolean opensSetUp;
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
    loose = new Track();
    kept = new Track();
    keeping = new double[periods + 1];
    entering = new double[periods + 1];
    enteredIn = new int[periods + 1];
    made = new double[periods + 1];
    sourceOf = new int[periods + 1];
  }

  /** Turns to an item with so many sources. */
  public void start(int count) {
    sources = count;
    if (count > setup.length) {
      setup = new double[count][periods + 1];
      unit = new double[count][periods + 1];
    }
    mayKeep = false;
    isSpoilt = false;
  }

  /**
   * Lets the first source keep its setup. Each period in which that can make anything then needs
   * {@link #setKeeping}.
   */
  void keepSetups(boolean isSetUp) {
    mayKeep = true;
    opensSetUp = isSetUp;
    Arrays.fill(keeping, 0);
    Arrays.fill(entering, NEVER);
  }

  /**
   * Sets what it costs to carry the setup into a period, and to change over in it. The first
   * source's setup cost, which is set already, includes the smaller of the two. If it has been
   * lowered below that, a period earns the difference with or without a lot, since the lot could be
   * very small.
   */
  void setKeeping(int period, double carrying, double changing) {
    double rest = setup[0][period] - Math.min(carrying, changing);
    setup[0][period] = Math.max(0, rest);
    keeping[period] = carrying + Math.min(0, rest);
    entering[period] = changing + Math.min(0, rest);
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
    isSpoilt |= Double.isNaN(holdingCost + lateCost);
  }

  /** The unit cost is infinite where the source is closed. */
  public void setSource(int source, int period, double setupCost, double unitCost) {
    setup[source][period] = setupCost;
    unit[source][period] = unitCost;
    isSpoilt |= Double.isNaN(setupCost + unitCost);
  }

  /**
   * The least cost where a lot has a least size, and so may leave a surplus, which must gain
   * nothing. That size is left out unless there is one source, and the quantities are small
   * multiples of the grid. It is minus infinity, which bounds nothing, if a cost is not a number.
   */
  public double solve(double leastLot, double grid) {
    double unlimited = solve();
    if (isSpoilt) {
      return Double.NEGATIVE_INFINITY;
    }
    if (!keepsLeastLots || sources > 1 || mayKeep || unlimited == NEVER || keeps(leastLot)) {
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
    cheapest = Math.min(cheapest, lateness[periods]);
    loose.start(0);
    kept.start(opensSetUp ? 0 : NEVER);
    double keptSoFar = 0;
    double ready = NEVER;
    for (int t = 1; t <= periods; t++) {
      loose.carryBacklogs(t - 1, cheapest);
      if (mayKeep) {
        kept.carryBacklogs(t - 1, cheapest);
        keptSoFar += keeping[t];
        enteredIn[t] = entering[t] <= ready + keeping[t] ? t : enteredIn[t - 1];
        ready = Math.min(entering[t], ready + keeping[t]);
        openWithKeptSetup(t, ready, keptSoFar);
        kept.serve(t);
      }
      for (int k = mayKeep ? 1 : 0; k < sources; k++) {
        loose.open(k, t);
      }
      loose.serve(t);
    }
    double least = loose.least;
    int served = periods;
    for (int k = 0; k < loose.backlogs.count && lateness[periods] < NEVER; k++) {
      double cost =
          loose.backlogs.cost[k] + lateness[periods] * (loose.backlogs.slope[k] + need[periods]);
      served = cost < least ? loose.backlogs.number[k] : served;
      least = Math.min(least, cost);
    }
    trace(least < NEVER ? served : 0);
    return least;
  }

  /**
   * A lot of the first source follows either track, and joins both. Any other source leaves the
   * setup as it is.
   */
  private void openWithKeptSetup(int t, double ready, double keptSoFar) {
    int number = t * sources;
    if (unit[0][t] < NEVER) {
      double changing = loose.cheapestBefore(0, t) + ready;
      double carrying = kept.cheapestBefore(0, t) + keptSoFar;
      Track before = carrying < changing ? kept : loose;
      for (Track track : List.of(loose, kept)) {
        track.servesAfter[number] = before.servesAfter[number];
        track.followsKept[number] = carrying < changing;
        track.add(Math.min(carrying, changing) - (track == kept ? keptSoFar : 0), 0, t);
      }
    }
    for (int k = 1; k < sources; k++) {
      kept.open(k, t);
    }
  }

  /** The lots that may serve the next period, and the backlogs that the next lot may clear. */
  private final class Track {
    final Candidates lots = new Candidates();
    final Candidates backlogs = new Candidates();

    /**
     * For each period that ends with nothing held or owed: its last lot's number, or 0 for none.
     */
    final int[] lastLot = new int[periods + 1];

    /**
     * For each lot by its number, the period after which it serves, and the track of the plan up to
     * then.
     */
    int[] servesAfter = {};

    boolean[] followsKept = {};

    /** The least cost with nothing held or owed. */
    double least;

    void start(double cost) {
      lots.count = 0;
      backlogs.count = 0;
      least = cost;
      if (servesAfter.length < sources * (periods + 1)) {
        servesAfter = new int[sources * (periods + 1)];
        followsKept = new boolean[servesAfter.length];
      }
    }

    void carryBacklogs(int t, double cheapest) {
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

    void open(int source, int t) {
      if (unit[source][t] < NEVER) {
        followsKept[t * sources + source] = this == kept;
        add(cheapestBefore(source, t), source, t);
      }
    }

    /** The least cost so far, with the backlog that a lot would clear. */
    double cheapestBefore(int source, int t) {
      double best = NEVER;
      for (int k = 0; k < backlogs.count; k++) {
        double cost = backlogs.cost[k] + unit[source][t] * backlogs.slope[k];
        if (cost <= best) {
          best = cost;
          servesAfter[t * sources + source] = backlogs.number[k];
        }
      }
      return best;
    }

    void add(double before, int source, int t) {
      if (before < NEVER) {
        lots.add(before + setup[source][t], unit[source][t], t * sources + source);
      }
    }

    void serve(int t) {
      double withNoLot = need[t] > 0 ? NEVER : least;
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
      least = best < withNoLot ? best : withNoLot;
    }
  }

  private void trace(int last) {
    Arrays.fill(made, 0);
    carried.clear();
    entered.clear();
    Track track = loose;
    int keptUntil = 0;
    for (int t = last; t > 0; ) {
      int lot = track.lastLot[t];
      if (lot == 0) {
        t--;
      } else {
        int period = lot / sources;
        sourceOf[period] = lot % sources;
        for (; t > track.servesAfter[lot]; t--) {
          made[period] += need[t];
        }
        track = track.followsKept[lot] ? kept : loose;
        if (mayKeep && lot % sources == 0) {
          carried.set(period + 1, Math.max(period, keptUntil) + 1);
          keptUntil = track == kept ? period : 0;
          if (track == loose) {
            entered.set(enteredIn[period]);
            carried.set(enteredIn[period] + 1, period + 1);
          }
        }
      }
    }
    carried.set(1, keptUntil + 1);
  }

  /** Whether the cheapest plan carries the setup into a period. */
  boolean isCarried(int period) {
    return carried.get(period);
  }

  /** Whether it changes over in a period. */
  boolean isEntered(int period) {
    return entered.get(period);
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
