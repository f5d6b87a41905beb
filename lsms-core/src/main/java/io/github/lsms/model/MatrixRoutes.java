package io.github.lsms.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Routes given as the paper's matrices, which wait for the builder's machines and products. */
record MatrixRoutes(@Nullable RouteMatrix assignment, RouteMatrix sequence) {
  List<Product> applyTo(List<Product> products, List<Machine> machines) {
    if (sequence.rows() != products.size()) {
      throw Owner.PLANT.fault(
          "P", "has " + sequence.rows() + " rows, but there are " + products.size() + " products");
    }
    if (assignment != null
        && (assignment.rows() != products.size() || assignment.columns() != machines.size())) {
      throw Owner.PLANT.fault(
          "A",
          "must have a row for each of the "
              + products.size()
              + " products and a column for each of the "
              + machines.size()
              + " machines");
    }
    List<Product> routed = new ArrayList<>();
    for (Product product : products) {
      Owner owner = Owner.ofProduct(product.name());
      List<String> route = route(owner, routed.size() + 1, machines);
      checkAssignment(owner, routed.size() + 1, route, machines);
      routed.add(
          (route.isEmpty() && product.isBought()
                  ? product.toBuilder()
                  : product.toBuilder().route(route))
              .build());
    }
    return routed;
  }

  private List<String> route(Owner owner, int row, List<Machine> machines) {
    List<String> route = new ArrayList<>();
    for (int column = 1; column <= sequence.columns(); column++) {
      int number = sequence.at(row, column);
      String entry = "has " + number + " in row " + row + ", column " + column;
      if (number < 0 || number > machines.size()) {
        throw owner.fault("P", entry + ", but machines count from 1 to " + machines.size());
      }
      if (number > 0) {
        if (route.size() != column - 1) {
          throw owner.fault("P", entry + ", after a 0 has ended the route");
        }
        route.add(machines.get(number - 1).name());
      }
    }
    return route;
  }

  private void checkAssignment(Owner owner, int row, List<String> route, List<Machine> machines) {
    for (int column = 1; assignment != null && column <= machines.size(); column++) {
      int visits = route.contains(machines.get(column - 1).name()) ? 1 : 0;
      if (assignment.at(row, column) != visits) {
        throw owner.fault(
            "A",
            "has "
                + assignment.at(row, column)
                + " in row "
                + row
                + ", column "
                + column
                + ", where P asks for "
                + visits);
      }
    }
  }
}
