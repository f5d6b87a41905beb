package io.github.lsms.ortools;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The oracle's sequences of one machine. It spells out every order of every set of products, from
 * every state, as a column of its own. That shares no idea with the planner's programs.
 */
final class SequenceChoices {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The state is null for no setup. */
  private record Choice(int period, Product state, List<Product> order, MPVariable taken) {
    boolean goesOn(Product product) {
      return product.equals(state) && (order.isEmpty() || order.get(0).equals(product));
    }

    boolean changesTo(Product product) {
      return order.contains(product) && !goesOn(product);
    }

    Product last() {
      return order.isEmpty() ? state : order.get(order.size() - 1);
    }
  }

  /** Hears what a choice of a period takes. */
  interface Setups {
    void add(int period, MPVariable taken, int count, double minutes);
  }

  private final Instance plant;
  private final Machine machine;
  private final MPSolver program;
  private final List<Product> products;
  private final List<Choice> choices = new ArrayList<>();

  SequenceChoices(Instance plant, Machine machine, MPSolver program, Setups setups) {
    this.plant = plant;
    this.machine = machine;
    this.program = program;
    products = plant.products(machine);
    Product opening = machine.openingSetup().map(plant::product).orElse(null);
    for (int t = 1; t <= plant.periods(); t++) {
      List<Product> states = new ArrayList<>(Collections.singletonList(opening));
      if (t > 1 && machine.keepsSetup()) {
        products.stream().filter(product -> !product.equals(opening)).forEach(states::add);
      }
      for (Product state : states) {
        int period = t;
        double given = t == 1 || !machine.keepsSetup() ? 1 : 0;
        MPConstraint flow = program.makeConstraint(given, given);
        add(
            flow,
            t - 1,
            choice -> machine.keepsSetup() && Objects.equals(choice.last(), state),
            -1);
        orders(List.of())
            .forEach(order -> flow.setCoefficient(choose(period, state, order, setups), 1));
      }
    }
  }

  private Stream<List<Product>> orders(List<Product> start) {
    return Stream.concat(
        Stream.of(start),
        products.stream()
            .filter(next -> !start.contains(next))
            .flatMap(next -> orders(Stream.concat(start.stream(), Stream.of(next)).toList())));
  }

  private MPVariable choose(int t, Product state, List<Product> order, Setups setups) {
    int count = 0;
    MPVariable taken = program.makeBoolVar("");
    double cost = 0;
    double time = 0;
    Product before = state;
    for (Product product : order) {
      if (!product.equals(before)) {
        cost += product.setupCost(machine).at(t) + machine.changeoverCost(before, product);
        time += product.setupTime(machine) + machine.changeoverTime(before, product);
        count++;
      }
      before = product;
    }
    program.objective().setCoefficient(taken, cost);
    setups.add(t, taken, count, time);
    choices.add(new Choice(t, state, order, taken));
    return taken;
  }

  private void add(MPConstraint row, int period, Predicate<Choice> which, double weight) {
    choices.stream()
        .filter(choice -> choice.period == period && which.test(choice))
        .forEach(
            choice -> row.setCoefficient(choice.taken, row.getCoefficient(choice.taken) + weight));
  }

  /**
   * Ties a product's lots to the sequences. Each possible run, from its first period to its last,
   * has a row.
   */
  void tie(Product product, IntFunction<MPVariable> made, IntToDoubleFunction most) {
    int periods = plant.periods();
    for (int t = 1; t <= periods; t++) {
      MPConstraint listed = program.makeConstraint(-INFINITY, 0);
      listed.setCoefficient(made.apply(t), 1);
      add(listed, t, choice -> choice.order.contains(product), -most.applyAsDouble(t));
    }
    for (int first = 0; first <= periods; first++) {
      double least =
          first > 0
              ? product.minLot(machine)
              : machine.openingSetup().equals(Optional.of(product.name()))
                  ? machine.openingRun()
                  : 0;
      for (int last = first;
          last <= (machine.keepsSetup() ? periods : first) && least > 0;
          last++) {
        // What a run has made by the end of a period is enough, unless it goes on.
        MPConstraint run = program.makeConstraint(first == 0 ? least : 0, INFINITY);
        add(run, first, choice -> choice.changesTo(product), -least);
        add(run, last + 1, choice -> choice.goesOn(product), least);
        IntStream.rangeClosed(Math.max(1, first), last)
            .forEach(t -> run.setCoefficient(made.apply(t), 1));
      }
    }
  }

  void writeTo(Plan.Builder plan) {
    choices.stream()
        .filter(choice -> choice.taken.solutionValue() > 0.5)
        .forEach(choice -> plan.sequence(machine, choice.period, choice.order));
  }
}
