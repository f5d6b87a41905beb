package io.github.lsms.app.briefing;

import io.github.lsms.app.display.Figures;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.plan.Concession;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One rule that yields in consecutive periods, as one exception.
 *
 * @param last the last of those periods
 * @param most the largest amount in any of them
 */
record ConcessionRun(Concession first, int last, double most) {
  /** They keep the order of their first concessions. Each cut lot stands alone. */
  static List<ConcessionRun> of(List<Concession> concessions) {
    List<ConcessionRun> runs = new ArrayList<>();
    Map<List<Object>, Integer> latest = new HashMap<>();
    for (Concession next : concessions) {
      List<Object> rule =
          List.of(
              next.kind(),
              next.product().map(Product::name),
              next.machine().map(Machine::name),
              next.resource().map(Resource::name));
      Integer place = latest.get(rule);
      if (place != null
          && next.kind() != Concession.Kind.FIRM_LOT
          && runs.get(place).last + 1 == next.period()) {
        runs.set(
            place,
            new ConcessionRun(
                runs.get(place).first,
                next.period(),
                Math.max(runs.get(place).most, next.amount())));
      } else {
        latest.put(rule, runs.size());
        runs.add(new ConcessionRun(next, next.period(), next.amount()));
      }
    }
    return runs;
  }

  String inWords(List<String> labels) {
    return first.message()
        + (last == first.period()
            ? ""
            : " It lasts until period "
                + labels.get(last - 1)
                + (most > first.amount() ? ", and grows to " + Figures.quantity(most) : "")
                + ".");
  }
}
