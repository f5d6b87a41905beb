package io.github.lsms.ortools;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters.DoubleParam;
import com.google.ortools.linearsolver.MPSolverParameters.IntegerParam;
import com.google.ortools.linearsolver.MPSolverParameters.LpAlgorithmValues;
import com.google.ortools.linearsolver.MPSolverParameters.PresolveValues;
import com.google.ortools.linearsolver.MPSolverParameters.ScalingValues;
import com.google.ortools.linearsolver.MPVariable;
import com.google.ortools.linearsolver.mainJNI;
import io.github.lsms.backend.Budget;
import io.github.lsms.backend.Outcome;
import java.util.Arrays;
import java.util.List;

/**
 * One native linear program to be minimised, with its rows and columns known by their addresses.
 *
 * <p>It calls the JNI layer under {@code MPSolver} directly. The wrapper classes would make an
 * object with a finalizer for every row and column, and the bulk calls would need protobuf, which
 * fails where the application has an older version of it.
 */
final class NativeLp implements AutoCloseable {
  /** The address of no row or column. */
  static final long NONE = 0;

  static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Well inside what the library accepts as noise. */
  private static final double TOLERANCE = 1e-9;

  private final Engine engine;
  private final long objective;
  private final long parameters;
  private long solver;
  private int rows;

  NativeLp(Engine engine) {
    this.engine = engine;
    MPSolver.OptimizationProblemType type =
        engine.isScip()
            ? MPSolver.OptimizationProblemType.SCIP_MIXED_INTEGER_PROGRAMMING
            : engine.isGlop()
                ? MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING
                : MPSolver.OptimizationProblemType.CLP_LINEAR_PROGRAMMING;
    solver = mainJNI.new_MPSolver("", type.swigValue());
    objective = mainJNI.MPSolver_objective(solver, null);
    parameters = mainJNI.new_MPSolverParameters();
    if (engine.isScip()) {
      mainJNI.MPSolverParameters_setDoubleParam(
          parameters, null, DoubleParam.RELATIVE_MIP_GAP.swigValue(), 0);
      // SCIP's own tolerance. A tighter one makes its LP solver print complaints.
      mainJNI.MPSolverParameters_setDoubleParam(
          parameters, null, DoubleParam.PRIMAL_TOLERANCE.swigValue(), 1e-6);
    } else {
      chooseSimplex();
    }
  }

  private void chooseSimplex() {
    boolean careful = engine.isCareful();
    set(
        IntegerParam.LP_ALGORITHM,
        (careful ? LpAlgorithmValues.PRIMAL : LpAlgorithmValues.DUAL).swigValue());
    set(
        IntegerParam.PRESOLVE,
        (careful ? PresolveValues.PRESOLVE_ON : PresolveValues.PRESOLVE_OFF).swigValue());
    if (engine.isGlop()) {
      set(
          IntegerParam.SCALING,
          (careful ? ScalingValues.SCALING_ON : ScalingValues.SCALING_OFF).swigValue());
      configure(
          careful
              ? "change_status_to_imprecise:false"
              : "initial_basis:NONE change_status_to_imprecise:false");
    } else {
      for (DoubleParam which : List.of(DoubleParam.PRIMAL_TOLERANCE, DoubleParam.DUAL_TOLERANCE)) {
        mainJNI.MPSolverParameters_setDoubleParam(parameters, null, which.swigValue(), TOLERANCE);
      }
    }
  }

  /** Sets the solver's own parameters, in its own words. */
  void configure(String settings) {
    mainJNI.MPSolver_setSolverSpecificParametersAsString(open(), null, settings);
  }

  private void set(IntegerParam which, int value) {
    mainJNI.MPSolverParameters_setIntegerParam(parameters, null, which.swigValue(), value);
  }

  /** An address outlives its memory, and using it then would crash the process. */
  private long open() {
    if (solver == NONE) {
      throw new IllegalStateException("the linear program is closed");
    }
    return solver;
  }

  private long checked(long address) {
    open();
    return address;
  }

  long addColumn(double min, double max, double cost) {
    long column = mainJNI.MPSolver_makeNumVar(open(), null, min, max, "x");
    if (cost != 0) {
      setCost(column, cost);
    }
    return column;
  }

  void makeWhole(long column) {
    mainJNI.MPVariable_setInteger(checked(column), null, true);
  }

  void hint(long[] columns, double[] values) {
    MPVariable[] wrapped = Arrays.stream(columns).mapToObj(Column::new).toArray(MPVariable[]::new);
    mainJNI.MPSolver_setHint(open(), null, wrapped, values);
  }

  /** The one call that wants objects. These own nothing, and need no finalizer. */
  private static final class Column extends MPVariable {
    Column(long address) {
      super(address, false);
    }

    @Override
    @SuppressWarnings({"deprecation", "removal", "Finalize"})
    protected void finalize() {}
  }

  double bestBound() {
    return mainJNI.MPObjective_bestBound(checked(objective), null);
  }

  long addRow(double min, double max) {
    rows++;
    return mainJNI.MPSolver_makeConstraint__SWIG_2(open(), null, min, max, "r");
  }

  void setCoefficient(long row, long column, double value) {
    mainJNI.MPConstraint_setCoefficient(checked(row), null, column, null, value);
  }

  void setCost(long column, double cost) {
    mainJNI.MPObjective_setCoefficient(objective, null, checked(column), null, cost);
  }

  void boundColumn(long column, double min, double max) {
    mainJNI.MPVariable_setBounds(checked(column), null, min, max);
  }

  void boundRow(long row, double min, double max) {
    mainJNI.MPConstraint_setBounds(checked(row), null, min, max);
  }

  double value(long column) {
    return mainJNI.MPVariable_solutionValue(checked(column), null);
  }

  double dual(long row) {
    return mainJNI.MPConstraint_dualValue(checked(row), null);
  }

  Outcome solve(Budget budget) {
    if (budget.isSpent()) {
      return Outcome.STOPPED;
    }
    return engine.isGlop() ? GlopRun.solve(this, budget) : ClpRun.solve(this, budget);
  }

  int rows() {
    return rows;
  }

  /** One call of the solver. */
  MPSolver.ResultStatus run(double seconds) {
    // 0 is the solver's "no limit", and stands in for limits of over a year too.
    long millis = seconds > 3e7 ? 0 : Math.max(1, (long) Math.ceil(1000 * seconds));
    mainJNI.MPSolver_setTimeLimit(open(), null, millis);
    return MPSolver.ResultStatus.swigToEnum(
        mainJNI.MPSolver_solve__SWIG_1(solver, null, parameters, null));
  }

  long iterations() {
    return mainJNI.MPSolver_iterations(open(), null);
  }

  /** May be called from another thread, while the program is open. */
  void interrupt() {
    mainJNI.MPSolver_interruptSolve(open(), null);
  }

  @Override
  public void close() {
    if (solver != NONE) {
      mainJNI.delete_MPSolver(solver);
      mainJNI.delete_MPSolverParameters(parameters);
      solver = NONE;
    }
  }
}
