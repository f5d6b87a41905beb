package io.github.lsms.internal.lines;

import io.github.lsms.internal.table.Noise;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Draws changes to the runs of one line or two. A run's new size is often just what some period
 * still lacks.
 */
final class RunMoves {
  private static final int LONGEST_BLOCK = 5;

  private final SplittableRandom random;

  /** By item and period, the net stock above its target. */
  private final double[][] levels;

  /** By line and item, the slot; -1 if the line cannot make the item. */
  private final int[][] slotOf;

  private final int[] blockSlots = new int[LONGEST_BLOCK];
  private final double[] blockUnits = new double[LONGEST_BLOCK];

  RunMoves(Line[] lines, double[][] levels, SplittableRandom random) {
    this.random = random;
    this.levels = levels;
    slotOf = new int[lines.length][levels.length];
    for (int m = 0; m < lines.length; m++) {
      Arrays.fill(slotOf[m], -1);
      for (int slot = 0; slot < lines[m].items.length; slot++) {
        slotOf[m][lines[m].items[slot]] = slot;
      }
    }
  }

  /** Changes a line that has been laid out. Each kind of move has its percentage of the draws. */
  void within(Line line) {
    int kind = line.count == 0 ? 0 : random.nextInt(100);
    int run = line.count == 0 ? 0 : random.nextInt(line.count);
    if (kind < 12) {
      insert(line);
    } else if (kind < 16) {
      line.remove(run);
    } else if (kind < 30) {
      line.units[run] += resizing(line, run);
    } else if (kind < 42) {
      trade(line, run);
    } else if (kind < 54) {
      shareWithPartner(line, run);
    } else if (kind < 64) {
      split(line, run);
    } else if (kind < 76) {
      line.swap(run, Math.min(line.count - 1, near(line, run)));
    } else if (kind < 79) {
      reverse(line, run);
    } else {
      int length = cut(line, run);
      paste(line, near(line, run), length);
    }
  }

  /** A place between the runs, mostly one that is near. */
  private int near(Line line, int run) {
    return random.nextInt(3) == 0
        ? random.nextInt(line.count + 1)
        : Math.max(0, Math.min(line.count, run + random.nextInt(-5, 7)));
  }

  private int nearPeriod(Line line, int period) {
    return Math.max(1, Math.min(line.periods, period + random.nextInt(-1, 2)));
  }

  /** A period from the given one on, the last more often than any other. */
  private int laterPeriod(Line line, int period) {
    return random.nextInt(4) == 0 ? line.periods : random.nextInt(period, line.periods + 1);
  }

  private void insert(Line line) {
    int slot = random.nextInt(line.items.length);
    for (int tries = 0; tries < 4 && firstShortage(line, slot) > line.periods; tries++) {
      slot = random.nextInt(line.items.length);
    }
    int period = Math.min(line.periods, firstShortage(line, slot));
    line.insert(
        placeIn(line, nearPeriod(line, period)),
        slot,
        Math.max(line.least[slot], -levels[line.items[slot]][laterPeriod(line, period)]));
  }

  private int firstShortage(Line line, int slot) {
    int period = 1;
    while (period <= line.periods
        && levels[line.items[slot]][period] * line.each[slot] > -Noise.QUANTITY) {
      period++;
    }
    return period;
  }

  private int placeIn(Line line, int period) {
    return random.nextInt(
        line.firstEndingIn(period), Math.min(line.count, line.firstEndingIn(period + 1) + 1) + 1);
  }

  /**
   * The units to add so that some period's stock is just enough, or that some run ends with its
   * period, or at random.
   */
  private double resizing(Line line, int run) {
    int slot = line.slots[run];
    int kind = random.nextInt(10);
    if (kind < 6) {
      return -levels[line.items[slot]][laterPeriod(line, line.endPeriods[run])];
    }
    if (kind == 6) {
      return line.least[slot] - line.units[run];
    }
    if (kind == 7) {
      return line.units[run] * random.nextDouble(-0.3, 0.3);
    }
    int later = Math.min(line.count - 1, run + random.nextInt(6));
    return (line.rooms[later]
            - (random.nextBoolean()
                ? 0
                : line.changeovers.machine().capacity(line.endPeriods[later])))
        / line.each[slot];
  }

