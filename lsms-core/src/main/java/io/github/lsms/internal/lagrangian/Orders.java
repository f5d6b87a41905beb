package io.github.lsms.internal.lagrangian;

import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.table.Noise;
import java.util.BitSet;
import java.util.List;

/**
 * What a product must finish and by when, net of its opening and minimum stocks. The first orders
 * are filled from the opening WIP, and so enter the route at a later stage.
 */
final class Orders {
  final int count;
  final double total;
  final int[] due;
  final int[] entry;
  final double[] units;

  /** The orders that fill a minimum stock, and so cannot wait even where customers can. */
  final BitSet urgent = new BitSet();

  /** The stock at the end of each period if each order is finished just when it is due. */
  final double[] baseStock;

  /** For each stage's store, the opening WIP that no order needs. */
  final double[] leftOver;

  Orders(List<Item> items, int periods) {
    Item last = items.get(items.size() - 1);
    double[] needed = new double[periods + 1];
    baseStock = new double[periods + 1];
    baseStock[0] = last.opening();
    for (int t = 1; t <= periods; t++) {
      baseStock[t] = baseStock[t - 1] - last.due(t);
      needed[t] = Math.max(0, last.minLevel(t) - baseStock[t]);
    }
    // A minimum stock that falls again must be made, unless customers can wait for its units.
    boolean late = last.mayBeLate();
    for (int k = 1; k < periods; k++) {
      int t = late ? periods - k : k + 1;
      needed[t] = late ? Math.min(needed[t], needed[t + 1]) : Math.max(needed[t], needed[t - 1]);
    }
    double[] forMinimum = new double[periods + 1];
    for (int t = 1; t <= periods && late; t++) {
      forMinimum[t] = Math.max(forMinimum[t - 1], last.minLevel(t) - last.opening());
      needed[t] = Math.max(needed[t], forMinimum[t]);
    }
    leftOver = items.stream().mapToDouble(stage -> stage.isLast() ? 0 : stage.opening()).toArray();
    due = new int[(last.mayHoldBack() ? 2 : 1) * periods + items.size()];
    entry = new int[due.length];
    units = new double[due.length];
    int made = 0;
    for (int t = 1, store = items.size() - 2; t <= periods; t++) {
      baseStock[t] += needed[t];
      double noise = 10 * Noise.ROUNDING * (needed[t] + last.opening());
      for (double open = needed[t] - needed[t - 1]; open > noise; open -= units[made++]) {
        while (store >= 0 && leftOver[store] <= noise) {
          store--;
        }
        due[made] = t;
        entry[made] = store + 1;
        double belowMinimum = forMinimum[t] - (needed[t] - open);
        urgent.set(made, belowMinimum > noise);
        units[made] =
            Math.min(
                belowMinimum > noise ? Math.min(open, belowMinimum) : open,
                store < 0 ? open : leftOver[store]);
        if (store >= 0) {
          leftOver[store] -= units[made];
        }
      }
    }
    count = made;
    total = needed[periods];
  }
}
