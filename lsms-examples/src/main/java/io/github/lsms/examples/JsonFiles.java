package io.github.lsms.examples;

import io.github.lsms.json.JsonInput;
import io.github.lsms.json.JsonOutput;
import io.github.lsms.model.Instance;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import java.io.IOException;

/** Stores an instance and its result as JSON, and reads both back. */
public final class JsonFiles {
  private JsonFiles() {}

  public static void main(String[] args) throws IOException {
    String stored = JsonOutput.of(Dairy.week()).toString();
    Instance week = JsonInput.of(stored).readInstance();

    Result result = Planner.using(OrToolsBackend.auto()).solve(week);
    Plan plan = JsonInput.of(JsonOutput.of(result).toString()).readPlan(week, System.err::println);

    System.out.printf("The stored plan breaks %d rules%n", PlanChecker.check(plan).size());
  }
}
