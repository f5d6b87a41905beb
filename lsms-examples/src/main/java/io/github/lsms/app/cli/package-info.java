/** The {@code lsms} command. */
@NullMarked
package io.github.lsms.app.cli;

import org.jspecify.annotations.NullMarked;
