package io.github.lsms.timetable;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.List;
import java.util.Optional;

/**
 * One lot with the times at which the shop can run it. Times are minutes from the start of the
 * horizon, which {@link Timetable#dateOf} turns into dates. Immutable and thread-safe. Only the
 * library implements this type, which may gain methods.
 */
public interface TimedOrder {
  /** Some units of an order that are run at one speed. */
  interface Speed {
    /** {@return the minutes per unit of load} */
    double unitTime();

    /** {@return the units of the product} */
    double quantity();
  }

  /** {@return the product} */
  Product product();

  /**
   * {@return the machine; nothing for an order with a subcontractor, which takes its parts at one
   * moment}
   */
  Optional<Machine> machine();

  /** {@return the period that the plan has it in, from 1} */
  int period();

  /** {@return the units to make, which are 0 if the machine is only set up} */
  double quantity();

  /** {@return when its setup or changeover begins; the start if it has none} */
  double setupStart();

  /** {@return the minutes of that setup} */
  double setupMinutes();

  /** {@return when it begins to draw its parts and to make units} */
  double start();

  /** {@return when its last unit is made} */
  double end();

  /**
   * {@return the minutes that it runs} It lasts longer where the machine closes in between, or the
   * step before sets its pace.
   */
  double runningMinutes();

  /**
   * {@return the speeds to run it at, the fastest first} A metered machine whose unit time lies
   * between two measured points shares each order between those two, since that is what the plan
   * pays for.
   */
  List<Speed> speeds();

  /** {@return by how many minutes it ends after its period; 0 if it fits} */
  double overrun();

  /**
   * {@return the order that keeps it from ending sooner: the one before it on its machine, or the
   * one that makes its last parts}
   */
  Optional<TimedOrder> heldUpBy();
}
