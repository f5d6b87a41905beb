package io.github.lsms.app.savedplan;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.names.Spelling;
import io.github.lsms.app.spreadsheet.Workbooks;
import io.github.lsms.explain.PlanFigures;
import io.github.lsms.model.Series;
import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads what a comparison needs from a saved result of any kind, without its plant. */
public final class SavedFigures {
  /** The costs of a JSON result whose names in words are not the field's, split at its capitals. */
  private static final Map<String, String> IRREGULAR = Map.of("setup", "Setups");

  private record Key(Measure measure, String product, String machine) {}

  private SavedFigures() {}

  public static PlanFigures read(InputFile file, Consumer<String> warn) {
    return PlanSheets.suits(file) ? ofSheets(file, warn) : ofJson(file);
  }

  private static PlanFigures ofJson(InputFile file) {
    JsonNode result;
    try (Reader text = file.text(file.unicode().orElseGet(file::likelyEncoding))) {
      result = JsonMapper.builder().build().readTree(text);
    } catch (JsonProcessingException fault) {
      throw new BadInputException(
          file.path().toString(),
          "is not a result as 'solve --out' writes it: " + fault.getOriginalMessage());
    } catch (IOException failure) {
      throw BadInputException.of(file.path(), "read", failure);
    }
    List<String> periods = result.path("periods").valueStream().map(JsonNode::asText).toList();
    if (periods.isEmpty() || !result.path("products").path(0).has("production")) {
      throw new BadInputException(
          file.path().toString(), "holds no plan as 'solve --out' writes it");
    }
    Function<JsonNode, Series> series =
        list -> {
          if (!list.isMissingNode()
              && (list.size() != periods.size()
                  || !list.valueStream().allMatch(JsonNode::isNumber))) {
            throw new BadInputException(
                file.path().toString(),
                "has a series that is not a number for each of its "
                    + periods.size()
                    + " periods: "
                    + Spelling.shortened(list.toString(), 40, "..."));
          }
          return Series.tabulate(periods.size(), t -> list.path(t - 1).asDouble());
        };
    PlanFigures.Builder figures = PlanFigures.builder(periods);
    result
        .path("costs")
        .forEachEntry((field, amount) -> figures.cost(inWords(field), amount.asDouble()));
    for (JsonNode product : result.path("products")) {
      String name = product.path("name").asText();
      figures
          .backlog(name, series.apply(product.path("backlog")))
          .lost(series.apply(product.path("lost")));
      product
          .path("production")
          .forEachEntry((machine, lots) -> figures.lots(name, machine, series.apply(lots)));
      if (product.has("bought")) {
        figures.lots(name, "", series.apply(product.path("bought")));
      }
    }
    result
        .path("machines")
        .forEach(machine -> figures.overtime(series.apply(machine.path("overtime"))));
    return figures.build();
  }

  private static String inWords(String field) {
    String words = field.replaceAll("(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
    return IRREGULAR.getOrDefault(
        field, words.isEmpty() ? "" : Character.toUpperCase(words.charAt(0)) + words.substring(1));
  }

  private static PlanFigures ofSheets(InputFile file, Consumer<String> warn) {
    Map<String, Integer> periods = new LinkedHashMap<>();
    Map<Key, Map<Integer, Double>> series = new LinkedHashMap<>();
    SavedFile.forEachPart(
        file,
        null,
        part ->
            part.table()
                .forEach(
                    (name, period, value) ->
                        series
                            .computeIfAbsent(
                                new Key(
                                    SavedFile.find(
                                        part.grid(), name.measure(), "measure", Measure.NAMES),
                                    name.product().raw(),
                                    name.machine().raw()),
                                absent -> new HashMap<>())
                            .put(
                                periods.computeIfAbsent(period.raw(), label -> periods.size() + 1),
                                part.valueOf(value))));
    if (series.keySet().stream().noneMatch(key -> key.measure.isDecision())) {
      throw SavedFile.holdsNoPlan(file);
    }
    PlanFigures.Builder figures = PlanFigures.builder(List.copyOf(periods.keySet()));
    series.forEach(
        (key, given) -> {
          Series values = Series.tabulate(periods.size(), t -> given.getOrDefault(t, 0.0));
          switch (key.measure) {
            case PRODUCTION, BOUGHT -> figures.lots(key.product, key.machine, values);
            case BACKLOG -> figures.backlog(key.product, values);
            case LOST -> figures.lost(values);
            case OVERTIME -> figures.overtime(values);
            default -> {}
          }
        });
    if (file.isWorkbook()) {
      addCosts(file, figures);
    } else {
      warn.accept(file.path() + ": a CSV file holds no costs, so those are not compared");
    }
    return figures.build();
  }

  /** On the sheet Summary, the costs are the numbers above the total. */
  private static void addCosts(InputFile file, PlanFigures.Builder figures) {
    try (Workbooks book = Workbooks.open(file)) {
      book.sheets().stream()
          .filter(sheet -> sheet.sheet().equals(ResultWorkbook.SUMMARY))
          .forEach(
              sheet ->
                  sheet.forEachWhile(
                      row -> {
                        boolean isAbove = !row.at(0).text().equals("Total");
                        Double amount = row.at(1).number();
                        if (isAbove && amount != null) {
                          figures.cost(row.at(0).text(), amount);
                        }
                        return isAbove;
                      }));
    }
  }
}
