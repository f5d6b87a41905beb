/** Any CSV or xlsx file as a grid of cells, with the numbers and dates in them. */
@NullMarked
package io.github.lsms.app.spreadsheet;

import org.jspecify.annotations.NullMarked;
