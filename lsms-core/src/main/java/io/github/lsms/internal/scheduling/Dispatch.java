package io.github.lsms.internal.scheduling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * One pass of list scheduling over the jobs of a period. The machine that can go on first takes the
 * job with the highest priority among those whose parts are there by then. It takes time in n log n
 * for n jobs.
 */
final class Dispatch {
  /**
   * How a pass chooses.
   *
   * @param priorities by the jobs' places
   * @param patience the minutes that a machine waits for a job of a higher priority
   * @param keepsSequences whether a machine departs from its sequence only where the shop would
   *     otherwise stand still
   */
  @SuppressWarnings("ArrayRecordComponent") // Rules are never compared.
  record Rules(double[] priorities, double patience, boolean keepsSequences) {}

  private record Timed<T>(double time, T what) {}

  /** The jobs of one machine whose parts are scheduled. */
  private final class Queue {
    final int machine;
    final PriorityQueue<Timed<Job>> coming =
        new PriorityQueue<>(
            Comparator.<Timed<Job>>comparingDouble(Timed::time)
                .thenComparingInt(next -> next.what.place));
    final PriorityQueue<Job> there =
        new PriorityQueue<>(
            Comparator.<Job>comparingDouble(job -> -rules.priorities[job.place])
                .thenComparingInt(job -> job.place));

    Queue(int machine) {
      this.machine = machine;
    }

    double nextTime() {
      double free = machine == Job.NO_MACHINE ? 0 : shop.freeAt(machine, period);
      return !there.isEmpty()
          ? free
          : coming.isEmpty() ? Double.POSITIVE_INFINITY : Math.max(free, coming.element().time);
    }
  }

  final Shop shop;

  /** By the jobs' places. */
  final Job.@Nullable Times[] times;

  /** The jobs in the order in which they were placed. */
  final List<Job> placed = new ArrayList<>();

  private final Rules rules;
  private final int period;
  private final Map<Integer, Queue> queues = new HashMap<>();
  private final PriorityQueue<Timed<Queue>> next =
      new PriorityQueue<>(
          Comparator.<Timed<Queue>>comparingDouble(Timed::time)
              .thenComparingInt(entry -> entry.what.machine));
  private final Map<Integer, List<Job>> waitingForStore = new HashMap<>();

  /** By the job that comes before each in its sequence. */
  private final Map<Job, Job> waitingForTurn = new LinkedHashMap<>();

  /** It leaves the given shop as it is. */
  Dispatch(Shop before, List<Job> jobs, int period, Rules rules) {
    shop = new Shop(before);
    this.rules = rules;
    this.period = period;
    times = new Job.Times[jobs.size()];
    for (Job job : jobs) {
      if (job.after != null && rules.keepsSequences) {
        waitingForTurn.put(job.after, job);
      } else {
        release(job);
      }
    }
    while (placed.size() < jobs.size()) {
      if (next.isEmpty()) {
        breakStandstill(jobs);
      } else {
        goOn(next.remove());
      }
    }
  }

  private void release(Job job) {
    int lacking = shop.lacking(job);
    if (lacking >= 0) {
      waitingForStore.computeIfAbsent(lacking, absent -> new ArrayList<>()).add(job);
      return;
    }
    Queue queue = queues.computeIfAbsent(job.machineIndex, Queue::new);
    double before = queue.nextTime();
    queue.coming.add(new Timed<>(shop.readyAt(job), job));
    if (queue.nextTime() < before) {
      next.add(new Timed<>(queue.nextTime(), queue));
    }
  }

  /** Other jobs may have claimed a job's parts since it was released. */
  private void goOn(Timed<Queue> entry) {
    Queue queue = entry.what;
    if (entry.time != queue.nextTime()) {
      return;
    }
    double latest = entry.time + rules.patience;
    while (!queue.coming.isEmpty() && queue.coming.element().time <= latest) {
      queue.there.add(queue.coming.remove().what);
    }
    Job job = queue.there.remove();
    if (shop.lacking(job) >= 0 || shop.readyAt(job) > latest) {
      release(job);
    } else {
      place(job);
    }
    if (Double.isFinite(queue.nextTime())) {
      next.add(new Timed<>(queue.nextTime(), queue));
    }
  }

  private void place(Job job) {
    times[job.place] = shop.place(job);
    placed.add(job);
    Optional.ofNullable(waitingForTurn.remove(job)).ifPresent(this::release);
    Optional.ofNullable(waitingForStore.remove(job.step.output()))
        .ifPresent(jobs -> jobs.forEach(this::release));
  }

  /**
   * Either a sequence puts a parent before its part, or rounding has left a part a little short.
   * The deepest job that is left needs nothing from the others.
   */
  private void breakStandstill(List<Job> jobs) {
    Optional<Job> outOfTurn =
        waitingForTurn.values().stream()
            .filter(job -> shop.lacking(job) < 0)
            .max(Comparator.comparingInt(job -> job.place));
    Job job =
        outOfTurn.orElseGet(
            () ->
                jobs.stream()
                    .filter(left -> times[left.place] == null)
                    .reduce((one, deeper) -> deeper)
                    .orElseThrow());
    waitingForTurn.values().remove(job);
    waitingForStore.values().forEach(waiting -> waiting.remove(job));
    place(job);
    queues.values().stream()
        .filter(queue -> Double.isFinite(queue.nextTime()))
        .forEach(queue -> next.add(new Timed<>(queue.nextTime(), queue)));
  }
}
