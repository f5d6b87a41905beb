package io.github.lsms.internal.local;

import io.github.lsms.internal.clock.Clock;
import io.github.lsms.internal.network.Changeovers;
import io.github.lsms.internal.network.Item;
import io.github.lsms.internal.network.NumberedMachine;
import io.github.lsms.internal.network.Operation;
import io.github.lsms.internal.search.Ablation;
import java.util.SplittableRandom;

/** Draws changes to the order of a machine's lots, and mends what other changes do to its runs. */
final class SequenceMoves {
  /** A move rearranges up to about so many runs. */
  private static final int MOST_RUNS = 6;

  private static final int WIDEST = 50_000;

  private static final int FEW_LOTS = 3;

  private final WorkingPlan plan;
  private final Cascade cascade;
  private final Relinking links;
  private final Repacking repacking;
  private final boolean movesRuns = Ablation.isOn("run moves");
  private final SplittableRandom random;
  private final int[] chain;

  /** The plan has sequences. */
  SequenceMoves(WorkingPlan plan, Cascade cascade, SplittableRandom random) {
    this.plan = plan;
    this.cascade = cascade;
    this.random = random;
    links = cascade.change.links;
    repacking = new Repacking(plan, cascade);
    chain =
        new int[plan.lists.stream().mapToInt(list -> list.changeovers.slots()).max().orElseThrow()];
  }

  /**
   * Returns whether it has drawn a move around an operation's lot, which is more likely the fewer
   * lots share the period. A move that will cost more than the threshold may be left unmade, as is
   * a new order whose changeovers alone exceed that by the stake.
   */
  boolean attempt(Operation operation, int period, double threshold, double stake) {
    int step = operation.steps() == 1 ? 0 : random.nextInt(operation.steps());
    WorkingSequence list = plan.sequences[operation.machine(step)];
    if (list == null || !list.has(list.node(operation.slot(step), period))) {
      return false;
    }
    int node = list.node(operation.slot(step), period);
    boolean isAlone =
        list.period(list.previous(node)) != period && list.period(list.next(node)) != period;
    // Each kind of move has its percentage of the draws.
    int kind = random.nextInt(100);
    if (list.keeps && kind < (isAlone ? 80 : 15) && isWorthLayingOut(list, period)) {
      rearrangeRuns(list, node, threshold, stake);
    } else if (kind < 50 + (isAlone ? 45 : 0)) {
      return false;
    } else if (kind < 70 && list.changeovers.dependence() != Changeovers.Dependence.NOTHING) {
      relocate(list, node);
    } else if (kind < 80) {
      shiftChain(list, node);
    } else if (kind < 97 && list.keeps) {
      bridge(list, node, random.nextBoolean());
    } else {
      toggleEmptyEntry(list, node);
    }
    return true;
  }

  /**
   * A layout takes time in the lots of its periods, and moves few of them where a period has many.
   */
  private boolean isWorthLayingOut(WorkingSequence list, int period) {
    return !list.hasMore(period, (int) (FEW_LOTS / random.nextDouble(0.01, 1)));
  }

  /** Takes some lots from one on into {@link #chain}: those of its family, or any number. */
  private int drawChain(WorkingSequence list, int node) {
    boolean family = random.nextBoolean();
    int start = node;
    while (family && isSameFamily(list, list.previous(start), node)) {
      start = list.previous(start);
    }
    int length = 0;
    for (int next = start;
        list.period(next) == list.period(node)
            && (length == 0 || (family ? isSameFamily(list, next, node) : random.nextInt(4) > 0));
        next = list.next(next)) {
      chain[length++] = next;
    }
    return length;
  }

  private static boolean isSameFamily(WorkingSequence list, int one, int other) {
    return list.period(one) == list.period(other)
        && list.changeovers.family(list.slot(one)) == list.changeovers.family(list.slot(other));
  }

  /** Or-opt: the chain goes to the best other place in its period. */
  private void relocate(WorkingSequence list, int node) {
    int length = drawChain(list, node);
    int old = list.previous(chain[0]);
    for (int k = 0; k < length; k++) {
      links.unlink(list, chain[k]);
    }
    int before = links.cheapestPlace(list, chain[0], chain[length - 1], list.lot(chain[0]), old);
    for (int k = 0; k < length; before = chain[k++]) {
      links.link(list, chain[k], before);
    }
  }

