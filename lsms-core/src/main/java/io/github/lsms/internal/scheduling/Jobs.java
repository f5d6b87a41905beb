package io.github.lsms.internal.scheduling;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a plan's lots into jobs. */
final class Jobs {
  private Jobs() {}

  /** By period from the first. Each job stands before those that make its parts. */
  static List<List<Job>> of(Plan plan, Stores stores) {
    Instance plant = plan.instance();
    List<List<Job>> byPeriod =
        Stream.<List<Job>>generate(ArrayList::new).limit(plant.periods()).toList();
    Map<String, Integer> machines = new HashMap<>();
    plant.machines().forEach(machine -> machines.put(machine.name(), machines.size()));
    Map<List<Object>, Integer> places = placesInSequences(plan);
    for (Product product : plant.productsParentsFirst()) {
      if (product.isBought() && !product.components().isEmpty()) {
        Stores.Step step = stores.step(product, 0);
        Series bought = plan.bought(product);
        IntStream.rangeClosed(1, plant.periods())
            .filter(t -> bought.at(t) > 0)
            .forEach(
                t ->
                    byPeriod
                        .get(t - 1)
                        .add(new Job(product, null, Job.NO_MACHINE, t, bought.at(t), 0, step)));
      }
      List<Machine> route = plant.route(product);
      for (int k = route.size() - 1; k >= 0; k--) {
        Stores.Step step = stores.step(product, k);
        for (Machine machine : plant.machines(product, route.get(k))) {
          Series lots = plan.production(product, machine);
          for (int t = 1; t <= plant.periods(); t++) {
            if (lots.at(t) > 0
                || (machine.hasSequence()
                    && places.containsKey(List.of(machine.name(), t, product.name())))) {
              byPeriod
                  .get(t - 1)
                  .add(
                      new Job(
                          product,
                          machine,
                          requireNonNull(machines.get(machine.name())),
                          t,
                          lots.at(t),
                          leastUnitTime(plan, machine, t),
                          step));
            }
          }
        }
      }
    }
    byPeriod.forEach(jobs -> link(jobs, places));
    return byPeriod;
  }

  /** A machine whose speed costs nothing may run at full speed. */
  private static double leastUnitTime(Plan plan, Machine machine, int period) {
    return machine.power().isEmpty() && machine.energyRate().at(period) == 0
        ? machine.minUnitTime()
        : plan.unitTime(machine, period);
  }

  private static Map<List<Object>, Integer> placesInSequences(Plan plan) {
    Map<List<Object>, Integer> places = new HashMap<>();
    for (Machine machine : plan.instance().machines()) {
      for (int t = 1; t <= plan.instance().periods() && machine.hasSequence(); t++) {
        for (Product product : plan.sequence(machine, t)) {
          places.put(List.of(machine.name(), t, product.name()), places.size());
        }
      }
    }
    return places;
  }

  private static void link(List<Job> jobs, Map<List<Object>, Integer> places) {
    NavigableMap<Integer, Job> sequenced = new TreeMap<>();
    for (int k = 0; k < jobs.size(); k++) {
      Job job = jobs.get(k);
      job.place = k;
      if (job.machine != null && job.machine.hasSequence()) {
        sequenced.put(
            places.get(List.<Object>of(job.machine.name(), job.period, job.product.name())), job);
      }
    }
    sequenced.forEach(
        (place, job) ->
            job.after =
                Optional.ofNullable(sequenced.get(place - 1))
                    .filter(before -> before.machineIndex == job.machineIndex)
                    .orElse(null));
  }
}
