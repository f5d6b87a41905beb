/**
 * A plant as a workbook of plain sheets. It is read by way of the JSON format, which so stays the
 * one set of rules.
 */
@NullMarked
package io.github.lsms.app.plantbook;

import org.jspecify.annotations.NullMarked;
