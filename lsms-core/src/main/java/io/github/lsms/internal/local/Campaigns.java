package io.github.lsms.internal.local;

import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.EchelonDemand;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.network.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Lays out a switching machine whose periods are short beside its lots, as a mill's hours are. Lots
 * that are chosen item by item pile up in the periods before their demand, and mending them would
 * break a rule of switching with nearly every move.
 *
 * <p>Each item's need is cut into <i>campaigns</i> of about its economic lot size. A backward pass
 * finds the latest start of each. A forward pass then fills them into the periods, and closes every
 * pause that is too short to stop for. The result may still be late or overfill a store.
 */
final class Campaigns {
  /**
   * The shares of the economic lot size and of the way from full to thrifty speed, in the order in
   * which they are tried.
   */
  private static final double[][] TRIES = {
    {1, 1}, {1, 0.5}, {1, 0.25}, {1, 0}, {0.5, 0}, {0.25, 0}, {0, 0}
  };

  /** Its times are the machine's minutes from the start of the horizon. */
  private static final class Campaign {
    final int slot;
    double units;
    double latestStart = Double.POSITIVE_INFINITY;

    Campaign(int slot) {
      this.slot = slot;
    }
  }

  private final WorkingPlan plan;
  private final WorkingSwitch states;
  private final NumberedMachine machine;
  private final int firstPeriod;

  /** The time at the end of each period. */
  private final double[] ends;

  private double unitTime;

  private Campaigns(WorkingPlan plan, WorkingSwitch states) {
    this.plan = plan;
    this.states = states;
    machine = states.machine;
    firstPeriod =
        1
            + IntStream.rangeClosed(1, plan.periods)
                .filter(
                    t -> machine.operations().stream().anyMatch(operation -> operation.isFirm(t)))
                .max()
                .orElse(0);
    ends = new double[plan.periods + 1];
    Arrays.setAll(ends, t -> t < firstPeriod ? 0 : ends[t - 1] + machine.capacity(t));
  }

  /** The machines that it suits, those of parents before those of their parts. */
  static List<WorkingSwitch> machinesOf(WorkingPlan plan) {
    return plan.switched.stream()
        .filter(states -> hasLongLots(plan, states.machine))
        .sorted(
            Comparator.comparingDouble(
                states ->
                    states.machine.operations().stream()
                        .mapToInt(operation -> depth(operation.item()))
                        .average()
                        .orElseThrow()))
        .toList();
  }

  private static int depth(Item item) {
    return item.parents().isEmpty() ? 0 : 1 + depth(item.parents().get(0).item());
  }

  private static boolean hasLongLots(WorkingPlan plan, NumberedMachine machine) {
    double longest =
        IntStream.rangeClosed(1, plan.periods).mapToDouble(machine::capacity).max().orElseThrow();
    return machine.operations().stream()
            .mapToDouble(
                operation ->
                    Math.max(economicLot(plan, operation), operation.item().leastRun())
                        * operation.work(operation.stepOn(machine))
                        * machine.minUnitTime())
            .average()
            .orElse(0)
        > longest;
  }

  private static double economicLot(WorkingPlan plan, Operation operation) {
    Item item = operation.item();
    EchelonDemand demand = plan.network.demands().get(item.index());
    double lot =
        item.holdingCost() > 0
            ? Math.sqrt(2 * operation.usualSetupCost() * demand.mean() / item.holdingCost())
            : Double.POSITIVE_INFINITY;
    return Math.max(demand.size(), Math.min(lot, demand.mean() * plan.periods));
  }

  /** The working plan's lots, with those of one machine laid out anew. */
  static Schedule layOut(WorkingPlan plan, WorkingSwitch states) {
    Campaigns campaigns = new Campaigns(plan, states);
    NumberedMachine machine = states.machine;
    double thrifty =
        machine.speeds().stream()
            .min(Comparator.comparingDouble(NumberedMachine.Speed::kWhPerUnit))
            .map(NumberedMachine.Speed::unitTime)
            .orElse(machine.minUnitTime());
    List<Campaign> best = List.of();
    double bestUnitTime = machine.minUnitTime();
    for (double[] shares : TRIES) {
      campaigns.unitTime = machine.minUnitTime() + shares[1] * (thrifty - machine.minUnitTime());
      List<Campaign> next = campaigns.inOrder(shares[0]);
      if (best.isEmpty()
          || (best.get(0).latestStart < 0 && next.get(0).latestStart > best.get(0).latestStart)) {
        best = next;
        bestUnitTime = campaigns.unitTime;
      }
    }
    CampaignLayout layout =
        new CampaignLayout(plan, states, campaigns.firstPeriod, campaigns.ends, bestUnitTime);
    best.forEach(campaign -> layout.add(campaign.slot, campaign.units, campaign.latestStart));
    return layout.finish();
  }

