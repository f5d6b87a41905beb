package io.github.lsms.ortools;

import io.github.lsms.backend.LpBackend;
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
