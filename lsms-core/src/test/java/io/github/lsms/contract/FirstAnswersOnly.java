package io.github.lsms.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.backend.LpBackend;
import io.github.lsms.backend.ProductionLp;
import io.github.lsms.backend.ProductionProblem;
import io.github.lsms.backend.Program;
import io.github.lsms.backend.SpeedLp;
import io.github.lsms.backend.SpeedProblem;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** A backend that fails the test when the planner has to solve a program a second time. */
final class FirstAnswersOnly implements LpBackend {
  private final LpBackend backend;
  private final AtomicInteger open;
  private Object last;

  Consumer<ProductionProblem> onOpen = problem -> {};

  FirstAnswersOnly(LpBackend backend, AtomicInteger open) {
    this.backend = backend;
    this.open = open;
  }

  @Override
  public String name() {
    return backend.name();
  }

  @Override
  public ProductionLp open(ProductionProblem problem) {
    onOpen.accept(problem);
    return counted(ProductionLp.class, problem, backend.open(problem));
  }

  @Override
  public SpeedLp open(SpeedProblem problem) {
    return counted(SpeedLp.class, problem, backend.open(problem));
  }

  @Override
  public Optional<Program> openProgram(Program.Kind kind) {
    return backend.openProgram(kind).map(program -> counted(Program.class, new Object(), program));
  }

  private <T> T counted(Class<T> type, Object problem, T program) {
    assertThat(problem)
        .as("the planner rejected an answer and opened the program again")
        .isNotSameAs(last);
    last = problem;
    open.incrementAndGet();
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, args) -> {
              open.addAndGet(method.getName().equals("close") ? -1 : 0);
              try {
                return method.invoke(program, args);
              } catch (InvocationTargetException thrown) {
                throw new AssertionError(method.getName() + " threw", thrown.getCause());
              }
            }));
  }
}
