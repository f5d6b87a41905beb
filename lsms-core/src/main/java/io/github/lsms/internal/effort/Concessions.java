package io.github.lsms.internal.effort;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.explain.RootCauses;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Words;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Resource;
import io.github.lsms.plan.Concession;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.plan.Violation;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists the rules that a best-effort plan breaks, each with its cause. */
final class Concessions {
  private record Conceded(
      Concession.Kind kind,
      Optional<Product> product,
      Optional<Machine> machine,
      Optional<Resource> resource,
      int period,
      double amount,
      String message)
      implements Concession {
    @Override
    public String toString() {
      return message;
    }
  }

  private final Network network;
  private final Plan plan;
  private final Commitments commitments;
  private final Optional<Plan> earlier;
  private final RootCauses causes;
  private final Map<String, List<Item>> routes = new HashMap<>();

  private Concessions(Network network, Plan plan, Commitments commitments, Optional<Plan> earlier) {
    this.network = network;
    this.plan = plan;
    this.commitments = commitments;
    this.earlier =
        earlier
            .filter(any -> commitments.cutsAnything())
            .map(old -> old.movedTo(network.instance()));
    causes = new RootCauses(network, plan);
    network.routes().forEach(route -> routes.put(route.get(0).product().name(), route));
  }

  /** By kind and then by period. A firm lot that an earlier plan has too is called frozen. */
  static List<Concession> of(
      Network network, Plan plan, Commitments commitments, Optional<Plan> earlier) {
    Concessions list = new Concessions(network, plan, commitments, earlier);
    return Stream.concat(
            PlanChecker.check(plan).stream().flatMap(broken -> list.of(broken).stream()),
            network.instance().products().stream().flatMap(list::lateDemand))
        .sorted(Comparator.comparing(Concession::kind).thenComparingInt(Concession::period))
        .toList();
  }

  /** All backlog counts, even what is too little for the checker. */
  private Stream<Concession> lateDemand(Product product) {
    int periods = network.periods();
    return IntStream.rangeClosed(1, periods)
        .filter(
            t ->
                plan.backlog(product, t) > 0
                    && (t < periods ? product.backlogCost() : product.closingBacklogCost())
                        .isEmpty())
        .mapToObj(
            t ->
                new Conceded(
                    Concession.Kind.LATE_DEMAND,
                    Optional.of(product),
                    Optional.empty(),
                    Optional.empty(),
                    t,
                    plan.backlog(product, t),
                    "Demand for "
                        + Words.show(plan.backlog(product, t))
                        + " "
                        + product
                        + " is late at the end of "
                        + Words.period(network, t)
                        + ": "
                        + cause(product, t)
                        + "."));
  }

  private String cause(Product product, int period) {
    List<Item> route = route(product);
    return causes
        .inWords(causes.ofStore(route.get(route.size() - 1), period))
        .orElse("the search found no room for another lot");
  }

  private List<Item> route(Product product) {
    return requireNonNull(routes.get(product.name()));
  }

  private Optional<Concession> of(Violation broken) {
    String by = " by " + Words.show(broken.amount());
    String when = " in " + Words.period(network, broken.period()) + ": ";
    String forced = when + "those units are there or on order already";
    return switch (broken.rule()) {
      case BACKLOG -> Optional.empty();
      case FIRM_LOT ->
          conceded(
              Concession.Kind.FIRM_LOT,
              broken,
              cutLot(broken)
                  + when
                  + commitments.reason(
                      route(broken.product().orElseThrow()), broken.machine(), broken.period()));
      case MIN_LOT ->
          conceded(
              Concession.Kind.OPENING_RUN,
              broken,
              "Opening run of "
                  + broken.product().orElseThrow()
                  + " on "
                  + broken.machine().orElseThrow()
                  + " cut"
                  + by
                  + ": "
                  + commitments.reason(broken.machine().orElseThrow()));
      case MIN_STOCK ->
          conceded(
              Concession.Kind.MIN_STOCK,
              broken,
              "Stock of "
                  + broken.product().orElseThrow()
                  + " is below its minimum"
                  + by
                  + when
                  + cause(broken.product().orElseThrow(), broken.period()));
      case MAX_STOCK ->
          conceded(
              Concession.Kind.MAX_STOCK,
              broken,
              broken.product().map(product -> "Stock of " + product).orElse("All stock")
                  + " is above its limit"
                  + by
                  + forced);
      case MAX_WIP ->
          conceded(
              Concession.Kind.MAX_WIP, broken, "Work in process is above its limit" + by + forced);
      case MAX_ENERGY ->
          conceded(
              Concession.Kind.MAX_ENERGY,
              broken,
              "Energy is above its limit"
                  + by
                  + " kWh"
                  + when
                  + "idle machines and firm lots draw that much");
      case RESOURCE ->
          conceded(
              Concession.Kind.RESOURCE,
              broken,
              broken.resource().orElseThrow()
                  + " is used beyond its capacity"
                  + by
                  + when
                  + "what is there, on order or firm takes that much");
      case MIN_ON ->
          conceded(
              Concession.Kind.OPENING_ON,
              broken,
              broken.machine().orElseThrow()
                  + " stops before its minOn is over"
                  + when
                  + commitments.reasonForStop(broken.machine().orElseThrow()));
      default ->
          throw new IllegalStateException(
              "a best-effort plan breaks a rule that never yields: " + broken);
    };
  }

  private static Optional<Concession> conceded(
      Concession.Kind kind, Violation broken, String sentence) {
    return Optional.of(
        new Conceded(
            kind,
            broken.product(),
            broken.machine(),
            broken.resource(),
            broken.period(),
            broken.amount(),
            sentence + "."));
  }

  private String cutLot(Violation broken) {
    Product product = broken.product().orElseThrow();
    ToDoubleFunction<Plan> lot =
        any ->
            broken
                .machine()
                .map(machine -> any.production(product, machine))
                .orElseGet(() -> any.bought(product))
                .at(broken.period());
    double kept = lot.applyAsDouble(plan);
    double firm = kept + broken.amount();
    boolean isFrozen =
        earlier
            .filter(old -> Math.abs(lot.applyAsDouble(old) - firm) <= Noise.ofQuantity(firm))
            .isPresent();
    return (isFrozen ? "Frozen " : "Firm ")
        + (product.isBought() ? "order of " : "lot of ")
        + product
        + broken.machine().map(machine -> " on " + machine).orElse("")
        + " cut from "
        + Words.show(firm)
        + " to "
        + Words.show(kept);
  }
}
