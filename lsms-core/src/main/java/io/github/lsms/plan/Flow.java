package io.github.lsms.plan;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One product's part of a plan. The maps are by machine name, in the route's order. */
record Flow(Map<String, Series> production, Map<String, Series> wip, Series stock, Series backlog) {

  /** What a plan's author has said of a product; the balances give the rest. */
  static final class Given {
    final Map<String, Series> production = new HashMap<>();
    final Map<String, Series> wip = new HashMap<>();
    @Nullable Series stock;
    @Nullable Series backlog;

    Flow complete(Instance instance, Product product) {
      int periods = instance.periods();
      Map<String, Series> made = new LinkedHashMap<>();
      Map<String, Series> waiting = new LinkedHashMap<>();
      Series none = Series.of(new double[periods]);
      Series last = none;
      for (Machine machine : instance.route(product)) {
        Series step = production.getOrDefault(machine.name(), none);
        if (!made.isEmpty()) {
          Series given = wip.get(machine.name());
          waiting.put(
              machine.name(),
              given != null ? given : balance(periods, product.openingWip(machine), last, step));
        }
        made.put(machine.name(), step);
        last = step;
      }
      if (stock != null && backlog != null) {
        return new Flow(made, waiting, stock, backlog);
      }
      double opening = product.openingStock() - product.openingBacklog();
      Series net = balance(periods, opening, last, product.demand());
      Series owed =
          backlog != null ? backlog : Series.tabulate(periods, t -> owed(product, net, t));
      Series held = stock != null ? stock : Series.tabulate(periods, t -> net.at(t) + owed.at(t));
      return new Flow(made, waiting, held, owed);
    }

    private double owed(Product product, Series net, int period) {
      boolean mayBeLate = product.backlogCost().isPresent() && period < net.length().orElseThrow();
      double held =
          stock != null ? stock.at(period) : mayBeLate ? product.minStock().at(period) : 0;
      double owed = held - net.at(period);
      return owed > Tolerance.ROUNDING * held ? owed : 0;
    }

    private static Series balance(int periods, double opening, Series in, Series out) {
      double[] levels = new double[periods];
      double level = opening;
      for (int t = 1; t <= periods; t++) {
        double size = Math.abs(level) + Math.abs(in.at(t));
        level += in.at(t) - out.at(t);
        level = Math.abs(level) <= Tolerance.ROUNDING * size ? 0 : level;
        levels[t - 1] = level;
      }
      return Series.of(levels);
    }
  }
}
