package io.github.lsms.app.report;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The pictures of a plan's lots: how each machine spends its minutes, and how steps are shared. */
final class LotCharts {
  static final int COLOURS = 8;

  /** More lots than this on one machine would be too thin to see apart. */
  private static final int MOST_SEPARATE = 40;

  private static final int MOST_SEPARATE_MACHINES = 12;

  private final Plan plan;
  private final Instance instance;

  LotCharts(Plan plan) {
    this.plan = plan;
    instance = plan.instance();
  }

  static String colour(int place) {
    return "c" + place % COLOURS;
  }

  /** Whether the plant has lots or overtime to show. */
  boolean isWanted() {
    return plan.costs().setup() > 0
        || instance.machines().stream()
            .anyMatch(
                machine -> !machine.maxOvertime().isZero() || !plan.setupMinutes(machine).isZero())
        || instance.products().stream()
            .anyMatch(
                product ->
                    instance.machines(product).stream()
                            .anyMatch(machine -> product.minLot(machine) > 0)
                        || product.lotMultiple().isPresent());
  }

  Chart minutes(Machine machine) {
    Chart chart =
        new Chart(machine.name(), instance.periodLabels())
            .stack("Setup", "setup", plan.setupMinutes(machine));
    Series unitTime = plan.unitTime(machine);
    Series running = inEachPeriod(t -> plan.load(machine, t) * unitTime.at(t));
    List<Product> made =
        instance.products(machine).stream()
            .filter(product -> !plan.production(product, machine).isZero())
            .toList();
    if (made.size() > MOST_SEPARATE || instance.machines().size() > MOST_SEPARATE_MACHINES) {
      chart.stack("Running (" + made.size() + " products)", "made", running);
    } else {
      for (Product product : made) {
        String name =
            made.size() <= COLOURS
                ? product.name()
                : product.equals(made.get(0)) ? "Running, a colour for each lot" : "";
        int place =
            instance.products().size() <= COLOURS
                ? instance.products().indexOf(product)
                : made.indexOf(product);
        chart.stack(
            name,
            colour(place),
            inEachPeriod(
                t ->
                    plan.production(product, machine, t) * product.work(machine) * unitTime.at(t)));
      }
    }
    Series capacity = instance.capacity(machine);
    Series overtime = plan.overtime(machine);
    chart.stack(
        "Idle",
        "idle",
        inEachPeriod(
            t ->
                Math.max(
                    0,
                    capacity.at(t)
                        + overtime.at(t)
                        - running.at(t)
                        - plan.setupMinutes(machine).at(t))));
    return chart.limit(overtime.isZero() ? "Capacity" : "Capacity; above it is overtime", capacity);
  }

  private Series inEachPeriod(IntToDoubleFunction value) {
    return Series.tabulate(instance.periods(), value);
  }

  /** A step of a product's route that has alternates. */
  record SharedStep(Product product, String step) {}

  List<SharedStep> sharedSteps() {
    return instance.products().stream()
        .flatMap(
            product ->
                product.alternates().keySet().stream().map(step -> new SharedStep(product, step)))
        .toList();
  }

  /** The units that each of its machines makes. */
  Chart share(SharedStep shared) {
    Chart chart = new Chart(shared.product + ", step " + shared.step, instance.periodLabels());
    List<Machine> makers = instance.machines(shared.product, instance.machine(shared.step));
    makers.forEach(
        maker ->
            chart.stack(
                maker.name(),
                colour(makers.indexOf(maker)),
                plan.production(shared.product, maker)));
    return chart;
  }
}
