/**
 * Periods as stretches of real time: buckets for dated demand, and the market's prices for each.
 */
@NullMarked
package io.github.lsms.app.calendar;

import org.jspecify.annotations.NullMarked;
