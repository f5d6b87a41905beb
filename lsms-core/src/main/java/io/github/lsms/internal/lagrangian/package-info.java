/**
 * Lagrangian relaxation: the dual, each product's subproblem, and the plans and proofs that come
 * from multipliers alone.
 */
@NullMarked
package io.github.lsms.internal.lagrangian;

import org.jspecify.annotations.NullMarked;
