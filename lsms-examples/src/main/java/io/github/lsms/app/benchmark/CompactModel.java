package io.github.lsms.app.benchmark;

import static java.util.Objects.requireNonNull;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The field's compact models for the plants of {@link Lines}, as a user of a general solver would
 * write them. Without a table a line has Suerie and Stadtler's carried setups. With one it has an
 * arc for each pair, and a flow along those arcs rules out subtours (Guimarães, Klabjan and
 * Almada-Lobo, 2014). A line that makes one batch a period has just one arc in each (Pochet and
 * Wolsey, 2006).
 */
final class CompactModel {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Instance instance;
  private final MPModelProto.Builder model = MPModelProto.newBuilder();
  private final Map<Product, List<Lot>> lots = new LinkedHashMap<>();

  /** The columns of a lot, and of whether its line is set up for it. */
  private record Lot(int period, int made, int ready) {}

  private CompactModel(Instance instance) {
    this.instance = instance;
    instance.products().forEach(product -> lots.put(product, new ArrayList<>()));
    instance.machines().forEach(this::addLine);
  }

  /**
   * With facility location (Krarup and Bilde, 1977), each lot has a column for each period that it
   * serves.
   */
  static MPModelProto of(Instance instance, boolean facilityLocation) {
    CompactModel compact = new CompactModel(instance);
    instance.products().forEach(product -> compact.addStock(product, facilityLocation));
    return compact.model.build();
  }

  private int column(double most, double cost, boolean whole) {
    model
        .addVariableBuilder()
        .setLowerBound(0)
        .setUpperBound(most)
        .setObjectiveCoefficient(cost)
        .setIsInteger(whole);
    return model.getVariableCount() - 1;
  }

  private int[] flags(int count) {
    return IntStream.range(0, count).map(k -> column(1, 0, true)).toArray();
  }

  private final class Row {
    private final MPConstraintProto.Builder row;

    Row(double min, double max) {
      row = model.addConstraintBuilder().setLowerBound(min).setUpperBound(max);
    }

    Row plus(int column, double weight) {
      if (weight != 0) {
        row.addVarIndex(column).addCoefficient(weight);
      }
      return this;
    }
  }

  private Row atMost(double max) {
    return new Row(-INFINITY, max);
  }

  private void addLine(Machine line) {
    List<Product> products = instance.products(line);
    int n = products.size();
    boolean hasTable = !line.changeoverCosts().isEmpty();
    boolean batches =
        products.stream()
            .allMatch(product -> product.minLot(line) == instance.capacity(line).at(1));
    // A table with no row for no setup makes the first one free.
    int[] state = flags(n);
    Row start = atMost(hasTable ? 1 : 0);
    Arrays.stream(state).forEach(column -> start.plus(column, 1));
    for (int t = 1; t <= instance.periods(); t++) {
      Row minutes = atMost(instance.capacity(line).at(t));
      int[] next = flags(n);
      int[] ready = batches ? next : flags(n);
      int[] made = new int[n];
      for (int i = 0; i < n; i++) {
        Product product = products.get(i);
        double most =
            Math.min(
                instance.capacity(line).at(t) / product.work(line),
                IntStream.rangeClosed(t, instance.periods())
                    .mapToDouble(product.demand()::at)
                    .sum());
        made[i] = column(most, 0, batches);
        atMost(0).plus(made[i], 1).plus(ready[i], -most);
        minutes.plus(made[i], product.work(line));
        requireNonNull(lots.get(product)).add(new Lot(t, made[i], ready[i]));
      }
      if (batches) {
        addOneArc(line, state, next, made);
      } else if (hasTable) {
        addPath(line, state, next, ready, minutes);
      } else {
        addCarryOver(line, t, state, next, ready, minutes);
      }
      state = next;
    }
  }

