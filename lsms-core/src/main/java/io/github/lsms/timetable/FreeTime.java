package io.github.lsms.timetable;

import io.github.lsms.internal.scheduling.OpenHours.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Fits a machine's overtime into the time of a period that no shift takes. */
final class FreeTime {
  private FreeTime() {}

  /** In order. The shifts are by period, and one of an earlier period may reach into this one. */
  static List<Window> in(Window period, List<List<Window>> shifts, int number) {
    double from = period.from();
    for (int t = Math.max(1, number - 2); t < number; t++) {
      for (Window shift : shifts.get(t - 1)) {
        from = Math.max(from, shift.to());
      }
    }
    List<Window> free = new ArrayList<>();
    for (Window shift : shifts.get(number - 1)) {
      free.add(new Window(from, Math.min(period.to(), shift.from())));
      from = Math.max(from, shift.to());
    }
    free.add(new Window(from, period.to()));
    return free.stream().filter(gap -> gap.to() > gap.from()).toList();
  }

  /**
   * A period's shifts with its overtime. That follows the last shift, then the earlier ones, and
   * only then comes before the first.
   */
  static List<Window> withOvertime(
      Window period, List<List<Window>> shifts, int number, double minutes) {
    List<Window> own = shifts.get(number - 1);
    if (minutes <= 0) {
      return own;
    }
    List<Window> all = new ArrayList<>(own);
    List<Window> free = in(period, shifts, number);
    double left = minutes;
    for (int k = free.size() - 1; k >= 0 && left > 0; k--) {
      Window gap = free.get(k);
      double taken = Math.min(left, gap.to() - gap.from());
      boolean isBefore = !own.isEmpty() && gap.to() <= own.get(0).from();
      all.add(
          isBefore
              ? new Window(gap.to() - taken, gap.to())
              : new Window(gap.from(), gap.from() + taken));
      left -= taken;
    }
    all.sort(Comparator.comparingDouble(Window::from));
    return all;
  }

  /** What is left of some windows after their first so many minutes. */
  static List<Window> after(List<Window> windows, double minutes) {
    List<Window> rest = new ArrayList<>();
    double left = minutes;
    for (Window window : windows) {
      double taken = Math.min(left, window.to() - window.from());
      rest.add(new Window(window.from() + taken, window.to()));
      left -= taken;
    }
    return rest;
  }
}
