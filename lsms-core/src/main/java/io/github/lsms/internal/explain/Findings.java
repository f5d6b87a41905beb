package io.github.lsms.internal.explain;

import io.github.lsms.internal.network.Explosion;
import io.github.lsms.internal.network.Words;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.plan.Diagnosis.Cause;
import io.github.lsms.plan.Diagnosis.ExtraMinutes;
import io.github.lsms.plan.Diagnosis.ExtraStorage;
import io.github.lsms.plan.Diagnosis.UnmetDemand;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** A diagnosis, filled in as far as the search for it has come. */
final class Findings {
  private static final int MOST_NAMED = 5;

  record Drop(Product product, int period, double quantity)
      implements Diagnosis.UnmetDemand, Diagnosis.MissingUnits {}

  record Overtime(Machine machine, int period, double minutes) implements Diagnosis.ExtraMinutes {}

  record Energy(int period, double kWh) implements Diagnosis.ExtraEnergy {}

  private record Frozen(
      Cause cause,
      int firstPeriod,
      Optional<Machine> bottleneck,
      Optional<Product> part,
      List<MissingUnits> missing,
      List<UnmetDemand> unmet,
      List<ExtraMinutes> extraMinutes,
      List<ExtraEnergy> extraEnergy,
      List<ExtraStorage> extraStorage,
      boolean isLeast,
      String message)
      implements Diagnosis {
    @Override
    public String toString() {
      return message;
    }
  }

  private final Instance instance;
  Diagnosis.Cause cause = Diagnosis.Cause.CAPACITY;
  int period;

  /** Whether no earlier period fails. */
  boolean isFirst;

  Optional<Machine> bottleneck = Optional.empty();

  /** The component that lacks the minutes, and the products that it goes into, upwards. */
  List<Product> chain = List.of();

  /** The product whose lead time or firm lots are the cause, and how, in sentences. */
  Optional<Product> culprit = Optional.empty();

  String blame = "";

  /** The order, firm lot or minimum stock that the trouble goes back to, as a sentence. */
  String root = "";

  List<Diagnosis.MissingUnits> missing = List.of();
  List<Diagnosis.UnmetDemand> unmet = List.of();
  List<Diagnosis.ExtraMinutes> extraMinutes = List.of();
  List<Diagnosis.ExtraEnergy> extraEnergy = List.of();
  List<StorageChange> extraStorage = List.of();

  /**
   * Whether the plant would have a plan without its minimum stocks, and one of those that are at
   * fault.
   */
  boolean restsOnMinimumStocks;

  Optional<Product> minimumStockOf = Optional.empty();
  boolean isLeast = true;

  /** Whether the minutes and the demand are those of {@link QuickRemedies}. */
  boolean isRough;

  /** What does not fit the stores, where that is all that there is to say. */
  private String overflow = "";

  boolean stopped;

  Findings(Instance instance) {
    this.instance = instance;
    period = instance.periods();
  }

  static Findings ofStorage(Instance instance, Diagnosis.Cause cause, int period, String problem) {
    Findings found = new Findings(instance);
    found.cause = cause;
    found.period = period;
    found.overflow = problem;
    return found;
  }

  /**
   * The first period that fails, by doubling and then halving. Each step is kept, in case of a
   * stop.
   */
  void findFirstPeriod(int earliest, IntPredicate fails) {
    for (int low = earliest, reach = 0; low < period; reach = 2 * reach + 1) {
      int probe = low + Math.min(reach, (period - low) / 2);
      if (fails.test(probe)) {
        period = probe;
      } else {
        low = probe + 1;
      }
    }
    isFirst = true;
  }

