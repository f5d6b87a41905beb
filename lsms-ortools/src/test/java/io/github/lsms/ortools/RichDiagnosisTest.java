package io.github.lsms.ortools;

import static io.github.lsms.ortools.Plants.PLANNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.lsms.contract.RandomPlants;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Diagnosis;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RichDiagnosisTest {
  private final Machine line = Machine.named("Line").unitTime(1).build();
  private final Product.Builder felt = Product.named("Felt").route(line);
  private final Instance.Builder plant = Instance.builder().capacity(100).machines(line);

  private Diagnosis diagnose(Product... products) {
    return PLANNER.solve(plant.products(products).build()).diagnosis().orElseThrow();
  }

  @Test
  void blamesTheSetupTime() {
    Diagnosis diagnosis = diagnose(felt.demand(60, 110).setupTime(20).build());

    assertThat(diagnosis)
        .returns(Diagnosis.Cause.SETUP_TIME, Diagnosis::cause)
        .returns(2, Diagnosis::firstPeriod)
        .returns(true, Diagnosis::isLeast);
    assertThat(diagnosis.extraMinutes().stream().mapToDouble(Diagnosis.ExtraMinutes::minutes).sum())
        .isCloseTo(10, within(1e-6));
  }

  @Test
  void blamesALotThatDoesNotFit() {
    Diagnosis diagnosis = diagnose(felt.demand(5).minLot(120).build());

    assertThat(diagnosis.cause()).isEqualTo(Diagnosis.Cause.LOT_RULE);
    assertThat(diagnosis.unmet()).extracting(Diagnosis.UnmetDemand::quantity).containsExactly(5.0);
  }

  @Test
  void followsAShortageToThePartAndDropsOnlyACustomersDemand() {
    Machine card = Machine.named("Card").unitTime(10).build();
    Product wool = Product.named("Wool").route(card).noDemand().build();
    plant.machines(line, card);
    Diagnosis diagnosis = diagnose(felt.demand(8).component(wool, 2).build(), wool);

    assertThat(diagnosis.part()).contains(wool);
    assertThat(diagnosis.bottleneck()).contains(card);
    assertThat(diagnosis.unmet())
        .extracting(row -> row.product().name() + ":" + (float) row.quantity())
        .containsExactly("Felt:3.0");
  }

  @Test
  void namesThePartWhoseLeadTimeIsTooLong() {
    Product wool = Product.named("Wool").bought().noDemand().leadTime(2).openingStock(10).build();
    Diagnosis diagnosis = diagnose(felt.demand(4, 3, 9).component(wool, 2).build(), wool);
    assertThat(diagnosis)
        .returns(Diagnosis.Cause.LEAD_TIME, Diagnosis::cause)
        .returns(2, Diagnosis::firstPeriod)
        .returns(Optional.of(wool), Diagnosis::part);
    assertThat(diagnosis.message())
        .contains("4 units of Wool are missing in period 2", "lead time of 2");
    assertThat(diagnosis.missing())
        .extracting(Diagnosis.MissingUnits::quantity)
        .containsExactly(4.0);
  }

  @Test
  void namesAFirmLotThatIsTooSmall() {
    Diagnosis diagnosis = diagnose(felt.demand(5, 5).firmLot(line, 1, 3).build());
    assertThat(diagnosis.cause()).isEqualTo(Diagnosis.Cause.FIRM_LOT);
    assertThat(diagnosis.message()).contains("2 units of Felt are missing in period 1");
  }

  @Test
  void namesAFirmLotThatDoesNotFit() {
    assertThat(diagnose(felt.demand(5, 5).firmLot(line, 2, 130).build()).message())
        .contains("The firm lot of 130 Felt on Line in period 2 takes more minutes");
  }

  @Test
  void blamesALeadTimeThatOnlyTakesTheMinutesAway() {
    assertThat(diagnose(felt.demand(0, 150).leadTime(1).build()))
        .returns(Diagnosis.Cause.LEAD_TIME, Diagnosis::cause)
        .extracting(Diagnosis::message)
        .asString()
        .contains("that of Felt", "50");
  }

  @Test
  void everyRemedyWorksWhenItIsApplied() {
    Set<Diagnosis.Cause> causes = EnumSet.noneOf(Diagnosis.Cause.class);
    for (long seed = 0; seed < Integer.getInteger("plants", 250); seed++) {
      Instance rich = RandomPlants.mixed(seed);
      PLANNER
          .solve(rich, Plants.ANY_PLAN)
          .diagnosis()
          .ifPresent(
              diagnosis -> {
                causes.add(diagnosis.cause());
                for (Instance eased :
                    List.of(
                        withMinutes(rich, diagnosis),
                        withLessDemand(rich, diagnosis),
                        withEnergy(rich, diagnosis))) {
                  assertThat(PLANNER.solve(eased, Plants.ANY_PLAN).plan().isPresent())
                      .as("%s: %s", rich.name(), diagnosis.message())
                      .isEqualTo(!eased.equals(rich));
                }
              });
    }
    assertThat(causes)
        .contains(
            Diagnosis.Cause.CAPACITY,
            Diagnosis.Cause.LOT_RULE,
            Diagnosis.Cause.ENERGY,
            Diagnosis.Cause.LEAD_TIME,
            Diagnosis.Cause.FIRM_LOT);
  }

  private static Instance withMinutes(Instance plant, Diagnosis diagnosis) {
    Instance eased = plant;
    for (Diagnosis.ExtraMinutes row : diagnosis.extraMinutes()) {
      eased =
          Plants.withMinutes(
              eased, eased.machine(row.machine().name()), row.period(), row.minutes());
    }
    return eased;
  }

  private static Instance withLessDemand(Instance plant, Diagnosis diagnosis) {
    Instance eased = plant;
    for (Diagnosis.UnmetDemand row : diagnosis.unmet()) {
      Product product = eased.product(row.product().name());
      double backlog = row.period() == 1 ? Math.min(row.quantity(), product.openingBacklog()) : 0;
      eased =
          eased.toBuilder()
              .replace(
                  product.toBuilder()
                      .openingBacklog(product.openingBacklog() - backlog)
                      .demand(
                          Plants.plus(
                              product.demand(),
                              plant.periods(),
                              row.period(),
                              backlog - row.quantity()))
                      .build())
              .build();
    }
    return eased;
  }

  private static Instance withEnergy(Instance plant, Diagnosis diagnosis) {
    Instance eased = plant;
    for (Diagnosis.ExtraEnergy row : diagnosis.extraEnergy()) {
      eased =
          eased.toBuilder()
              .maxEnergy(
                  Plants.plus(
                      eased.maxEnergy().orElseThrow(), plant.periods(), row.period(), row.kWh()))
              .build();
    }
    return eased;
  }
}
