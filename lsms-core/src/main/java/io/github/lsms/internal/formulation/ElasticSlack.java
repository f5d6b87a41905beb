package io.github.lsms.internal.formulation;

import io.github.lsms.model.Machine;
import io.github.lsms.model.Product;
import io.github.lsms.plan.Bottleneck;
import java.util.Optional;

/**
 * A column by which one limit in one period may be exceeded. It is fixed at 0 unless a remedy, the
 * worth of the limit or a way towards a first plan is sought.
 *
 * @param most enough to lift the limit altogether
 */
public record ElasticSlack(
    Bottleneck.Kind kind,
    Optional<Machine> machine,
    Optional<Product> product,
    int period,
    int column,
    double most) {}
