package io.github.lsms.app.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.lsms.app.calendar.Horizon;
import io.github.lsms.app.spreadsheet.DateOrder;
import io.github.lsms.app.spreadsheet.TableFormat;
import io.github.lsms.model.Series;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodsTest extends Tables {
  private DemandTable orders(String first, String second) throws IOException {
    return read(
        "item;period;qty / Roll;" + second + ";2 / Roll;" + first + ";1 / Kâğıt;" + first + ";0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2026-01-26             | 2026-02-02
      2026/1/26              | 2026/2/2
      20260126               | 20260202
      26.01.2026             | 02.02.2026
      26/01/26               | 2/2/26
      1/26/2026              | 2/2/2026
      26-Jan-26              | 02-Feb-26
      January 26, 2026       | Feb. 2nd, 2026
      Mon, 26 Jan 2026       | Monday 2 February 2026
      26. Januar 2026        | 2 Şubat 2026
      2026-01-26T00:00:00Z   | 2/2/2026 12:00:00 AM
      """)
  void datesInTheUsualSpellingsAreSortedAndLabelledAlike(String first, String second)
      throws IOException {
    DemandTable table = orders(first, second);

    assertThat(table.periods()).containsExactly("2026-01-26", "2026-02-02");
    assertThat(table.demand("Roll")).isEqualTo(Series.of(1, 2));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      9          | 10
      Week 9     | Week 10
      2026-W53   | 2027-W01
      KW 52/2025 | KW 1/2026
      2025-12    | 2026-01
      Dec 2025   | Jan 2026
      Dec-25     | Jan-26
      Q4 2025    | Q1 2026
      March      | April
      Tue        | Wed
      05/01/2026 | 12/01/2026
      """)
  void otherPeriodsAreSortedAndKeepTheirLabels(String first, String second) throws IOException {
    assertThat(orders(first, second).periods()).containsExactly(first, second);
  }

  @Test
  void dayAndMonthThatWouldChangeTheOrderNeedTheFlag() throws IOException {
    assertThatThrownBy(() -> orders("02/01/2026", "01/02/2026"))
        .hasMessageContainingAll("cell B3", "--date-order");
    assertThatThrownBy(() -> orders("13/01/2026", "01/14/2026"))
        .hasMessageContaining("day and month in another order");
    options =
        new TableOptions(
            Role.DEMAND,
            new TableFormat(null, DateOrder.MDY, null, null, true),
            null,
            null,
            null,
            null,
            Horizon.AS_IT_IS,
            List.of(),
            List.of(),
            TableOptions.Lines.STRICT);
    assertThat(orders("02/01/2026", "01/02/2026").demand("Roll")).isEqualTo(Series.of(2, 1));
  }

  @Test
  void weeksAcrossTheNewYearKeepTheirOrderOrNeedTheirYear() throws IOException {
    assertThat(read("P,W51,W52,W1 / Roll,1,2,3").periods()).containsExactly("W51", "W52", "W1");
    assertThat(read("item,year,week,qty / Roll,2026,1,2 / Roll,2025,52,1").periods())
        .containsExactly("2025-W52", "2026-W01");
    assertThatThrownBy(() -> orders("W52", "W1")).hasMessageContaining("add the year");
  }

  @Test
  void aGapInTheDatesIsAWarningAndAnImpossibleDateAnError() throws IOException {
    read("P,2026-01-05,2026-01-12,2026-01-26 / Roll,1,2,3 / Kâğıt,1,1,1");

    assertThat(warnings).singleElement().asString().contains("cell D1", "gap");
    assertThatThrownBy(() -> read("P,2026-02-16,2026-02-23,2026-02-30 / Roll,1,2,4"))
        .hasMessageContaining("cell D1");
  }

  @Test
  void thePlantsOwnLabelsOrderFreeText() throws IOException {
    assertThat(orders("Spring", "Summer").periods()).containsExactly("Summer", "Spring");
    assertThat(warnings).singleElement().asString().contains("as they first appear");
    plantLabels = List.of("spring", "summer");
    assertThat(orders("Spring", "Summer").periods()).isEqualTo(plantLabels);
  }
}
