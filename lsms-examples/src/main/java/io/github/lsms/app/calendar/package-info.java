/** Periods: their kinds and order, and as stretches of real time with their shifts. */
@NullMarked
package io.github.lsms.app.calendar;

import org.jspecify.annotations.NullMarked;
