package io.github.lsms.examples;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.lsms.model.Instance;
import io.github.lsms.ortools.OrToolsBackend;
import io.github.lsms.solve.Planner;
import io.github.lsms.solve.SolveOptions;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  private static String output(ThrowingConsumer<String[]> program) {
    PrintStream usual = System.out;
    Locale locale = Locale.getDefault();
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    Locale.setDefault(Locale.ROOT);
    try {
      program.accept(new String[0]);
    } finally {
      System.setOut(usual);
      Locale.setDefault(locale);
    }
    return printed.toString(StandardCharsets.UTF_8);
  }

  @Test
  void quickStartMakesEarlyWhatDoesNotFit() {
    assertThat(output(QuickStart::main))
        .startsWith("OPTIMAL")
        .contains("Period 2: make 10.4", "Period 3: make 12.6 at 50.0");
  }

  @Test
  void theMatricesGiveThePapersRoutes() {
    assertThat(output(FeltFromMatrices::main)).contains("[PL1, PL2, CM]", "SP2", "CONVERGED");
  }

  @Test
  void theDairyRestsOnSundayAndBeatsTwoPhase() {
    assertThat(output(CalendarAndTariffs::main))
        .contains("Sun: rate  9, load  0.0 at 14.0")
        .containsPattern("Two-Phase: [1-9]");
  }

  @Test
  void moreMinutesSaveMoney() {
    assertThat(output(WhatIf::main))
        .contains("Pasteuriser is tight")
        .containsPattern("minutes save [1-9]");
  }

  @Test
  void theRollingHorizonReceivesWhatItOrderedTwoWeeksBefore() {
    assertThat(output(RollingHorizon::main))
        .contains(
            "W2: make 0 carts, order 120 wheels",
            "W4: make 30 carts, order 0 wheels, receive 120",
            "W13:");
  }

  @Test
  void theBackgroundSolveIsCancelled() {
    assertThat(output(ProgressAndCancellation::main)).contains("gap", "FEASIBLE, CANCELLED");
  }

  @Test
  void theRushOrderIsExplained() {
    assertThat(output(ExplainInfeasibility::main))
        .contains("Period Wed is the first", "Milk in period 3", "or add");
  }

  @Test
  void theWrappedBackendCounts() {
    assertThat(output(CountingBackend::main)).containsPattern("OPTIMAL after \\d+ solves of [1-9]");
  }

  @Test
  void thisModuleUsesOnlyTheExportedApiAndHasNoCycles() {
    var all =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.github.lsms");

    noClasses()
        .that()
        .resideInAnyPackage("..examples..", "..app..", "..lsms.ortools..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.github.lsms.internal..")
        .check(all);
    slices().matching("io.github.lsms.(**)").should().beFreeOfCycles().check(all);
  }

  @Test
  void theShortProgramsStandApartFromTheApplication() {
    noClasses()
        .that()
        .resideInAPackage("..lsms.examples..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..lsms.app..")
        .check(new ClassFileImporter().importPackages("io.github.lsms.examples"));
  }

  @Test
  void theBakeryBatchesInWholePallets() {
    assertThat(output(SetupsAndLots::main))
        .startsWith("OPTIMAL")
        .contains(": 0 crackers", "100 crackers");
  }

  @Test
  void theMixerIsWashedOnlyOnce() {
    assertThat(output(Changeovers::main))
        .startsWith("Day 1, lot 1: 140 Black, after 0 minutes")
        .containsOnlyOnce("after 90 minutes");
  }

  @Test
  void theOldLatheHelpsOnTheBusyDay() {
    assertThat(output(ComponentsAndAlternates::main))
        .contains("Day 2: 30 tables draw 120 legs; the lathes turn 80 and 40");
  }

  @Test
  void theMillFollowsThePrice() {
    assertThat(output(MeteredEnergy::main))
        .contains("At 0.04: 20 sacks at 3.0", "At 0.32: 0 sacks")
        .containsPattern("saves [1-9]");
  }

  @Test
  void aStoredPlanIsStillValid() {
    assertThat(output(JsonFiles::main)).contains("breaks 0 rules");
  }

  @Test
  void theBenchWaitsForTheSawAndNobodyWorksOnTheHoliday() {
    assertThat(output(DatedOrders::main))
        .contains("Saw makes 100 from 2027-03-01T06:00", "Bench makes 100 from 2027-03-01T06:20")
        .doesNotContain("03-02");
  }

  @Test
  void theOrderWithNoPriorityWaitsForTheTubes() {
    assertThat(output(LateOrders::main))
        .startsWith("SO-2 is 1 period late: no more Tube can arrive before period 3")
        .contains("takes 40 Tube from a PURCHASE of period 1", "ready in period 4", "Total cost");
  }

  @Test
  void theWrappedBackendSolvesAPlantWithSetups() {
    Instance week = Dairy.week();
    LongAdder opened = new LongAdder();
    Instance lots =
        week.toBuilder().replace(week.product("Milk").toBuilder().setupCost(9).build()).build();
    assertThat(
            Planner.using(new CountingBackend(OrToolsBackend.auto(), opened))
                .solve(lots, SolveOptions.builder().gap(0.5).build())
                .plan())
        .isPresent();
  }
}
