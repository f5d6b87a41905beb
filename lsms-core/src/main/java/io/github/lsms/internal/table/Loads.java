package io.github.lsms.internal.table;

/** A load, or a price of load, for each of some {@link Cells}. */
public final class Loads extends Grid {
  public Loads(Cells cells) {
    super(cells.machines(), 1, cells.periods());
  }

  public double at(int cell) {
    return values[cell];
  }

  public void set(int cell, double value) {
    values[cell] = value;
  }

  /** Whether both are the same but for noise. */
  public boolean agreesWith(Loads other) {
    return sameQuantities(other, 0, values.length);
  }
}
