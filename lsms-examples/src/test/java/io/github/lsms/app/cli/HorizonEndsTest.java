package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Demand that is due before the horizon or after it. */
class HorizonEndsTest extends Commands {
  private int solve(int minutes, String orders, String... flags) throws IOException {
    Path plant =
        Files.writeString(
            folder.resolve("plant.json"),
            """
        {"capacity": %d,
         "machines": [{"name": "Bench", "minUnitTime": 1, "maxUnitTime": 1}],
         "products": [
           {"name": "Bike", "route": ["Bench"], "components": {"Tube": 1}, "holdingCost": 1, "backlogCost": 5},
           {"name": "Tube", "leadTime": 4, "unitCost": 1, "openingStock": 100}]}
        """
                .formatted(minutes));
    Path table =
        Files.writeString(folder.resolve("orders.csv"), "order,product,due,quantity\n" + orders);
    return lsms(
        Stream.concat(
                Stream.of("solve", plant, "--demand", table, "--from", "2027-03-01"),
                Stream.of(flags))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({"week, 17", "day, 117", "workday, 83", "month, 4"})
  void anOverdueOrderIsLateFromItsOwnDate(String bucket, int periods) throws IOException {
    assertThat(solve(100, "SO-1,Bike,2026-11-04,7\nSO-2,Bike,2027-03-01,5\n", "--bucket", bucket))
        .as(err)
        .isZero();

    assertThat(out)
        .contains("Late: 7 units of 1 product in 1 order, by up to " + periods + " periods.")
        .containsPattern("2026-11-04 +Bike +SO-1")
        .doesNotContain("served on time", "SO-2");
  }

  @Test
  void theOldestIsServedFirstAndWhatWaitsIsLaterStill() throws IOException {
    solve(
        10,
        "SO-3,Bike,2027-03-02,3\nSO-2,Bike,2027-02-24,6\nSO-1,Bike,2027-02-10,7\n",
        "--bucket",
        "week",
        "--to",
        "2027-03-14");

    assertThat(out)
        .containsPattern("2027-02-10 +Bike +SO-1 +served in 2027-W09 +3 +7")
        .containsPattern("2027-02-24 +Bike +SO-2 +served in 2027-W09 +1 +3")
        .containsPattern("2027-02-24 +Bike +SO-2 +served in 2027-W10 +2 +3")
        .containsPattern("2027-W09 +Bike +SO-3 +served in 2027-W10 +1 +3");
  }

  @Test
  void partsThatMustBeOrderedNowForDemandAfterTheEndAreNamed() throws IOException {
    solve(
        100,
        "SO-1,Bike,2027-03-02,7\nSO-2,Bike,2027-03-30,5\n",
        "--bucket",
        "week",
        "--to",
        "2027-03-21");
    assertThat(err)
        .contains(
            "would have to be ordered or started by 2027-W09, unless they are in stock: \"Tube\";");

    solve(
        100,
        "SO-1,Bike,2027-03-02,7\nSO-2,Bike,2027-04-06,5\n",
        "--bucket",
        "week",
        "--to",
        "2027-03-21");
    assertThat(err).contains("--to left out 5 units").doesNotContain("would have to be ordered");
  }
}
