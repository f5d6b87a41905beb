package io.github.lsms.internal.search;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Schedule;
import io.github.lsms.internal.table.Noise;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import java.util.Optional;

/** Turns a solver's lots of 15.00000005 and 24.99999995 into 15 and 25. */
public final class RoundLots {
  /** The share of a lot that a solver's tolerance can come to. */
  private static final double NOISE = 1e-7;

  private RoundLots() {}

  /** The plan with round lots, if any is not, and if that breaks no rule and delays nothing. */
  public static Optional<Plan> of(Network network, Plan plan) {
    Schedule schedule = Schedule.of(network, plan);
    boolean changed = false;
    for (Operation operation : network.operations()) {
      for (int t = 1; t <= network.periods(); t++) {
        double lot = schedule.lot(operation, t);
        double round = Math.rint(100 * lot) / 100;
        // Every large number is near a round one, so the noise is also held to a small amount.
        if (round != lot
            && Math.abs(round - lot) <= Math.min(NOISE * lot, 1e-5)
            && !operation.isFirm(t)) {
          schedule.setLot(operation, t, round);
          changed |= Math.abs(round - lot) > Noise.ROUNDING * lot;
        }
      }
    }
    return !changed
        ? Optional.empty()
        : Optional.of(schedule.plan(Clock.unlimited()))
            .filter(
                round ->
                    round.shortfalls().size() <= plan.shortfalls().size()
                        && PlanChecker.check(round).isEmpty());
  }
}
