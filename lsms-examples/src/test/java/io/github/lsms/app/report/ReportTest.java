package io.github.lsms.app.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.app.briefing.Background;
import io.github.lsms.app.briefing.Briefing;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.solve.Planner;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static Document reportOf(Instance instance) throws IOException {
    ByteArrayOutputStream html = new ByteArrayOutputStream();
    Report.write(
        new Briefing(Planner.using(OrToolsBackend.auto()).solve(instance), Background.NONE), html);
    return Jsoup.parse(html.toString(StandardCharsets.UTF_8));
  }

  private static Instance.Builder plant(Series prices) {
    Machine line =
        Machine.named("Line")
            .unitTime(1)
            .power(1, 60)
            .changeoverTime("Dark", "Pale", 30)
            .changeoverTime("Pale", "Dark", 10)
            .build();
    return Instance.builder()
        .capacity(100)
        .energyPrice(prices)
        .machines(line)
        .products(
            Product.named("Dark").route(line).holdingCost(9).demand(50, 20).build(),
            Product.named("Pale").route(line).holdingCost(9).demand(40, 0).build());
  }

  @Test
  void theGanttChartHasEachRunAndChangeoverToScaleAboveThePrices() throws IOException {
    Document page = reportOf(plant(Series.of(0.1, 0.2)).build());

    assertThat(page.select(".gantt rect:has(title)"))
        .extracting(box -> box.text() + " at " + box.attr("x") + " for " + box.attr("width"))
        .containsExactly(
            "Pale: 40 in 1 at 130.0 for 189.2",
            "Changeover: 10 minutes at 319.2 for 47.3",
            "Dark: 50 in 1 at 366.5 for 236.5",
            "Dark: 20 in 2 at 603.0 for 94.6");
    assertThat(page.select(".gantt path")).hasSize(1);
  }

  @Test
  void chartsThatSayNothingAreLeftOut() throws IOException {
    Document page = reportOf(plant(Series.constant(0.1)).build());

    assertThat(page.select("figcaption").eachText())
        .containsExactly("kWh", "Line", "All products", "Dark", "Pale");
    assertThat(page.select("h2").eachText()).doesNotContain("Unit time against load");
    assertThat(page.select(".gantt path")).isEmpty();
  }

  @Test
  void aLongPlanEndsEarlyAndSaysSo() throws IOException {
    Machine line = Machine.named("Line").unitTime(1).build();
    List<Product> products =
        IntStream.range(0, 100)
            .mapToObj(
                k ->
                    Product.named("P" + k)
                        .route(line)
                        .holdingCost(1)
                        .demand(Series.constant(1))
                        .build())
            .toList();

    Document page =
        reportOf(
            Instance.builder().periods(50).capacity(200).machines(line).products(products).build());

    assertThat(page.text())
        .contains(
            "the first 4 of 50 periods",
            "the first 3000 of 5000 rows",
            "the other 40 are left out");
  }
}