  /** The chain's lots go to another period together, since no one of them saves the way into it. */
  private void shiftChain(WorkingSequence list, int node) {
    int from = list.period(node);
    int length = drawChain(list, node);
    int to =
        switch (random.nextInt(4)) {
          case 0 -> from - 1;
          case 1 -> cascade.lotUpTo(list.operation(node).item(), from - 1);
          default -> from + 1;
        };
    boolean whole = to < from || random.nextBoolean();
    for (int k = 0; k < length && to >= 1 && !cascade.change.hasFailed(); k++) {
      Operation operation = list.operation(chain[k]);
      Item item = operation.item();
      if (to < cascade.never(item) && list.lot(chain[k]) > 0 && !operation.isFirm(from)) {
        double units =
            whole
                ? list.lot(chain[k])
                : cascade.atMost(
                    item,
                    from,
                    to,
                    Math.min(list.lot(chain[k]), cascade.leastLevel(item, from, to)));
        if (units > 0) {
          cascade.move(item, operation, operation, from, to, units);
          cascade.cover(item, from, to, from);
        }
      }
    }
  }

  /**
   * Lets a lot's run cross into the next period or the one before, with a new lot there if need be.
   */
  private void bridge(WorkingSequence list, int node, boolean forwards) {
    int period = list.period(node);
    int beyond = forwards ? period + 1 : period - 1;
    Operation operation = list.operation(node);
    Item item = operation.item();
    if (beyond < 1 || beyond >= cascade.never(item) || operation.isFirm(period)) {
      return;
    }
    int other = list.node(list.slot(node), beyond);
    if (!list.has(other)) {
      int from = forwards ? period : cascade.lotUpTo(item, beyond);

      double units =
          from == Cascade.NONE || from == beyond
              ? 0
              : cascade.atMost(
                  item,
                  from,
                  beyond,
                  Math.min(
                      cascade.leastLevel(item, from, beyond),
                      forwards ? list.lot(node) : Double.POSITIVE_INFINITY));
      if (units <= 0) {
        return;
      }
      cascade.move(item, forwards ? operation : null, operation, from, beyond, units);
    }
    int earlier = forwards ? node : other;
    int later = forwards ? other : node;
    if (list.has(earlier) && list.has(later) && list.next(earlier) != later) {
      join(list, earlier, later);
    }
  }

  /** The lots that were at the border find new places. */
  private void join(WorkingSequence list, int earlier, int later) {
    int oldLast = list.lastUpTo(list.period(earlier));
    int oldFirst = list.next(oldLast);
    links.unlink(list, earlier);
    links.unlink(list, later);
    links.link(list, earlier, list.lastUpTo(list.period(earlier)));
    links.link(list, later, earlier);
    for (int displaced : new int[] {oldLast, oldFirst}) {
      if (displaced != earlier && displaced != later) {
        links.unlink(list, displaced);
        if (list.lot(displaced) > 0) {
          links.link(
              list,
              displaced,
              links.cheapestPlace(list, displaced, displaced, list.lot(displaced), earlier));
        }
      }
    }
  }

  /**
   * An entry that makes nothing sets up early, or leads from one product to another more cheaply.
   */
  private void toggleEmptyEntry(WorkingSequence list, int node) {
    int before = list.previous(node);
    int after = list.next(node);
    int period = list.period(node);
    if (before != list.head && list.lot(before) == 0) {
      links.unlink(list, before);
    } else if (after != list.tail && list.lot(after) == 0) {
      links.unlink(list, after);
    } else if (!setUpEarly(list, node)) {
      int passed = list.node(random.nextInt(list.changeovers.slots()), period);
      if (!list.has(passed) && list.leastRun(passed) == 0) {
        links.link(list, passed, before);
      }
    }
  }

  private boolean setUpEarly(WorkingSequence list, int node) {
    int before = list.previous(node);
    int period = list.period(node) - 1;
    boolean can =
        list.keeps
            && period >= Math.max(1, list.period(before))
            && list.minutes(before, node) > 0
            && !list.has(list.node(list.slot(node), period));
    if (can) {
      links.link(list, list.node(list.slot(node), period), before);
    }
    return can;
  }

  private void rearrangeRuns(WorkingSequence list, int node, double threshold, double stake) {
    int end = node;
    for (int runs = 1 + random.nextInt(2 + random.nextInt(MOST_RUNS));
        runs > 0 && end != list.tail;
        end = list.next(end)) {
      runs -= list.continues(end, list.next(end)) ? 0 : 1;
    }
    repacking.read(list, list.period(node), Math.min(plan.periods, list.period(end)));
    if (movesRuns
        && repacking.runs.count > 0
        && rearrange(list, repacking.runs)
        && repacking.priceOfOrder() < threshold + stake) {
      lay(list, node, Math.min(plan.periods, list.period(end)));
      if (repacking.price() < threshold) {
        repacking.apply();
      }
    }
  }

