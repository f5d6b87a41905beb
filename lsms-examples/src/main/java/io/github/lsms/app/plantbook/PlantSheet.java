package io.github.lsms.app.plantbook;

import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;

/**
 * The sheets of a plant's workbook. A heading is the name of a field of the JSON format, or says
 * whose it is.
 */
enum PlantSheet {
  PLANT("Plant", 1, "field value"),
  MACHINES(
      "Machines",
      1,
      "name minUnitTime maxUnitTime processingCost energyRate capacity wipBuffer maxOvertime overtimeCost idlePower keepsSetup openingSetup openingRun startCost startTime minOn minOff minLoad openingOn openingOff"),
  PRODUCTS(
      "Products",
      1,
      "name holdingCost wipHoldingCost transportCost unitCost backlogCost lostSaleCost minStock maxStock openingStock openingBacklog setupCost setupTime minLot lotMultiple demand bought leadTime receipts closingBacklogCost processingCost family safetyStock safetyStockCost transferLot"),
  ROUTES(
      "Routes",
      2,
      "product machine step alternateOf work openingWip setupCost setupTime minLot processingCost"),
  COMPONENTS("Components", 2, "product component units"),
  POWER("Power", 1, "machine unitTime kW"),
  CHANGEOVERS("Changeovers", 3, "machine field before"),
  RESOURCES("Resources", 1, "name capacity excessCost"),
  USES("Uses", 4, "resource product machine kind amount"),
  BY_PERIOD("By period", 4, "field product machine resource"),
  DEMAND("Demand", 1, "product");

  /** The rows of the Plant sheet. */
  static final List<String> PLANT_FIELDS =
      List.of(
          "name",
          "periods",
          "capacity",
          "maxStock",
          "maxWip",
          "energyPrice",
          "maxEnergy",
          "peakEnergyCost",
          "paidPeakEnergy",
          "format",
          "$schema");

  /** The fields that may vary by period, by whose they are. */
  static final List<String> PLANT_SERIES =
      List.of("capacity", "maxStock", "maxWip", "energyPrice", "maxEnergy");

  static final List<String> MACHINE_SERIES = List.of("capacity", "energyRate", "maxOvertime");
  static final List<String> PRODUCT_SERIES =
      List.of("unitCost", "minStock", "safetyStock", "maxStock", "setupCost", "receipts", "firm");

  /** The fields that a product has for each of its machines. */
  static final List<String> BY_MACHINE =
      List.of("work", "openingWip", "setupCost", "setupTime", "minLot", "processingCost");

  /** What a product, or a machine, can use a resource for. */
  static final List<String> USES_OF_PRODUCTS = List.of("unit", "stock");

  static final List<String> USES_OF_MACHINES = List.of("load", "setup", "setupMinute", "on");

  static final List<String> TABLES = List.of("changeoverCost", "changeoverTime");

  final String title;

  /** So many columns say whose row it is. */
  final int nameColumns;

  private final String headings;

  PlantSheet(String title, int nameColumns, String headings) {
    this.title = title;
    this.nameColumns = nameColumns;
    this.headings = headings;
  }

  List<String> headings() {
    return List.of(headings.split(" "));
  }

  /** Whether a column for each period, or each family, follows the headings. */
  boolean hasLabels() {
    return this == BY_PERIOD || this == DEMAND || this == CHANGEOVERS;
  }

  /** What each heading means, for the person who fills the sheet in. */
  List<String> notes() {
    ResourceBundle notes = ResourceBundle.getBundle("io.github.lsms.plantbook.notes", Locale.ROOT);
    return headings().stream().map(heading -> notes.getString(name() + "." + heading)).toList();
  }
}
