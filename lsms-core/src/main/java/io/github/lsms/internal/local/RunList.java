package io.github.lsms.internal.local;

import io.github.lsms.internal.table.Noise;
import java.util.Arrays;

/** The runs of some periods of a machine, in their order, for a move to rearrange. */
final class RunList {
  int[] slots = new int[32];
  double[] units = new double[32];
  int count;

  /**
   * Lots that follow each other in one run become one entry, and a run that makes nothing is left
   * out.
   */
  void read(WorkingSequence list, int first, int last) {
    count = 0;
    for (int node = list.firstFrom(first); list.period(node) <= last; node = list.next(node)) {
      if (count > 0 && slots[count - 1] == list.slot(node)) {
        units[count - 1] += list.lot(node);
      } else if (list.lot(node) > 0) {
        insert(count, list.slot(node), list.lot(node));
      }
    }
  }

  void insert(int place, int slot, double made) {
    if (count == slots.length) {
      slots = Arrays.copyOf(slots, 2 * count);
      units = Arrays.copyOf(units, 2 * count);
    }
    for (int k = count++; k > place; k--) {
      slots[k] = slots[k - 1];
      units[k] = units[k - 1];
    }
    slots[place] = slot;
    units[place] = made;
  }

  /** Moves some or all units of a run to just before another. */
  void move(int run, int before, double made) {
    insert(before, slots[run], made);
    int source = before <= run ? run + 1 : run;
    units[source] -= made;
    if (units[source] <= Noise.COST * made) {
      for (int k = source; k + 1 < count; k++) {
        slots[k] = slots[k + 1];
        units[k] = units[k + 1];
      }
      count--;
    }
  }

  void swap(int one, int other) {
    int slot = slots[one];
    double made = units[one];
    slots[one] = slots[other];
    units[one] = units[other];
    slots[other] = slot;
    units[other] = made;
  }

  /** Lets the runs from the middle up to the end go before those from the start. */
  void rotate(int start, int middle, int end) {
    reverse(start, middle);
    reverse(middle, end);
    reverse(start, end);
  }

  private void reverse(int start, int end) {
    for (int k = start, other = end - 1; k < other; k++, other--) {
      swap(k, other);
    }
  }

  /** The next run of the same slot, forwards or backwards; -1 for none. */
  int partner(int run, int direction) {
    for (int k = run + direction; k >= 0 && k < count; k += direction) {
      if (slots[k] == slots[run]) {
        return k;
      }
    }
    return -1;
  }
}