  private void addOneArc(Machine line, int[] state, int[] next, int[] made) {
    List<Product> products = instance.products(line);
    List<Row> leaving =
        Arrays.stream(state).mapToObj(column -> new Row(0, 0).plus(column, -1)).toList();
    for (int to = 0; to < state.length; to++) {
      Row coming = new Row(0, 0).plus(next[to], -1);
      Row run = atMost(0).plus(made[to], -1);
      for (int from = 0; from < state.length; from++) {
        int arc = column(1, line.changeoverCost(products.get(from), products.get(to)), false);
        leaving.get(from).plus(arc, 1);
        coming.plus(arc, 1);
        run.plus(arc, from == to ? 0 : 1);
      }
    }
  }

  private void addCarryOver(
      Machine line, int t, int[] state, int[] next, int[] ready, Row minutes) {
    List<Product> products = instance.products(line);
    int[] stays = IntStream.range(0, state.length).map(i -> column(1, 0, false)).toArray();
    Row one = atMost(1);
    for (int i = 0; i < state.length; i++) {
      int setup = column(1, products.get(i).setupCost(line).at(t), true);
      minutes.plus(setup, products.get(i).setupTime(line));
      one.plus(next[i], 1);
      new Row(0, 0).plus(ready[i], 1).plus(setup, -1).plus(state[i], -1);
      atMost(0).plus(next[i], 1).plus(setup, -1).plus(stays[i], -1);
      atMost(0).plus(stays[i], 1).plus(state[i], -1);
      Row alone = atMost(1).plus(ready[i], 1);
      for (int other = 0; other < state.length; other++) {
        alone.plus(stays[other], other == i ? 0 : 1);
      }
    }
  }

  private void addPath(Machine line, int[] state, int[] next, int[] ready, Row minutes) {
    List<Product> products = instance.products(line);
    int n = state.length;
    List<Row> balance =
        IntStream.range(0, n)
            .mapToObj(i -> new Row(0, 0).plus(state[i], 1).plus(next[i], -1))
            .toList();
    List<Row> supply =
        IntStream.range(0, n)
            .mapToObj(i -> new Row(0, INFINITY).plus(state[i], n).plus(ready[i], -1))
            .toList();
    for (int to = 0; to < n; to++) {
      Row reached = atMost(0).plus(ready[to], 1).plus(state[to], -1);
      Row visited = atMost(0).plus(ready[to], -1);
      for (int from = 0; from < n; from++) {
        if (from != to) {
          int arc = column(1, line.changeoverCost(products.get(from), products.get(to)), true);
          int flow = column(n, 0, false);
          minutes.plus(arc, line.changeoverTime(products.get(from), products.get(to)));
          balance.get(to).plus(arc, 1);
          balance.get(from).plus(arc, -1);
          reached.plus(arc, -1);
          visited.plus(arc, 1);
          atMost(0).plus(flow, 1).plus(arc, 1 - n);
          supply.get(to).plus(flow, 1);
          supply.get(from).plus(flow, -1);
        }
      }
    }
  }

  private void addStock(Product product, boolean facilityLocation) {
    List<Lot> own = requireNonNull(lots.get(product));
    List<Row> shared =
        facilityLocation
            ? own.stream().map(lot -> atMost(0).plus(lot.made, -1)).toList()
            : List.of();
    double opening = product.openingStock();
    for (int t = 1, before = -1; t <= instance.periods(); t++) {
      double wanted = product.demand().at(t) - (t == 1 ? product.openingStock() : 0);
      double need = Math.max(0, product.demand().at(t) - opening);
      opening = Math.max(0, opening - product.demand().at(t));
      int stock = column(INFINITY, product.holdingCost(), false);
      Row balance = new Row(wanted, wanted).plus(stock, -1).plus(before, t > 1 ? 1 : 0);
      Row served = new Row(facilityLocation ? need : 0, INFINITY);
      for (int k = 0; k < own.size(); k++) {
        balance.plus(own.get(k).made, own.get(k).period == t ? 1 : 0);
        if (facilityLocation && need > 0 && own.get(k).period <= t) {
          int share = column(need, 0, false);
          served.plus(share, 1);
          shared.get(k).plus(share, 1);
          atMost(0).plus(share, 1).plus(own.get(k).ready, -need);
        }
      }
      before = stock;
    }
  }
}
