package io.github.lsms.examples;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.RouteMatrix;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.solve.Method;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;

/**
 * The paper's plant with its routes given as the A and P matrices, solved by the paper's method.
 */
public final class FeltFromMatrices {
  private FeltFromMatrices() {}

  public static void main(String[] args) {
    RouteMatrix a = RouteMatrix.of(new int[][] {{1, 0, 0}, {1, 0, 1}, {1, 1, 0}, {1, 1, 1}});
    RouteMatrix p = RouteMatrix.of(new int[][] {{1, 0, 0}, {1, 3, 0}, {1, 2, 0}, {1, 2, 3}});
    Instance felt =
        Instance.builder()
            .capacity(630)
            .maxStock(6)
            .maxWip(3)
            .machines(
                Machine.named("PL1").unitTime(50, 80).processingCost(2400).energyRate(1.16).build(),
                Machine.named("PL2")
                    .unitTime(22.2, 26.6)
                    .processingCost(5400)
                    .energyRate(3.09)
                    .build(),
                Machine.named("CM").unitTime(80).processingCost(1000).wipBuffer().build())
            .products(
                product("Non-chemical cylinder", 300, 0, 100).demand(2, 1, 3).build(),
                product("Non-chemical plaque", 150, 50, 120).demand(0, 1, 1).build(),
                product("Chemical cylinder", 300, 0, 120).demand(6, 5, 9).build(),
                product("Chemical plaque", 150, 50, 140).demand(1, 2, 2).build())
            .routes(a, p)
            .build();

    Result result =
        Planner.using(OrToolsBackend.auto())
            .solve(felt, SolveOptions.builder().method(Method.TWO_PHASE).build());

    System.out.println("Chemical plaque goes through " + felt.product("Chemical plaque").route());
    result.cycles().forEach(System.out::println);
    System.out.println("Stopped: " + result.stopReason());
  }

  private static Product.Builder product(
      String name, double holding, double wip, double transport) {
    return Product.named(name).holdingCost(holding).wipHoldingCost(wip).transportCost(transport);
  }
}
