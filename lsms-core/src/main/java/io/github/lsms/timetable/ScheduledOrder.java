package io.github.lsms.timetable;

import io.github.lsms.internal.network.Words;
import io.github.lsms.internal.scheduling.Job;
import io.github.lsms.model.Machine;
import io.github.lsms.model.PowerCurve;
import io.github.lsms.model.PowerPoint;
import io.github.lsms.model.Product;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A job of the scheduler, as a caller sees it. */
final class ScheduledOrder implements TimedOrder {
  private record Share(double unitTime, double quantity) implements Speed {}

  /** A unit time this near to a measured one, as a share of it, is that one. */
  private static final double SAME_SPEED = 1e-6;

  /** An order that ends no more than so many minutes after its period fits it. */
  private static final double GRACE = 0.01;

  private final Job job;
  private final double periodEnd;
  private final @Nullable TimedOrder heldUpBy;

  ScheduledOrder(Job job, double periodEnd, @Nullable TimedOrder heldUpBy) {
    this.job = job;
    this.periodEnd = periodEnd;
    this.heldUpBy = heldUpBy;
  }

  @Override
  public Product product() {
    return job.product;
  }

  @Override
  public Optional<Machine> machine() {
    return Optional.ofNullable(job.machine);
  }

  @Override
  public int period() {
    return job.period;
  }

  @Override
  public double quantity() {
    return job.quantity;
  }

  @Override
  public double setupStart() {
    return job.times().setupStart();
  }

  @Override
  public double setupMinutes() {
    return job.times().setupMinutes();
  }

  @Override
  public double start() {
    return job.times().start();
  }

  @Override
  public double end() {
    return job.times().end();
  }

  @Override
  public double runningMinutes() {
    return job.minutes;
  }

  @Override
  public List<Speed> speeds() {
    if (job.machine == null || job.quantity == 0) {
      return List.of();
    }
    List<PowerPoint> hull = job.machine.power().map(PowerCurve::hull).orElse(List.of());
    for (int k = 1; k < hull.size(); k++) {
      double fast = hull.get(k - 1).unitTime();
      double slow = hull.get(k).unitTime();
      if (job.unitTime > fast * (1 + SAME_SPEED) && job.unitTime < slow * (1 - SAME_SPEED)) {
        double slowly = job.quantity * (job.unitTime - fast) / (slow - fast);
        return List.of(new Share(fast, job.quantity - slowly), new Share(slow, slowly));
      }
    }
    return List.of(new Share(job.unitTime, job.quantity));
  }

  @Override
  public double overrun() {
    return end() > periodEnd + GRACE ? end() - periodEnd : 0;
  }

  @Override
  public Optional<TimedOrder> heldUpBy() {
    return Optional.ofNullable(heldUpBy);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s of %s%s from minute %.1f to %.1f",
        Words.show(quantity()),
        product(),
        machine().map(on -> " on " + on).orElse(""),
        start(),
        end());
  }
}
