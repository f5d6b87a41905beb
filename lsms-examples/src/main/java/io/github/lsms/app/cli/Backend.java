package io.github.lsms.app.cli;

import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.solve.Planner;

/** The values of {@code --backend}. */
enum Backend {
  AUTO,
  GLOP,
  CLP;

  Planner planner() {
    return Planner.using(
        switch (this) {
          case AUTO -> OrToolsBackend.auto();
          case GLOP -> OrToolsBackend.glop();
          case CLP -> OrToolsBackend.clp();
        });
  }
}
