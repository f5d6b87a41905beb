package io.github.lsms.plan;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One product's part of a plan. The maps are by machine name.
 *
 * @param setups 1 in each period in which a machine is set up for the product, and else 0
 * @param arrivals what joins its stock: the receipts, and what was finished a lead time before
 * @param drawn what the product's parents take from its stock
 */
record Flow(
    Map<String, Series> production,
    Map<String, Series> setups,
    Map<String, Series> wip,
    Series finished,
    Series started,
    Series arrivals,
    Series drawn,
    Series stock,
    Series backlog,
    Series lost) {
  /**
   * By how much the stock, less the backlog, lies below a level, in the periods in which that is
   * not 0.
   */
  Series below(Series levels) {
    return Series.tabulate(
        stock.length().orElseThrow(),
        t -> {
          double missing = levels.at(t) - stock.at(t) + backlog.at(t);
          return levels.at(t) > 0 && missing > Tolerance.ROUNDING * levels.at(t) ? missing : 0;
        });
  }

  /** What a plan's author has said of a product; the balances give the rest. */
  static final class Given {
    final Map<String, Series> production = new HashMap<>();
    final Map<String, Series> wip = new HashMap<>();
    @Nullable Series bought;
    @Nullable Series stock;
    @Nullable Series backlog;
    @Nullable Series lost;

    Flow complete(Instance instance, Product product, Series drawn) {
      int periods = instance.periods();
      Map<String, Series> made = new LinkedHashMap<>();
      Map<String, Series> waiting = new LinkedHashMap<>();
      Series none = Series.of(new double[periods]);
      List<Series> steps = new ArrayList<>();
      for (Machine step : instance.route(product)) {
        Series sum = production.getOrDefault(step.name(), none);
        made.put(step.name(), sum);
        for (String alternate : product.alternates().getOrDefault(step.name(), List.of())) {
          Series share = production.getOrDefault(alternate, none);
          made.put(alternate, share);
          sum = plus(periods, sum, 1, share);
        }
        if (!steps.isEmpty()) {
          Series given = wip.get(step.name());
          waiting.put(
              step.name(),
              given != null
                  ? given
                  : balance(periods, product.openingWip(step), steps.get(steps.size() - 1), sum));
        }
        steps.add(sum);
      }
      Map<String, Series> setups = new HashMap<>();
      made.forEach(
          (machine, lots) ->
              setups.put(machine, Series.tabulate(periods, t -> lots.at(t) > 0 ? 1 : 0)));
      if (product.isBought()) {
        steps.add(bought != null ? bought : none);
      }
      Series last = steps.get(steps.size() - 1);
      int lead = product.leadTime();
      Series arrivals =
          lead == 0 && product.receipts().isZero()
              ? last
              : Series.tabulate(
                  periods, t -> product.receipts().at(t) + (t > lead ? last.at(t - lead) : 0));
      if (stock != null && backlog != null && (lost != null || product.lostSaleCost().isEmpty())) {
        return new Flow(
            made,
            setups,
            waiting,
            last,
            steps.get(0),
            arrivals,
            drawn,
            stock,
            backlog,
            lost != null ? lost : none);
      }
      double opening = product.openingStock() - product.openingBacklog();
      Series wanted = plus(periods, product.demand(), 1, drawn);
      Series gone =
          lost != null ? lost : leastLost(product, balance(periods, opening, arrivals, wanted));
      Series net = balance(periods, opening, arrivals, plus(periods, wanted, -1, gone));
      Series owed = backlog != null ? backlog : leastOwed(product, net, gone);
      Series held = stock != null ? stock : plus(periods, net, 1, owed);
      return new Flow(made, setups, waiting, last, steps.get(0), arrivals, drawn, held, owed, gone);
    }

    /** Where a shortage may not be late, the latest demand up to then is lost. */
    private static Series leastLost(Product product, Series net) {
      double[] gone = new double[net.length().orElseThrow()];
      double sum = 0;
      for (int t = 1; t <= gone.length && product.lostSaleCost().isPresent(); t++) {
        double wanted = product.minStock().at(t) - net.at(t);
        boolean mayBeLate = lateCost(product, t, gone.length).isPresent();
        for (int from = t;
            from >= 1 && !mayBeLate && wanted - sum > Tolerance.ROUNDING * Math.abs(wanted);
            from--) {
          double more = Math.min(wanted - sum, product.demand().at(from) - gone[from - 1]);
          gone[from - 1] += more;
          sum += more;
        }
      }
      return Series.of(gone);
    }

    /**
     * Units that parents or the minimum stock need later are held back, so customers start to wait
     * before that.
     */
    private Series leastOwed(Product product, Series net, Series gone) {
      double[] owed = new double[net.length().orElseThrow()];
      for (int t = owed.length; t >= 1; t--) {
        double later =
            stock == null && product.backlogCost().isPresent() && t < owed.length
                ? owed[t] - product.demand().at(t + 1) + gone.at(t + 1)
                : 0;
        owed[t - 1] =
            Math.max(
                owed(product, net, t),
                t < owed.length && later > Tolerance.ROUNDING * owed[t] ? later : 0);
      }
      return Series.of(owed);
    }

    private double owed(Product product, Series net, int period) {
      boolean mayBeLate = lateCost(product, period, net.length().orElseThrow()).isPresent();
      double held =
          stock != null ? stock.at(period) : mayBeLate ? product.minStock().at(period) : 0;
      double owed = held - net.at(period);
      return owed > Tolerance.ROUNDING * held ? owed : 0;
    }

    /** A lot's rounding stays in the level until its last units go, however few they are. */
    private static Series balance(int periods, double opening, Series in, Series out) {
      double[] levels = new double[periods];
      double level = opening;
      double passed = Math.abs(opening);
      for (int t = 1; t <= periods; t++) {
        double size = Math.abs(level) + Math.abs(in.at(t));
        passed += Math.abs(in.at(t));
        double carried =
            Math.min(100 * Tolerance.ROUNDING * passed, Tolerance.RULE * Math.abs(out.at(t)));
        level += in.at(t) - out.at(t);
        level = Math.abs(level) <= Math.max(Tolerance.ROUNDING * size, carried) ? 0 : level;
        levels[t - 1] = level;
      }
      return Series.of(levels);
    }
  }

  /** Empty where nothing may be late at the end of the period. */
  static OptionalDouble lateCost(Product product, int period, int periods) {
    return period < periods ? product.backlogCost() : product.closingBacklogCost();
  }

  static Series plus(int periods, Series series, double times, Series more) {
    return Series.tabulate(periods, t -> series.at(t) + times * more.at(t));
  }
}
