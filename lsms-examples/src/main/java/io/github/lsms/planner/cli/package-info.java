/** The {@code lsms} command. */
@NullMarked
package io.github.lsms.planner.cli;

import org.jspecify.annotations.NullMarked;
