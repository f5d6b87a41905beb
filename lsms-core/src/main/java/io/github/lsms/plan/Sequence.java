package io.github.lsms.plan;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The order in which a machine runs its products, and the changeovers and runs that follow from it.
 *
 * @param entries the products of each period, from period 1 at place 0
 * @param omitted the lots that a given order left out, which are costed as if they came last
 * @param assumed the periods for which no whole order was given, and that have a lot
 */
record Sequence(List<List<Product>> entries, List<Entry> omitted, BitSet assumed) {
  record Entry(Product product, int period) {}

  /**
   * A product's time on the machine, from its changeover to the next or to the loss of the setup.
   *
   * @param first the period of its changeover; 0 for the opening run
   * @param last the last period in which the machine is set up for it
   * @param before what the machine was set up for, if anything
   */
  record Run(
      Product product, int first, int last, @Nullable Product before, double least, double made) {
    double cost(Machine machine) {
      return first == 0
          ? 0
          : product.setupCost(machine).at(first) + machine.changeoverCost(before, product);
    }

    double minutes(Machine machine) {
      return first == 0 ? 0 : changeoverMinutes(machine, before, product);
    }
  }

  static double changeoverMinutes(Machine machine, @Nullable Product before, Product after) {
    return after.setupTime(machine) + machine.changeoverTime(before, after);
  }

  /**
   * Where no order is given, the product that the machine is set up for comes first, and the others
   * in the plant's order.
   *
   * @param completes whether a given order may lack lots
   */
  static Sequence of(
      Instance instance,
      Machine machine,
      Map<Integer, List<Product>> given,
      boolean completes,
      Function<Product, Series> lots) {
    List<List<Product>> made =
        Stream.<List<Product>>generate(ArrayList::new).limit(instance.periods()).toList();
    for (Product product : instance.products(machine)) {
      Series units = lots.apply(product);
      IntStream.rangeClosed(1, made.size())
          .filter(t -> units.at(t) > 0)
          .forEach(t -> made.get(t - 1).add(product));
    }
    Sequence sequence = new Sequence(new ArrayList<>(), new ArrayList<>(), new BitSet());
    String state = machine.openingSetup().orElse("");
    for (int t = 1; t <= made.size(); t++) {
      List<Product> order = new ArrayList<>(given.getOrDefault(t, List.of()));
      Set<String> listed = order.stream().map(Product::name).collect(Collectors.toSet());
      for (Product product : made.get(t - 1)) {
        if (!listed.contains(product.name())) {
          order.add(product.name().equals(state) ? 0 : order.size(), product);
          if (completes || !given.containsKey(t)) {
            sequence.assumed.set(t);
          } else {
            sequence.omitted.add(new Entry(product, t));
          }
        }
      }
      sequence.entries.add(List.copyOf(order));
      state = machine.keepsSetup() && !order.isEmpty() ? order.get(order.size() - 1).name() : state;
    }
    return sequence;
  }

  /** The runs up to the end of a period, with what they have made by then. */
  List<Run> runs(Instance instance, Machine machine, int periods, Function<Product, Series> lots) {
    List<Run> runs = new ArrayList<>();
    Run open =
        machine
            .openingSetup()
            .map(name -> new Run(instance.product(name), 0, 0, null, machine.openingRun(), 0))
            .orElse(null);
    for (int t = 1; t <= periods; t++) {
      for (Product product : entries.get(t - 1)) {
        double units = lots.apply(product).at(t);
        if (open != null && open.product.name().equals(product.name())) {
          open = until(open, t, units);
        } else {
          if (open != null) {
            runs.add(until(open, t, 0));
          }
          open =
              new Run(
                  product,
                  t,
                  t,
                  open == null ? null : open.product,
                  product.minLot(machine),
                  units);
        }
      }
      if (open != null && (t == periods || !machine.keepsSetup())) {
        runs.add(until(open, t, 0));
        open = null;
      }
    }
    return runs;
  }

  private static Run until(Run run, int period, double more) {
    return new Run(run.product, run.first, period, run.before, run.least, run.made + more);
  }

  /** How the order came about does not tell two plans apart. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sequence that
        && entries.equals(that.entries)
        && omitted.equals(that.omitted);
  }

  @Override
  public int hashCode() {
    return entries.hashCode();
  }
}
