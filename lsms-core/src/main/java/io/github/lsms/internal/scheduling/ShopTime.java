package io.github.lsms.internal.scheduling;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.List;

/**
 * The periods and the machines' open hours, in minutes from the start of the horizon.
 *
 * @param periods from the first; one may end after the next has begun, where a night shift belongs
 *     to it
 * @param hours in the order of the plant's machines
 */
public record ShopTime(List<OpenHours.Window> periods, List<OpenHours> hours) {
  /**
   * With no calendar, a period is as long as its longest machine's capacity and overtime. Each
   * machine is open from its start, and all are open after the horizon.
   */
  public static ShopTime of(Plan plan) {
    Instance plant = plan.instance();
    List<Series> minutes =
        plant.machines().stream()
            .map(
                machine ->
                    Series.tabulate(
                        plant.periods(),
                        t ->
                            plan.on(machine).at(t)
                                * (plant.capacity(machine).at(t) + plan.overtime(machine).at(t))))
            .toList();
    List<OpenHours.Window> periods = new ArrayList<>();
    double end = 0;
    for (int t = 1; t <= plant.periods(); t++) {
      int period = t;
      periods.add(
          new OpenHours.Window(
              end, end + minutes.stream().mapToDouble(own -> own.at(period)).max().orElseThrow()));
      end = periods.get(t - 1).to();
    }
    List<OpenHours> hours = new ArrayList<>();
    for (Machine machine : plant.machines()) {
      List<List<OpenHours.Window>> windows = new ArrayList<>();
      for (int t = 1; t <= plant.periods(); t++) {
        double from = periods.get(t - 1).from();
        windows.add(
            List.of(
                new OpenHours.Window(
                    from + plan.starts(machine).at(t) * machine.startTime(),
                    from + minutes.get(hours.size()).at(t))));
      }
      windows.add(List.of(new OpenHours.Window(end, Double.POSITIVE_INFINITY)));
      hours.add(new OpenHours(windows));
    }
    return new ShopTime(periods, hours);
  }

  /** The period after the last begins where that ends. */
  public double begin(int period) {
    return period > periods.size() ? end(periods.size()) : periods.get(period - 1).from();
  }

  public double end(int period) {
    return periods.get(period - 1).to();
  }
}
