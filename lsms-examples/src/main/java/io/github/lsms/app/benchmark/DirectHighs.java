package io.github.lsms.app.benchmark;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** HiGHS through its C interface, on one thread and with its default settings. */
final class DirectHighs {
  private static final int BY_ROWS = 2;
  private static final int MINIMISE = 1;
  private static final int OPTIMAL = 7;
  private static final int BETTER_SOLUTION = 4;

  /** What HiGHS calls during a search. */
  public interface Listener extends Callback {
    void invoke(int type, Pointer message, Pointer out, Pointer in, Pointer own);
  }

  private final BundledLibrary library = new BundledLibrary("highs");
  private final Pointer highs = library.pointer("Highs_create");
  private long start;

  private DirectHighs() {}

  /** The method is "choose", or for a linear program "simplex" or "ipm". */
  static PeerAnswer solve(MPModelProto model, String method, double absoluteGap, double seconds) {
    DirectHighs solver = new DirectHighs();
    try {
      solver.call("Highs_setBoolOptionValue", "output_flag", 0);
      solver.call("Highs_setIntOptionValue", "threads", 1);
      solver.call("Highs_setStringOptionValue", "solver", method);
      solver.call("Highs_setDoubleOptionValue", "mip_rel_gap", 0.0);
      solver.call("Highs_setDoubleOptionValue", "mip_abs_gap", absoluteGap);
      solver.call("Highs_setDoubleOptionValue", "time_limit", seconds);
      solver.build(model);
      return solver.run();
    } finally {
      solver.library.call("Highs_destroy", solver.highs);
    }
  }

  private void call(String function, @Nullable Object... arguments) {
    Object[] all = new Object[arguments.length + 1];
    all[0] = highs;
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    if (library.integer(function, all) < 0) {
      throw new IllegalStateException(function + " failed");
    }
  }

  private void build(MPModelProto model) {
    List<MPVariableProto> columns = model.getVariableList();
    List<MPConstraintProto> rows = model.getConstraintList();
    int[] starts = new int[rows.size() + 1];
    for (int i = 0; i < rows.size(); i++) {
      starts[i + 1] = starts[i] + rows.get(i).getVarIndexCount();
    }
    call(
        "Highs_passMip",
        columns.size(),
        rows.size(),
        starts[rows.size()],
        BY_ROWS,
        MINIMISE,
        0.0,
        columns.stream().mapToDouble(MPVariableProto::getObjectiveCoefficient).toArray(),
        columns.stream().mapToDouble(MPVariableProto::getLowerBound).toArray(),
        columns.stream().mapToDouble(MPVariableProto::getUpperBound).toArray(),
        rows.stream().mapToDouble(MPConstraintProto::getLowerBound).toArray(),
        rows.stream().mapToDouble(MPConstraintProto::getUpperBound).toArray(),
        starts,
        rows.stream()
            .flatMap(row -> row.getVarIndexList().stream())
            .mapToInt(index -> index)
            .toArray(),
        rows.stream()
            .flatMap(row -> row.getCoefficientList().stream())
            .mapToDouble(weight -> weight)
            .toArray(),
        columns.stream().mapToInt(column -> column.getIsInteger() ? 1 : 0).toArray());
  }

  private PeerAnswer run() {
    Timeline found = new Timeline();
    Listener listener =
        (type, message, out, in, own) ->
            found.add(
                (System.nanoTime() - start) / 1e6,
                library
                    .pointer("Highs_getCallbackDataOutItem", out, "objective_function_value")
                    .getDouble(0));
    call("Highs_setCallback", listener, null);
    call("Highs_startCallback", BETTER_SOLUTION);
    start = System.nanoTime();
    double millis;
    try {
      millis = Benchmark.millis(() -> call("Highs_run"));
    } finally {
      Reference.reachabilityFence(listener);
    }
    boolean proved = library.integer("Highs_getModelStatus", highs) == OPTIMAL;
    if (proved) {
      found.add(millis, library.number("Highs_getObjectiveValue", highs));
    }
    double[] bound = new double[1];
    call("Highs_getDoubleInfoValue", "mip_dual_bound", bound);
    return new PeerAnswer(
        proved, found.costAfter(Double.POSITIVE_INFINITY), bound[0], millis, found);
  }
}
