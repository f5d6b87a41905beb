package io.github.lsms.internal.network;

import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The rules of a machine that is on or off in each period. */
public final class Switching {
  private final Machine model;

  /** The periods in which some run of the machine can lie. */
  private final BitSet possible = new BitSet();

  /** The minutes of its longest period. */
  private final double longest;

  Switching(Machine model, Series capacity, int periods) {
    this.model = model;
    longest =
        IntStream.rangeClosed(1, periods)
            .mapToDouble(t -> capacity.at(t) == 0 ? 0 : capacity.at(t) + model.maxOvertime().at(t))
            .max()
            .orElseThrow();
    IntToDoubleFunction spare =
        t ->
            capacity.at(t) == 0
                ? -1
                : (capacity.at(t) + model.maxOvertime().at(t)) * (1 + Noise.COST)
                    - minLoad() * model.minUnitTime();
    for (int first = 1, end; first <= periods; first = end + 1) {
      end = first;
      while (end <= periods && spare.applyAsDouble(end) >= 0) {
        end++;
      }
      boolean goesOn = first == 1 && opensOn();
      int start = first;
      while (!goesOn
          && start < end
          && (spare.applyAsDouble(start) < startTime() || start < firstStart())) {
        start++;
      }
      if (goesOn || end > periods || end - start >= minOn()) {
        possible.set(start, end);
      }
    }
  }

  private long firstStart() {
    return opensOn() ? 1L + minOff() + heldPeriods() : heldPeriods() + 1L;
  }

  public double startCost() {
    return model.startCost();
  }

  public double startTime() {
    return model.startTime();
  }

  public int minOn() {
    return Math.max(1, model.minOn());
  }

  public int minOff() {
    return Math.max(1, model.minOff());
  }

  public double minLoad() {
    return model.minLoad();
  }

  /** Whether it is on before period 1. */
  public boolean opensOn() {
    return model.openingOn().isPresent();
  }

  /** For how many of the first periods it must keep its opening state. */
  public int heldPeriods() {
    return Math.max(
        0,
        opensOn()
            ? model.minOn() - model.openingOn().getAsInt()
            : model.minOff() - model.openingOff().orElse(Integer.MAX_VALUE));
  }

  /**
   * It cannot be on where it is closed, where its least load or its start does not fit, or where
   * too few such periods follow each other.
   */
  public boolean canBeOn(int period) {
    return possible.get(period);
  }

  /** The first period in which it must stay on but cannot, if there is one. */
  public OptionalInt firstBrokenPromise(int periods) {
    return IntStream.rangeClosed(1, opensOn() ? Math.min(periods, heldPeriods()) : 0)
        .filter(t -> !canBeOn(t))
        .findFirst();
  }

  /**
   * Why it can never be started, as the second half of a sentence; empty if that is not for lack of
   * minutes.
   */
  public Optional<String> fitsNoPeriod() {
    double running = minLoad() * model.minUnitTime();
    String what =
        running > longest
            ? "minLoad of " + model + " takes " + Words.show(running)
            : "startTime of "
                + model
                + (running > 0 ? " with its minLoad" : "")
                + " takes "
                + Words.show(running + startTime());
    return Optional.of(
            "the " + what + " minutes, but no period has more than " + Words.show(longest))
        .filter(any -> longest > 0 && running + startTime() > longest * (1 + Noise.COST));
  }
}
