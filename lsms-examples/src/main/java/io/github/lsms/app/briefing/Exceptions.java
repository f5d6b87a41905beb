package io.github.lsms.app.briefing;

import io.github.lsms.app.calendar.Slot;
import io.github.lsms.app.demand.OutsideDemand;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Summary;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.LotChange;
import io.github.lsms.plan.Overtime;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.Shortfall;
import io.github.lsms.solve.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a plan needs a planner's eye: rules that have yielded, demand that is lost or late, stock
 * below its safety stock, overtime, and lots that have changed.
 */
public final class Exceptions {
  private static final List<String> HEADINGS =
      List.of(
          "Exception", "Period", "Product", "Order", "Machine", "Note", "Periods late", "Amount");
  private static final int NAME_COLUMNS = 6;

  /** So many concessions get a sentence of their own. */
  private static final int SPELLED_OUT = 5;

  private final List<String> labels;
  private final List<String> sentences = new ArrayList<>();

  /** The rows of each kind, the gravest kind first. */
  private final List<List<List<Object>>> kinds = new ArrayList<>();

  Exceptions(Result result, Plan plan, Background background) {
    labels = plan.instance().periodLabels();
    addConcessions(ConcessionRun.of(result.concessions()));
    int before = kinds.size();
    List<LateOrders.Share> late = LateOrders.of(plan, background);
    for (Shortfall.Kind kind : Shortfall.Kind.values()) {
      addShortfalls(late.stream().filter(share -> share.kind() == kind).toList());
    }
    if (kinds.size() == before && plan.overtimes().isEmpty()) {
      sentences.add("All demand is served on time, with no overtime.");
    }
    addSafetyStocks(SafetyStockDip.in(plan));
    addOvertime(plan.overtimes());
    result.changes().ifPresent(this::addChanges);
    Summary.changes(result).ifPresent(sentences::add);
  }

  private String label(int period) {
    return period == 0 ? "before " + labels.get(0) : labels.get(period - 1);
  }

  private static String date(OutsideDemand overdue) {
    return Slot.spell(overdue.date()).replace(" 00:00", "");
  }

  private void addConcessions(List<ConcessionRun> runs) {
    if (runs.isEmpty()) {
      return;
    }
    kinds.add(
        runs.stream()
            .map(
                run ->
                    List.<Object>of(
                        "Concession",
                        label(run.first().period()),
                        run.first().product().map(Product::name).orElse(""),
                        "",
                        run.first().machine().map(Machine::name).orElse(""),
                        run.inWords(labels),
                        "",
                        run.most()))
            .toList());
    runs.stream().limit(SPELLED_OUT).forEach(run -> sentences.add(run.inWords(labels)));
    if (runs.size() > SPELLED_OUT) {
      sentences.add(
          "The exceptions list "
              + Figures.count(runs.size() - SPELLED_OUT, "further concession")
              + ".");
    }
  }

  private void addShortfalls(List<LateOrders.Share> shares) {
    if (shares.isEmpty()) {
      return;
    }
    Shortfall.Kind kind = shares.get(0).kind();
    String what =
        kind == Shortfall.Kind.LOST
            ? "Lost"
            : kind == Shortfall.Kind.LATE ? "Late" : "Still late at the end";
    kinds.add(
        shares.stream()
            .map(
                late ->
                    List.<Object>of(
                        what,
                        late.overdue().map(Exceptions::date).orElseGet(() -> label(late.period())),
                        late.product().name(),
                        late.order(),
                        "",
                        kind == Shortfall.Kind.LATE
                            ? "served in " + label(late.period() + late.waits())
                            : "",
                        kind == Shortfall.Kind.LOST ? "" : late.periodsLate(),
                        late.units()))
            .toList());
    long orders =
        shares.stream()
            .map(LateOrders.Share::order)
            .filter(order -> !order.isEmpty())
            .distinct()
            .count();
    int longest = shares.stream().mapToInt(LateOrders.Share::periodsLate).max().orElseThrow();
    sentences.add(
        what
            + ": "
            + Figures.quantity(shares.stream().mapToDouble(LateOrders.Share::units).sum())
            + " units of "
            + Figures.count(
                shares.stream().map(share -> share.product().name()).distinct().count(), "product")
            + (orders > 0 ? " in " + Figures.count(orders, "order") : "")
            + (kind == Shortfall.Kind.LATE ? ", by up to " + Figures.count(longest, "period") : "")
            + ".");
  }

