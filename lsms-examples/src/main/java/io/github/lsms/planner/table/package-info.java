/** Text tables and workbooks, read as grids of cells. */
@NullMarked
package io.github.lsms.planner.table;

import org.jspecify.annotations.NullMarked;
