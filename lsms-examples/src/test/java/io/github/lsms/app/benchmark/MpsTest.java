package io.github.lsms.app.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.jna.Pointer;
import io.github.lsms.contract.RandomPlants;
import io.github.lsms.json.JsonInput;
import io.github.lsms.model.Instance;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.plan.Plan;
import io.github.lsms.solve.MpsOutput;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.SolveOptions;
import io.github.lsms.solve.Status;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** HiGHS reads each exported plant, and finds the objective that LSMS has proved. */
class MpsTest {
  /** It also loads HiGHS. */
  private static final Planner PLANNER = Planner.using(OrToolsBackend.auto());

  @TempDir Path folder;

  private OptionalDouble optimumOf(Instance plant) throws IOException {
    Path file = folder.resolve("model.mps");
    try (OutputStream out = Files.newOutputStream(file)) {
      MpsOutput.of(plant).writeTo(out);
    }
    BundledLibrary library = new BundledLibrary("highs");
    Pointer highs = library.pointer("Highs_create");
    try {
      library.call("Highs_setBoolOptionValue", highs, "output_flag", 0);
      library.call("Highs_setIntOptionValue", highs, "threads", 1);
      library.call("Highs_setDoubleOptionValue", highs, "mip_rel_gap", 0.0);
      assertThat(library.integer("Highs_readModel", highs, file.toString())).isNotNegative();
      library.call("Highs_run", highs);
      return library.integer("Highs_getModelStatus", highs) == 7
          ? OptionalDouble.of(library.number("Highs_getObjectiveValue", highs))
          : OptionalDouble.empty();
    } finally {
      library.call("Highs_destroy", highs);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"supply", "changeovers", "mill", "all-rules", "release-1.2.0/instance"})
  void theOptimumIsThePlantsObjective(String name) throws IOException {
    assertThat(
            agreesOn(JsonInput.of(Path.of("src/test/resources/" + name + ".json")).readInstance()))
        .isTrue();
  }

  @Test
  void randomPlantsWithEveryRuleHaveTheSameOptimumOrNone() throws IOException {
    int solved = 0;
    for (int seed = 0; seed < Integer.getInteger("plants", 15); seed++) {
      solved +=
          agreesOn(
                  seed % 3 == 0
                      ? RandomPlants.sequenced(3, seed)
                      : seed % 3 == 1
                          ? RandomPlants.supplied(3, seed)
                          : RandomPlants.sharing(3, seed))
              ? 1
              : 0;
    }
    assertThat(solved).isGreaterThan(5);
  }

  /** Returns whether the plant has a plan. */
  private boolean agreesOn(Instance given) throws IOException {
    // A machine with one speed keeps its rate, and so the constant of the objective.
    Instance plant =
        given.toBuilder()
            .machines(
                given.machines().stream()
                    .map(
                        machine ->
                            machine.energyRate().isZero()
                                ? machine
                                : machine.toBuilder().unitTime(machine.minUnitTime()).build())
                    .toList())
            .build();
    Result result = PLANNER.solve(plant, SolveOptions.builder().gap(1e-7).build());
    assertThat(result.status()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
    assertThat(optimumOf(plant).orElse(Double.POSITIVE_INFINITY))
        .as(plant.name())
        .isCloseTo(
            result.plan().map(Plan::objective).orElse(Double.POSITIVE_INFINITY), within(1e-2));
    return result.plan().isPresent();
  }

  @Test
  void namesSayWhatEachRowAndColumnIs() throws IOException {
    optimumOf(JsonInput.of(Path.of("src/test/resources/mill.json")).readInstance());
    assertThat(Files.readString(folder.resolve("model.mps")))
        .contains(
            " make.Flour.Mill_Sieve.2 ", " stock.Flour.3 ", " on.Sieve.4 ", " balance.Flour.2");
  }

  @Test
  void aSpeedPenaltyIsRefusedWithItsMachine() throws IOException {
    Instance felt = JsonInput.of(Path.of("samples/felt.json")).readInstance();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MpsOutput.of(felt))
        .withMessageContainingAll("PL1", "energyRate", "not linear");
  }
}
