package io.github.lsms.internal.table;

/** A number for each store at the end of each period. Period 0 holds the opening. */
public final class Levels extends Grid {
  public Levels(int stores, int periods) {
    super(stores, 0, periods);
  }

  public Levels copy() {
    return slice(new Span(0, periods()));
  }

  /** The levels of a span, from those that it opens with. */
  public Levels slice(Span span) {
    Levels part = new Levels(columns(), span.length());
    part.fillFrom(this, span);
    return part;
  }

  /** Takes over the levels of a span, with those that it opens with. */
  public void replace(Span span, Levels part) {
    System.arraycopy(part.values, 0, values, place(0, span.from()), part.values.length);
  }

  /** Whether all stores hold the same in both, but for noise, at the end of a period. */
  public boolean agreesAt(int period, Levels other) {
    return sameQuantities(other, place(0, period), place(0, period + 1));
  }
}
