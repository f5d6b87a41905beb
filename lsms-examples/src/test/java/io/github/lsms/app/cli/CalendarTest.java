package io.github.lsms.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A line that takes a minute for each Bolt, and is asked for more than it can make, shows its open
 * minutes.
 */
class CalendarTest extends Weeks {
  private static final String WEEK = "--bucket day --from 2026-03-02 --to 2026-03-08";

  private int solveWith(String calendar, String flags) throws IOException {
    plant =
        """
        {"machines": [{"name": "Line", "minUnitTime": 1, "maxUnitTime": 1}, {"name": "Oven", "minUnitTime": 1, "maxUnitTime": 1}],
         "products": [{"name": "Bolt", "route": ["Line"], "minStock": 0, "backlogCost": 1, "closingBacklogCost": 9, "openingBacklog": 100000}]}""";
    return solve(
        "Item,Due,Qty / Bolt,2026-03-02,1",
        flags == null ? WEEK : flags,
        "--calendar",
        table("shifts.csv", calendar));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          day,from,to / Mon-Fri,08:00,09:00 / 2026-03-05,, | | 60 60 60 0 60 0 0 | 4 open hours each from 2026-03-02 to 2026-03-08
          Tag;Von;Bis / Mo-Fr;6:00;10:00 / Mo-Fr;10.30;12 / 03.03.2026 - 04.03.2026;; / 04.03.2026;0:00;24:00 | | 330 0 1440 330 330 0 0 | 2 machines
          day,from,to / Fri-Mon,22:00,06:00 | | 480 0 0 0 480 480 480 | 32 open hours
          day,from,to / Sun,22:00,00:30 / 2026-03-01..2026-03-01,23:00,01:30 | --bucket hour --from 2026-03-02 --to 2026-03-02T03:00 | 60 30 0 | 1.5 open
          day,from,to / "Mon, Wed",6 am,6 am | | 1440 0 1440 0 0 0 0 | 48 open
          day,from,to / Mon-Fri,06:00,14:00 | --bucket week --from 2026-03-05T10:00 --to 2026-03-10 | 720 960 | 28 open
          machine,day,from,to / ,Mon-Fri,08:00,09:00 / line,Mon-Tue,08:00,08:10 / ,2026-03-03,, / ,2026-03-07,08:00,08:05 / Line,2026-03-07,08:00,08:07 / Oven,Sun,08:00,09:00 | | 10 0 0 0 0 7 0 | 0.28 to 1.08 open
          day,from,to / Mon,06:00,14:15 / Mon,14:00,22:00 | | 960 0 0 0 0 0 0 | cell A3: this shift overlaps
          day,from,to / Sat,22:00,06:00 | --bucket day --from 2026-03-28 --to 2026-03-28 --zone Europe/Berlin | 420 | 7 open
          day,from,to,break / Fri-Mon,08:00,09:00,15 | --bucket workday --from 2026-03-06 --to 2026-03-09 | 60 60 | 120 open minutes of a machine fall between
          """)
  void aPeriodHasTheMinutesOfItsShifts(String calendar, String flags, String minutes, String said)
      throws IOException {
    assertThat(solveWith(calendar, flags)).as(err).isZero();

    assertThat(made()).isEqualTo(minutes);
    assertThat(err).contains(said).doesNotContain("stays whole");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          day,from,to / Mon-Fry,08:00,09:00 | cell A2: "Mon-Fry" is not a weekday
          day,from,to / Mon,08:00,09:00 / 2026-02-30,, | cell A3
          day,from,to / Mon,08:00, | cell C2: a shift needs both
          day,from,to / Mon,0.25,0.5 | cell B2: "0.25" is not a time
          day,from,to / Mon,08:00,09:00 / ,10:00,11:00 | cell A3: this row has no day
          day,from,to / Mon,08:00,09:00 / 03/04/2026,, | --date-order
          day,from,to / Mon,08:00,09:00 / 2026-03-09..2026-03-02,, | ends before it starts
          day,from,to,Line / Mon,08:00,09:00,Ofen | cell D2: unknown machine "Ofen"; did you mean "Oven"?
          day,from,to / 2026-03-05,, | needs the usual week too
          day,from,to,machine / Mon,08:00,09:00,Line | has no shift for "Oven"
          day,hours / Mon,8 | has no row with the headings
          """)
  void aFaultNamesItsCell(String calendar, String message) throws IOException {
    assertThat(solveWith(calendar, null)).isEqualTo(2);

    assertThat(err).contains("shifts.csv", message);
  }

  @Test
  void withoutACalendarAWeekThatIsCutShortGetsAWarning() throws IOException {
    solve("Item,Due,Qty / Bolt,2026-03-06,1", "--bucket week --from 2026-03-02 --to 2026-03-15");
    assertThat(err).doesNotContain("--calendar");

    solve("Item,Due,Qty / Bolt,2026-03-06,1", "--bucket week --from 2026-03-06 --to 2026-03-15");
    assertThat(err).contains("cuts \"2026-W10\" short", "--calendar");
  }
}
