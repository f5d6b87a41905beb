package io.github.lsms.explain;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Follows units through the bill of materials, first in and first out. Each store has a tape of
 * what comes in and one of what goes out, and a unit has the same position on both. In a period,
 * parents draw before customers are served. The tapes are built for the products that a question
 * reaches.
 */
final class Pegging {
  /** What comes into a stock. */
  record Inflow(Peg.Source source, int period) {}

  /** A parent's draw of a period, or one share of the deliveries by its place. */
  private record Outflow(String parent, int number) {}

  private record Pegged(
      Source source, Product product, Optional<Machine> machine, int period, double quantity)
      implements Peg {}

  /** A product's tapes: those of its stock, and for each step the periods of its lots. */
  private record Tapes(Tape<Inflow> in, Tape<Outflow> out, List<Tape<Integer>> steps) {}

  private final Plan plan;
  private final Instance plant;
  private final Function<Product, List<Serving.Share>> shares;
  private final Map<String, Tapes> tapes = new ConcurrentHashMap<>();

  Pegging(Plan plan, Function<Product, List<Serving.Share>> shares) {
    this.plan = plan;
    this.shares = shares;
    plant = plan.instance();
  }

  private Tapes tapes(Product product) {
    return tapes.computeIfAbsent(product.name(), name -> build(product));
  }

  private Tapes build(Product product) {
    Tapes own =
        new Tapes(
            new Tape<>(),
            new Tape<>(),
            Stream.generate(Tape<Integer>::new)
                .limit(Math.max(1, product.route().size()))
                .toList());
    own.in.add(new Inflow(Peg.Source.STOCK, 0), product.openingStock());
    List<Serving.Share> served = shares.apply(product);
    for (int t = 1, next = 0; t <= plant.periods(); t++) {
      own.in.add(new Inflow(Peg.Source.RECEIPT, t), product.receipts().at(t));
      own.in.add(
          new Inflow(Peg.Source.LOT, t - product.leadTime()),
          t > product.leadTime() ? plan.finished(product, t - product.leadTime()) : 0);
      for (int k = 0; k < own.steps.size(); k++) {
        own.steps.get(k).add(t, made(product, k, t));
      }
      for (Product parent : plant.parents(product)) {
        own.out.add(new Outflow(parent.name(), t), unitsIn(parent, product) * made(parent, 0, t));
      }
      for (; next < served.size() && served.get(next).served() <= t; next++) {
        own.out.add(
            new Outflow("", next), served.get(next).served() == 0 ? 0 : served.get(next).units());
      }
    }
    return own;
  }

  private static double unitsIn(Product parent, Product part) {
    return requireNonNull(parent.components().get(part.name()));
  }

  private List<Machine> machines(Product product, int step) {
    return plant.machines(product, plant.machine(product.route().get(step)));
  }

  private double made(Product product, int step, int period) {
    return product.isBought()
        ? plan.bought(product).at(period)
        : machines(product, step).stream()
            .mapToDouble(machine -> plan.production(product, machine, period))
            .sum();
  }

  private double waiting(Product product, int step) {
    return product.openingWip(plant.machine(product.route().get(step)));
  }

  /**
   * What serves some of a product's shares, which are given by their places. The same supply is
   * listed once.
   */
  List<Peg> supplyOf(Map<Product, List<Integer>> places) {
    Map<Pegged, Double> sums = new LinkedHashMap<>();
    places.forEach(
        (product, own) ->
            own.stream()
                .filter(
                    place -> shares.apply(product).get(place).served() % (plant.periods() + 1) > 0)
                .forEach(
                    place -> {
                      double start = tapes(product).out.startOf(new Outflow("", place));
                      fromStock(
                          product, start, start + shares.apply(product).get(place).units(), sums);
                    }));
    return sums.entrySet().stream()
        .<Peg>map(
            sum ->
                new Pegged(
                    sum.getKey().source,
                    sum.getKey().product,
                    sum.getKey().machine,
                    sum.getKey().period,
                    sum.getValue()))
        .toList();
  }

