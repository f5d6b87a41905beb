package io.github.lsms.examples;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Product;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;

/** Why a rush order cannot be met, and the two least remedies. */
public final class ExplainInfeasibility {
  private ExplainInfeasibility() {}

  public static void main(String[] args) {
    Instance week = Dairy.week();
    Product rush = week.product("Milk").toBuilder().demand(20, 22, 130, 31, 34, 25, 12).build();

    Result result =
        Planner.using(OrToolsBackend.auto()).solve(week.toBuilder().replace(rush).build());

    Diagnosis diagnosis = result.diagnosis().orElseThrow();
    System.out.println(diagnosis.message());
    diagnosis
        .unmet()
        .forEach(
            row ->
                System.out.printf(
                    "  drop %.1f %s in period %d%n", row.quantity(), row.product(), row.period()));
    diagnosis
        .extraMinutes()
        .forEach(
            row ->
                System.out.printf(
                    "  or add %.0f minutes to %s in period %d%n",
                    row.minutes(), row.machine(), row.period()));
  }
}
