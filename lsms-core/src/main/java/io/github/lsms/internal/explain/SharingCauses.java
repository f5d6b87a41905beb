package io.github.lsms.internal.explain;

import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.ResourceShortage;
import io.github.lsms.internal.network.Shortage;
import io.github.lsms.internal.network.Switching;
import io.github.lsms.internal.network.Words;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Resource;
import io.github.lsms.plan.Diagnosis.Cause;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds out whether a resource, or a machine's rules for switching, leave a plant no plan. */
final class SharingCauses {
  private SharingCauses() {}

  /** Notes what arithmetic shows, and returns whether there is any such cause. */
  static boolean noteByArithmetic(Network network, Optional<Shortage> overload, Findings found) {
    for (NumberedMachine machine : network.machines()) {
      Switching rules = machine.switching();
      OptionalInt broken =
          rules == null ? OptionalInt.empty() : rules.firstBrokenPromise(network.periods());
      Optional<String> misfit = rules == null ? Optional.empty() : rules.fitsNoPeriod();
      if (broken.isPresent()) {
        found.period = Math.min(found.period, broken.getAsInt());
        return note(
            found,
            Cause.SWITCHING,
            machine.model()
                + " must stay on for its minOn, but cannot be on in "
                + Words.period(network, broken.getAsInt())
                + misfit.map(why -> ": " + why).orElse("")
                + ".");
      }
      if (misfit.isPresent()
          && overload.map(Shortage::machine).equals(Optional.of(machine.model()))) {
        return note(found, Cause.SWITCHING, "It cannot be started: " + misfit.get() + ".");
      }
    }
    return ResourceShortage.of(network)
        .map(
            lack -> {
              found.period = Math.min(found.period, lack.period());
              return note(
                  found,
                  Cause.RESOURCE,
                  "The resource "
                      + lack.limit().resource().orElseThrow()
                      + " is "
                      + Words.show(lack.amount())
                      + " short for what must be made by "
                      + Words.period(network, lack.period())
                      + ".");
            })
        .orElse(false);
  }

  /** Notes a rule without which the plant has a plan, and returns whether there is one. */
  static boolean find(Instance instance, Predicate<Instance> hasPlan, Findings found) {
    List<Resource> hard =
        instance.resources().stream().filter(resource -> resource.excessCost().isEmpty()).toList();
    if (!hard.isEmpty() && hasPlan.test(without(instance, hard))) {
      List<Resource> guilty =
          hard.stream()
              .filter(resource -> hasPlan.test(without(instance, List.of(resource))))
              .findFirst()
              .map(List::of)
              .orElse(hard);
      return note(
          found,
          Cause.RESOURCE,
          "There is a plan if "
              + guilty.stream().map(Resource::name).collect(Collectors.joining(" and "))
              + " may be exceeded; an excessCost allows that.");
    }
    List<Machine> switching = instance.machines().stream().filter(Machine::switches).toList();
    if (!switching.isEmpty() && hasPlan.test(freed(instance, switching))) {
      List<Machine> guilty =
          switching.stream()
              .filter(machine -> hasPlan.test(freed(instance, List.of(machine))))
              .findFirst()
              .map(List::of)
              .orElse(switching);
      return note(
          found,
          Cause.SWITCHING,
          "There is a plan without the minLoad, startTime, minOn and minOff of "
              + guilty.stream().map(Machine::name).collect(Collectors.joining(" and "))
              + ".");
    }
    return false;
  }

  private static boolean note(Findings found, Cause cause, String sentence) {
    found.cause = cause;
    found.blame = sentence;
    return true;
  }

  private static Instance without(Instance instance, List<Resource> lifted) {
    return instance.toBuilder()
        .resources(
            instance.resources().stream()
                .map(
                    resource ->
                        lifted.contains(resource)
                            ? resource.toBuilder().excessCost(0).build()
                            : resource)
                .toList())
        .build();
  }

  private static Instance freed(Instance instance, List<Machine> machines) {
    Instance.Builder freed = instance.toBuilder();
    machines.forEach(
        machine ->
            freed.replace(
                machine.toBuilder()
                    .minLoad(0)
                    .startTime(0)
                    .minOn(1)
                    .minOff(1)
                    .noOpeningState()
                    .build()));
    return freed.build();
  }
}
