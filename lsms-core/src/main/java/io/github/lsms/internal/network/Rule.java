package io.github.lsms.internal.network;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import java.util.List;

/**
 * A rule beyond the paper's model with backlog and minimum stocks. Each step of the search lists
 * those that it handles, so a new one switches off every step that has not been taught it.
 */
public enum Rule {
  SETUP_COST("setupCost"),
  SETUP_TIME("setupTime"),
  MIN_LOT("minLot"),
  LOT_MULTIPLE("lotMultiple"),
  UNIT_COST_BY_PERIOD("unitCost by period"),
  OWN_MAX_STOCK("maxStock"),
  LOST_SALES("lostSaleCost"),
  COMPONENTS("components"),
  ALTERNATES("alternates"),
  METERS("power"),
  OVERTIME("maxOvertime"),
  /** A machine draws less power running than idle, so that a surplus can save money. */
  CHEAPER_THAN_IDLE("idlePower"),
  BOUGHT("missing route"),
  LEAD_TIME("leadTime"),
  RECEIPTS("receipts"),
  CLOSING_BACKLOG("closingBacklogCost"),
  FIRM_LOTS("firm"),
  OWN_PROCESSING_COST("processingCost"),
  /** A machine keeps its setup or has a changeover table. */
  SEQUENCES("keepsSetup or changeover table");

  private final String field;

  Rule(String field) {
    this.field = field;
  }

  /** The field by which a user asks for it. */
  public String field() {
    return field;
  }

  public boolean isIn(Product product, List<Machine> machines) {
    return switch (this) {
      case SETUP_COST ->
          !product.orderCost().isZero()
              || machines.stream().anyMatch(machine -> !product.setupCost(machine).isZero());
      case SETUP_TIME -> machines.stream().anyMatch(machine -> product.setupTime(machine) > 0);
      case MIN_LOT ->
          product.isBought()
              ? product.minLot() > 0
              : machines.stream().anyMatch(machine -> product.minLot(machine) > 0);
      case BOUGHT -> product.isBought();
      case LEAD_TIME -> product.leadTime() > 0;
      case RECEIPTS -> !product.receipts().isZero();
      case CLOSING_BACKLOG -> product.closingBacklogCost().isPresent();
      case FIRM_LOTS ->
          !product.firmOrders().isEmpty()
              || machines.stream().anyMatch(machine -> !product.firmLots(machine).isEmpty());
      case OWN_PROCESSING_COST ->
          machines.stream().anyMatch(machine -> product.processingCost(machine) > 0);
      case LOT_MULTIPLE -> product.lotMultiple().isPresent();
      case UNIT_COST_BY_PERIOD ->
          !product.unitCosts().map(cost -> cost - product.unitCost()).isZero();
      case OWN_MAX_STOCK -> product.maxStock().isPresent();
      case LOST_SALES -> product.lostSaleCost().isPresent();
      case COMPONENTS -> !product.components().isEmpty();
      case ALTERNATES -> !product.alternates().isEmpty();
      case METERS, OVERTIME, CHEAPER_THAN_IDLE, SEQUENCES -> false;
    };
  }

  public boolean isIn(Machine machine) {
    return switch (this) {
      case SEQUENCES -> machine.hasSequence();
      case METERS -> machine.power().isPresent();
      case OVERTIME -> !machine.maxOvertime().isZero();
      case CHEAPER_THAN_IDLE ->
          machine.power().stream()
              .flatMap(curve -> curve.points().stream())
              .anyMatch(point -> point.kW() < machine.idlePower());
      default -> false;
    };
  }
}
