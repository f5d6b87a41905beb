package io.github.lsms.backend;

import java.util.List;

/**
 * The fixed part of SP1, over a horizon or a stretch of one.
 *
 * <p>A {@link Stage} makes a quantity {@code made(s, t) >= 0} in each period, and a {@link Store}
 * has a {@code level(j, t)} at the end of each period. Period 0 holds the opening levels, which may
 * be open to choice like any other. For each stage and each period from 1:
 *
 * <pre>
 *   made(s, t) + sum over the stage's stores j of
 *       WIP, STOCK:  level(j, t-1) - level(j, t)
 *       BACKLOG:     level(j, t) - level(j, t-1)
 *       UNMET:       level(j, t)
 *     = demand(s, t) for a last stage, and made(s+1, t) for any other
 *
 *   load(m, t) = sum over the stages that visit m of work(m) * made(s, t)
 * </pre>
 *
 * <p>The objective is the sum of {@code levelCost * level}, and the price of the loads (see {@link
 * LoadTerms}). Production costs are already folded into the level costs. The numbers are scaled to
 * suit a solver, so they are not in the plant's units.
 *
 * <p>Immutable and thread-safe. Only the library implements this type and its nested ones, which
 * may gain methods.
 */
public interface ProductionProblem {
  /** {@return the number of periods} */
  int periods();

  /** {@return the number of machines} */
  int machines();

  /** {@return the stages, each product's together and in the order of its route} */
  List<Stage> stages();

  /** {@return the stores} */
  List<Store> stores();

  /**
   * {@return the demand on a last stage, and 0 for any other}
   *
   * @param stage the stage, from 0
   * @param period the period, from 1
   */
  double demand(int stage, int period);

  /**
   * {@return false if a machine of the stage is closed, so that it must make exactly 0}
   *
   * @param stage the stage, from 0
   * @param period the period, from 1
   */
  boolean canRun(int stage, int period);

  /**
   * {@return a store's least level}
   *
   * @param store the store, from 0
   * @param period the period, from 0
   */
  double minLevel(int store, int period);

  /**
   * {@return a store's greatest level, which is finite}
   *
   * @param store the store, from 0
   * @param period the period, from 0
   */
  double maxLevel(int store, int period);

  /**
   * {@return the cost of each unit of a store's level, which may be negative}
   *
   * @param store the store, from 0
   * @param period the period, from 0
   */
  double levelCost(int store, int period);

  /**
   * Steps of a route with no buffer between them, which all make the same quantity. A product that
   * may be late and has a minimum stock can end in a stage with no machine, which delivers from the
   * stock of the stage before it.
   */
  interface Stage {
    /** {@return whether it is its product's last stage, which meets the demand} */
    boolean isLast();

    /** {@return the numbers of the machines that the stage visits, from 0} */
    List<Integer> machines();

    /**
     * {@return the load that one unit puts on a machine; 0 if the stage does not visit it}
     *
     * @param machine the machine, from 0
     */
    double work(int machine);
  }

  /** A quantity that stands between a stage and what draws on it. */
  interface Store {
    /** The kinds of store. */
    enum Kind {
      /** Work in process, which counts towards the WIP limit. */
      WIP,
      /** Finished stock, which counts towards the stock limit. */
      STOCK,
      /** Demand that is met late. */
      BACKLOG,
      /** Demand that is dropped, and so not carried into the next period. */
      UNMET
    }

    /** {@return the kind} */
    Kind kind();

    /** {@return the stage whose balance the store is part of, from 0} */
    int stage();

    /** {@return how much of its kind's storage limit one unit takes up} */
    double space();
  }
}
