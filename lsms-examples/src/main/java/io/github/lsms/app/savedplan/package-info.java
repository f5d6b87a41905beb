/** Plans as CSV and xlsx, written and read back. */
@NullMarked
package io.github.lsms.app.savedplan;

import org.jspecify.annotations.NullMarked;
