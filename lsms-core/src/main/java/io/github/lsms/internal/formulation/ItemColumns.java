package io.github.lsms.internal.formulation;

import static java.util.Objects.requireNonNull;

import io.github.lsms.internal.mip.Sum;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Steps of a route with no buffer between them, and the store that they fill. Each of its choices
 * makes the stage's whole quantity: one is for all steps that have a single machine, and each step
 * with alternates is another.
 */
public final class ItemColumns {
  /** A stage that takes from this one's store, so many units for each of its own. */
  record Consumer(ItemColumns stage, double units) {}

  private final Product product;
  private final int place;
  private final List<Machine> steps;
  private final @Nullable Machine next;
  private final double opening;
  final List<List<LotColumns>> choices = new ArrayList<>();
  final List<Consumer> consumers = new ArrayList<>();
  final int[] level;
  final int[] backlog;
  final int[] lost;
  final int[] dropped;

  private ItemColumns(ModelBuilder sheet, int place, List<Machine> steps, @Nullable Machine next) {
    this.product = sheet.instance.products().get(place);
    this.place = place;
    this.steps = steps;
    this.next = next;
    opening = next == null ? product.openingStock() : product.openingWip(next);
    level = sheet.noColumns();
    backlog = sheet.noColumns();
    lost = sheet.noColumns();
    dropped = sheet.noColumns();
    List<Machine> alone =
        steps.stream().filter(step -> !product.alternates().containsKey(step.name())).toList();
    if (!alone.isEmpty()) {
      choices.add(List.of(new LotColumns(sheet, this, alone)));
    }
    for (Machine step : steps) {
      if (!alone.contains(step)) {
        choices.add(
            sheet.instance.machines(product, step).stream()
                .map(machine -> new LotColumns(sheet, this, List.of(machine)))
                .toList());
      }
    }
  }

  /** A plant's stages alone, with no program written for them. */
  public static List<ItemColumns> of(Instance instance) {
    return of(new ModelBuilder(instance, Objective.COST, instance.periods()));
  }

  /** All stages of a plant, each before those that supply it. */
  static List<ItemColumns> of(ModelBuilder sheet) {
    Instance instance = sheet.instance;
    Map<String, Integer> places = new HashMap<>();
    instance.products().forEach(product -> places.put(product.name(), places.size()));
    Map<String, ItemColumns> firstStages = new HashMap<>();
    List<ItemColumns> stages = new ArrayList<>();
    for (Product product : instance.productsParentsFirst()) {
      List<Machine> route = instance.route(product);
      for (int end = route.size(), first = end - 1; first >= 0; first--) {
        if (first == 0 || route.get(first).hasWipBuffer()) {
          ItemColumns stage =
              new ItemColumns(
                  sheet,
                  requireNonNull(places.get(product.name())),
                  route.subList(first, end),
                  end < route.size() ? route.get(end) : null);
          if (stage.isLast()) {
            for (Product parent : instance.parents(product)) {
              stage.consumers.add(
                  new Consumer(
                      requireNonNull(firstStages.get(parent.name())),
                      requireNonNull(parent.components().get(product.name()))));
            }
          } else {
            stage.consumers.add(new Consumer(stages.get(stages.size() - 1), 1));
          }
          stages.add(stage);
          firstStages.put(product.name(), stage);
          end = first;
        }
      }
    }
    return stages;
  }

  public Product product() {
    return product;
  }

  /** The product's place in the instance. */
  public int place() {
    return place;
  }

  public boolean isLast() {
    return next == null;
  }

  List<Machine> steps() {
    return steps;
  }

  /** The machine in front of which this stage's output waits. */
  Machine next() {
    return requireNonNull(next);
  }

  public List<List<LotColumns>> choices() {
    return choices;
  }

  public List<LotColumns> lots() {
    return choices.stream().flatMap(List::stream).toList();
  }

  /** What the store holds before period 1. */
  public double opening() {
    return opening;
  }

  /** The cost of a unit in the store for a period. */
  public double holdingCost() {
    return (isLast() ? product.holdingCost() : product.wipHoldingCost()) + product.transportCost();
  }

  public double minLevel(int period) {
    return isLast() ? product.minStock().at(period) : 0;
  }

  /** What customers want from the store, with the opening backlog. */
  public double due(int period) {
    return isLast()
        ? product.demand().at(period) + (period == 1 ? product.openingBacklog() : 0)
        : 0;
  }

  Sum made(int period) {
    return madeBy(choices.get(0), period);
  }

  static Sum madeBy(List<LotColumns> choice, int period) {
    Sum sum = new Sum();
    choice.forEach(lots -> sum.plus(lots.quantity(period), lots.multiple()));
    return sum;
  }
}
