package io.github.lsms.internal.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.internal.clock.Clock;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PresolveTest {
  @Test
  void aLongChainOfEquationsDoesNotFillTheRows() {
    LinearModel model = new LinearModel();
    int links = 2000;
    int made = model.addColumn(0, 1e4, 1, 1);
    for (int k = 0; k < links; k++) {
      int next = model.addColumn(0, 1e4, 1, 1);
      model.equal(
          Sum.of(made, 1).plus(next, -1).plus(model.carry(model.addColumn(0, 1e4, 1, 1)), 1), 0);
      made = next;
    }

    LinearModel reduced = new Presolve(model, true, Clock.unlimited()).reduced();

    assertThat(reduced.rows().stream().mapToInt(row -> row.sum().size()).sum())
        .isLessThan(100 * links);
  }

  /** A model of whole and free columns around a point that keeps all its rows. */
  private static LinearModel around(Point known, int columns, Random random) {
    LinearModel model = new LinearModel();
    for (int j = 0; j < columns; j++) {
      known.set(j, random.nextInt(4));
      if (random.nextBoolean()) {
        model.addWholeColumn(3, random.nextInt(5));
      } else {
        model.addColumn(-random.nextInt(2), 3, random.nextInt(5), 1);
      }
      if (random.nextInt(6) == 0) {
        model.fix(j, known.at(j));
      }
    }
    for (int i = 0; i < 4; i++) {
      Sum sum = new Sum();
      random
          .ints(0, columns)
          .distinct()
          .limit(1 + random.nextInt(3))
          .forEach(j -> sum.plus(j, List.of(-2, -1, -1, 1, 1, 3).get(random.nextInt(6))));
      double slack = random.nextInt(2) * 1.5;
      model.addRow(new LinearModel.Row(sum, sum.at(known) - slack, sum.at(known) + slack));
    }
    return model;
  }

  private static boolean allows(LinearModel model, Point point) {
    return model.violation(point) < 1e-9
        && IntStream.range(0, model.columns())
            .allMatch(
                j -> {
                  LinearModel.Column column = model.column(j);
                  double value = point.at(j);
                  return value >= column.min() - 1e-9
                      && value <= column.max() + 1e-9
                      && (!column.whole() || Math.abs(value - Math.rint(value)) < 1e-9);
                });
  }

  @Test
  void theReducedModelHasTheSamePointsAtTheSameCosts() {
    Random random = new Random(1);
    int removed = 0;
    for (int k = 0; k < 400; k++) {
      Point known = new Point(5);
      LinearModel model = around(known, 5, random);
      Presolve presolve = new Presolve(model, k % 2 == 0, Clock.unlimited());
      LinearModel reduced = presolve.reduced();
      assertThat(presolve.violation(known)).isLessThan(1e-9);
      for (int trial = 0; trial < 60; trial++) {
        Point point = new Point(5);
        for (int j = 0; j < 5; j++) {
          boolean solvedFor = reduced.column(j).isFixed() && reduced.column(j).min() == 0;
          point.set(j, solvedFor ? 0 : random.nextBoolean() ? known.at(j) : random.nextInt(-1, 5));
          removed += solvedFor && known.at(j) > 0 ? 1 : 0;
        }
        boolean allowed = allows(reduced, point);
        double cost = reduced.cost(point);
        presolve.complete(point);
        if (allowed) {
          assertThat(allows(model, point)).isTrue();
          assertThat(model.cost(point)).isCloseTo(cost, within(1e-9));
        } else if (allows(model, point)) {
          assertThat(presolve.violation(point)).isLessThan(1e-9);
        }
      }
    }
    assertThat(removed).isGreaterThan(5000);
  }

  @Test
  void aPointThatBreaksARowOrALimitIsNoticed() {
    LinearModel model = new LinearModel();
    int made = model.addWholeColumn(9, 1);
    int held = model.addColumn(0, 3, 2, 1);
    model.equal(Sum.of(made, 1).plus(held, -1), 1.5);
    Presolve presolve = new Presolve(model, false, Clock.unlimited());
    Point point = new Point(2);
    point.set(made, 6);
    point.set(held, 4.5);
    assertThat(presolve.reduced().column(made))
        .returns(2.0, LinearModel.Column::min)
        .returns(4.0, LinearModel.Column::max)
        .returns(3.0, LinearModel.Column::cost);
    assertThat(presolve.violation(point)).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"1, 2, true", "1, 2.5, false", "2, 2, false"})
  void aWholeColumnIsSolvedForOnlyIfItStaysWhole(double weight, double value, boolean solved) {
    LinearModel model = new LinearModel();
    model.equal(
        Sum.of(model.addWholeColumn(9, 1), weight).plus(model.addWholeColumn(9, 1), -1), value);
    assertThat(new Presolve(model, false, Clock.unlimited()).reduced().column(0).isFixed())
        .isEqualTo(solved);
  }

  @ParameterizedTest
  @CsvSource({"5, 7, false", "6, 6, false", "7, 9, true", "1, 5, true"})
  void aRowThatFixedColumnsBreakIsKept(double min, double max, boolean broken) {
    LinearModel model = new LinearModel();
    model.addRow(new LinearModel.Row(Sum.of(model.addColumn(2, 2, 0, 1), 3), min, max));
    assertThat(new Presolve(model, false, Clock.unlimited()).reduced().violation(new Point(1)) > 0)
        .isEqualTo(broken);
  }

  @Test
  void aKeptRowHasItsPriceAndAnEquationNone() {
    LinearModel model = new LinearModel();
    Sum both = Sum.of(model.addColumn(0, 9, 1, 1), 1).plus(model.addColumn(0, 9, 1, 1), 2);
    model.equal(both, 4);
    model.atMost(Sum.of(0, 1).plus(1, 1), 3);
    Presolve presolve = new Presolve(model, true, Clock.unlimited());
    IntToDoubleFunction prices = presolve.pricesOf(row -> 10 + row);
    assertThat(IntStream.range(0, 3).mapToDouble(prices))
        .containsExactly(0.0, 9.0 + presolve.reduced().rows().size(), 0.0);
  }
}
