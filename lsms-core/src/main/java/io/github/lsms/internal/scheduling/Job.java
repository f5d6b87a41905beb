package io.github.lsms.internal.scheduling;

import static java.util.Objects.requireNonNull;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import org.jspecify.annotations.Nullable;

/** One lot on one machine, or one order with a subcontractor, as the scheduler sees it. */
public final class Job {
  /** The share of its parts that a job may lack from rounding alone. */
  static final double TOLERANCE = 1e-7;

  /** The place of a subcontractor among the machines. */
  static final int NO_MACHINE = -1;

  /**
   * When a job is run.
   *
   * @param setupStart when its setup begins; the start if it has none
   * @param heldUpBy the job that kept it from ending sooner, on its machine or by making its parts
   */
  public record Times(
      double setupStart, double setupMinutes, double start, double end, @Nullable Job heldUpBy) {}

  public final Product product;
  public final @Nullable Machine machine;
  public final int period;
  public final double quantity;

  /** The least minutes for a unit of load, and for the whole job. */
  public final double unitTime;

  public final double minutes;
  final Stores.Step step;
  final int machineIndex;

  /** Its place among the jobs of its period. */
  int place;

  /** The job before it in the sequence of its machine and period, if the machine has sequences. */
  @Nullable Job after;

  @Nullable Times times;

  Job(
      Product product,
      @Nullable Machine machine,
      int machineIndex,
      int period,
      double quantity,
      double unitTime,
      Stores.Step step) {
    this.product = product;
    this.machine = machine;
    this.machineIndex = machineIndex;
    this.period = period;
    this.quantity = quantity;
    this.unitTime = unitTime;
    this.step = step;
    minutes = machine == null ? 0 : quantity * product.work(machine) * unitTime;
  }

  public Times times() {
    return requireNonNull(times);
  }
}
