package io.github.lsms.json;

import io.github.lsms.explain.Cause;
import io.github.lsms.explain.Explanation;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.model.Series;
import io.github.lsms.plan.Concession;
import io.github.lsms.plan.Diagnosis;
import io.github.lsms.plan.LotChange;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.Violation;
import io.github.lsms.solve.Method;
import io.github.lsms.solve.Result;
import io.github.lsms.solve.Status;
import io.github.lsms.timetable.Timetable;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** A result, or the check of a plan, as JSON of format 1. */
final class ResultJson {
  private ResultJson() {}

  static void result(JsonWriter json, Result result) throws IOException {
    json.text("method", result.method().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    json.text("status", result.status().name());
    json.text("stopReason", result.stopReason().name());
    json.number("objective", result.plan().stream().mapToDouble(Plan::objective).findFirst());
    json.number("lowerBound", result.lowerBound());
    json.number("gap", result.gap());
    json.number("twoPhaseObjective", result.twoPhaseObjective());
    json.out.writeNumberField("iterations", result.iterations());
    json.number("seconds", result.elapsed().toNanos() / 1e9);
    json.costs(result.plan().map(Plan::costs));
    Optional<List<LotChange>> changes = result.changes();
    if (changes.isPresent()) {
      json.number("changedLots", changes.get().size());
    }
    json.out.writeArrayFieldStart("periods");
    for (String label : result.instance().periodLabels()) {
      json.out.writeString(label);
    }
    json.out.writeEndArray();
    Optional<Series> prices = result.instance().energyPrice();
    if (prices.isPresent()) {
      json.series("energyPrice", result.instance().periods(), prices.get()::at);
    }
    if (result.plan().isPresent()) {
      concessions(json, result.concessions());
      plan(json, result.plan().get());
      explanation(json, result);
      if (result.timetable().isPresent()) {
        timetable(json, result.timetable().get());
      }
    }
    if (result.status() == Status.NO_PLAN) {
      violations(json, "hardestLimits", result.hardestLimits());
    }
    if (result.diagnosis().isPresent()) {
      diagnosis(json, result.diagnosis().get());
    }
  }

  static void check(JsonWriter json, Plan plan, List<Violation> violations) throws IOException {
    json.out.writeBooleanField("valid", violations.isEmpty());
    json.number("objective", plan.objective());
    json.costs(Optional.of(plan.costs()));
    violations(json, "violations", violations);
    List<Machine> assumed =
        plan.instance().machines().stream()
            .filter(
                machine ->
                    IntStream.rangeClosed(1, plan.instance().periods())
                        .anyMatch(t -> plan.isSequenceAssumed(machine, t)))
            .toList();
    if (!assumed.isEmpty()) {
      json.objects(
          "assumedSequences",
          assumed,
          machine -> {
            json.text("name", machine.name());
            sequences(json, plan, machine);
          });
    }
  }

  private static void concessions(JsonWriter json, List<Concession> concessions)
      throws IOException {
    json.objects(
        "concessions",
        concessions,
        concession -> {
          json.text("kind", concession.kind().name());
          json.name("product", concession.product());
          json.name("machine", concession.machine());
          json.name("resource", concession.resource());
          json.number("period", concession.period());
          json.number("amount", concession.amount());
          json.text("message", concession.message());
        });
  }

  private static void timetable(JsonWriter json, Timetable timetable) throws IOException {
    json.objects(
        "timetable",
        timetable.orders(),
        order -> {
          json.text("product", order.product().name());
          json.name("machine", order.machine());
          json.number("period", order.period());
          json.number("quantity", order.quantity());
          time(json, "start", timetable, order.start());
          time(json, "end", timetable, order.end());
        });
    json.objects(
        "delays",
        timetable.delays(),
        delay -> {
          json.text("product", delay.product().name());
          json.number("period", delay.period());
          json.number("quantity", delay.quantity());
        });
  }

  private static void time(JsonWriter json, String field, Timetable timetable, double minute)
      throws IOException {
    Optional<LocalDateTime> date = timetable.dateOf(minute);
    if (date.isPresent()) {
      json.text(field, DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(date.get()));
    } else {
      json.number(field, minute);
    }
  }

  private static void violations(JsonWriter json, String field, List<Violation> violations)
      throws IOException {
    json.objects(
        field,
        violations,
        violation -> {
          json.text("rule", violation.rule().name());
          json.name("product", violation.product());
          json.name("machine", violation.machine());
          json.name("resource", violation.resource());
          json.number("period", violation.period());
          json.number("amount", violation.amount());
          json.text("message", violation.message());
        });
  }

  private static void plan(JsonWriter json, Plan plan) throws IOException {
    Instance instance = plan.instance();
    int periods = instance.periods();
    json.objects(
        "machines",
        instance.machines(),
        machine -> {
          json.text("name", machine.name());
          json.series("unitTime", periods, plan.unitTime(machine)::at);
          json.series("load", periods, plan.load(machine)::at);
          json.series("utilisation", periods, t -> plan.utilisation(machine, t));
          json.series("overtime", periods, plan.overtime(machine)::at);
          json.series("setupMinutes", periods, plan.setupMinutes(machine)::at);
          json.series("energy", periods, plan.energy(machine)::at);
          if (machine.switches()) {
            json.out.writeArrayFieldStart("on");
            for (int t = 1; t <= periods; t++) {
              json.out.writeBoolean(plan.on(machine).at(t) > 0);
            }
            json.out.writeEndArray();
          }
          if (machine.hasSequence()) {
            sequences(json, plan, machine);
          }
        });
    if (!instance.resources().isEmpty()) {
      json.objects(
          "resources",
          instance.resources(),
          resource -> {
            json.text("name", resource.name());
            json.series("use", periods, plan.use(resource)::at);
          });
    }
    json.objects(
        "products",
        instance.products(),
        product -> {
          List<Machine> route = instance.route(product);
          json.text("name", product.name());
          json.out.writeObjectFieldStart("production");
          for (Machine machine : instance.machines(product)) {
            json.series(machine.name(), periods, plan.production(product, machine)::at);
          }
          json.out.writeEndObject();
          json.out.writeObjectFieldStart("wip");
          for (Machine machine : route.stream().skip(1).filter(Machine::hasWipBuffer).toList()) {
            json.series(machine.name(), periods, plan.wip(product, machine)::at);
          }
          json.out.writeEndObject();
          if (product.isBought()) {
            json.series("bought", periods, plan.bought(product)::at);
          }
          json.series("stock", periods, plan.stock(product)::at);
          json.series("backlog", periods, plan.backlog(product)::at);
          json.series("lost", periods, plan.lost(product)::at);
        });
  }

  private static void sequences(JsonWriter json, Plan plan, Machine machine) throws IOException {
    json.out.writeArrayFieldStart("sequence");
    for (int t = 1; t <= plan.instance().periods(); t++) {
      String[] names = plan.sequence(machine, t).stream().map(Product::name).toArray(String[]::new);
      json.out.writeArray(names, 0, names.length);
    }
    json.out.writeEndArray();
  }

  private static void explanation(JsonWriter json, Result result) throws IOException {
    Explanation why = Explanation.of(result.plan().orElseThrow());
    json.objects(
        "shortfalls",
        result.plan().orElseThrow().shortfalls(),
        shortfall -> {
          Cause cause = why.causeOf(shortfall);
          json.text("product", shortfall.product().name());
          json.number("period", shortfall.period());
          json.number("quantity", shortfall.quantity());
          json.text("kind", shortfall.kind().name());
          json.number("periodsLate", shortfall.periodsLate());
          json.text("cause", cause.kind().name());
          json.name("machine", cause.machine());
          json.name("part", cause.part());
          json.name("limit", cause.limit());
          json.text("message", cause.message());
        });
    json.objects(
        "bottlenecks",
        result.bottlenecks(),
        limit -> {
          json.text("kind", limit.kind().name());
          json.name("machine", limit.machine());
          json.name("product", limit.product());
          json.name("resource", limit.resource());
          json.number("period", limit.period());
          json.number("localWorth", limit.worth());
          json.out.writeBooleanField("estimate", limit.isEstimate());
          json.out.writeBooleanField("holdsSetups", limit.holdsSetups());
        });
    Optional<Result> fullSpeed = result.atFullSpeed();
    if (fullSpeed.isPresent()) {
      double objective = result.plan().orElseThrow().objective();
      json.out.writeObjectFieldStart("fullSpeed");
      json.text("status", fullSpeed.get().status().name());
      json.number(
          "saving",
          fullSpeed.get().plan().stream()
              .mapToDouble(plan -> plan.objective() - objective)
              .findFirst());
      json.out.writeEndObject();
    }
    if (result.method() == Method.TWO_PHASE) {
      json.objects(
          "cycles",
          result.cycles(),
          cycle -> {
            json.number("sp1Objective", cycle.sp1Objective());
            json.number("sp2Objective", cycle.sp2Objective());
          });
    }
  }

  private static void diagnosis(JsonWriter json, Diagnosis diagnosis) throws IOException {
    json.out.writeObjectFieldStart("diagnosis");
    json.text("message", diagnosis.message());
    json.text("cause", diagnosis.cause().name());
    json.number("firstPeriod", diagnosis.firstPeriod());
    json.name("bottleneck", diagnosis.bottleneck());
    json.name("part", diagnosis.part());
    json.out.writeBooleanField("least", diagnosis.isLeast());
    json.objects(
        "missing",
        diagnosis.missing(),
        row -> {
          json.text("product", row.product().name());
          json.number("period", row.period());
          json.number("quantity", row.quantity());
        });
    json.objects(
        "unmet",
        diagnosis.unmet(),
        row -> {
          json.text("product", row.product().name());
          json.number("period", row.period());
          json.number("quantity", row.quantity());
        });
    json.objects(
        "extraMinutes",
        diagnosis.extraMinutes(),
        row -> {
          json.text("machine", row.machine().name());
          json.number("period", row.period());
          json.number("minutes", row.minutes());
        });
    json.objects(
        "extraEnergy",
        diagnosis.extraEnergy(),
        row -> {
          json.number("period", row.period());
          json.number("kWh", row.kWh());
        });
    json.objects(
        "extraStorage",
        diagnosis.extraStorage(),
        row -> {
          json.text("field", row.field());
          json.name("product", row.product());
          json.name("machine", row.machine());
          json.number("amount", row.amount());
        });
    json.out.writeEndObject();
  }
}