  /**
   * What goes into a limited store is placed first, as late as it can be. The others fill the time
   * that this leaves, in pieces if need be.
   */
  private List<Campaign> inOrder(double share) {
    List<Campaign> limited = new ArrayList<>();
    List<Campaign> others = new ArrayList<>();
    IntStream.range(0, machine.operations().size())
        .forEach(slot -> cut(slot, share, isLimited(slot) ? limited : others));
    List<Campaign> all = placeBackwards(limited, List.of());
    all.addAll(placeBackwards(others, List.copyOf(all)));
    all.sort(Comparator.comparingDouble(campaign -> campaign.latestStart));
    return all;
  }

  private boolean isLimited(int slot) {
    Item item = machine.operations().get(slot).item();
    return item.stockUses().size() > 0 && !item.parents().isEmpty();
  }

  /**
   * Both the campaigns that are placed already and those that it returns go from the last to the
   * first.
   */
  private List<Campaign> placeBackwards(List<Campaign> campaigns, List<Campaign> taken) {
    campaigns.sort(Comparator.comparingDouble(campaign -> -campaign.latestStart));
    List<Campaign> placed = new ArrayList<>();
    double end = Double.POSITIVE_INFINITY;
    int next = 0;
    for (Campaign campaign : campaigns) {
      end = Math.min(end, endOf(campaign));
      for (;
          next < taken.size()
              && endOf(taken.get(next)) > end - minutes(campaign.slot, campaign.units);
          next++) {
        splitOff(campaign, endOf(taken.get(next)), end).ifPresent(placed::add);
        end = Math.min(end, taken.get(next).latestStart);
      }
      end -= minutes(campaign.slot, campaign.units);
      campaign.latestStart = end;
      placed.add(campaign);
    }
    return placed;
  }

  private double endOf(Campaign campaign) {
    return campaign.latestStart + minutes(campaign.slot, campaign.units);
  }

  /** Takes from a campaign what fits between two times, if both parts are whole runs. */
  private Optional<Campaign> splitOff(Campaign campaign, double from, double to) {
    double overhead = minutes(campaign.slot, 0);
    double least =
        Math.max(machine.operations().get(campaign.slot).item().leastRun(), campaign.units / 8);
    Campaign piece = new Campaign(campaign.slot);
    piece.units =
        Math.min(
            campaign.units - least,
            (to - from - overhead) / (minutes(campaign.slot, 1) - overhead));
    piece.latestStart = to - minutes(piece.slot, piece.units);
    campaign.units -= piece.units >= least ? piece.units : 0;
    return Optional.of(piece).filter(any -> piece.units >= least);
  }

  /**
   * With its setup, its share of a start, and the part of a period that a changeover leaves unused.
   */
  private double minutes(int slot, double units) {
    Operation operation = machine.operations().get(slot);
    int step = operation.stepOn(machine);
    Changeovers changeovers = machine.changeovers();
    double period = ends[plan.periods] / plan.periods;
    double setup = changeovers == null ? operation.setupTime(step) : changeovers.usualMinutes(slot);
    double running =
        units * operation.work(step) * (isLimited(slot) ? machine.minUnitTime() : unitTime);
    return (changeovers != null && changeovers.keepsSetup()
            ? running + setup
            : running * period / Math.max(period / 10, period - setup))
        + states.rules.startTime()
        + period / 2;
  }

  /**
   * The first campaigns have different sizes, so that the items do not all run out together. A
   * limited store gets only what is drawn without a pause.
   */
  private void cut(int slot, double share, List<Campaign> all) {
    Operation operation = machine.operations().get(slot);
    Item item = operation.item();
    double usual = isLimited(slot) ? 0 : share * economicLot(plan, operation);
    double wanted = Math.max(item.leastRun(), usual * (slot + 1) / machine.operations().size());
    Campaign open = new Campaign(slot);
    double made = 0;
    double covered = 0;
    for (int t = firstPeriod, lastNeed = 0; t <= plan.periods - item.lead(); t++) {
      made += plan.values[plan.lot(operation) + t];
      double need = made - plan.values[plan.ahead(item) + t] - covered;
      need = operation.isOnlyChoice() ? need : Math.min(need, made - covered);
      if (need > plan.noise[item.index()]) {
        if (open.units > 0
            && open.units + need / 2 >= wanted
            && (t > lastNeed + 1
                || open.units >= Math.max(wanted, 2 * economicLot(plan, operation)))) {
          open = new Campaign(slot);
          wanted = Math.max(item.leastRun(), usual);
        }
        if (open.units == 0) {
          all.add(open);
        }
        open.units += need;
        open.latestStart = Math.min(open.latestStart, ends[t] - minutes(slot, open.units));
        covered += need;
        lastNeed = t;
      }
    }
  }
}
