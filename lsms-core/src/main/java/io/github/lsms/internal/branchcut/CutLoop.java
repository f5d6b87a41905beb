package io.github.lsms.internal.branchcut;

import io.github.lsms.internal.branchcut.BranchAndCut.Guide;
import io.github.lsms.internal.branchcut.DualSimplex.End;

/** Decides which cuts a search looks for, for how many rounds, and how long it keeps them. */
final class CutLoop {
  private static final int ROOT_ROUNDS = 30;
  private static final int MENDING_ROUNDS = 3;

  /** The root cannot be paused, so it starts no round of cuts after this much work. */
  private static final long ROOT_WORK = 1_000_000_000;

  /** The guide's root cuts end when a round adds less than this share of what they have added. */
  private static final double STALLED = 0.01;

  /**
   * Each round of Gomory's cuts must close this share of the root's gap, since they slow every
   * node.
   */
  private static final double WORTHWHILE = 0.02;

  private final Variables all;
  private final DualSimplex simplex;
  private final GomoryCuts gomory;
  private final int gomoryRounds;

  /** The rows before this one are never dropped. */
  private int rules;

  private int rowsKept;

  CutLoop(Variables all, DualSimplex simplex, GomoryCuts gomory, int gomoryRounds) {
    this.all = all;
    this.simplex = simplex;
    this.gomory = gomory;
    this.gomoryRounds = gomoryRounds;
    rules = all.count;
    rowsKept = rules;
  }

  End atRoot(End first, Guide guide) {
    return round(tighten(repeat(first, guide, ROOT_ROUNDS), guide), guide);
  }

  End atNode(End first, Guide guide) {
    return first == End.OPTIMAL && finds(guide::addCuts) ? simplex.solve(guide.cutoff()) : first;
  }

  /** Drops the loose cuts if there are many rows, and returns whether it has. */
  boolean tidy() {
    if (all.count <= rowsKept + all.columns) {
      return false;
    }
    simplex.dropLooseRows(rules);
    rowsKept = all.count;
    return true;
  }

  private boolean finds(Runnable search) {
    int before = all.count;
    search.run();
    all.work += 30L * all.columns;
    return all.count > before;
  }

  private boolean mayCut(End end) {
    return end == End.OPTIMAL && all.work < ROOT_WORK;
  }

  private End repeat(End first, Guide guide, int rounds) {
    End end = first;
    for (int round = 0; round < rounds && mayCut(end) && finds(guide::addCuts); round++) {
      end = simplex.solve(guide.cutoff());
    }
    return end;
  }

  private End tighten(End first, Guide guide) {
    End end = first;
    double start = simplex.bound();
    for (int round = 0; round < ROOT_ROUNDS && mayCut(end) && finds(guide::addRootCuts); round++) {
      double last = simplex.bound();
      end = repeat(simplex.solve(guide.cutoff()), guide, MENDING_ROUNDS);
      if (simplex.bound() - last <= STALLED * (simplex.bound() - start)) {
        break;
      }
    }
    if (simplex.bound() > start) {
      keepTightCuts();
    }
    return end;
  }

  private End round(End first, Guide guide) {
    End end = first;
    double start = simplex.bound();
    int before = all.count;
    for (int round = 0; round < gomoryRounds && mayCut(end); round++) {
      gomory.add();
      end = repeat(simplex.solve(guide.cutoff()), guide, MENDING_ROUNDS);
      if (simplex.bound() - start < WORTHWHILE * (round + 1) * (guide.cutoff() - start)
          && Double.isFinite(guide.cutoff())) {
        if (round < 2) {
          return end;
        }
        break;
      }
    }
    if (all.count > before) {
      keepTightCuts();
    }
    return end;
  }

  /** No node would find them again. */
  private void keepTightCuts() {
    simplex.dropLooseRows(rules);
    rules = all.count;
  }
}
