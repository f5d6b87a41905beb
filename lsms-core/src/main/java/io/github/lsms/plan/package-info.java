/**
 * Plans, their costs, the checker, and the explanations of a tight or infeasible plant. All values
 * are immutable and thread-safe; builders are not thread-safe. Periods count from 1.
 */
@NullMarked
package io.github.lsms.plan;

import org.jspecify.annotations.NullMarked;
