/** Shifts and dates, and the timetable that gives each order of a plan its start and its end. */
@NullMarked
package io.github.lsms.timetable;

import org.jspecify.annotations.NullMarked;
