package io.github.lsms.internal.reserve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Notes changes, so that a trial can be taken back. Trials may be nested. */
public final class Journal {
  private final List<Runnable> undoings = new ArrayList<>();

  void add(double[] numbers, int place, double more) {
    double before = numbers[place];
    numbers[place] += more;
    onUndo(() -> numbers[place] = before);
  }

  /** Adds to all the numbers from a place on. */
  void addFrom(double[] numbers, int first, double more) {
    double[] before = Arrays.copyOfRange(numbers, Math.min(first, numbers.length), numbers.length);
    for (int k = first; k < numbers.length; k++) {
      numbers[k] += more;
    }
    onUndo(
        () -> System.arraycopy(before, 0, numbers, numbers.length - before.length, before.length));
  }

  void onUndo(Runnable undoing) {
    undoings.add(undoing);
  }

  /** Keeps a trial's changes if it succeeds, and returns whether it did. */
  public boolean keepIf(BooleanSupplier trial) {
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
  public void forget() {
    undoings.clear();
  }
}
