package io.github.lsms.examples;

import io.github.lsms.model.Instance;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.solve.Cancellation;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Progress;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/**
 * Solves in the background, shows each better plan and bound, and stops when they are good enough.
 */
public final class ProgressAndCancellation {
  private ProgressAndCancellation() {}

  public static void main(String[] args) {
    Instance plant = Dairy.year();
    Cancellation cancellation = new Cancellation();
    CompletableFuture<Progress> goodEnough = new CompletableFuture<>();
    SolveOptions options =
        SolveOptions.builder()
            .timeLimit(Duration.ofMinutes(1))
            .cancellation(cancellation)
            .listener(
                progress -> {
                  double gap = progress.gap().orElseThrow();
                  System.out.printf(
                      "total cost %.0f, gap %.1f%%%n", progress.plan().costs().total(), 100 * gap);
                  if (gap < 0.1) {
                    goodEnough.complete(progress);
                  }
                })
            .build();

    CompletableFuture<Result> solving =
        CompletableFuture.supplyAsync(
            () -> Planner.using(OrToolsBackend.auto()).solve(plant, options));
    CompletableFuture.anyOf(goodEnough, solving).join();
    cancellation.cancel();

    Result result = solving.join();
    System.out.println(result.status() + ", " + result.stopReason());
  }
}
