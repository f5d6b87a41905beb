package io.github.lsms.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

class PowerCurveTest {
  private static double kW(double unitTime) {
    return 4 + 60_000 / Math.pow(unitTime, 3);
  }

  @Test
  void agreesWithAFinelySampledCubicCurve() {
    Machine.Builder fan = Machine.named("Fan").unitTime(10, 40);
    IntStream.rangeClosed(100, 400).forEach(tenths -> fan.power(tenths / 10.0, kW(tenths / 10.0)));
    PowerCurve curve = fan.build().power().orElseThrow();

    for (double unitTime = 10; unitTime < 40; unitTime += 0.37) {
      assertThat(curve.kWhPerUnit(unitTime))
          .isCloseTo(kW(unitTime) * unitTime / 60, Percentage.withPercentage(0.01));
    }
  }

  @Test
  void keepsAPointAboveTheHullButNeverRunsThere() {
    PowerCurve curve =
        Machine.named("Fan")
            .unitTime(6, 12)
            .power(12, 10)
            .power(6, 40)
            .power(9, 30)
            .build()
            .power()
            .orElseThrow();

    assertThat(curve.points()).extracting(PowerPoint::unitTime).containsExactly(6.0, 9.0, 12.0);
    assertThat(curve.hull()).extracting(PowerPoint::unitTime).containsExactly(6.0, 12.0);
    assertThat(curve.kWhPerUnit(9)).isEqualTo(3);
  }

  @Test
  void refusesACurveThatMissesAnEndOrComesWithARate() {
    assertThatThrownBy(Machine.named("Fan").unitTime(6, 12).power(6, 40)::build)
        .hasMessageContainingAll("Fan", "12");
    assertThatThrownBy(Machine.named("Fan").unitTime(6).power(6, 40).energyRate(1)::build)
        .hasMessageContainingAll("power", "energyRate");
    assertThatThrownBy(Machine.named("Fan").unitTime(6).idlePower(1)::build)
        .hasMessageContainingAll("idlePower", "power");
  }
}
