package io.github.lsms.app.plants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.json.JsonInput;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeltDemandTest {
  @ParameterizedTest
  @CsvSource({"10, 80, 120", "20, 180, 250", "30, 290, 350"})
  void keepsThePapersTotalsAndMix(int periods, double least, double most) {
    for (int seed = 0; seed < 30; seed++) {
      List<Series> demand = FeltDemand.draw(periods, new Random(seed));
      double[] totals =
          demand.stream()
              .mapToDouble(
                  series -> IntStream.rangeClosed(1, periods).mapToDouble(series::at).sum())
              .toArray();
      double total = Arrays.stream(totals).sum();

      assertThat(total).isBetween(least, most);
      assertThat(totals)
          .containsExactly(
              new double[] {0.16 * total, 0.04 * total, 0.64 * total, 0.16 * total}, within(1.0));
      assertThat(FeltDemand.draw(periods, new Random(seed))).isEqualTo(demand);
    }
  }

  @Test
  void theSampleIsThePapersPlant() throws IOException {
    Instance sample = JsonInput.of(Path.of("samples/felt.json")).readInstance();

    assertThat(FeltPlant.with(sample.products().stream().map(Product::demand).toList(), 630, 6, 1))
        .isEqualTo(sample);
  }
}