  private void addSafetyStocks(List<SafetyStockDip> dips) {
    if (dips.isEmpty()) {
      return;
    }
    kinds.add(
        dips.stream()
            .map(
                dip ->
                    List.<Object>of(
                        "Below safety stock",
                        label(dip.first()),
                        dip.product().name(),
                        "",
                        "",
                        dip.inWords(labels),
                        "",
                        dip.mostUnits()))
            .toList());
    long opening = dips.stream().filter(SafetyStockDip::opensBelow).count();
    long closing = dips.stream().filter(dip -> dip.last() == labels.size()).count();
    sentences.add(
        "Below safety stock: "
            + Figures.count(dips.size(), "product")
            + ", for "
            + Figures.money(dips.stream().mapToDouble(SafetyStockDip::cost).sum())
            + ". Of these, "
            + opening
            + " began below it, and "
            + closing
            + " will end below it.");
  }

  private void addOvertime(List<Overtime> overtimes) {
    if (!overtimes.isEmpty()) {
      kinds.add(
          overtimes.stream()
              .map(
                  extra ->
                      List.<Object>of(
                          "Overtime",
                          label(extra.period()),
                          "",
                          "",
                          extra.machine().name(),
                          "minutes",
                          "",
                          extra.minutes()))
              .toList());
      sentences.add(
          "Overtime: "
              + Figures.quantity(overtimes.stream().mapToDouble(Overtime::minutes).sum())
              + " minutes on "
              + Figures.count(
                  overtimes.stream().map(extra -> extra.machine().name()).distinct().count(),
                  "machine")
              + ", for "
              + Figures.money(overtimes.stream().mapToDouble(Overtime::cost).sum())
              + ".");
    }
  }

  private void addChanges(List<LotChange> changes) {
    if (!changes.isEmpty()) {
      kinds.add(
          changes.stream()
              .map(
                  change ->
                      List.<Object>of(
                          change.before() == 0
                              ? "New lot"
                              : change.after() == 0 ? "Dropped lot" : "Changed lot",
                          label(change.period()),
                          change.product().name(),
                          "",
                          change.machine().map(Machine::name).orElse("bought"),
                          change.before() == 0 ? "" : "was " + Figures.quantity(change.before()),
                          "",
                          change.after()))
              .toList());
    }
  }

  /**
   * The first concessions, and then one for each kind that there is, after one that says so if all
   * demand is served on time with no overtime.
   */
  public List<String> sentences() {
    return sentences;
  }

  /** By kind, and then by period; but safety stocks by their cost, the dearest first. */
  public Listing all() {
    return listing(kinds.stream().flatMap(List::stream).toList());
  }

  /** The first of each kind, so many in all. */
  public Listing first(int most) {
    int[] taken = new int[kinds.size()];
    for (int turn = 0, left = most; turn < most * kinds.size() && left > 0; turn++) {
      int kind = turn % kinds.size();
      if (taken[kind] < kinds.get(kind).size()) {
        taken[kind]++;
        left--;
      }
    }
    return listing(
        IntStream.range(0, kinds.size())
            .boxed()
            .flatMap(kind -> kinds.get(kind).subList(0, taken[kind]).stream())
            .toList());
  }

  public int count() {
    return kinds.stream().mapToInt(List::size).sum();
  }

  private static Listing listing(List<List<Object>> rows) {
    return new Listing("Exceptions", HEADINGS, NAME_COLUMNS, rows).trimmed();
  }
}
