package io.github.lsms.internal.local;

import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.Operation;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Where a working plan keeps one machine's sequences: a list that is linked over the whole horizon.
 * A <i>node</i> is a slot in a period. The list begins with the opening setup in period 0, and ends
 * with no slot after the last period.
 */
final class WorkingSequence {
  /** Stands for no node after another, where the list's own end is not meant. */
  static final int ABSENT = 0;

  final Changeovers changeovers;
  final int index;
  final boolean keeps;
  final int head;
  final int tail;

  /** The limit on what its runs lack; -1 if they need nothing. */
  final int runLimit;

  private final int bits;
  private final int start;
  private final int[] lotRows;

  /** The minutes of a unit of each slot, for each minute of unit time. */
  final double[] work;

  private double[] values = {};

  /** Its numbers begin at the given place. */
  WorkingSequence(
      Changeovers changeovers,
      int periods,
      int start,
      int runLimit,
      ToIntFunction<Operation> lotRow) {
    this.changeovers = changeovers;
    this.start = start;
    this.runLimit = runLimit;
    index = changeovers.machine().index();
    keeps = changeovers.keepsSetup();
    bits = Integer.SIZE - Integer.numberOfLeadingZeros(changeovers.slots());
    head = node(changeovers.opening(), 0);
    tail = node(Changeovers.NONE, periods + 1);
    lotRows = changeovers.machine().operations().stream().mapToInt(lotRow).toArray();
    work =
        changeovers.machine().operations().stream()
            .mapToDouble(operation -> operation.work(operation.stepOn(changeovers.machine())))
            .toArray();
  }

  static boolean hasLeastRuns(Changeovers changeovers) {
    return changeovers.keepsSetup()
        && (changeovers.openingRun() > 0
            || IntStream.range(0, changeovers.slots())
                .anyMatch(slot -> changeovers.leastRun(slot) > 0));
  }

  /** The place after its numbers. */
  int end() {
    return nextPlace(tail + 1);
  }

  /** Starts an empty list in an array of zeros. */
  void clear(double[] all) {
    values = all;
    values[nextPlace(head)] = tail;
    values[previousPlace(tail)] = head;
  }

  int node(int slot, int period) {
    return (period << bits) + slot + 1;
  }

  int slot(int node) {
    return (node & ((1 << bits) - 1)) - 1;
  }

  int period(int node) {
    return node >> bits;
  }

  int nextPlace(int node) {
    return start + 3 * node;
  }

  int previousPlace(int node) {
    return start + 3 * node + 1;
  }

  /** At a run's first node, its {@link #lackOf}. */
  int lackPlace(int node) {
    return start + 3 * node + 2;
  }

  /** A period's first node is kept in the unused node of no slot. */
  int firstPlace(int period) {
    return nextPlace(node(Changeovers.NONE, period));
  }

  int next(int node) {
    return (int) values[nextPlace(node)];
  }

  int previous(int node) {
    return (int) values[previousPlace(node)];
  }

  boolean has(int node) {
    return next(node) != ABSENT;
  }

  /** The first node of a period, or of the next that has any. */
  int firstFrom(int period) {
    for (int t = period; t < period(tail); t++) {
      if (values[firstPlace(t)] != ABSENT) {
        return (int) values[firstPlace(t)];
      }
    }
    return tail;
  }

  int lastUpTo(int period) {
    return previous(firstFrom(period + 1));
  }

  double lot(int node) {
    return node == head || node == tail ? 0 : values[lotRows[slot(node)] + period(node)];
  }

  Operation operation(int node) {
    return changeovers.operation(slot(node));
  }

  /** Whether the second node goes on with the first one's run. */
  boolean continues(int before, int node) {
    return keeps && slot(before) == slot(node) && node != tail;
  }

  private int state(int before, int node) {
    return keeps || period(before) == period(node) ? slot(before) : Changeovers.NONE;
  }

  /** Of the changeover to a node, if it followed another. */
  double cost(int before, int node) {
    return node == tail || continues(before, node)
        ? 0
        : changeovers.cost(state(before, node), slot(node), period(node));
  }

  double minutes(int before, int node) {
    return node == tail || continues(before, node)
        ? 0
        : changeovers.minutes(state(before, node), slot(node));
  }

  /** It is 1 if that is a changeover, and else 0. */
  int count(int before, int node) {
    return node == tail || continues(before, node) ? 0 : 1;
  }

  /** The least of the run that begins at a node. */
  double leastRun(int first) {
    return first == head ? changeovers.openingRun() : changeovers.leastRun(slot(first));
  }

  /** From a half for a run that lacks next to nothing, to 1 for one that makes nothing. */
  static double lackOf(double made, double least) {
    return 1 - made / least / 2;
  }

  /** What a node must make for its run to reach its least. */
  double owed(int node) {
    double others = 0;
    int first = node;
    while (first != head && continues(previous(first), first)) {
      first = previous(first);
      others += lot(first);
    }
    for (int last = node;
        continues(last, next(last)) && others < leastRun(first);
        last = next(last)) {
      others += lot(next(last));
    }
    return leastRun(first) - others;
  }

  double lack(int node) {
    return values[lackPlace(node)];
  }

  /** Whether a period has more than so many entries. */
  boolean hasMore(int period, int entries) {
    int node = firstFrom(period);
    for (int k = 0; k < entries && period(node) == period; k++) {
      node = next(node);
    }
    return period(node) == period;
  }

  int[] slots(int period) {
    return IntStream.iterate(firstFrom(period), node -> period(node) == period, this::next)
        .map(this::slot)
        .toArray();
  }
}