  private void fromStock(Product product, double start, double end, Map<Pegged, Double> sums) {
    Tapes own = tapes(product);
    own.in.forEachIn(
        start,
        end,
        (inflow, from, to) -> {
          if (inflow.source == Peg.Source.LOT) {
            double first = own.steps.get(own.steps.size() - 1).startOf(inflow.period);
            fromStep(product, own.steps.size() - 1, first + from, first + to, sums);
          } else {
            sums.merge(
                new Pegged(inflow.source, product, Optional.empty(), inflow.period, 0),
                to - from,
                Double::sum);
          }
        });
  }

  /** Machines that share a step each give their share. */
  private void fromStep(
      Product product, int step, double start, double end, Map<Pegged, Double> sums) {
    tapes(product)
        .steps
        .get(step)
        .forEachIn(
            start,
            end,
            (t, from, to) -> {
              if (product.isBought()) {
                sums.merge(
                    new Pegged(Peg.Source.PURCHASE, product, Optional.empty(), t, 0),
                    to - from,
                    Double::sum);
              }
              for (Machine machine :
                  product.isBought() ? List.<Machine>of() : machines(product, step)) {
                if (plan.production(product, machine, t) > 0) {
                  sums.merge(
                      new Pegged(Peg.Source.LOT, product, Optional.of(machine), t, 0),
                      (to - from) * plan.production(product, machine, t) / made(product, step, t),
                      Double::sum);
                }
              }
              (step > 0 ? Map.<String, Double>of() : product.components())
                  .forEach(
                      (name, each) -> {
                        double first =
                            tapes(plant.product(name)).out.startOf(new Outflow(product.name(), t));
                        fromStock(
                            plant.product(name), first + each * from, first + each * to, sums);
                      });
            });
    double waiting = step > 0 ? waiting(product, step) : 0;
    if (start < waiting) {
      sums.merge(
          new Pegged(Peg.Source.STOCK, product, Optional.of(machines(product, step).get(0)), 0, 0),
          Math.min(end, waiting) - start,
          Double::sum);
    }
    if (step > 0 && end > waiting) {
      fromStep(product, step - 1, Math.max(0, start - waiting), end - waiting, sums);
    }
  }

  /** Hears of a line that some units go into, and returns whether to look for more. */
  interface Served {
    boolean by(CustomerOrder line, double units);
  }

  /** Follows all that a step makes in a period up to the orders, the first units first. */
  void ordersOfLot(Product product, int step, int period, Served served) {
    double start = tapes(product).steps.get(step).startOf(period);
    new Ascent(served).fromStep(product, step, start, start + made(product, step, period), 1);
  }

  /** Follows a period's receipts in that way. */
  void ordersOfReceipt(Product product, int period, Served served) {
    double start = tapes(product).in.startOf(new Inflow(Peg.Source.RECEIPT, period));
    new Ascent(served).fromStock(product, start, start + product.receipts().at(period), 1);
  }

  /**
   * One walk up the bill. A scale is the units of the product that it began with, for each unit
   * here.
   */
  private final class Ascent {
    private final Served served;
    private boolean goesOn = true;

    Ascent(Served served) {
      this.served = served;
    }

    void fromStep(Product product, int step, double start, double end, double scale) {
      Tapes own = tapes(product);
      if (step + 1 < own.steps.size()) {
        fromStep(
            product,
            step + 1,
            start + waiting(product, step + 1),
            end + waiting(product, step + 1),
            scale);
        return;
      }
      own.steps
          .get(step)
          .forEachIn(
              start,
              end,
              (t, from, to) -> {
                double first = own.in.startOf(new Inflow(Peg.Source.LOT, t));
                fromStock(product, first + from, first + to, scale);
              });
    }

    void fromStock(Product product, double start, double end, double scale) {
      tapes(product)
          .out
          .forEachIn(
              start,
              end,
              (outflow, from, to) -> {
                if (goesOn && outflow.parent.isEmpty()) {
                  goesOn =
                      served.by(
                          shares.apply(product).get(outflow.number).line(), (to - from) * scale);
                } else if (goesOn) {
                  Product parent = plant.product(outflow.parent);
                  double each = unitsIn(parent, product);
                  double first = tapes(parent).steps.get(0).startOf(outflow.number);
                  fromStep(parent, 0, first + from / each, first + to / each, scale * each);
                }
              });
    }
  }
}