  /** One run takes another's minutes, so that the runs after both stay where they are. */
  private void trade(Line line, int run) {
    double more = resizing(line, run);
    int other = Math.min(line.count - 1, near(line, run));
    line.units[run] += more;
    line.units[other] -=
        other == run ? 0 : more * line.each[line.slots[run]] / line.each[line.slots[other]];
  }

  /**
   * Gives the product's next or previous run all of this one, or the part that this one need not
   * make.
   */
  private void shareWithPartner(Line line, int run) {
    int direction = random.nextBoolean() ? 1 : -1;
    int partner = run + direction;
    while (partner >= 0 && partner < line.count && line.slots[partner] != line.slots[run]) {
      partner += direction;
    }
    if (partner < 0 || partner == line.count) {
      split(line, run);
      return;
    }
    int first = Math.min(run, partner);
    int second = Math.max(run, partner);
    double later =
        random.nextBoolean()
            ? direction * line.units[run]
            : Math.max(-line.units[second], Math.min(line.units[first], -resizing(line, first)));
    line.units[first] -= later;
    line.units[second] += later;
  }

  /** What a run makes for later periods becomes a run of its own there. */
  private void split(Line line, int run) {
    int slot = line.slots[run];
    int period = laterPeriod(line, line.endPeriods[run]);
    double spare = Math.min(levels[line.items[slot]][period], line.units[run] - line.least[slot]);
    double moved = spare > 0 ? spare : line.units[run] / 2;
    line.units[run] -= moved;
    line.insert(placeIn(line, nearPeriod(line, period + 1)), slot, moved);
  }

  private void reverse(Line line, int run) {
    for (int first = run,
            last = Math.min(line.count - 1, run + random.nextInt(1, 2 * LONGEST_BLOCK));
        first < last;
        first++, last--) {
      line.swap(first, last);
    }
  }

  /** Takes a block of runs out of a line, and returns its length. */
  private int cut(Line line, int first) {
    int length =
        Math.min(line.count - first, random.nextBoolean() ? 1 : 1 + random.nextInt(LONGEST_BLOCK));
    for (int k = 0; k < length; k++) {
      blockSlots[k] = line.slots[first];
      blockUnits[k] = line.units[first];
      line.remove(first);
    }
    return length;
  }

  private void paste(Line line, int place, int length) {
    for (int k = length - 1; k >= 0; k--) {
      line.insert(place, blockSlots[k], blockUnits[k]);
    }
  }

  /** Whether a line can make the product of another line's run. */
  boolean canTake(int number, Line other, int run) {
    return slotOf[number][other.items[other.slots[run]]] >= 0;
  }

  /**
   * Moves a block from a run on to another line at about the same time, or a part of that run, or
   * exchanges it for a run there.
   */
  void between(Line from, int fromNumber, int run, Line to, int toNumber) {
    int place = placeIn(to, nearPeriod(to, from.endPeriods[run]));
    int kind = random.nextInt(4);
    int slot = slotOf[toNumber][from.items[from.slots[run]]];
    if (kind == 0) {
      double moved = Math.min(from.units[run], Math.abs(resizing(from, run)));
      from.units[run] -= moved;
      to.insert(place, slot, moved);
      return;
    }
    int end = move(from, run, to, toNumber, place);
    if (kind == 1 && end < to.count) {
      move(to, end, from, fromNumber, run);
    }
  }

  /** Returns the place after the runs that have moved. */
  private int move(Line from, int run, Line to, int toNumber, int first) {
    int place = first;
    for (int left = random.nextBoolean() ? 1 : 1 + random.nextInt(LONGEST_BLOCK);
        left > 0 && run < from.count && canTake(toNumber, from, run);
        left--) {
      to.insert(place++, slotOf[toNumber][from.items[from.slots[run]]], from.units[run]);
      from.remove(run);
    }
    return place;
  }
}
