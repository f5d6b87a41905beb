package io.github.lsms.ortools;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.backend.SpeedLp;
import io.github.lsms.backend.SpeedProblem;
import io.github.lsms.contract.LpBackendContract;
import org.junit.jupiter.api.Nested;

class ContractTest {
  @Nested
  class Glop extends LpBackendContract {
    @Override
    protected LpBackend backend() {
      return OrToolsBackend.glop();
    }
  }

  @Nested
  class CarefulGlop extends LpBackendContract {
    @Override
    protected LpBackend backend() {
      return OrToolsBackend.glop().fallback().orElseThrow();
    }
  }

  /** It has only the methods of release 1.0.0, and must go on solving all that it solved then. */
  @Nested
  class WrittenFromTheJavadoc extends LpBackendContract {
    private final LpBackend glop = OrToolsBackend.glop();

    @Override
    protected LpBackend backend() {
      return new LpBackend() {
        @Override
        public String name() {
          return "textbook";
        }

        @Override
        public ProductionLp open(ProductionProblem problem) {
          return new TextbookLp(problem);
        }

        @Override
        public SpeedLp open(SpeedProblem problem) {
          return glop.open(problem);
        }
      };
    }
  }

  /** It has only the methods of release 1.1.0, so a later one is served by its default alone. */
  @Nested
  class WithGeneralPrograms extends LpBackendContract {
    @Override
    protected LpBackend backend() {
      return new ReleasedBackend(OrToolsBackend.glop());
    }
  }

  @Nested
  class Clp extends LpBackendContract {
    @Override
    protected LpBackend backend() {
      return OrToolsBackend.clp();
    }
  }

  @Nested
  class CarefulClp extends LpBackendContract {
    @Override
    protected LpBackend backend() {
      return OrToolsBackend.clp().fallback().orElseThrow();
    }
  }
}
