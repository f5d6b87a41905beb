package io.github.lsms.ortools;

import static io.github.lsms.ortools.Plants.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.model.Instance;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.solve.Cancellation;
import io.github.lsms.solve.ListenerFailure;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Progress;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import io.github.lsms.solve.StopReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(120)
class EmbeddingTest {
  private final Instance large = plant();

  private final SolveOptions.Builder options =
      SolveOptions.builder().timeLimit(Duration.ofHours(1));

  /** Too large to prove. */
  Instance plant() {
    return Plants.large(24, 60);
  }

  static Stream<LpBackend> backends() {
    return Stream.of(OrToolsBackend.glop(), OrToolsBackend.clp());
  }

  @AfterEach
  void noThreadIsLeftBehind() {
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("lsms-"));
  }

  @Test
  void theListenerHearsOnlyOfBetterPlansAndBoundsAndOnTheCallersThread() {
    List<Progress> heard = new ArrayList<>();
    Set<Thread> threads = new HashSet<>();
    options
        .gap(0.05)
        .threads(2)
        .listener(
            progress -> {
              heard.add(progress);
              threads.add(Thread.currentThread());
            });

    Result result = PLANNER.solve(large, options.build());

    assertThat(threads).containsExactly(Thread.currentThread());
    assertThat(heard)
        .hasSizeGreaterThan(5)
        .allMatch(progress -> PlanChecker.check(progress.plan()).isEmpty());
    assertThat(heard).extracting(progress -> -progress.plan().objective()).isSorted();
    assertThat(heard).extracting(progress -> progress.lowerBound().orElseThrow()).isSorted();
    assertThat(heard)
        .extracting(progress -> List.of(progress.plan().objective(), progress.lowerBound()))
        .doesNotHaveDuplicates();
    assertThat(result.plan()).contains(heard.get(heard.size() - 1).plan());
  }

  @Test
  void theNumberOfThreadsChangesNothingButTheTime() {
    assertThat(firstSteps(3)).isEqualTo(firstSteps(1));
  }

  /** Enough of them to reach the turns that follow the opening. */
  int comparedSteps() {
    return 24;
  }

  private List<Object> firstSteps(int threads) {
    Cancellation cancellation = new Cancellation();
    List<Object> steps = new ArrayList<>();
    options
        .threads(threads)
        .cancellation(cancellation)
        .listener(
            progress -> {
              steps.add(List.of(progress.plan(), progress.lowerBound()));
              if (steps.size() == comparedSteps()) {
                cancellation.cancel();
              }
            });
    PLANNER.solve(large, options.build());
    return steps.subList(0, comparedSteps());
  }

  @ParameterizedTest
  @MethodSource("backends")
  void cancellingFromAnotherThreadReturnsTheBestPlanSoFar(LpBackend backend) {
    Cancellation cancellation = new Cancellation();
    CompletableFuture<Progress> first = new CompletableFuture<>();
    CompletableFuture<Void> cancelled =
        first.thenRunAsync(
            cancellation::cancel, CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS));

    Result result =
        Planner.using(backend)
            .solve(large, options.cancellation(cancellation).listener(first::complete).build());

    cancelled.join();
    assertThat(result)
        .returns(Status.FEASIBLE, Result::status)
        .returns(StopReason.CANCELLED, Result::stopReason);
    assertThat(result.plan().orElseThrow().objective())
        .isLessThanOrEqualTo(first.join().plan().objective());
  }

  @ParameterizedTest
  @MethodSource("backends")
  void interruptingReturnsThePlanAndKeepsTheInterrupt(LpBackend backend) {
    AtomicInteger heard = new AtomicInteger();
    options.listener(
        progress -> {
          if (heard.incrementAndGet() == 2) {
            Thread.currentThread().interrupt();
          }
        });

    Result result = Planner.using(backend).solve(large, options.build());

    assertThat(Thread.interrupted()).isTrue();
    assertThat(result)
        .returns(Status.FEASIBLE, Result::status)
        .returns(StopReason.CANCELLED, Result::stopReason);
  }

  @ParameterizedTest
  @MethodSource("backends")
  void aLimitIsNeverInfeasibleAndItsBoundIsTrue(LpBackend backend) {
    double goodPlan =
        PLANNER.solve(large, options.gap(0.07).build()).plan().orElseThrow().objective();
    for (int millis = 0; millis < 400; millis = 2 * millis + 1) {
      Result result =
          Planner.using(backend)
              .solve(large, options.gap(0).timeLimit(Duration.ofMillis(millis)).build());

      assertThat(result.status()).isIn(Status.NO_PLAN, Status.FEASIBLE);
      assertThat(result.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
      assertThat(result.lowerBound().orElse(Double.NEGATIVE_INFINITY)).isLessThan(goodPlan);
    }
  }

  @Test
  void whatTheListenerThrowsReachesTheCaller() {
    AtomicInteger heard = new AtomicInteger();
    options.listener(
        progress -> {
          if (heard.incrementAndGet() == 2) {
            throw new IllegalStateException("enough");
          }
        });

    assertThatThrownBy(() -> PLANNER.solve(large, options.build()))
        .hasMessage("enough")
        .satisfies(
            thrown ->
                assertThat(
                        ((ListenerFailure) thrown.getSuppressed()[0])
                            .result()
                            .flatMap(Result::plan))
                    .isPresent());
    assertThat(heard).hasValue(2);
  }
}
