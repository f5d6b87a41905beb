package io.github.lsms.app.plants;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Invented process plants, whose lines keep their setups. The same seed gives the same plant. */
public final class Lines {
  /** The share of the lines' minutes that running takes. */
  private static final double LOAD = 0.7;

  private Lines() {}

  /**
   * One line with setups that do not depend on the product before, and a lot about every third
   * period.
   */
  public static Instance carryOver(int products, int periods, long seed) {
    Random random = new Random(seed);
    Machine line = Machine.named("Line").unitTime(1).keepsSetup().build();
    List<Product> all = new ArrayList<>();
    for (int i = 1; i <= products; i++) {
      double holding = random.nextInt(1, 6);
      all.add(
          Product.named("P" + i)
              .route(line)
              .holdingCost(holding)
              .setupCost(holding * random.nextInt(200, 700))
              .setupTime(random.nextInt(10, 60))
              .openingStock(random.nextInt(250))
              .demand(Series.tabulate(periods, t -> random.nextInt(20, 180)))
              .build());
    }
    return Instance.builder()
        .name("carry-over")
        .capacity(Math.rint(100 * products / LOAD))
        .machines(line)
        .products(all)
        .build();
  }

  /**
   * Lines with a cost and a time for every pair of their products. Each product can use up to three
   * of them. A changeover grows with the distance between two random points, and takes longer from
   * dark to light.
   */
  public static Instance withTables(int products, int lines, int periods, long seed) {
    Random random = new Random(seed);
    List<Machine> bare =
        IntStream.rangeClosed(1, lines)
            .mapToObj(k -> Machine.named("Line " + k).unitTime(1).keepsSetup().build())
            .toList();
    List<Product> all = new ArrayList<>();
    double load = 0;
    for (int i = 1; i <= products; i++) {
      List<Machine> own = new ArrayList<>(bare);
      Collections.shuffle(own, random);
      own = own.subList(0, Math.min(lines, 3));
      double mean = random.nextInt(20, 200);
      Product.Builder product =
          Product.named("P" + i)
              .route(own.get(0))
              .alternates(own.get(0), own.stream().skip(1).toArray(Machine[]::new))
              .holdingCost(random.nextInt(20, 100) / 100.0)
              .openingStock(Math.rint(mean * random.nextDouble(1, 2.5)))
              .demand(Series.tabulate(periods, t -> Math.rint(mean * random.nextDouble(0.2, 1.8))));
      own.forEach(line -> product.work(line, random.nextInt(85, 115) / 100.0));
      all.add(product.build());
      load += mean;
    }
    Instance plant =
        Instance.builder()
            .name("tables")
            .capacity(Math.rint(load / lines / LOAD))
            .machines(bare)
            .products(all)
            .build();
    return plant.toBuilder()
        .machines(
            bare.stream().map(line -> withTable(line, plant.products(line), true, random)).toList())
        .build();
  }

  /** One line that makes one batch a period, and is busy in nine of ten. */
  public static Instance batches(int products, int periods, long seed) {
    Random random = new Random(seed);
    Machine line = Machine.named("Line").unitTime(1).keepsSetup().build();
    double[][] demand = new double[products][periods];
    for (int t = 0; t < periods; t++) {
      if (random.nextDouble() < 0.9) {
        demand[random.nextInt(products)][Math.min(periods - 1, t + random.nextInt(8))]++;
      }
    }
    List<Product> all =
        IntStream.range(0, products)
            .mapToObj(
                i ->
                    Product.named("P" + (i + 1))
                        .route(line)
                        .holdingCost(20)
                        .minLot(1)
                        .lotMultiple(1)
                        .demand(demand[i])
                        .build())
            .toList();
    return Instance.builder()
        .name("batches")
        .capacity(1)
        .machines(withTable(line, all, false, random))
        .products(all)
        .build();
  }

  private static Machine withTable(
      Machine line, List<Product> products, boolean takesTime, Random random) {
    Machine.Builder table = line.toBuilder();
    double[][] points =
        products.stream().map(product -> random.doubles(2).toArray()).toArray(double[][]::new);
    for (int from = 0; from < points.length; from++) {
      for (int to = 0; to < points.length; to++) {
        double lighter = points[from][0] - points[to][0];
        double minutes =
            Math.rint(
                10
                    + 50 * Math.hypot(lighter, points[from][1] - points[to][1])
                    + 20 * Math.max(0, lighter)
                    + random.nextInt(10));
        if (from != to) {
          table.changeoverCost(products.get(from).name(), products.get(to).name(), 5 * minutes);
        }
        if (from != to && takesTime) {
          table.changeoverTime(products.get(from).name(), products.get(to).name(), minutes);
        }
      }
    }
    return table.build();
  }
}
