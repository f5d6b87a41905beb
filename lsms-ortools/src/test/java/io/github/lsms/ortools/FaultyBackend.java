package io.github.lsms.ortools;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.backend.SpeedLp;
import io.github.lsms.backend.SpeedProblem;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** A real backend that goes wrong in a given way in a seeded share of its solves. */
public final class FaultyBackend implements LpBackend {
  public enum Fault {
    GIVES_UP,
    THROWS,
    CLAIMS_INFEASIBLE,
    WRONG_LEVELS,
    WRONG_PRICES,
    NOT_A_NUMBER
  }

  private final LpBackend real = OrToolsBackend.glop();
  private final Fault fault;
  private final BooleanSupplier strikes;
  private final LpBackend fallback;
  int faults;

  public FaultyBackend(Fault fault, BooleanSupplier strikes, LpBackend fallback) {
    this.fault = fault;
    this.strikes = strikes;
    this.fallback = fallback;
  }

  @Override
  public String name() {
    return "faulty";
  }

  @Override
  public Optional<LpBackend> fallback() {
    return Optional.ofNullable(fallback);
  }

  @Override
  public SpeedLp open(SpeedProblem problem) {
    return real.open(problem);
  }

  @Override
  public ProductionLp open(ProductionProblem problem) {
    ProductionLp lp = real.open(problem);
    AtomicBoolean struck = new AtomicBoolean();
    return (ProductionLp)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {ProductionLp.class},
            (proxy, method, args) -> {
              Object answer = method.invoke(lp, args);
              if (answer instanceof Outcome) {
                struck.set(strikes.getAsBoolean());
                faults += struck.get() ? 1 : 0;
              }
              return struck.get() ? spoil(method.getName(), answer) : answer;
            });
  }

  private Object spoil(String method, Object answer) {
    if (answer instanceof Outcome) {
      return switch (fault) {
        case GIVES_UP -> Outcome.FAILED;
        case THROWS -> throw new IllegalStateException("injected");
        case CLAIMS_INFEASIBLE -> Outcome.INFEASIBLE;
        default -> answer;
      };
    }
    if (answer instanceof Double value && method.equals("level") == (fault == Fault.WRONG_LEVELS)) {
      return fault == Fault.NOT_A_NUMBER ? Double.NaN : 1.5 * value + 1;
    }
    return answer;
  }
}
