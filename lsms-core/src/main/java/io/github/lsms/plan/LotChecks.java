package io.github.lsms.plan;

import static io.github.lsms.plan.Violations.show;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Violation.Rule;
import org.jspecify.annotations.Nullable;

/**
 * The checker's rules for lots, runs, lead times, lost sales and backlog. A setup is checked with
 * its machine's minutes.
 */
final class LotChecks {
  /** A lot is its multiple but for the last digits, whatever the size of the plant. */
  private static final double MULTIPLE = 1e-9;

  private LotChecks() {}

  /** With no machine, they are a bought product's orders. */
  static void lots(
      Plan plan,
      Product product,
      @Nullable Machine machine,
      Tolerance tolerance,
      Violations found) {
    Series made = machine == null ? plan.bought(product) : plan.production(product, machine);
    double least =
        machine == null ? product.minLot() : machine.hasSequence() ? 0 : product.minLot(machine);
    (machine == null ? product.firmOrders() : product.firmLots(machine))
        .forEach(
            (t, firm) -> {
              double off = Math.abs(made.at(t) - firm);
              if (off > (firm > 0 ? tolerance.around(firm) : 0)) {
                found.add(
                    Rule.FIRM_LOT,
                    product,
                    machine,
                    t,
                    off,
                    "the lot of " + show(made.at(t)) + " is firm at " + show(firm));
              }
            });
    double multiple = product.lotMultiple().orElse(0);
    for (int t = 1; t <= plan.instance().periods(); t++) {
      double lot = made.at(t);
      if (lot > 0 && least - lot > tolerance.around(lot)) {
        found.add(
            Rule.MIN_LOT,
            product,
            machine,
            t,
            least - lot,
            "the lot of " + show(lot) + " is below the minimum of " + show(least));
      }
      double off = multiple > 0 ? Math.abs(lot - multiple * Math.rint(lot / multiple)) : 0;
      if (off > MULTIPLE * Math.abs(lot)) {
        found.add(
            Rule.LOT_MULTIPLE,
            product,
            machine,
            t,
            off,
            "the lot of " + show(lot) + " is not a multiple of " + show(multiple));
      }
    }
  }

  /** On a machine that has sequences, the least lots hold for its runs. */
  static void sequences(Plan plan, Machine machine, Violations found) {
    for (Sequence.Entry entry : plan.sequence(machine).omitted()) {
      double lot = plan.production(entry.product(), machine, entry.period());
      found.add(
          Rule.SEQUENCE,
          entry.product(),
          machine,
          entry.period(),
          lot,
          "the lot of " + show(lot) + " is not in the sequence");
    }
    for (Sequence.Run run : plan.runs(machine, plan.instance().periods())) {
      if (run.least() - run.made() > new Tolerance(run.least()).around(run.made())) {
        found.add(
            Rule.MIN_LOT,
            run.product(),
            machine,
            Math.max(1, run.first()),
            run.least() - run.made(),
            (run.first() == 0 ? "the opening run" : "the run")
                + " of "
                + show(run.made())
                + " is below the minimum of "
                + show(run.least()));
      }
    }
  }

  static void leadTime(Plan plan, Product product, Violations found) {
    int periods = plan.instance().periods();
    for (int t = Math.max(0, periods - product.leadTime()) + 1; t <= periods; t++) {
      double lot = plan.finished(product, t);
      if (lot > 0) {
        found.add(
            Rule.LEAD_TIME,
            product,
            null,
            t,
            lot,
            "the lot of " + show(lot) + " would arrive after the horizon");
      }
    }
  }

  static void lostSales(Plan plan, Product product, Tolerance tolerance, Violations found) {
    Series lost = plan.lost(product);
    boolean allowed = product.lostSaleCost().isPresent();
    for (int t = 1; t <= plan.instance().periods(); t++) {
      double most = allowed ? product.demand().at(t) : 0;
      if (lost.at(t) - most > tolerance.around(most)) {
        found.add(
            Rule.LOST_SALE,
            product,
            null,
            t,
            lost.at(t) - most,
            show(lost.at(t))
                + " units are lost, but "
                + (allowed ? "the demand is " + show(most) : "all demand must be served"));
      }
    }
  }

  /**
   * Backlog grows by at most the period's demand, less what is lost. Any more would stand for units
   * that a parent took, or that lie in stock, though they were never made.
   */
  static void backlogGrowth(Plan plan, Product product, Tolerance tolerance, Violations found) {
    Series backlog = plan.backlog(product);
    Series lost = plan.lost(product);
    boolean isComponent = !plan.instance().parents(product).isEmpty();
    for (int t = 1; t <= plan.instance().periods(); t++) {
      double before = t == 1 ? product.openingBacklog() : backlog.at(t - 1);
      double missing = backlog.at(t) - before - Math.max(0, product.demand().at(t) - lost.at(t));
      if (missing > tolerance.around(backlog.at(t))) {
        found.add(
            isComponent ? Rule.COMPONENT : Rule.BACKLOG_GROWTH,
            product,
            null,
            t,
            missing,
            show(missing)
                + (isComponent
                    ? " units are used as a component before they are made"
                    : " units are counted as stock before they are made"));
      }
    }
  }
}
