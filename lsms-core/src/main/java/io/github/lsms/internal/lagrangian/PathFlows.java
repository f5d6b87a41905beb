package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.table.Grid;
import java.util.Arrays;

/** The paths that one product's orders take, each with its units. An order may be split. */
final class PathFlows {
  /** The period of every stage on the path of units that are never made. */
  static final int DROPPED = 0;

  private final Route route;
  private int count;
  private int[] orders;
  private double[] units;
  private int[] periods;

  PathFlows(Route route, int room) {
    this.route = route;
    orders = new int[room];
    units = new double[room];
    periods = new int[room * route.stages];
  }

  /** The paths are added in the order of their orders. */
  void add(int order, int[] path, double share) {
    if (count == orders.length) {
      int room = count + count / 2 + 1;
      orders = Arrays.copyOf(orders, room);
      units = Arrays.copyOf(units, room);
      periods = Arrays.copyOf(periods, room * route.stages);
    }
    orders[count] = order;
    units[count] = share;
    for (int s = 0; s < path.length; s++) {
      periods[count * path.length + s] = path[s];
    }
    count++;
  }

  int count() {
    return count;
  }

  int order(int k) {
    return orders[k];
  }

  double units(int k) {
    return units[k];
  }

  void read(int k, int[] path) {
    for (int s = 0; s < path.length; s++) {
      path[s] = periods[k * path.length + s];
    }
  }

  void addDropped(Grid dropped, int column) {
    for (int k = 0; k < count; k++) {
      dropped.add(
          column, route.orders.due[orders[k]], periods[k * route.stages] == DROPPED ? units[k] : 0);
    }
  }

  RoutePlan schedule() {
    RoutePlan schedule = new RoutePlan(route);
    int[] path = new int[route.stages];
    for (int k = 0; k < count; k++) {
      read(k, path);
      schedule.follow(orders[k], path, units[k]);
    }
    return schedule;
  }
}
