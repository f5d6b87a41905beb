package io.github.lsms.internal.scheduling;

import java.util.Arrays;
import java.util.List;

/**
 * When one machine is open. A <i>time</i> is in minutes from the start of the horizon, and a
 * <i>minute</i> counts only those in which the machine is open.
 */
public final class OpenHours {
  /** A stretch of time. */
  public record Window(double from, double to) {}

  /** The share of a time that is only rounding. */
  private static final double ROUNDING = 1e-12;

  private final List<Window> windows;
  private final double[] opens;
  private final double[] closes;

  /** The open minutes before each window, and before each period. */
  private final double[] before;

  private final double[] beforePeriod;

  /**
   * The windows are in order and do not overlap.
   *
   * @param byPeriod those of each period from the first, and then those after the horizon, of which
   *     the last never ends
   */
  public OpenHours(List<List<Window>> byPeriod) {
    windows =
        byPeriod.stream().flatMap(List::stream).filter(window -> window.to > window.from).toList();
    opens = windows.stream().mapToDouble(Window::from).toArray();
    closes = windows.stream().mapToDouble(Window::to).toArray();
    before = new double[opens.length];
    Arrays.setAll(before, k -> k == 0 ? 0 : before[k - 1] + closes[k - 1] - opens[k - 1]);
    beforePeriod = new double[byPeriod.size() + 1];
    for (int t = 1, k = 0; t <= byPeriod.size(); t++) {
      beforePeriod[t] = before[k];
      k += (int) byPeriod.get(t - 1).stream().filter(window -> window.to > window.from).count();
    }
  }

  public List<Window> windows() {
    return windows;
  }

  /** The first minute that belongs to a period, or to a later one. */
  double firstMinute(int period) {
    return beforePeriod[period];
  }

  public double minuteAt(double time) {
    int k = lastUpTo(opens, time);
    return k < 0 ? 0 : before[k] + Math.min(time, closes[k]) - opens[k];
  }

  /** When work that begins with a minute starts, which is never at the close of a window. */
  double startAt(double minute) {
    int k = lastUpTo(before, minute * (1 + ROUNDING));
    return opens[k] + Math.max(0, minute - before[k]);
  }

  /**
   * When work that lasts up to a minute ends. A lot that misses the close of a window only by the
   * tolerance of its plan ends with it.
   */
  double endAt(double minute) {
    int k = Math.max(0, lastUpTo(before, minute - tolerance(minute)));
    return Math.min(closes[k], opens[k] + minute - before[k]);
  }

  private static double tolerance(double minute) {
    return 2e-5 + ROUNDING * minute;
  }

  /** Hears of each part of a stretch of time in which the machine is open. */
  interface Part {
    void of(double from, double to);
  }

  void forEachPart(double from, double to, Part part) {
    for (int k = Math.max(0, lastUpTo(opens, from)); k < opens.length && opens[k] < to; k++) {
      if (closes[k] > from) {
        part.of(Math.max(from, opens[k]), Math.min(to, closes[k]));
      }
    }
  }

  private static int lastUpTo(double[] sorted, double value) {
    int found = Arrays.binarySearch(sorted, value + 0.0);
    return found >= 0 ? found : -found - 2;
  }
}
