package io.github.lsms.internal.formulation;

import io.github.lsms.internal.network.Limit;

/**
 * A column by which one limit in one period may be exceeded. It is fixed at 0 unless a remedy, the
 * worth of the limit or a way towards a first plan is sought.
 *
 * @param most enough to lift the limit altogether
 */
public record ElasticSlack(Limit limit, int period, int column, double most) {}
