/** Solving an instance. Start at {@link io.github.lsms.solve.Planner}. */
@NullMarked
package io.github.lsms.solve;

import org.jspecify.annotations.NullMarked;
