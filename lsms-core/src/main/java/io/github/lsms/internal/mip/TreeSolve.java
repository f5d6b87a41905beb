package io.github.lsms.internal.mip;

import io.github.lsms.internal.branchcut.BranchAndCut;
import io.github.lsms.internal.solver.Solver;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The search of a small model by the core's own {@link BranchAndCut}. Its bounds rest on weak
 * duality.
 */
public final class TreeSolve {

  /** What the caller knows and wants. */
  public interface Guide {
    /** Rows that a point breaks and that every wanted solution keeps. */
    List<LinearModel.Row> cutsAgainst(Point point);

    /** More such rows, which are worth looking for only at the root. */
    default List<LinearModel.Row> rootCutsAgainst(Point point) {
      return List.of();
    }

    /** Hears of an exact solution below the cutoff. */
    void take(Point solution);

    /** Solutions are wanted only below this cost, which may be infinite. */
    double cutoff();
  }

  private final LinearModel model;
  private final Solver solver;
  private final Presolve elimination;
  private final ScaledModel compact;
  private final BranchAndCut tree;
  private final Point current;

  public TreeSolve(LinearModel model, int gomoryRounds, Solver solver) {
    this.model = model;
    this.solver = solver;
    elimination = new Presolve(model, false, solver.clock());
    compact = new ScaledModel(elimination.reduced(), ScaledModel::unitOf);
    tree = new BranchAndCut(compact.columns(), gomoryRounds);
    compact.sendColumns(tree::addColumn);
    elimination.reduced().rows().forEach(row -> compact.send(row, tree::addRow));
    current = compact.point(tree::value);
  }

  /** About how many columns are left once each equation has done away with one. */
  public static long size(LinearModel model) {
    IntPredicate open = column -> !model.column(column).isFixed();
    return IntStream.range(0, model.columns()).filter(open).count()
        - model.rows().stream()
            .filter(
                row ->
                    row.min() == row.max()
                        && IntStream.range(0, row.sum().size())
                            .map(row.sum()::column)
                            .anyMatch(open))
            .count();
  }

  /**
   * Goes on until it is finished or has done so much work in all. It does not throw when stopped.
   */
  public void search(Guide guide, long mostWork) {
    if (compact.isContradicted()) {
      return;
    }
    long before = tree.work();
    tree.search(
        new BranchAndCut.Guide() {
          @Override
          public void addCuts() {
            audit();
            add(guide.cutsAgainst(current()));
          }

          @Override
          public void addRootCuts() {
            add(guide.rootCutsAgainst(current()));
          }

          @Override
          public void take() {
            MixedSolve.exact(model, model.withoutNoise(current()), solver).ifPresent(guide::take);
          }

          @Override
          public double cutoff() {
            return compact.scaledCost(guide.cutoff());
          }
        },
        mostWork,
        solver.clock());
    solver.clock().spend((double) (tree.work() - before));
    audit();
  }

  private void audit() {
    model.audit(
        point -> Math.max(elimination.violation(point), tree.violation(compact.scaled(point))));
  }

  private void add(List<LinearModel.Row> cuts) {
    cuts.forEach(cut -> compact.send(elimination.apply(cut), tree::addRow));
  }

  private Point current() {
    compact.update(current, tree::value);
    elimination.complete(current);
    return current;
  }

  public boolean isFinished() {
    return compact.isContradicted() || tree.isFinished();
  }

  /** Infinite if there is no solution. */
  public double bound() {
    return compact.isContradicted() ? Double.POSITIVE_INFINITY : compact.costOf(tree.bound());
  }

  public long work() {
    return tree.work();
  }
}
