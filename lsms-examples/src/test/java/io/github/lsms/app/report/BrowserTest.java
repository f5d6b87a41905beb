package io.github.lsms.app.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.app.briefing.Background;
import io.github.lsms.app.briefing.Briefing;
import io.github.lsms.app.plants.Factories;
import io.github.lsms.app.plants.Shops;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.solve.Cancellation;
import io.github.lsms.solve.Method;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lays the report out in headless Chromium, which must be on the path. */
@Tag("browser")
@Timeout(180)
class BrowserTest {
  /** Added to a copy of the page, to write down what the browser has made of it. */
  private static final String PROBE =
      """
      <script>
      const shown = [...document.querySelectorAll('svg')].filter(svg => svg.checkVisibility());
      const outside = (part, svg) => {
        const a = part.getBoundingClientRect(), b = svg.getBoundingClientRect();
        return a.width > 0 && (a.left < b.left - 1 || a.right > b.right + 1 || a.top < b.top - 2 || a.bottom > b.bottom + 2);
      };
      Object.assign(document.body.dataset, {
        charts: shown.filter(svg => svg.getBoundingClientRect().height > 100).length > 5,
        first: (document.querySelector('#causes') ? ['.verdict', '#causes'] : ['.verdict', '#exceptions', '#busiest']).every(part => document.querySelector(part).getBoundingClientRect().bottom <= 640),
        clipped: shown.filter(svg => [...svg.querySelectorAll('path, text')].some(part => outside(part, svg))).length,
        overflow: document.documentElement.scrollWidth > innerWidth,
        fetched: performance.getEntriesByType('resource').length,
      });
      </script>
      """;

  private final Planner planner = Planner.using(OrToolsBackend.auto());

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"4, 3, 10", "100, 12, 104"})
  void theReportFitsTheWindowAndItsChartsTheirFrames(int products, int machines, int periods)
      throws Exception {
    SolveOptions twoPhase = SolveOptions.builder().method(Method.TWO_PHASE).build();

    assertWellLaidOut(
        LongStream.range(0, 20)
            .mapToObj(seed -> planner.solve(Shops.of(products, machines, periods, seed), twoPhase))
            .filter(found -> found.plan().isPresent())
            .findFirst()
            .orElseThrow());
  }

  @Test
  void theReportOfFiveThousandItemsFitsTheWindow() throws Exception {
    Cancellation enough = new Cancellation();

    assertWellLaidOut(
        planner.solve(
            Factories.of(5000, 48, 52, 0.6, 1),
            SolveOptions.builder()
                .cancellation(enough)
                .listener(first -> enough.cancel())
                .build()));
  }

  private void assertWellLaidOut(Result result) throws Exception {
    ByteArrayOutputStream html = new ByteArrayOutputStream();
    Report.write(new Briefing(result, Background.NONE), html);
    assertThat(html.size()).isLessThan(10_000_000);
    String probed =
        html.toString(StandardCharsets.UTF_8)
            .replace("default-src 'none'; ", "")
            .replace("</body>", PROBE + "</body>");
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1200,900",
                "--dump-dom",
                Files.writeString(folder.resolve("report.html"), probed).toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }

    Process browser =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String page = new String(browser.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(browser.waitFor()).isZero();
    assertThat(Jsoup.parse(page).body().dataset())
        .isEqualTo(
            Map.of(
                "charts",
                "true",
                "first",
                "true",
                "clipped",
                "0",
                "overflow",
                "false",
                "fetched",
                "0"));
  }
}
