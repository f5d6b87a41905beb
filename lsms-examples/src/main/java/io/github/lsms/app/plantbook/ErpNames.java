package io.github.lsms.app.plantbook;

import io.github.lsms.app.names.Names;
import io.github.lsms.app.spreadsheet.Cell;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What ERP systems call the workbook's headings. */
final class ErpNames {
  /** These mean the same as the field, in the same unit. */
  private static final Map<String, List<String>> SAME =
      table(
          "minStock: minimum stock, min qty, min quantity",
          "safetyStock: safety stock qty, safety stock quantity, buffer stock, sicherheitsbestand, safety stock",
          "maxStock: maximum stock, maximum stock level, maximum inventory, max qty, max quantity",
          "openingStock: on hand, qty on hand, quantity on hand, on hand qty, stock, stock on hand, inventory, initial stock, initial inventory, opening inventory, unrestricted stock, bestand",
          "openingBacklog: backlog, backorders, past due",
          "minLot: moq, minimum order quantity, min order qty, minimum lot size, min lot size, minimum batch, min batch, minimum batch size",
          "lotMultiple: order multiple, rounding value, multiple, multiple quantity, qty multiple, pack size, batch multiple",
          "unitCost: standard cost, purchase price, cost, cost price, material cost",
          "setupCost: order cost, ordering cost, changeover cost",
          "backlogCost: backorder cost, late cost, lateness cost",
          "family: product family, product group, setup group, setup family, material group",
          "bought: purchased, buy",
          "name: product, item, sku, material, article, item number, part number, machine, work center, work centre, resource",
          "product: item, sku, material, article, parent, parent item",
          "machine: work center, work centre, resource",
          "component: child, child item, part",
          "units: quantity, qty, qty per, quantity per",
          "step: operation, sequence, operation no");

  /** These are near, but may be in days, hours or percent. */
  private static final Map<String, List<String>> NEAR =
      table(
          "leadTime, in whole periods: lead time days, lead time weeks, planned delivery time, delivery lead time, in house production time, manufacturing lead time",
          "holdingCost, for each unit and period: carrying cost, inventory cost, storage cost, inventory carrying cost",
          "setupTime, in minutes: changeover time, setup, setup hours, setup time h",
          "minUnitTime, in minutes for each unit: cycle time, run time, processing time",
          "capacity, in minutes for each period: available hours, hours, available capacity",
          "minLot or lotMultiple: lot size, batch size, fixed lot size, reorder quantity",
          "safetyStock, which leaves out the demand during the lead time: reorder point");

  private ErpNames() {}

  private static Map<String, List<String>> table(String... lines) {
    return Stream.of(lines)
        .map(line -> line.split(": ", 2))
        .collect(Collectors.toMap(halves -> halves[0], halves -> List.of(halves[1].split(", "))));
  }

  private static Stream<String> keysFor(Map<String, List<String>> table, Cell heading) {
    String words =
        String.join(
                " ",
                Pattern.compile("[^\\p{L}]+")
                    .split(Names.fold(heading.text().replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " "))))
            .strip();
    return table.entrySet().stream()
        .filter(entry -> entry.getValue().contains(words))
        .map(Map.Entry::getKey);
  }

  /** The one of a sheet's headings that a cell means. */
  static Optional<String> field(Cell heading, List<String> fields) {
    return keysFor(SAME, heading)
        .filter(
            field -> fields.contains(field) && heading.text().chars().noneMatch(Character::isDigit))
        .findFirst();
  }

  /** The field that a cell may mean, with its unit. */
  static Optional<String> hint(Cell heading) {
    return keysFor(NEAR, heading).findFirst();
  }
}
