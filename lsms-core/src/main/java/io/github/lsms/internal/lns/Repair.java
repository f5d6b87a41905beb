package io.github.lsms.internal.lns;

import io.github.lsms.internal.formulation.ElasticSlack;
import io.github.lsms.internal.formulation.Formulation;
import io.github.lsms.internal.formulation.LotColumns;
import io.github.lsms.internal.formulation.SearchSpace;
import io.github.lsms.internal.mip.LinearModel;
import io.github.lsms.internal.mip.Point;
import io.github.lsms.internal.search.Incumbent;
import io.github.lsms.internal.solver.Solver;
import io.github.lsms.internal.table.Noise;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;

/**
 * Turns suggested setups into a plan, which with setup times is NP-hard (Maes, McClain and Van
 * Wassenhove, 1991). The quantities are chosen in a model where overrunning a limit is allowed but
 * very dear. Fix-and-optimize around the overruns then removes them. That may never succeed, so
 * after a first try it goes on in turns.
 */
public final class Repair {
  private static final long WORK = 20_000_000;
  private static final int PATIENCE = 25;
  private static final double PROGRESS = 0.99;

  private final SearchSpace strict;
  private final SearchSpace elastic;
  private final Solver solver;
  private final Incumbent overrun =
      new Incumbent(found -> OptionalDouble.of(Noise.QUANTITY * Math.abs(found.cost())));
  private final FixAndOptimize parts;
  private final Random random = new Random(1);
  private double least = Double.POSITIVE_INFINITY;
  private int inVain;

  /**
   * Starts from each setup that a point has at least in part. The point need not keep the rules.
   */
  public Repair(SearchSpace strict, Neighbourhoods neighbourhoods, Point shares, Solver solver) {
    this.strict = strict;
    this.solver = solver;
    Formulation formulation = strict.formulation();
    elastic = new SearchSpace(formulation, elastic(formulation, shares));
    parts = new FixAndOptimize(elastic, new Subproblems(elastic, neighbourhoods), solver, 0);
    LinearModel model = elastic.model();
    for (LotColumns lots : formulation.lots()) {
      for (int t = 1; t <= formulation.periods(); t++) {
        int setup = lots.setup(t);
        if (lots.operation().isFirm(t) || formulation.isInSequence(setup)) {
          continue;
        }
        if (setup != LinearModel.NONE && shares.at(setup) <= Noise.QUANTITY) {
          model.fix(setup, 0);
          model.fix(lots.quantity(t), 0);
        } else if (setup != LinearModel.NONE && lots.operation().minLot() == 0) {
          model.fix(setup, model.column(setup).max());
        }
      }
    }
    formulation.penalty().addTangents(model, shares);
    new SubMip(model, formulation::cutsAgainst, null, 0)
        .run(WORK, solver)
        .point()
        .ifPresent(point -> elastic.offer(overrun, point));
  }

  /** Overrunning a limit by its usual size costs as much as the whole plan. */
  private static LinearModel elastic(Formulation formulation, Point shares) {
    LinearModel model = formulation.model();
    double whole = Double.MIN_NORMAL;
    for (int column = 0; column < model.columns(); column++) {
      whole += Math.abs(model.column(column).cost()) * shares.at(column);
    }
    for (ElasticSlack slack : formulation.slacks()) {
      LinearModel.Column column = model.column(slack.column());
      if (column.isFixed() && column.size() > 0) {
        model.limit(slack.column(), 0, slack.most());
        model.setCost(slack.column(), (whole > Double.MIN_NORMAL ? whole : 1) / column.size());
      }
    }
    return model;
  }

  /** Whether there is a point that more turns may rid of its overruns. */
  public boolean isUnfinished() {
    return overrun.hasSolution() && !broken().isEmpty();
  }

  /** Goes on while the overruns shrink. */
  public void start(Incumbent into) {
    while (inVain < PATIENCE && isUnfinished()) {
      solver.clock().check();
      step(0);
    }
    handOver(into);
  }

  /** Goes on for about so much work, with harder parts. It does not throw when it is stopped. */
  public void advance(Incumbent into, long work) {
    for (long done = 0; isUnfinished() && done < work && !solver.clock().isSpent(); ) {
      if (inVain >= 2 * PATIENCE) {
        done += parts.shake(overrun);
        least = Double.POSITIVE_INFINITY;
        inVain = 0;
      } else {
        done += step(work);
      }
    }
    handOver(into);
  }

  private void handOver(Incumbent into) {
    if (overrun.hasSolution() && broken().isEmpty()) {
      strict.offer(into, elastic.point(overrun));
    }
  }

  private List<ElasticSlack> broken() {
    Point point = elastic.point(overrun);
    return strict.formulation().slacks().stream()
        .filter(slack -> point.at(slack.column()) > strict.column(slack.column()).max())
        .toList();
  }

  private long step(long mostWork) {
    List<ElasticSlack> broken = broken();
    Point point = elastic.point(overrun);
    double total =
        broken.stream()
            .mapToDouble(slack -> point.at(slack.column()) / strict.column(slack.column()).size())
            .sum();
    if (total < PROGRESS * least) {
      least = total;
      inVain = 0;
    }
    inVain++;
    return parts.step(overrun, broken.get(random.nextInt(broken.size())).period(), mostWork);
  }
}
