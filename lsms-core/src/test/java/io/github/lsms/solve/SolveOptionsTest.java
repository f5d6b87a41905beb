package io.github.lsms.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class SolveOptionsTest {
  private static SolveOptions.Builder brief() {
    return SolveOptions.builder().timeLimit(Duration.ofSeconds(3)).bestEffort(true);
  }

  @Test
  void optionsAreEqualWhereAllTheirValuesAre() {
    assertThat(brief().build())
        .isEqualTo(brief().build().toBuilder().build())
        .hasSameHashCodeAs(brief().build())
        .isNotEqualTo(brief().seed(1).build())
        .isNotEqualTo(brief().timetable(true).build());
    assertThat(brief().build().toString()).containsIgnoringCase("best");
  }
}
