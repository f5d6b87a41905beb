/**
 * Results in words and tables for a person, shared by the terminal, the workbook and the report.
 */
@NullMarked
package io.github.lsms.app.display;

import org.jspecify.annotations.NullMarked;
