package io.github.lsms.ortools;

/**
 * A solver with its settings. The usual ones run the dual simplex with no presolve, which would
 * throw away the last basis, and GLOP with no scaling, as the programs arrive scaled. The careful
 * ones differ in every way, so as not to fail where those do.
 */
enum Engine {
  GLOP("glop", false),
  GLOP_CAREFUL("glop (primal, presolved)", true),
  CLP("clp", false),
  CLP_CAREFUL("clp (primal, presolved)", true),
  SCIP("scip", false),
  SCIP_CAREFUL("scip (default settings)", true);

  private final String label;
  private final boolean careful;

  Engine(String label, boolean careful) {
    this.label = label;
    this.careful = careful;
  }

  boolean isGlop() {
    return this == GLOP || this == GLOP_CAREFUL;
  }

  boolean isScip() {
    return this == SCIP || this == SCIP_CAREFUL;
  }

  boolean isCareful() {
    return careful;
  }

  @Override
  public String toString() {
    return label;
  }
}
