package io.github.lsms.internal.network;

import io.github.lsms.model.Instance;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How messages write numbers and periods. */
public final class Words {
  private static final long MINUTES_PER_DAY = 24 * 60;

  private Words() {}

  /** A number with at most seven digits that count. */
  public static String show(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(7)).stripTrailingZeros().toPlainString();
  }

  /** A period with its label, as in "period W10". */
  public static String period(Network network, int period) {
    return "period " + network.instance().periodLabels().get(period - 1);
  }

  /** As in "1 week" and "3 weeks". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /**
   * What a plant's periods are, as far as their labels show: "hour", "day", "week", "month", or
   * else "period".
   */
  public static String unitOfTime(Instance plant) {
    List<String> labels = plant.periodLabels();
    if (labels.stream().allMatch(label -> label.matches("(\\d{4}-)?W\\d{1,2}"))) {
      return "week";
    }
    if (labels.stream().allMatch(label -> label.matches("\\d{4}-\\d\\d"))) {
      return "month";
    }
    try {
      List<LocalDateTime> starts =
          labels.stream()
              .map(
                  label ->
                      LocalDateTime.parse(
                          (label.replace(" (2)", "") + (label.contains(":") ? "" : " 00:00"))
                              .replace(' ', 'T')))
              .toList();
      Set<Long> steps =
          IntStream.range(1, starts.size())
              .mapToObj(t -> Duration.between(starts.get(t - 1), starts.get(t)).toMinutes())
              .collect(Collectors.toSet());
      return steps.equals(Set.of(7 * MINUTES_PER_DAY))
          ? "week"
          : steps.equals(Set.of(MINUTES_PER_DAY))
              ? "day"
              : steps.contains(60L) && Collections.max(steps) <= 120 ? "hour" : "period";
    } catch (DateTimeParseException undated) {
      return "period";
    }
  }
}
