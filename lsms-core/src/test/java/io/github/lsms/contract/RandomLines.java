package io.github.lsms.contract;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Lines that keep their setups, with full tables of changeovers. The same seed gives the same
 * plant.
 */
public final class RandomLines {
  private RandomLines() {}

  /**
   * Parts in families that no field names, with more demand than the lines have minutes if the load
   * is above 1. All may be late.
   */
  public static Instance shortOfTime(int parts, int lines, int periods, double load, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Machine> machines = new ArrayList<>();
    for (int m = 0; m < lines; m++) {
      Machine.Builder line = Machine.named("Line " + m).unitTime(1).keepsSetup();
      for (int from = 0; from < parts; from++) {
        for (int to = 0; to < parts; to++) {
          double hours = from / 3 == to / 3 ? 3 : 10;
          if (from != to) {
            line.changeoverCost("Part " + from, "Part " + to, hours)
                .changeoverTime("Part " + from, "Part " + to, hours);
          }
        }
      }
      machines.add(line.build());
    }
    List<Product> products = new ArrayList<>();
    for (int i = 0; i < parts; i++) {
      double mean = 100 * load * lines / parts;
      products.add(
          Product.named("Part " + i)
              .route(machines.get(0))
              .alternates(machines.get(0), machines.stream().skip(1).toArray(Machine[]::new))
              .minLot(8)
              .backlogCost(50)
              .closingBacklogCost(50)
              .openingStock(Math.rint(2 * mean * random.nextDouble()))
              .demand(Series.tabulate(periods, t -> Math.rint(mean * random.nextDouble(0.5, 1.5))))
              .build());
    }
    return Instance.builder()
        .name("lines-" + seed)
        .capacity(100)
        .machines(machines)
        .products(products)
        .build();
  }

  /**
   * One batch fits a period. The changeovers need not keep the triangle inequality, and some
   * products have a backlog, a safety stock or no least run.
   */
  public static Instance ofSingleBatches(int products, int periods, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Machine.Builder line =
        Machine.named("Line")
            .unitTime(1)
            .keepsSetup()
            .openingSetup(random.nextBoolean() ? "Item 0" : null);
    for (int from = 0; from < products; from++) {
      for (int to = 0; to < products; to++) {
        if (from != to) {
          line.changeoverCost(
              "Item " + from, "Item " + to, random.nextInt(3) == 0 ? 2 : random.nextInt(20, 200));
        }
      }
    }
    Machine machine = line.build();
    int[] ordered = random.ints(periods + 1, 0, products + 1).toArray();
    List<Product> items = new ArrayList<>();
    for (int i = 0; i < products; i++) {
      int item = i;
      Product.Builder product =
          Product.named("Item " + i)
              .route(machine)
              .lotMultiple(5)
              .minLot(random.nextInt(4) == 0 ? 0 : 5)
              .holdingCost(random.nextInt(4))
              .setupCost(random.nextInt(3) * 5)
              .unitCost(random.nextInt(2))
              .safetyStock(random.nextInt(4) == 0 ? 4 : 0)
              .demand(Series.tabulate(periods, t -> ordered[t] == item ? random.nextInt(3, 6) : 0));
      items.add(
          (random.nextInt(3) == 0
                  ? product.backlogCost(3).closingBacklogCost(random.nextInt(40))
                  : product)
              .build());
    }
    return Instance.builder()
        .name("batches-" + seed)
        .capacity(7)
        .machines(machine)
        .products(items)
        .build();
  }
}
