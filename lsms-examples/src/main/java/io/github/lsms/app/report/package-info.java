/** Pages that work offline: the report of a result, and the charts and tables that pages share. */
@NullMarked
package io.github.lsms.app.report;

import org.jspecify.annotations.NullMarked;
