package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.network.Uses;
import io.github.lsms.internal.table.Grid;
import io.github.lsms.model.Series;
import java.util.List;

/** What some products put on the machines and into the stores, in each period. */
final class Usage {
  final PeriodMatrix load;
  final PeriodMatrix setupMinutes;

  /** By shared limit: what is taken of it. */
  final PeriodMatrix shared;

  private final int periods;

  /** The lots that claim to be the first in a sequence. */
  final PeriodMatrix firstPlaces;

  /** The speed penalty that {@link OrderMultipliers} charge for the load beyond its envelope. */
  final Grid aboveEnvelope;

  Usage(Network network) {
    int machines = network.machines().size();
    periods = network.periods();
    load = new PeriodMatrix(machines, periods);
    setupMinutes = new PeriodMatrix(machines, periods);
    shared = new PeriodMatrix(network.sharedLimits().size(), periods);
    firstPlaces = new PeriodMatrix(machines, periods);
    aboveEnvelope = Grid.of(machines, periods);
  }

  void add(Route route, RoutePlan schedule) {
    for (int s = 0; s < route.stages; s++) {
      if (route.isPlain()) {
        Operation operation = route.only(s);
        for (int k = 0; k < operation.steps(); k++) {
          load.add(operation.machine(k), operation.work(k), schedule.made, s);
        }
        for (int k = 0; k < operation.unitUses().size(); k++) {
          shared.add(
              operation.unitUses().limit(k), operation.unitUses().amount(k), schedule.made, s);
        }
      } else {
        addLots(route, schedule, s);
      }
    }
    addStores(route, schedule);
  }

  private void addLots(Route route, RoutePlan schedule, int s) {
    for (int c = 0; c < route.choices(s).size(); c++) {
      for (int t = 1; t <= route.periods; t++) {
        if (schedule.made(s, t) > 0) {
          add(route.choices(s).get(c).get(schedule.option(s, c, t)), t, schedule.made(s, t));
        }
      }
    }
  }

  private void addStores(Route route, RoutePlan schedule) {
    Orders orders = route.orders;
    for (int s = 0; s + 1 < route.stages; s++) {
      double waiting = route.items.get(s).opening();
      for (int t = 1; t <= route.periods; t++) {
        waiting += schedule.made(s, t) - schedule.made(s + 1, t);
        store(route.items.get(s), t, waiting);
      }
    }
    double ahead = 0;
    for (int t = 1, order = 0; t <= route.periods; t++) {
      ahead += schedule.made(route.stages - 1, t);
      for (; order < orders.count && orders.due[order] == t; order++) {
        ahead -= schedule.lost.get(order) ? 0 : orders.units[order];
      }
      store(route.last, t, orders.baseStock[t] + (ahead > 0 ? ahead : 0));
    }
  }

  void store(Item item, int period, double units) {
    add(item.stockUses(), period, units);
  }

  void add(Uses uses, int period, double units) {
    for (int k = 0; k < uses.size(); k++) {
      shared.add(uses.limit(k), period, uses.amount(k) * units);
    }
  }

  void add(Operation operation, int period, double units) {
    for (int k = 0; k < operation.steps(); k++) {
      load.add(operation.machine(k), period, operation.work(k) * units);
      setupMinutes.add(operation.machine(k), period, operation.setupTime(k));
      add(operation.machines().get(k).setupUses(), period, Prices.keepsSetup(operation, k) ? 0 : 1);
    }
    add(operation.unitUses(), period, units);
  }

  /**
   * Adds a lot with the changeovers that the prices suggest, but for one step whose changeovers the
   * caller adds.
   */
  void add(Operation operation, int period, double units, Prices prices, int ownStep) {
    add(operation, period, units);
    for (int k = 0; k < operation.steps() && operation.isSequenced(); k++) {
      Changeovers changeovers = operation.machines().get(k).changeovers();
      int slot = operation.slot(k);
      if (changeovers != null) {
        setupMinutes.add(
            operation.machine(k), period, prices.families[operation.machine(k)].note(slot, period));
        if (k != ownStep
            && prices.asFirst(changeovers, slot, period)
                < prices.asLater(changeovers, slot, period)) {
          addCarried(changeovers, period);
          setupMinutes.add(operation.machine(k), period, Prices.firstMinutes(changeovers, slot));
        } else if (k != ownStep) {
          addChangeover(changeovers, slot, period);
        }
      }
    }
  }

  /** Adds a claim on a period's first place. */
  void addCarried(Changeovers changeovers, int period) {
    firstPlaces.add(changeovers.machine().index(), period, 1);
  }

  /** Adds a product's quickest changeover from another. */
  void addChangeover(Changeovers changeovers, int slot, int period) {
    setupMinutes.add(changeovers.machine().index(), period, changeovers.leastMinutes(slot));
    add(changeovers.machine().setupUses(), period, changeovers.keepsSetup() ? 1 : 0);
  }

  void add(Usage other) {
    load.add(other.load);
    setupMinutes.add(other.setupMinutes);
    shared.add(other.shared);
    firstPlaces.add(other.firstPlaces);
  }

  /** Adds an item as a schedule has it. */
  void add(Item item, Schedule schedule) {
    Series surplus = schedule.surplus(item);
    for (int t = 1; t <= periods; t++) {
      store(item, t, item.minLevel(t) + Math.max(0, surplus.at(t)));
      for (List<Operation> choice : item.choices()) {
        for (Operation operation : choice) {
          if (schedule.lot(operation, t) > 0) {
            add(operation, t, schedule.lot(operation, t));
          }
        }
      }
    }
  }
}
