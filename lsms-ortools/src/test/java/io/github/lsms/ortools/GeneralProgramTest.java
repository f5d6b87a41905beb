package io.github.lsms.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.backend.Budget;
import io.github.lsms.backend.Outcome;
import io.github.lsms.backend.Program;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class GeneralProgramTest {
  private static final int ITEMS = 50;
  private static final int ROWS = 6;

  /** So many looks at the budget take 20 s or more. Then it is spent, lest the test hang. */
  private static final int PATIENCE = 4000;

  /** A market split (Cornuéjols and Dawande, 1999), which no search by bounds finishes. */
  private static Program endless() {
    Random random = new Random(1);
    Program program = OrToolsBackend.auto().openProgram(Program.Kind.MIXED).orElseThrow();
    for (int item = 0; item < ITEMS; item++) {
      program.addColumn(0, 1, 0, true);
    }
    for (int row = 0; row < ROWS; row++) {
      program.addRow(25 * ITEMS, 25 * ITEMS);
      for (int item = 0; item < ITEMS; item++) {
        program.setWeight(row, item, 1 + random.nextInt(99));
      }
    }
    return program;
  }

  @Test
  void scipKeepsTheTimeLimitWithoutAnInterrupt() {
    AtomicInteger looks = new AtomicInteger();
    Budget budget =
        new Budget() {
          @Override
          public double secondsLeft() {
            return 0.05;
          }

          @Override
          public boolean isSpent() {
            return looks.incrementAndGet() > PATIENCE;
          }
        };

    try (Program program = endless()) {
      assertThat(program.solve(budget)).isEqualTo(Outcome.STOPPED);
    }
    assertThat(looks).hasValueLessThan(PATIENCE);
  }
}
