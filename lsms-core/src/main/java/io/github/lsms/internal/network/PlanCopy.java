package io.github.lsms.internal.network;

import io.github.lsms.model.Instance;
import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Plan;

/** Copies a plan to a plant that has the same products, machines and periods. */
public final class PlanCopy {
  private PlanCopy() {}

  /** All that it decides but the machines' speeds and overtime. */
  public static Plan.Builder withoutSpeeds(Plan plan, Instance to) {
    Plan.Builder copy = Plan.builder(to);
    for (Product product : to.products()) {
      copy.stock(product, plan.stock(product))
          .backlog(product, plan.backlog(product))
          .lost(product, plan.lost(product));
      if (product.isBought()) {
        copy.bought(product, plan.bought(product));
      }
      to.machines(product)
          .forEach(machine -> copy.production(product, machine, plan.production(product, machine)));
      to.route(product).stream()
          .skip(1)
          .forEach(step -> copy.wip(product, step, plan.wip(product, step)));
    }
    for (Machine machine : to.machines()) {
      for (int t = 1; t <= to.periods() && machine.hasSequence(); t++) {
        copy.sequence(machine, t, plan.sequence(machine, t));
      }
      if (machine.switches()) {
        copy.on(machine, plan.on(machine));
      }
    }
    return copy;
  }

  /** All that it decides. */
  public static Plan.Builder of(Plan plan, Instance to) {
    Plan.Builder copy = withoutSpeeds(plan, to);
    to.machines()
        .forEach(
            machine ->
                copy.unitTime(machine, plan.unitTime(machine))
                    .overtime(machine, plan.overtime(machine)));
    return copy;
  }
}
