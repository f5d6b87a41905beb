/** Plans as CSV and xlsx, written and read back. */
@NullMarked
package io.github.lsms.planner.sheets;

import org.jspecify.annotations.NullMarked;
