/** Demand from a planner's table, in whichever layout and spelling it comes. */
@NullMarked
package io.github.lsms.app.demand;

import org.jspecify.annotations.NullMarked;
