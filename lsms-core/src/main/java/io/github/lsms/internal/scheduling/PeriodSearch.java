package io.github.lsms.internal.scheduling;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Looks for the priorities with which a period's jobs overrun it least. The first pass favours a
 * long chain of work behind a job, and the jobs that this period's deliveries need. Each later pass
 * starts from the best priorities, raises those of the jobs that were late and of their suppliers
 * (Joslin and Clements, 1999), and adds some noise.
 */
final class PeriodSearch {
  /**
   * Delaying all of a period's deliveries counts as overrunning all machines by so many periods.
   */
  private static final double DELAY_WEIGHT = 3;

  private static final double MOST_NOISE = 0.3;
  private static final double MOST_PATIENCE = 0.08;

  private final Shop shop;
  private final List<Job> jobs;
  private final int period;
  private final double end;
  private final double length;
  private final List<Customers> customers;

  /** How many passes it has taken. */
  int passes;

  PeriodSearch(Shop shop, List<Job> jobs, int period, ShopTime time, List<Customers> customers) {
    this.shop = shop;
    this.jobs = jobs;
    this.period = period;
    this.customers = customers;
    end = time.end(period);
    length =
        Math.max(
            end - time.begin(period),
            jobs.stream().mapToDouble(job -> job.minutes).max().orElse(0));
  }

  /**
   * Takes up to so many passes. A machine leaves its sequence only if that costs nothing, or cannot
   * be helped.
   */
  Dispatch best(long mostPasses, SplittableRandom random) {
    Dispatch.Rules rules = new Dispatch.Rules(firstPriorities(), 0, true);
    Dispatch best = new Dispatch(shop, jobs, period, rules);
    double mostCost = best.shop.setupCost * (1 + Job.TOLERANCE);
    double least = score(best);
    boolean hasSequences = jobs.stream().anyMatch(job -> job.after != null);
    for (passes = 1; passes < mostPasses && least > 0 && jobs.size() > 1; passes++) {
      Dispatch.Rules next =
          new Dispatch.Rules(
              varied(rules.priorities(), best, random),
              random.nextInt(3) == 0
                  ? MOST_PATIENCE * length * random.nextDouble()
                  : rules.patience(),
              !hasSequences || random.nextInt(3) > 0);
      Dispatch tried = new Dispatch(shop, jobs, period, next);
      double score = score(tried);
      if (score <= least && tried.shop.setupCost <= mostCost) {
        least = score;
        best = tried;
        rules = next;
      }
    }
    return best;
  }

  private double[] firstPriorities() {
    double[] lacking = new double[shop.stores.length];
    double[] behind = new double[lacking.length];
    jobs.forEach(
        job ->
            job.step.draws().forEach(draw -> lacking[draw.store()] += draw.units() * job.quantity));
    for (Customers own : customers) {
      lacking[own.store] += own.owed(period);
      behind[own.store] = own.owed(period) > 0 ? length : 0;
    }
    double[] priorities = new double[jobs.size()];
    for (Job job : jobs) {
      int output = job.step.output();
      boolean isNeeded =
          Shop.hasLeadTime(job)
              || lacking[output] * (1 - Job.TOLERANCE) > shop.stores[output].total();
      priorities[job.place] = !isNeeded ? 0 : Shop.hasLeadTime(job) ? length : behind[output];
      job.step
          .draws()
          .forEach(
              draw ->
                  behind[draw.store()] =
                      Math.max(behind[draw.store()], priorities[job.place] + job.minutes));
    }
    return priorities;
  }

  private double[] varied(double[] priorities, Dispatch best, SplittableRandom random) {
    double noise = MOST_NOISE * length * Math.pow(random.nextDouble(), 2);
    double[] varied =
        Arrays.stream(priorities)
            .map(priority -> priority + noise * random.nextGaussian())
            .toArray();
    double share = random.nextDouble();
    for (Job late : jobs) {
      if (overrun(best, late) > 0 && random.nextDouble() < share) {
        double more = overrun(best, late) + MOST_NOISE * length * random.nextDouble();
        Job job = late;
        for (Job before = times(best, job).heldUpBy();
            before != null && before.period == period;
            before = times(best, job).heldUpBy()) {
          varied[before.place] += before.machineIndex == job.machineIndex ? 0 : more;
          job = before;
        }
        varied[late.place] += priorities[late.place] > 0 ? more : 0;
      }
    }
    return varied;
  }

  private static Job.Times times(Dispatch pass, Job job) {
    return requireNonNull(pass.times[job.place]);
  }

  private double overrun(Dispatch pass, Job job) {
    return times(pass, job).end() > end + Shop.GRACE ? times(pass, job).end() - end : 0;
  }

  /** Units that miss their arrival count like deliveries that are delayed. */
  private double score(Dispatch pass) {
    double[] overruns = new double[shop.machineCount() + 1];
    double missed = 0;
    for (Job job : jobs) {
      overruns[job.machineIndex + 1] = Math.max(overruns[job.machineIndex + 1], overrun(pass, job));
      missed += Shop.hasLeadTime(job) && overrun(pass, job) > 0 ? 1.0 / jobs.size() : 0;
    }
    double overrun = Arrays.stream(overruns).sum();
    double due = 0;
    double delayed = 0;
    for (int k = 0; k < customers.size() && overrun > 0; k++) {
      Customers own = customers.get(k);
      due += own.owed(period);
      delayed += Math.max(0, own.owed(period) - pass.shop.stores[own.store].upTo(end));
    }
    return overrun == 0
        ? 0
        : overrun / length / shop.machineCount()
            + DELAY_WEIGHT * (missed + (due > 0 ? delayed / due : 0));
  }
}
