package io.github.lsms.explain;

import io.github.lsms.internal.network.Words;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Shortfall;
import java.util.Optional;
import java.util.function.Supplier;

/** One share of an order line that is late or lost. */
record Lateness(
    CustomerOrder order,
    Shortfall.Kind kind,
    double quantity,
    int periodsLate,
    double cost,
    Optional<Causes.Found> found,
    String unit)
    implements LateOrder {
  /** Empty for a share that is on time. */
  static Optional<Lateness> of(
      Serving.Share share, Product product, int periods, Supplier<Causes> causes, String unit) {
    int due = Math.max(1, share.line().period());
    int served = share.served();
    if (served == 0) {
      return Optional.of(
          new Lateness(
              share.line(),
              Shortfall.Kind.LOST,
              share.units(),
              0,
              share.units() * product.lostSaleCost().orElse(0),
              Optional.of(causes.get().of(product, due, due)),
              unit));
    }
    if (served <= share.line().period()) {
      return Optional.empty();
    }
    double each = product.backlogCost().orElse(0);
    double cost =
        each * (Math.min(served, periods) - due)
            + (served > periods ? product.closingBacklogCost().orElse(each) : 0);
    return Optional.of(
        new Lateness(
            share.line(),
            served > periods ? Shortfall.Kind.STILL_LATE : Shortfall.Kind.LATE,
            share.units(),
            served - share.line().period(),
            share.units() * cost,
            served > due
                ? Optional.of(causes.get().of(product, due, served - 1))
                : Optional.empty(),
            unit));
  }

  @Override
  public Optional<Cause> cause() {
    return found.map(Cause.class::cast);
  }

  @Override
  public String message() {
    boolean isWhole = quantity >= order.quantity() * (1 - Noise.QUANTITY);
    String who =
        order.number().isEmpty()
            ? "Demand for " + Words.show(quantity) + " " + order.product()
            : isWhole
                ? order.number()
                : order.number()
                    + ", for "
                    + Words.show(quantity)
                    + " of its "
                    + Words.show(order.quantity())
                    + " "
                    + order.product()
                    + ",";
    return who
        + " is "
        + (kind == Shortfall.Kind.LOST
            ? "lost"
            : (kind == Shortfall.Kind.STILL_LATE ? "at least " : "")
                + Words.count(periodsLate, unit)
                + " late")
        + ": "
        + found.map(Cause::message).orElse("it was overdue at the start, and is served at once")
        + ".";
  }

  @Override
  public String toString() {
    return message();
  }
}
