package io.github.lsms.internal.sp1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.backend.LoadTerms;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SpeedCurveTest {
  private final SpeedCurve curve = new SpeedCurve(4, 10, 30);

  private static double priced(LoadTerms terms, double load) {
    return terms.price() * Math.max(0, load - terms.threshold());
  }

  private static DoubleStream across(double low, double high) {
    return IntStream.rangeClosed(0, 1000).mapToDouble(k -> low + (high - low) * k / 1000);
  }

  @Test
  void speedIsFreeUntilTheMachineMustHurry() {
    assertThat(DoubleStream.of(0, 4, 6, 10).map(curve::cost).toArray())
        .containsExactly(new double[] {0, 0, 10, 18}, within(1e-12));
    assertThat(new SpeedCurve(4, 4, 30).isConcave()).isFalse();
    assertThat(new SpeedCurve(4, 10, 0).isConcave()).isFalse();
  }

  @Property(tries = 100, seed = "1")
  void theEnvelopeIsBelowTheCurveByItsErrorAndMeetsItAtBothEnds(
      @ForAll @DoubleRange(max = 10) double a, @ForAll @DoubleRange(max = 10) double b) {
    double low = Math.min(a, b);
    double high = Math.max(a, b);
    LoadTerms envelope = curve.envelope(low, high);

    across(low, high)
        .forEach(
            load ->
                assertThat(curve.cost(load) - curve.cost(low) - priced(envelope, load))
                    .isGreaterThan(-1e-12)
                    .isCloseTo(curve.envelopeError(low, high, load), within(1e-12)));
    assertThat(curve.cost(low) + priced(envelope, high)).isCloseTo(curve.cost(high), within(1e-12));
  }

  @Property(tries = 100, seed = "2")
  void theTangentNeverUnderratesAMoveFromItsLoad(@ForAll @DoubleRange(max = 10) double from) {
    LoadTerms tangent = curve.tangent(from);

    across(0, 10)
        .forEach(
            to ->
                assertThat(priced(tangent, to) - priced(tangent, from))
                    .isGreaterThan(curve.cost(to) - curve.cost(from) - 1e-12));
  }

  @Property(tries = 500, seed = "3")
  void narrowingKeepsExactlyTheLoadsWithinTheSlack(
      @ForAll @DoubleRange(max = 7) double low,
      @ForAll @DoubleRange(min = 0.5, max = 3) double share,
      @ForAll @DoubleRange(min = -3, max = 9) double price,
      @ForAll @DoubleRange(min = 0.1, max = 6) double slack) {
    double high = low + (10 - low) * share / 3;
    DoubleUnaryOperator net = load -> curve.cost(load) - price * load;
    double least = curve.leastNet(low, high, price);
    DoubleSummaryStatistics kept =
        across(low, high)
            .filter(load -> net.applyAsDouble(load) <= least + slack)
            .summaryStatistics();

    assertThat(across(low, high).map(net).min().orElseThrow()).isBetween(least - 1e-9, least + 0.1);
    assertThat(curve.lowestWithin(low, high, price, least + slack))
        .isBetween(kept.getMin() - 0.011, kept.getMin() + 1e-9);
    assertThat(curve.highestWithin(low, high, price, least + slack))
        .isBetween(kept.getMax() - 1e-9, kept.getMax() + 0.011);
  }
}
