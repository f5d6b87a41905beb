package io.github.lsms.app.savedplan;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.lsms.app.io.InputFile;
import io.github.lsms.app.names.Names;
import io.github.lsms.app.spreadsheet.DecimalMark;
import io.github.lsms.json.JsonInput;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the lots of a CSV or xlsx plan that was saved for other periods, or for the plant as it was
 * then. They are put as a JSON result has them, so that both kinds of file are matched alike.
 */
public final class EarlierSheets {
  private final Instance now;
  private final Names<Product> products;
  private final Names<Machine> machines;
  private final Map<String, Integer> periods = new LinkedHashMap<>();
  private final Map<Key, Map<Integer, Double>> series = new LinkedHashMap<>();

  private final Places places = new Places();

  private record Key(Measure measure, String product, String machine) {}

  private EarlierSheets(Instance now) {
    this.now = now;
    products = new Names<>(now.products(), Product::name);
    machines = new Names<>(now.machines(), Machine::name);
  }

  public static Plan read(
      InputFile file, Instance now, @Nullable DecimalMark decimal, Consumer<String> warn) {
    EarlierSheets sheets = new EarlierSheets(now);
    SavedFile.forEachPart(file, decimal, sheets::take);
    if (sheets.series.keySet().stream().noneMatch(key -> key.measure().isDecision())) {
      throw SavedFile.holdsNoPlan(file);
    }
    try {
      return JsonInput.of(sheets.tree().toString()).named(file.path()).readEarlierPlan(now, warn);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private void take(SavedFile.Part part) {
    Map<String, Integer> shared =
        SavedPeriods.matchSome(part.grid(), part.periods(), now.periodLabels());
    part.table()
        .forEach(
            (name, period, value) -> {
              Measure measure =
                  SavedFile.find(part.grid(), name.measure(), "measure", Measure.NAMES);
              if (measure.isDecision()
                  || measure == Measure.LOST
                  || measure.isSetting()
                  || measure == Measure.SEQUENCE) {
                Integer known = shared.get(period.raw());
                int t =
                    periods.computeIfAbsent(
                        known == null ? period.text() : now.periodLabels().get(known),
                        label -> periods.size());
                Key key =
                    new Key(
                        measure,
                        name.product()
                            .among(products)
                            .map(Product::name)
                            .orElse(name.product().text()),
                        name.machine()
                            .among(machines)
                            .map(Machine::name)
                            .orElse(name.machine().text()));
                if (measure == Measure.SEQUENCE) {
                  places.add(
                      key.machine(), t, key.product(), part.valueOf(value), part.grid(), value);
                } else if (series
                        .computeIfAbsent(key, absent -> new HashMap<>())
                        .put(t, part.valueOf(value))
                    != null) {
                  throw SavedFile.givenTwice(part.grid(), measure, period, value);
                }
              }
            });
  }

  private ObjectNode tree() {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    periods.keySet().forEach(root.putArray("periods")::add);
    Map<String, ObjectNode> ofProducts = new LinkedHashMap<>();
    Map<String, ObjectNode> ofMachines = new LinkedHashMap<>();
    Function<String, ObjectNode> machine =
        name -> ofMachines.computeIfAbsent(name, absent -> root.objectNode().put("name", name));
    for (String name : places.machines()) {
      ArrayNode lists = machine.apply(name).putArray("sequence");
      IntStream.range(0, periods.size())
          .forEach(t -> places.sequence(name, t).forEach(lists.addArray()::add));
    }
    series.forEach(
        (key, given) -> {
          ArrayNode values = root.arrayNode();
          IntStream.range(0, periods.size())
              .mapToDouble(t -> given.getOrDefault(t, 0.0))
              .mapToObj(
                  value ->
                      key.measure() == Measure.ON
                          ? root.booleanNode(value > 0)
                          : root.numberNode(value))
              .forEach(values::add);
          if (key.measure().isSetting()) {
            machine.apply(key.machine()).set(key.measure().label, values);
            return;
          }
          ObjectNode product =
              ofProducts.computeIfAbsent(
                  key.product(), name -> root.objectNode().put("name", name));
          if (key.measure() == Measure.PRODUCTION) {
            product.withObjectProperty("production").set(key.machine(), values);
          } else {
            product.set(key.measure().label, values);
          }
        });
    root.putArray("machines").addAll(ofMachines.values());
    root.putArray("products").addAll(ofProducts.values());
    return root;
  }
}
