package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.table.Cells;
import java.util.Arrays;

/**
 * One product's part of the {@link OrderMultipliers}. Each stage of each order has a few slots, for
 * the periods that it has used of late. Forgetting a slot only lowers a row, which keeps it true.
 */
final class Surcharges {
  private static final int SLOTS = 3;

  /** An order is a regular of a cell that it has used for more than this share of late. */
  private static final double REGULAR = 0.5;

  private final Route route;
  private final OrderMultipliers prices;
  private final Cells cells;

  /** By stage and slot: the period, or 0 for none; and how much the order has used it of late. */
  private final int[][] periods;

  private final double[][] ofLate;

  /** By stage, slot and machine: the surcharge on a unit of load. */
  private final double[][] perLoad;

  Surcharges(Route route, OrderMultipliers prices) {
    this.route = route;
    this.prices = prices;
    cells = prices.numbers();
    int slots = SLOTS * route.orders.count;
    periods = new int[route.stages][slots];
    ofLate = new double[route.stages][slots];
    perLoad = new double[route.stages][];
    Arrays.setAll(perLoad, s -> new double[slots * route.only(s).steps()]);
  }

  /** Follows the last move of the prices, plans each order, and returns the cost of all. */
  double plan(ShortestPaths paths, RoutePlan schedule, OrderMultipliers.Custom custom) {
    Orders orders = route.orders;
    int[] path = new int[route.stages];
    double sum = 0;
    for (int i = 0; i < orders.count; i++) {
      for (int s = orders.entry[i]; s < route.stages; s++) {
        charge(paths, i, s);
      }
      sum += schedule.take(i, path, paths.trace(i, path));
      for (int s = orders.entry[i]; s < route.stages; s++) {
        count(i, s, schedule.lost.get(i) ? -1 : slotFor(i, s, path[s]), custom);
      }
    }
    return sum;
  }

  private void charge(ShortestPaths paths, int order, int s) {
    Operation operation = route.only(s);
    double[] own = perLoad[s];
    for (int slot = SLOTS * order; slot < SLOTS * (order + 1) && periods[s][slot] > 0; slot++) {
      boolean regular = ofLate[s][slot] > REGULAR;
      double perUnit = 0;
      for (int k = 0, at = slot * operation.steps(); k < operation.steps(); k++, at++) {
        OrderMultipliers.Cell cell = prices.cell(cells.of(operation.machine(k), periods[s][slot]));
        own[at] += prices.pull * ((regular ? cell.steeper : 0) - own[at]);
        perUnit += operation.work(k) * cell.share * own[at];
      }
      if (perUnit > 0) {
        paths.surcharge(s, periods[s][slot], perUnit);
      }
    }
  }

  /** The period's slot, which takes the place of the least used one if it is new. */
  private int slotFor(int order, int s, int period) {
    int idlest = SLOTS * order;
    for (int slot = idlest; slot < SLOTS * (order + 1); slot++) {
      if (periods[s][slot] == period) {
        return slot;
      }
      idlest = ofLate[s][slot] < ofLate[s][idlest] ? slot : idlest;
    }
    int machines = route.only(s).steps();
    periods[s][idlest] = period;
    ofLate[s][idlest] = 0;
    Arrays.fill(perLoad[s], idlest * machines, (idlest + 1) * machines, 0);
    return idlest;
  }

  private void count(int order, int s, int used, OrderMultipliers.Custom custom) {
    Operation operation = route.only(s);
    for (int slot = SLOTS * order; slot < SLOTS * (order + 1) && periods[s][slot] > 0; slot++) {
      double share = ofLate[s][slot] + prices.novelty * ((slot == used ? 1 : 0) - ofLate[s][slot]);
      ofLate[s][slot] = share;
      for (int k = 0; k < operation.steps(); k++) {
        int cell = cells.of(operation.machine(k), periods[s][slot]);
        double load = operation.work(k) * route.orders.units[order];
        custom.ofLate[cell] += share * load;
        if (share > REGULAR) {
          custom.regular[cell] += load;
          custom.regularOfLate[cell] += share * load;
        }
        if (slot == used) {
          custom.paid[cell] += load * perLoad[s][slot * operation.steps() + k];
        }
      }
    }
  }
}
