package io.github.lsms.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.lsms.app.display.Figures;
import io.github.lsms.app.display.Table;
import io.github.lsms.app.io.BadInputException;
import io.github.lsms.app.names.Names;
import io.github.lsms.explain.Promise;
import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;
import io.github.lsms.plan.PlanChecker;
import io.github.lsms.plan.Violation;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "promise",
    description =
        "Say by when a new order can be delivered with no other demand served later, and what it adds to the cost.",
    sortOptions = false,
    abbreviateSynopsis = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PromiseCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "PLANT", description = "The instance file.")
  private Path plantFile;

  @Parameters(
      index = "1",
      paramLabel = "PLAN",
      description = "Its plan, as 'solve --out' writes it.")
  private Path planFile;

  @Parameters(index = "2", paramLabel = "PRODUCT", description = "The product that is ordered.")
  private String product;

  @Parameters(index = "3", paramLabel = "QUANTITY", description = "Its units.")
  private double quantity;

  @Option(names = "--json", description = "Print the promise as JSON.")
  private boolean json;

  @Mixin private Inputs inputs;

  @Override
  public Integer call() {
    Flags.require(spec, quantity > 0 && Double.isFinite(quantity), "QUANTITY", "above 0");
    PrintWriter err = spec.commandLine().getErr();
    Instance plant = inputs.read(plantFile, err).instance();
    Names<Product> products = new Names<>(plant.products(), Product::name);
    String name =
        products
            .find(product)
            .orElseThrow(
                () ->
                    new BadInputException(
                        plantFile.toString(), products.unknown("product", product)))
            .name();
    Plan plan = CheckCommand.readPlan(planFile, plant, false, inputs, err);
    List<Violation> broken = PlanChecker.check(plan);
    if (broken.stream()
        .anyMatch(
            found ->
                found.rule() == Violation.Rule.STOCK_BALANCE
                    || found.rule() == Violation.Rule.WIP_BALANCE)) {
      throw new BadInputException(
          planFile.toString(),
          "was made for other demand, stock or receipts, so give the same tables as to 'solve': "
              + broken.get(0).message());
    } else if (!broken.isEmpty()) {
      Inputs.warnings(err)
          .accept(
              planFile
                  + ": breaks the rules in "
                  + Figures.count(broken.size(), "place")
                  + " already; 'lsms check' lists them");
    }
    Optional<Promise> promise = Promise.of(plan, name, quantity);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(asJson(name, plan, promise));
    } else {
      print(Figures.quantity(quantity) + " " + name, plan, promise, out);
    }
    return promise.isPresent() ? ExitCode.OK : ExitCode.INFEASIBLE;
  }

  private static void print(String order, Plan plan, Optional<Promise> promise, PrintWriter out) {
    List<String> labels = plan.instance().periodLabels();
    out.println(
        Table.harmless(
            promise
                .map(
                    kept ->
                        order
                            + " can be delivered by the end of period "
                            + labels.get(kept.period() - 1)
                            + ", with no other demand served later. That adds "
                            + Figures.money(kept.addedCost())
                            + " to the cost.")
                .orElse(
                    order
                        + " cannot be delivered by the end of period "
                        + labels.get(labels.size() - 1)
                        + " beside the lots of this plan. A new solve with the order may move other lots for it.")));
    promise
        .map(kept -> kept.plan().changesFrom(plan))
        .filter(changes -> !changes.isEmpty())
        .ifPresent(
            changes ->
                new Table(
                        "Lots and purchases to add",
                        List.of("Period", "Product", "Machine", "Was", "Becomes"),
                        3,
                        changes.stream()
                            .map(
                                lot ->
                                    List.of(
                                        labels.get(lot.period() - 1),
                                        lot.product().name(),
                                        lot.machine().map(Machine::name).orElse("bought"),
                                        Figures.quantity(lot.before()),
                                        Figures.quantity(lot.after())))
                            .toList())
                    .print(out));
  }

  private ObjectNode asJson(String name, Plan plan, Optional<Promise> promise) {
    ObjectNode answer =
        JsonNodeFactory.instance.objectNode().put("product", name).put("quantity", quantity);
    answer.put("period", promise.map(Promise::period).orElse(null));
    promise.ifPresent(
        kept -> {
          answer
              .put("label", plan.instance().periodLabels().get(kept.period() - 1))
              .put("addedCost", kept.addedCost());
          ArrayNode lots = answer.putArray("lots");
          kept.plan()
              .changesFrom(plan)
              .forEach(
                  lot ->
                      lots.addObject()
                          .put("product", lot.product().name())
                          .put("machine", lot.machine().map(Machine::name).orElse(null))
                          .put("period", lot.period())
                          .put("before", lot.before())
                          .put("after", lot.after()));
        });
    return answer;
  }
}
