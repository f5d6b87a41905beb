package io.github.lsms.internal.local;

import io.github.lsms.internal.network.Network;
import io.github.lsms.internal.network.Uses;
import io.github.lsms.internal.table.Noise;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Decides before the lots are sized which machines rest in each period, where a limit lets only
 * some of them be on. No move can empty a period that has many lots, so the search could not find
 * that out itself.
 *
 * <p>The periods are shared out one after another, as seats are by Sainte-Laguë's method: first to
 * the machine that has the most work so far for each minute that it has been given.
 */
final class Roster {
  /** With fewer lots in a busy period, on average, moves switch a machine off well enough. */
  private static final double MANY_LOTS = 3;

  /** A machine's work counts so many periods ahead, since it cannot be sure to be on then. */
  private static final int LOOK_AHEAD = 1;

  /** One machine's share so far. */
  private final class Seat {
    final WorkingSwitch machine;
    final BitSet rests = new BitSet();
    double work;
    double given;
    boolean isOn;

    /** For how many more periods it must keep its state. */
    int owed;

    Seat(WorkingSwitch machine) {
      this.machine = machine;
      isOn = machine.rules.opensOn();
      owed = machine.rules.heldPeriods();
      IntStream.rangeClosed(1, LOOK_AHEAD).forEach(this::addWork);
    }

    void addWork(int period) {
      if (period <= draft.periods) {
        work += machine.machine.mostMinutes(period) - draft.spareMinutes(machine.index, period);
      }
    }

    boolean mustBeOn(int period) {
      return (isOn && owed > 0)
          || machine.machine.operations().stream().anyMatch(each -> each.firm(period) > 0);
    }

    boolean mayBeOn(int period) {
      return machine.rules.canBeOn(period) && (isOn || owed == 0);
    }

    double claim(int period) {
      return mustBeOn(period)
          ? Double.POSITIVE_INFINITY
          : work / (given + machine.machine.mostMinutes(period) / 2);
    }

    void set(int period, boolean on) {
      owed =
          on == isOn
              ? Math.max(0, owed - 1)
              : (on ? machine.rules.minOn() : machine.rules.minOff()) - 1;
      isOn = on;
      given += on ? machine.machine.mostMinutes(period) : 0;
      rests.set(period, !on);
    }
  }

  private final WorkingPlan draft;
  private final List<Seat> seats;

  private Roster(WorkingPlan draft) {
    this.draft = draft;
    seats =
        draft.switched.stream()
            .filter(machine -> machine.machine.onUses().size() > 0)
            .map(Seat::new)
            .toList();
  }

  /**
   * The plant with its machines closed where they rest, if a draft of its lots needs a roster.
   * Every plan of that plant is one of the whole plant too.
   */
  static Optional<Network> of(WorkingPlan draft) {
    Roster roster = new Roster(draft);
    if (!roster.hasManyLots() || !roster.hasTooManyOn()) {
      return Optional.empty();
    }
    IntStream.rangeClosed(1, draft.periods).forEach(roster::shareOut);
    BitSet[] rests = new BitSet[draft.machines.length];
    roster.seats.forEach(seat -> rests[seat.machine.index] = seat.rests);
    return Optional.of(
        draft.network.withClosed(
            (machine, t) -> rests[machine.index()] != null && rests[machine.index()].get(t)));
  }

  private boolean hasManyLots() {
    return seats.stream()
            .flatMapToDouble(
                seat ->
                    IntStream.rangeClosed(1, draft.periods)
                        .mapToDouble(t -> draft.values[seat.machine.lots + t]))
            .filter(lots -> lots > 0)
            .average()
            .orElse(0)
        >= MANY_LOTS;
  }

  private boolean hasTooManyOn() {
    return seats.stream()
        .map(seat -> seat.machine.machine.onUses())
        .flatMapToInt(uses -> IntStream.range(0, uses.size()).map(uses::limit))
        .distinct()
        .anyMatch(
            limit ->
                IntStream.rangeClosed(1, draft.periods)
                    .anyMatch(t -> draft.excess(draft.shared(limit), t) > 0));
  }

  private void shareOut(int period) {
    double[] spare =
        IntStream.range(0, draft.network.sharedLimits().size())
            .mapToDouble(limit -> draft.spare(draft.shared(limit), period))
            .toArray();
    for (Seat seat : seats) {
      seat.addWork(period + LOOK_AHEAD);
      take(seat, seat.machine.isOn(period) ? -1 : 0, spare);
    }
    for (Seat seat :
        seats.stream()
            .sorted(Comparator.comparingDouble((Seat each) -> -each.claim(period)))
            .toList()) {
      boolean on = seat.mustBeOn(period) || (seat.mayBeOn(period) && fits(seat, spare));
      take(seat, on ? 1 : 0, spare);
      seat.set(period, on);
    }
  }

  private static boolean fits(Seat seat, double[] spare) {
    Uses uses = seat.machine.machine.onUses();
    return IntStream.range(0, uses.size())
        .allMatch(k -> uses.amount(k) * (1 - Noise.COST) <= spare[uses.limit(k)]);
  }

  private static void take(Seat seat, int periods, double[] spare) {
    Uses uses = seat.machine.machine.onUses();
    for (int k = 0; k < uses.size(); k++) {
      spare[uses.limit(k)] -= periods * uses.amount(k);
    }
  }
}
