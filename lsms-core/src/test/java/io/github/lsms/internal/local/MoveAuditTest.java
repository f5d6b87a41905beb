package io.github.lsms.internal.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.SharedLimit;
import io.github.lsms.internal.network.Start;
import io.github.lsms.internal.network.SupplyFaults;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * Runs the local search in its test mode, and recomputes the plan from its lots after every move.
 */
class MoveAuditTest {
  /** Holds a working plan's books against the public plan and its checker. */
  private static final class Audit implements DoubleConsumer {
    private final WorkingPlan plan;
    private final String name;
    private double cost = Double.NaN;
    private int compared;

    Audit(WorkingPlan plan) {
      this.plan = plan;
      name = plan.network.instance().name();
      accept(0);
    }

    @Override
    public void accept(double claimed) {
      Plan recomputed = plan.schedule().plan(Clock.unlimited());
      boolean fits = fits();
      boolean isPlain = hasNoEmptyEntry();
      if (fits || isPlain) {
        assertThat(PlanChecker.check(recomputed).isEmpty())
            .as("%s: %s", name, PlanChecker.check(recomputed))
            .isEqualTo(fits);
      }
      double next =
          fits && isPlain
              ? recomputed.objective() - recomputed.costs().peakEnergy() + standInForPeak()
              : Double.NaN;
      if (!Double.isNaN(next - cost)) {
        assertThat(claimed).as(name).isCloseTo(next - cost, within(1e-5));
        compared += claimed == 0 ? 0 : 1;
      }
      cost = next;
    }

    private double standInForPeak() {
      return plan.network.sharedLimits().stream()
          .filter(SharedLimit::isPaidOnce)
          .mapToInt(limit -> plan.shared(limit.index()))
          .mapToDouble(
              limit ->
                  IntStream.rangeClosed(1, plan.periods)
                      .mapToDouble(t -> plan.charge(limit, t, plan.values[plan.use(limit) + t]))
                      .sum())
          .sum();
    }

    private boolean fits() {
      return !plan.hasShortage()
          && IntStream.range(0, plan.limits())
              .filter(plan::isRule)
              .allMatch(
                  limit ->
                      IntStream.rangeClosed(1, plan.periods)
                          .allMatch(t -> plan.excess(limit, t) == 0));
    }

    /** A plan leaves out the entries that save nothing, and then costs less than the books say. */
    private boolean hasNoEmptyEntry() {
      return plan.lists.stream()
          .allMatch(
              list ->
                  IntStream.iterate(list.next(list.head), node -> node != list.tail, list::next)
                      .allMatch(node -> list.lot(node) > 0));
    }
  }

  /** Returns how many moves had their cost compared. */
  private static int audit(Instance plant, boolean resumes) {
    return audit(plant, resumes, 1);
  }

  private static int audit(Instance plant, boolean resumes, long seed) {
    Network network = new Network(plant);
    if (SupplyFaults.of(network).isPresent()) {
      return 0;
    }
    WorkingPlan plan = new WorkingPlan(network, network.demands());
    new Penalties(plan, network.demands(), plan.stakes).harden(100);
    new Construction(plan, network.demands()).run(network.items(), 1, Clock.unlimited());
    if (resumes) {
      plan.anchors =
          new Anchors(
              network,
              new Start(network, plan.schedule().plan(Clock.unlimited())),
              plan.stakes,
              0.5);
    }
    Audit audit = new Audit(plan);
    plan.audit = audit;
    Sweeps sweeps = new Sweeps(plan, seed);
    for (int k = 0; k < 6; k++) {
      sweeps.atBrokenLimits(Clock.unlimited());
      sweeps.all(2, 1, Clock.unlimited());
    }
    sweeps.reorder(4, Clock.unlimited());
    return audit.compared;
  }

  @Test
  void everyMoveCostsWhatItClaimsAndTheBooksAgreeWithTheChecker() {
    int compared = 0;
    for (long seed = 0; seed < Integer.getInteger("plants", 150); seed++) {
      compared +=
          audit(
              seed % 3 == 0 ? RandomPlants.sequenced(6, seed) : RandomPlants.awkward(6, seed),
              seed % 5 == 0);
    }
    assertThat(compared).isGreaterThan(200);
  }

  @Test
  void theBooksAgreeWithResourcesAndMachinesThatSwitch() {
    assertThat(
            LongStream.range(0, Integer.getInteger("plants", 150))
                .mapToInt(seed -> audit(RandomPlants.sharing(7, seed), seed % 5 == 0))
                .sum())
        .isGreaterThan(100);
  }

  @Test
  void noMoveTakesALotThatFeedsAnotherStepsFirmLot() {
    assertThat(
            LongStream.range(0, 20)
                .mapToInt(seed -> audit(RandomPlants.sequenced(6, 1215), true, seed))
                .sum())
        .isPositive();
  }
}
