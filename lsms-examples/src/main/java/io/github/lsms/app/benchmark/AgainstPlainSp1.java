package io.github.lsms.app.benchmark;

import com.google.ortools.linearsolver.MPModelRequest.SolverType;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.sun.management.ThreadMXBean;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.model.Instance;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** All of Two-Phase against one textbook SP1 on the fastest of the bundled LP solvers. */
final class AgainstPlainSp1 {
  private static final double MOST_SECONDS = 120;

  private final Benchmark benchmark;

  private record Peer(String name, SolverType type, String parameters) {}

  private static final List<Peer> PEERS =
      List.of(
          new Peer("CLP", SolverType.CLP_LINEAR_PROGRAMMING, ""),
          new Peer("GLOP dual", SolverType.GLOP_LINEAR_PROGRAMMING, "use_dual_simplex:true"),
          new Peer("HiGHS", SolverType.HIGHS_LINEAR_PROGRAMMING, "output_flag=false"));

  AgainstPlainSp1(Benchmark benchmark) {
    this.benchmark = benchmark;
  }

  Table run() {
    List<Instance> felt = benchmark.felt(9, List.of(30), 1);
    Benchmark.medianMillis(5000, () -> twoPhase(felt));
    Benchmark.medianMillis(3000, () -> plain(felt, PEERS.get(1), MOST_SECONDS));
    List<List<String>> rows = new ArrayList<>(List.of(row("felt, 30 periods", felt)));
    for (int[] size : new int[][] {{20, 6, 52}, {20, 6, 520}, {100, 12, 104}, {200, 20, 365}}) {
      Instance instance = benchmark.shop(size[0], size[1], size[2]);
      rows.add(row(Benchmark.size(instance), List.of(instance)));
    }
    return new Table(
        "All of Two-Phase against one plain SP1; medians",
        List.of(
            "Plant",
            "Fastest peer",
            "Plain SP1 ms",
            "Two-Phase ms",
            "In plain SP1s",
            "Allocated MB"),
        2,
        rows);
  }

  private List<String> row(String name, List<Instance> cases) {
    double ours = Benchmark.medianMillis(3000, () -> twoPhase(cases));
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    twoPhase(cases);
    double megabytes = (thread.getCurrentThreadAllocatedBytes() - before) / 1e6;
    String fastest = "none in time";
    double best = 1000 * MOST_SECONDS;
    for (Peer peer : PEERS) {
      double seconds = 1 + best / 1000;
      AtomicBoolean solved = new AtomicBoolean();
      double millis = Benchmark.medianMillis(2000, () -> solved.set(plain(cases, peer, seconds)));
      if (solved.get() && millis < best) {
        best = millis;
        fastest = peer.name();
      }
    }
    return List.of(
        name,
        fastest,
        Figures.significant(best / cases.size()),
        Figures.significant(ours / cases.size()),
        Figures.significant(ours / best),
        Figures.significant(megabytes / cases.size()));
  }

  private void twoPhase(List<Instance> cases) {
    cases.forEach(instance -> benchmark.planner.solve(instance, Benchmark.TWO_PHASE));
  }

  private static boolean plain(List<Instance> cases, Peer peer, double seconds) {
    return cases.stream()
        .allMatch(
            instance ->
                TextbookModel.sp1(instance)
                        .solve(peer.type(), peer.parameters(), seconds)
                        .getStatus()
                    == MPSolverResponseStatus.MPSOLVER_OPTIMAL);
  }
}
