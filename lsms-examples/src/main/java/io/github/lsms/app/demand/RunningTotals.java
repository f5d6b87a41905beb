package io.github.lsms.app.demand;

import io.github.lsms.app.spreadsheet.Amount;

/**
 * The sums that a total among order lines can be: of all lines, of those since the last total, or
 * of the last product's.
 */
final class RunningTotals {
  private record Sum(Amount units, long lines) {
    static final Sum NONE = new Sum(Amount.ZERO, 0);

    Sum plus(Amount more) {
      return new Sum(units.plus(more), lines + 1);
    }

    /** A line that equals the only one before it may as well be a second order. */
    boolean is(Amount total) {
      return lines > 1 && units.matches(total);
    }
  }

  private Sum all = Sum.NONE;
  private Sum group = Sum.NONE;
  private Sum ofProduct = Sum.NONE;
  private String product = "";
  private boolean severalProducts;

  void add(String name, Amount units) {
    all = all.plus(units);
    group = group.plus(units);
    ofProduct = (name.equals(product) ? ofProduct : Sum.NONE).plus(units);
    severalProducts |= all.lines > 1 && !name.equals(product);
    product = name;
  }

  void startGroup() {
    group = Sum.NONE;
    ofProduct = Sum.NONE;
  }

  boolean has(Amount total) {
    boolean afterTotal = group.lines < all.lines;
    return all.is(total)
        || group.is(total)
        || ofProduct.is(total)
        || (afterTotal && group.lines == 1 && group.units.matches(total));
  }

  /** Whether a row that names a product sums its lines just before. */
  boolean isOf(String name, Amount total) {
    return name.equals(product)
        && (ofProduct.is(total)
            || ((!severalProducts || ofProduct.lines == group.lines) && has(total)));
  }

  boolean isGrandTotal(Amount total) {
    return all.units.matches(total);
  }
}
