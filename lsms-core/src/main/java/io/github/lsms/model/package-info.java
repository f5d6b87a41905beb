/**
 * The plant and its demand. All values are immutable and thread-safe; builders are not thread-safe.
 * Time is in minutes, periods count from 1, and quantities and money are in units of your choice.
 */
@NullMarked
package io.github.lsms.model;

import org.jspecify.annotations.NullMarked;
