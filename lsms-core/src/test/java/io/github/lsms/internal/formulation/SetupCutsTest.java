package io.github.lsms.internal.formulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.network.Network;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SetupCutsTest {
  private static final int PERIODS = 15;
  private static final Machine PRESS = Machine.named("Press").unitTime(1).capacity(1000).build();

  private static Formulation of(Product... products) {
    return new Formulation(
        new Network(Instance.builder().machines(PRESS).products(products).build()),
        Objective.COST,
        Clock.unlimited());
  }

  /** A plan's point, with no more of each setup than its lot needs. */
  private static Point relaxed(Formulation formulation, Plan plan) {
    Point point = PlanPoints.pointOf(formulation, plan);
    LinearModel model = formulation.model();
    for (LotColumns lots : formulation.lots()) {
      for (int t = 1; t <= formulation.periods(); t++) {
        point.set(
            lots.setup(t),
            point.at(lots.quantity(t)) / Math.max(1, model.column(lots.quantity(t)).max()));
      }
    }
    return point;
  }

  @Test
  void aLotForOnePeriodNeedsAWholeSetup() {
    Product felt =
        Product.named("Felt")
            .route(PRESS)
            .setupCost(9)
            .minStock(1)
            .openingStock(1)
            .demand(4, 6, 10)
            .build();
    Formulation formulation = of(felt);
    Point point =
        relaxed(
            formulation,
            Plan.builder(formulation.network().instance()).production(felt, felt.demand()).build());
    assertThat(formulation.cutsAgainst(point))
        .extracting(cut -> cut.min() - cut.sum().at(point))
        .usingElementComparator((a, b) -> Math.abs(a - b) < 1e-9 ? 0 : 1)
        .containsExactly(4 - 4 * (4 / 20.0), 10 - 10 * (4 / 20.0) - 6 * (6 / 16.0));
  }

  @Test
  void aMinimumStockServesNoLaterPeriod() {
    Product felt =
        Product.named("Felt")
            .route(PRESS)
            .setupCost(9)
            .minStock(5)
            .openingStock(5)
            .demand(0, 2, 18)
            .build();
    Formulation formulation = of(felt);
    Point point =
        relaxed(
            formulation,
            Plan.builder(formulation.network().instance()).production(felt, felt.demand()).build());
    assertThat(formulation.cutsAgainst(point))
        .singleElement()
        .satisfies(
            cut -> assertThat(cut.min()).isEqualTo(2 + 5),
            cut -> assertThat(cut.sum().at(point)).isCloseTo(5 + 2 * 0.1, within(1e-9)));
  }

  @Test
  void aLateLotNeedsAWholeSetupToo() {
    Product felt =
        Product.named("Felt").route(PRESS).setupCost(9).backlogCost(1).demand(4, 0, 16).build();
    Formulation formulation = of(felt);
    Point point =
        relaxed(
            formulation,
            Plan.builder(formulation.network().instance())
                .production(felt, Series.of(0, 4, 16))
                .build());
    assertThat(formulation.cutsAgainst(point))
        .anySatisfy(
            cut ->
                assertThat(cut.min() - cut.sum().at(point)).isCloseTo(4 - 4 * 0.2, within(1e-9)));
  }

  @Test
  void everyCutIsBrokenByItsPointAndKeptByEveryPlan() {
    int found = 0;
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      Product.Builder top =
          Product.named("Top")
              .route(PRESS)
              .setupCost(9)
              .component("Part", 2)
              .leadTime(seed % 3 / 2)
              .openingStock(9)
              .minStock(Series.tabulate(PERIODS, t -> random.nextInt(3)))
              .demand(Series.tabulate(PERIODS, t -> random.nextInt(7)));
      if (seed % 2 == 0) {
        top.backlogCost(5);
      }
      if (seed % 5 < 2) {
        top.lostSaleCost(9);
      }
      Formulation formulation =
          of(
              top.build(),
              Product.named("Part")
                  .route(PRESS)
                  .setupCost(9)
                  .noDemand()
                  .openingStock(random.nextInt(9))
                  .build());
      List<Plan> plans =
          Stream.generate(() -> draw(formulation.network().instance(), random))
              .filter(plan -> PlanChecker.check(plan).isEmpty())
              .limit(25)
              .toList();
      List<Point> points =
          plans.stream().map(plan -> PlanPoints.pointOf(formulation, plan)).toList();
      for (Plan plan : plans.subList(0, 5)) {
        Point point = relaxed(formulation, plan);
        for (LinearModel.Row cut : formulation.cutsAgainst(point)) {
          found++;
          assertThat(cut.sum().at(point)).isLessThan(cut.min());
          assertThat(points.stream().mapToDouble(cut.sum()::at).min().orElseThrow())
              .as("seed %d", seed)
              .isGreaterThanOrEqualTo(cut.min() - 1e-9);
        }
      }
    }
    assertThat(found).isGreaterThan(3000);
  }

  /** Lots that last until the next, or just less where the product may be late or lost. */
  private static Plan draw(Instance plant, Random random) {
    Product top = plant.product("Top");
    Product part = plant.product("Part");
    int lead = top.leadTime();
    Series lost =
        Series.tabulate(
            PERIODS,
            t -> top.lostSaleCost().isPresent() && random.nextInt(5) == 0 ? top.demand().at(t) : 0);
    IntToDoubleFunction due =
        t ->
            IntStream.rangeClosed(1, Math.min(PERIODS, t + lead))
                    .mapToDouble(k -> top.demand().at(k) - lost.at(k))
                    .sum()
                + top.minStock().at(Math.min(PERIODS, t + lead))
                - top.openingStock();
    Series made = lots(due, PERIODS - lead, top.backlogCost().isPresent(), random);
    IntToDoubleFunction drawn =
        t -> 2 * IntStream.rangeClosed(1, t).mapToDouble(made::at).sum() - part.openingStock();
    return Plan.builder(plant)
        .production(top, made)
        .lost(top, lost)
        .production(part, lots(drawn, PERIODS, false, random))
        .build();
  }

  private static Series lots(
      IntToDoubleFunction dueBy, int last, boolean mayBeLate, Random random) {
    double[] lots = new double[PERIODS];
    double made = 0;
    for (int t = 1; t <= last; ) {
      int next = Math.min(last + 1, t + 1 + random.nextInt(4));
      int covered = mayBeLate && next <= last ? random.nextInt(t, next) : next - 1;
      lots[t - 1] =
          Math.max(
              0, IntStream.rangeClosed(t, covered).mapToDouble(dueBy).max().orElseThrow() - made);
      made += lots[t - 1];
      t = next;
    }
    return Series.of(lots);
  }
}
