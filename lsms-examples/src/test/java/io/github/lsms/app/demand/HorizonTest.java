package io.github.lsms.app.demand;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.lsms.app.calendar.Bucket;
import io.github.lsms.app.calendar.Horizon;
import io.github.lsms.app.spreadsheet.TableFormat;
import io.github.lsms.model.Series;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;

class HorizonTest extends Tables {
  private static final String ORDERS =
      "product,date,quantity / Roll,2026-01-29,1 / Roll,2026-02-01,20 / Roll,2026-02-03,300";

  private Series demand(String rows, Bucket bucket, String from) throws IOException {
    options =
        new TableOptions(
            Role.DEMAND,
            TableFormat.NONE,
            null,
            null,
            null,
            null,
            new Horizon(bucket, from == null ? null : LocalDateTime.parse(from), null, hour -> 1),
            List.of(),
            List.of(),
            TableOptions.Lines.STRICT);
    return read(rows).demand("Roll");
  }

  @Test
  void bucketsFillTheEmptyPeriods() throws IOException {
    assertThat(demand(ORDERS, Bucket.DAY, null)).isEqualTo(Series.of(1, 0, 0, 20, 0, 300));
    assertThat(demand(ORDERS, Bucket.WEEK, null)).isEqualTo(Series.of(21, 300));
    assertThat(demand(ORDERS, Bucket.MONTH, null)).isEqualTo(Series.of(1, 320));
  }

  @Test
  void aWeekendsDemandIsDueOnFriday() throws IOException {
    assertThat(demand(ORDERS, Bucket.WORKDAY, null)).isEqualTo(Series.of(1, 20, 0, 300));
  }

  @Test
  void aDateWithNoTimeIsDueInItsLastHour() throws IOException {
    assertThat(demand("product,date,quantity / Roll,2026-01-29,5", Bucket.HOUR, "2026-01-29T21:00"))
        .isEqualTo(Series.of(0, 0, 5));
  }

  @Test
  void whatWasDueBeforeTheStartIsDueAtOnce() throws IOException {
    assertThat(demand(ORDERS, Bucket.DAY, "2026-02-02T00:00")).isEqualTo(Series.of(21, 300));
    assertThat(warnings).anyMatch(warning -> warning.contains("before --from"));
  }
}