  static Machine busiest(List<Diagnosis.ExtraMinutes> rows) {
    Map<Machine, Double> totals = new LinkedHashMap<>();
    rows.forEach(row -> totals.merge(row.machine(), row.minutes(), Double::sum));
    return Collections.max(totals.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  Diagnosis freeze() {
    return new Frozen(
        cause,
        period,
        bottleneck,
        culprit.or(() -> chain.stream().findFirst()),
        missing,
        unmet,
        extraMinutes,
        extraEnergy,
        List.copyOf(extraStorage),
        isLeast && !isRough && !stopped,
        overflow.isEmpty()
            ? place() + reason() + root + remedies() + minimumStocks()
            : "In period "
                + label()
                + ", "
                + overflow
                + ". Neither dropping demand nor adding minutes can help."
                + storage()
                + minimumStocks()
                + (stopped ? " The limit came before the search for more room had ended." : ""));
  }

  private String label() {
    return label(period);
  }

  String label(int which) {
    return instance.periodLabels().get(which - 1);
  }

  String inWords(Explosion.Root found) {
    String what =
        switch (found.kind()) {
          case ORDER -> "the demand for ";
          case FIRM_LOT -> "the firm lot of ";
          case MINIMUM_STOCK -> "the minimum stock of ";
        };
    return what
        + Words.show(found.units())
        + " "
        + found.item().product()
        + " in period "
        + label(found.period());
  }

  private String storage() {
    List<String> changes =
        extraStorage.stream().limit(MOST_NAMED).map(room -> room.inWords(instance)).toList();
    return changes.isEmpty()
        ? ""
        : " More room to store would do: "
            + String.join(", and ", changes)
            + (extraStorage.size() > MOST_NAMED
                ? ", and " + (extraStorage.size() - MOST_NAMED) + " more"
                : "")
            + ".";
  }

  private String place() {
    String goesInto =
        chain.stream().skip(1).map(Product::name).collect(Collectors.joining(", which goes into "));
    return (isFirst
            ? "Period " + label() + " is the first that cannot be met"
            : "The plant fails by period " + label())
        + (extraStorage.isEmpty()
            ? bottleneck.map(machine -> ", and the bottleneck is " + machine).orElse("") + "."
            : "."
                + storage()
                + bottleneck
                    .map(machine -> " Without that room, the bottleneck is " + machine + ".")
                    .orElse(""))
        + (chain.isEmpty()
            ? ""
            : " It lacks the time for " + chain.get(0) + ", which goes into " + goesInto + ".");
  }

  private String reason() {
    return switch (cause) {
      case SETUP_TIME ->
          blame.isEmpty()
              ? " The setup times are the cause: without them there is a plan."
              : " " + blame;
      case LOT_RULE -> " The lot rules (minLot or lotMultiple) are the cause.";
      case ENERGY -> " The energy limit (maxEnergy) cannot be kept.";
      case OPENING_STOCK, OPENING_WIP -> " What the plant opens with does not fit its stores.";
      case LEAD_TIME, FIRM_LOT, RESOURCE, SWITCHING -> " " + blame;
      case CAPACITY, MIN_STOCK -> "";
    };
  }

  private String minimumStocks() {
    String advice = " A minStock is never drawn on; give a stock that may be used as safetyStock.";
    return restsOnMinimumStocks
        ? " This rests on the minimum stocks"
            + minimumStockOf.map(product -> ", among them that of " + product).orElse("")
            + ": without them there is a plan."
            + advice
        : cause == Diagnosis.Cause.MIN_STOCK ? advice : "";
  }

  private String remedies() {
    List<String> ways = new ArrayList<>();
    if (!extraEnergy.isEmpty()) {
      ways.add(
          "allow "
              + Words.show(extraEnergy.stream().mapToDouble(Diagnosis.ExtraEnergy::kWh).sum())
              + " kWh more");
    }
    if (!unmet.isEmpty()) {
      ways.add(
          "drop "
              + Words.show(unmet.stream().mapToDouble(Diagnosis.UnmetDemand::quantity).sum())
              + " units of demand");
    }
    if (!extraMinutes.isEmpty()) {
      ways.add(
          "add "
              + Words.show(extraMinutes.stream().mapToDouble(Diagnosis.ExtraMinutes::minutes).sum())
              + " minutes");
    }
    String listed =
        ways.isEmpty()
            ? ""
            : ways.size() > 1
                ? " Either " + String.join(" or ", ways) + " in all"
                : " "
                    + Character.toUpperCase(ways.get(0).charAt(0))
                    + ways.get(0).substring(1)
                    + " in all";
    if (stopped && !isRough) {
      return listed
          + (ways.isEmpty()
              ? " The limit came before the remedies."
              : "; the limit came before the search for remedies had ended.");
    }
    if (!isLeast || isRough) {
      return listed
          + (ways.isEmpty()
              ? extraStorage.isEmpty() && culprit.isEmpty() && blame.isEmpty()
                  ? " No remedy was found."
                  : ""
              : "; that works, but is not proved to be the least.");
    }
    if (ways.isEmpty()) {
      return " Neither dropping demand nor adding minutes can help by itself.";
    }
    return listed
        + (unmet.isEmpty() && cause == Diagnosis.Cause.CAPACITY
            ? "; dropping demand cannot help, because the minutes are needed for minimum stocks or to clear the opening WIP."
            : ".");
  }
}