  private void lay(WorkingSequence list, int node, int last) {
    NumberedMachine machine = list.changeovers.machine();
    MachineCost costs = plan.machines[list.index];
    repacking.keepsStates = plan.switches[list.index] != null && random.nextInt(4) > 0;
    if (random.nextInt(costs.hasSpeeds() ? 2 : 4) == 0
        && (costs.hasSpeeds() || list.operation(node).item().stockCost().mayFallShort())) {
      repacking.layInProfile();
    } else if (costs.isMetered()) {
      repacking.layAtPrice(
          costs.anyMarginalCost(random.nextInt(list.period(node), last + 1), random));
    } else {
      repacking.layAt(
          machine.minUnitTime()
              + (machine.maxUnitTime() - machine.minUnitTime()) * random.nextInt(3) / 2);
    }
  }

  /** Returns whether the runs are to be laid out. */
  private boolean rearrange(WorkingSequence list, RunList runs) {
    int count = runs.count;
    boolean fromStart = random.nextBoolean();
    int near = Math.min(count - 1, random.nextInt(2));
    int run = fromStart ? near : count - 1 - near;
    int other = random.nextInt(count);
    int kind = random.nextInt(100);
    if (kind < 35) {
      int partner = runs.partner(run, fromStart ? 1 : -1);
      if (partner < 0) {
        return false;
      }
      int moved = random.nextBoolean() ? run : partner;
      runs.move(moved, run + partner - moved, share(list, runs, moved, random.nextBoolean()));
    } else if (kind < 60) {
      runs.move(run, random.nextInt(count + 1), share(list, runs, run, random.nextInt(3) > 0));
    } else if (kind < 72) {
      runs.swap(run, other);
    } else if (kind < 98) {
      int start = Math.min(run, other);
      int end = Math.max(run, other) + 1;
      if (end - start < 2) {
        return false;
      }
      runs.rotate(start, random.nextInt(start + 1, end), end);
    }
    return true;
  }

  private double share(WorkingSequence list, RunList runs, int run, boolean whole) {
    double units = runs.units[run];
    return whole
        ? units
        : Math.min(
            units,
            cascade.roundUp(
                list.changeovers.operation(runs.slots[run]).item(),
                units * random.nextDouble(0.02, 1)));
  }

  /**
   * Gives all of a machine's runs the order that a beam of about so much work finds. Returns
   * whether there is one.
   */
  boolean reorder(WorkingSequence list, long work, Clock clock) {
    if (!Ablation.isOn("beam search")) {
      return false;
    }
    Jobs jobs = new Jobs(plan, cascade, list);
    long each = (long) jobs.count * list.changeovers.slots();
    if (jobs.count == 0 || work < each) {
      return false;
    }
    int width = (int) Math.min(WIDEST, work / each);
    repacking.read(list, 1, plan.periods);
    cascade.change.addWork((int) (width * each / 2));
    boolean found = new BeamSearch(jobs, list.changeovers).order(width, repacking.runs, clock);
    if (found) {
      repacking.layAtFullSpeed();
      repacking.apply();
    }
    return found;
  }

  /**
   * Returns whether it has tried to relieve an overrun period, by letting its first runs begin
   * earlier.
   */
  boolean spread(int machine, int period) {
    WorkingSequence list = plan.sequences[machine];
    if (list == null || !list.keeps || period == 1 || !isWorthLayingOut(list, period)) {
      return false;
    }
    repacking.read(list, period, period);
    repacking.layAtFullSpeed();
    if (repacking.price() >= 0) {
      return false;
    }
    repacking.apply();
    return true;
  }

  /**
   * Lengthens the run that begins at a node to its least, at the expense of another lot or as a
   * surplus.
   */
  void lengthen(WorkingSequence list, int first) {
    if (!list.has(first) || list.lack(first) == 0) {
      return;
    }
    Operation operation = list.operation(first);
    Item item = operation.item();
    double units =
        cascade.roundUp(item, Math.max(list.owed(first) - list.lot(first), item.minLot()));
    int last = first;
    while (list.continues(last, list.next(last))) {
      last = list.next(last);
    }
    int to = Math.max(1, list.period(random.nextBoolean() ? first : last));
    while (to < cascade.never(item) && operation.isFirm(to)) {
      to++;
    }
    if (to >= cascade.never(item)) {
      return;
    }
    int node = list.node(list.slot(first), to);
    if (list.next(last) != node && node > last && list.period(list.next(last)) >= to) {
      if (list.has(node)) {
        links.unlink(list, node);
      }
      links.link(list, node, last);
    }
    int from =
        random.nextInt(8) == 0
            ? cascade.never(item)
            : cascade.lotFrom(item, Math.max(to, list.period(last)) + 1);
    cascade.move(item, null, operation, from, to, cascade.atLeast(item, from, to, units));
    cascade.release(item, to, cascade.never(item));
  }
}
