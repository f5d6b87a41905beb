package io.github.lsms.app.savedplan;

import io.github.lsms.app.briefing.Actions;
import io.github.lsms.app.briefing.Briefing;
import io.github.lsms.app.briefing.Listing;
import io.github.lsms.app.briefing.OrderLists;
import io.github.lsms.app.display.Remedy;
import io.github.lsms.app.display.Summary;
import io.github.lsms.app.spreadsheet.WorkbookWriter;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;

/** A result as an xlsx workbook. */
public final class ResultWorkbook {
  static final List<String> SERIES_HEADINGS = List.of("Product", "Machine", "Measure");
  static final String SUMMARY = "Summary";
  private static final int VALUE_WIDTH = 20 * 256;

  /** The pegging of late orders ends after about so many rows. */
  private static final int MOST_PEGS = 200_000;

  private final WorkbookWriter writer;

  private ResultWorkbook(WorkbookWriter writer) {
    this.writer = writer;
  }

  public static void write(Briefing briefing, OutputStream out) throws IOException {
    Result result = briefing.result();
    WorkbookWriter.write(
        out,
        "#,##0.00",
        writer -> {
          ResultWorkbook sheets = new ResultWorkbook(writer);
          sheets.summary(briefing);
          result
              .plan()
              .ifPresent(
                  plan -> {
                    sheets.lists(briefing);
                    sheets.plan(result, plan);
                  });
          result
              .diagnosis()
              .ifPresent(found -> Remedy.of(result.instance(), found).forEach(sheets::remedy));
        });
  }

  /**
   * The workbook opens on the causes. It opens on the exceptions if concessions lead those, or if
   * nothing has a cause.
   */
  private void lists(Briefing briefing) {
    OrderLists orders = briefing.orders();
    Actions actions = briefing.actions();
    Optional<Sheet> causes = listIfAny(actions.causes());
    Sheet exceptions = list(briefing.exceptions().all());
    if (briefing.exceptions().count() > 0) {
      Workbook book = exceptions.getWorkbook();
      book.setActiveSheet(
          book.getSheetIndex(
              causes.filter(any -> briefing.result().concessions().isEmpty()).orElse(exceptions)));
      book.setSelectedTab(book.getActiveSheetIndex());
    }
    list(orders.production(Integer.MAX_VALUE));
    if (briefing.result().instance().products().stream().anyMatch(Product::isBought)) {
      list(orders.purchases(Integer.MAX_VALUE));
    }
    listIfAny(actions.receipts());
    listIfAny(orders.supply("Supply of late orders", actions.lateNumbers(), MOST_PEGS));
  }

  private Optional<Sheet> listIfAny(Listing listing) {
    return Optional.of(listing).filter(any -> !any.rows().isEmpty()).map(this::list);
  }

  private Sheet list(Listing listing) {
    return writer.list(listing.title(), listing.headings(), listing.nameColumns(), listing.rows());
  }

  private void summary(Briefing briefing) {
    Result result = briefing.result();
    List<List<?>> rows = new ArrayList<>();
    rows.add(List.of("Instance", result.instance().name()));
    rows.add(List.of("Status", result.status().name()));
    rows.add(List.of("Verdict", Summary.verdict(result)));
    if (result.plan().isPresent()) {
      rows.add(List.of("Exceptions", String.join(" ", briefing.exceptions().sentences())));
      if (!briefing.actions().problems().isEmpty()) {
        rows.add(List.of("Causes", briefing.actions().coverage()));
      }
    }
    result
        .plan()
        .ifPresent(
            plan ->
                Summary.costs(plan.costs()).forEach((what, cost) -> rows.add(List.of(what, cost))));
    result.lowerBound().ifPresent(bound -> rows.add(List.of("Lower bound", bound)));
    result.gap().ifPresent(gap -> rows.add(List.of("Gap (share of the avoidable cost)", gap)));
    result
        .changes()
        .ifPresent(changes -> rows.add(List.of("Lots changed", (double) changes.size())));
    Summary.saving(result).ifPresent(saving -> rows.add(List.of("Saving over Two-Phase", saving)));
    Summary.savingOverFullSpeed(result)
        .ifPresent(saving -> rows.add(List.of("Saving over full speed", saving)));
    Summary.energy(result).ifPresent(words -> rows.add(List.of("Energy in words", words)));
    result.plan().ifPresent(plan -> rows.add(List.of("Bottlenecks", Summary.localValues(result))));
    writer.sheet(SUMMARY, List.of("Item", "Value"), 1, rows).setColumnWidth(1, VALUE_WIDTH);
  }

  private void plan(Result result, Plan plan) {
    List<String> labels = plan.instance().periodLabels();
    List<Measure.Row> series = Measure.rowsOf(plan);
    for (String title :
        Stream.of(Measure.values()).map(measure -> measure.sheet).distinct().toList()) {
      List<List<?>> rows = new ArrayList<>();
      for (Measure.Row row : series) {
        if (row.measure().sheet.equals(title)) {
          Stream<Double> values =
              IntStream.rangeClosed(1, labels.size()).mapToObj(row.values()::at);
          rows.add(
              Stream.<Object>concat(
                      Stream.of(row.product(), row.machine(), row.measure().label), values)
                  .toList());
        }
      }
      if (rows.isEmpty()) {
        continue;
      }
      Sheet sheet =
          writer.sheet(
              title,
              Stream.concat(SERIES_HEADINGS.stream(), labels.stream()).toList(),
              SERIES_HEADINGS.size(),
              rows);
      sheet.setColumnHidden(0, title.equals(Measure.LOAD.sheet) || title.equals(Measure.USE.sheet));
    }
    writer.sheet(
        "Bottlenecks",
        List.of("Period", "Limit", "One more", "Saves"),
        3,
        Summary.bottlenecks(result).stream()
            .<List<?>>map(
                limit ->
                    List.of(
                        labels.get(limit.period() - 1),
                        Summary.limit(limit, result.instance()),
                        Summary.easing(limit),
                        limit.worth()))
            .toList());
  }

  private void remedy(Remedy remedy) {
    writer.sheet(
        remedy.sheet(),
        remedy.headings(),
        remedy.headings().size() - 1,
        remedy.rows().stream()
            .<List<?>>map(
                row ->
                    Stream.<Object>concat(row.names().stream(), Stream.of(row.amount())).toList())
            .toList());
  }
}
