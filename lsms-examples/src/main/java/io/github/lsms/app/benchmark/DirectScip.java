package io.github.lsms.app.benchmark;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPGeneralConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPQuadraticConstraint;
import com.google.ortools.linearsolver.MPVariableProto;
import com.google.ortools.linearsolver.PartialVariableAssignment;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * SCIP through its C interface, on one thread and with its default settings. It writes the model as
 * an LP file and reads that back, since it then solves bilinear models more than twice as fast.
 */
final class DirectScip {
  private static final int OKAY = 1;
  private static final int INTEGER = 1;
  private static final int CONTINUOUS = 3;
  private static final double INFINITY = 1e20;

  private final BundledLibrary library = new BundledLibrary("scip");
  private final Pointer scip;
  private final List<Pointer> columns = new ArrayList<>();

  private int rows;

  private DirectScip() {
    PointerByReference created = new PointerByReference();
    library.integer("SCIPcreate", created);
    scip = created.getValue();
  }

  static PeerAnswer solve(MPModelProto model, double absoluteGap, double seconds) {
    DirectScip solver = new DirectScip();
    try {
      solver.build(model);
      solver.reread();
      solver.suggest(model.getSolutionHint());
      return solver.run(absoluteGap, seconds);
    } finally {

      solver.library.integer("SCIPfree", new PointerByReference(solver.scip));
    }
  }

  private void call(String function, @Nullable Object... arguments) {
    Object[] all = new Object[arguments.length + 1];
    all[0] = scip;
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    int code = library.integer(function, all);
    if (code != OKAY) {
      throw new IllegalStateException(function + " returned " + code);
    }
  }

  private static double finite(double bound) {
    return Math.max(-INFINITY, Math.min(INFINITY, bound));
  }

  private void build(MPModelProto model) {
    call("SCIPincludeDefaultPlugins");
    library.call("SCIPsetMessagehdlrQuiet", scip, 1);
    call("SCIPsetBoolParam", "misc/catchctrlc", 0);
    call("SCIPcreateProbBasic", "plant");
    PointerByReference made = new PointerByReference();
    for (MPVariableProto column : model.getVariableList()) {
      call(
          "SCIPcreateVarBasic",
          made,
          "x" + columns.size(),
          finite(column.getLowerBound()),
          finite(column.getUpperBound()),
          column.getObjectiveCoefficient(),
          column.getIsInteger() ? INTEGER : CONTINUOUS);
      call("SCIPaddVar", made.getValue());
      columns.add(made.getValue());
    }
    for (MPConstraintProto row : model.getConstraintList()) {
      call(
          "SCIPcreateConsBasicLinear",
          made,
          "r" + rows++,
          0,
          null,
          null,
          finite(row.getLowerBound()),
          finite(row.getUpperBound()));
      for (int k = 0; k < row.getVarIndexCount(); k++) {
        call(
            "SCIPaddCoefLinear",
            made.getValue(),
            columns.get(row.getVarIndex(k)),
            row.getCoefficient(k));
      }
      add(made);
    }
    for (MPGeneralConstraintProto general : model.getGeneralConstraintList()) {
      MPQuadraticConstraint row = general.getQuadraticConstraint();
      boolean linear = row.getVarIndexCount() > 0;
      call(
          "SCIPcreateConsBasicQuadraticNonlinear",
          made,
          "r" + rows++,
          row.getVarIndexCount(),
          linear ? pointers(row.getVarIndexList()) : null,
          linear ? numbers(row.getCoefficientList()) : null,
          row.getQcoefficientCount(),
          pointers(row.getQvar1IndexList()),
          pointers(row.getQvar2IndexList()),
          numbers(row.getQcoefficientList()),
          -INFINITY,
          row.getUpperBound());
      add(made);
    }
    columns.forEach(column -> call("SCIPreleaseVar", new PointerByReference(column)));
  }

  private void reread() {
    try {
      Path file = Files.createTempFile("lsms-peer", ".lp");
      try {
        call("SCIPwriteOrigProblem", file.toString(), "lp", 0);
        call("SCIPreadProb", file.toString(), null);
      } finally {
        Files.delete(file);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void suggest(PartialVariableAssignment hint) {
    if (hint.getVarIndexCount() > 0) {
      PointerByReference made = new PointerByReference();
      call("SCIPcreateSol", made, null);
      for (int k = 0; k < hint.getVarIndexCount(); k++) {
        call(
            "SCIPsetSolVal",
            made.getValue(),
            library.pointer("SCIPfindVar", scip, "x" + hint.getVarIndex(k)),
            hint.getVarValue(k));
      }
      call("SCIPaddSolFree", made, new int[1]);
    }
  }

  private void add(PointerByReference row) {
    call("SCIPaddCons", row.getValue());
    call("SCIPreleaseCons", row);
  }

  private Pointer[] pointers(List<Integer> indices) {
    return indices.stream().map(columns::get).toArray(Pointer[]::new);
  }

  private static double[] numbers(List<Double> values) {
    return values.stream().mapToDouble(value -> value).toArray();
  }

  private PeerAnswer run(double absoluteGap, double seconds) {
    call("SCIPsetRealParam", "limits/absgap", absoluteGap);
    call("SCIPsetRealParam", "limits/time", seconds);
    double millis = Benchmark.millis(() -> call("SCIPsolve"));
    double objective = library.number("SCIPgetPrimalbound", scip);
    double bound = library.number("SCIPgetDualbound", scip);
    boolean hasPlan = objective < INFINITY;
    return new PeerAnswer(
        hasPlan && objective - bound <= 1.001 * absoluteGap + 1e-6,
        hasPlan ? objective : Double.POSITIVE_INFINITY,
        bound,
        millis,
        timeline());
  }

  private Timeline timeline() {
    Timeline found = new Timeline();
    int count = library.integer("SCIPgetNSols", scip);
    for (int k = 0; k < count; k++) {
      Pointer solution =
          library.pointer("SCIPgetSols", scip).getPointer((long) k * Native.POINTER_SIZE);
      found.add(
          1000 * library.number("SCIPgetSolTime", scip, solution),
          library.number("SCIPgetSolOrigObj", scip, solution));
    }
    return found;
  }
}
