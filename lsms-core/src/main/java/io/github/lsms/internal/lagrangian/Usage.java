package io.github.lsms.internal.lagrangian;

import io.github.lsms.backend.ProductionProblem.Store.Kind;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.table.Grid;
import io.github.lsms.internal.table.Storage;

/** What some products put on the machines and into the stores, in each period. */
final class Usage {
  final PeriodMatrix load;
  final PeriodMatrix setupMinutes;
  final Storage stored;

  /** The speed penalty that {@link OrderMultipliers} charge for the load beyond its envelope. */
  final Grid aboveEnvelope;

  Usage(int machines, int periods) {
    load = new PeriodMatrix(machines, periods);
    setupMinutes = new PeriodMatrix(machines, periods);
    stored = new Storage(periods);
    aboveEnvelope = Grid.of(machines, periods);
  }

  /** Adds a product's schedule, or with -1 takes it away. */
  void add(Route line, RoutePlan schedule, int sign) {
    for (int s = 0; s < line.stages; s++) {
      if (line.isPlain()) {
        Operation option = line.only(s);
        for (int k = 0; k < option.steps(); k++) {
          load.add(option.machine(k), sign * option.work(k), schedule.made, s);
        }
      } else {
        addLots(line, schedule, s, sign);
      }
    }
    addStores(line, schedule, sign);
  }

  private void addLots(Route line, RoutePlan schedule, int s, int sign) {
    for (int c = 0; c < line.choices(s).size(); c++) {
      for (int t = 1; t <= line.periods; t++) {
        if (schedule.made(s, t) > 0) {
          add(line.choices(s).get(c).get(schedule.option(s, c, t)), t, schedule.made(s, t), sign);
        }
      }
    }
  }

  private void addStores(Route line, RoutePlan schedule, int sign) {
    Orders orders = line.orders;
    for (int s = 0; s + 1 < line.stages; s++) {
      double waiting = line.flow.get(s).opening();
      for (int t = 1; t <= line.periods; t++) {
        waiting += schedule.made(s, t) - schedule.made(s + 1, t);
        stored.add(Kind.WIP, t, sign * waiting);
      }
    }
    double ahead = 0;
    for (int t = 1, order = 0; t <= line.periods; t++) {
      ahead += schedule.made(line.stages - 1, t);
      for (; order < orders.count && orders.due[order] == t; order++) {
        ahead -= orders.units[order];
      }
      stored.add(Kind.STOCK, t, sign * (orders.baseStock[t] + (ahead > 0 ? ahead : 0)));
    }
  }

  private void add(Operation option, int period, double units, int sign) {
    for (int k = 0; k < option.steps(); k++) {
      load.add(option.machine(k), period, sign * option.work(k) * units);
      setupMinutes.add(option.machine(k), period, sign * option.setupTime(k));
    }
  }

  void add(Usage other) {
    load.add(other.load);
    setupMinutes.add(other.setupMinutes);
    stored.add(other.stored);
  }
}
