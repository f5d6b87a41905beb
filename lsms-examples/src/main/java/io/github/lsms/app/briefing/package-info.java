/** What a planner is told of a result: its exceptions, its orders and its busiest machines. */
@NullMarked
package io.github.lsms.app.briefing;

import org.jspecify.annotations.NullMarked;
