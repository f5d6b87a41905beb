package io.github.lsms.internal.lns;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoverageTest {
  private final Coverage coverage = new Coverage(6);

  private static BitSet part(int... columns) {
    BitSet part = new BitSet();
    IntStream.of(columns).forEach(part::set);
    return part;
  }

  @Test
  void prefersThePartWithFewerDecisionsThatWereOpened() {
    coverage.open(part(0, 1));

    assertThat(coverage.freshness(part(0, 1))).isEqualTo(0.5);
    assertThat(coverage.freshness(part(1, 2))).isEqualTo(0.75);
    assertThat(coverage.freshness(part(2, 3))).isEqualTo(1);
  }

  @Test
  void prefersThePartThatHasWaitedLonger() {
    coverage.open(part(0, 1));
    coverage.open(part(2, 3));

    assertThat(coverage.freshness(part(0, 1))).isGreaterThan(coverage.freshness(part(2, 3)));
  }

  @Test
  void prefersAnyPartToAnEmptyOne() {
    IntStream.range(0, 100).forEach(time -> coverage.open(part(0)));

    assertThat(coverage.freshness(part(0))).isGreaterThan(coverage.freshness(part()));
  }
}
