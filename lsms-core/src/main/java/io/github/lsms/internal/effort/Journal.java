package io.github.lsms.internal.effort;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Notes changes, so that a trial can be taken back. Trials may be nested. */
final class Journal {
  private final List<Runnable> undoings = new ArrayList<>();

  void add(double[] numbers, int place, double more) {
    double before = numbers[place];
    numbers[place] += more;
    onUndo(() -> numbers[place] = before);
  }

  /** Adds to all the numbers from a place on. */
  void addFrom(double[] numbers, int first, double more) {
    double[] before = numbers.clone();
    for (int k = first; k < numbers.length; k++) {
      numbers[k] += more;
    }
    onUndo(() -> System.arraycopy(before, 0, numbers, 0, before.length));
  }

  void onUndo(Runnable undoing) {
    undoings.add(undoing);
  }

  /** Keeps a trial's changes if it succeeds, and returns whether it did. */
  boolean keepIf(BooleanSupplier trial) {
    int start = undoings.size();
    boolean succeeds = trial.getAsBoolean();
    if (!succeeds) {
      undoTo(start);
    }
    return succeeds;
  }

  /** Returns whether a trial would succeed, and keeps none of its changes. */
  boolean wouldSucceed(BooleanSupplier trial) {
    int start = undoings.size();
    boolean succeeds = trial.getAsBoolean();
    undoTo(start);
    return succeeds;
  }

  private void undoTo(int size) {
    while (undoings.size() > size) {
      undoings.remove(undoings.size() - 1).run();
    }
  }

  /** Makes all changes so far final. */
  void forget() {
    undoings.clear();
  }
}
