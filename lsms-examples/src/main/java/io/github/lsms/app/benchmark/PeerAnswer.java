package io.github.lsms.app.benchmark;

/**
 * How a general solver ended.
 *
 * @param objective that of its best plan; infinite if it has none
 * @param millis the time inside the solver's own call, without building the model
 */
record PeerAnswer(boolean proved, double objective, double bound, double millis, Timeline found) {
  boolean hasPlan() {
    return Double.isFinite(objective);
  }
}
