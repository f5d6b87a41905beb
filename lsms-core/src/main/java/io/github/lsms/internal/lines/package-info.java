/** Lines that keep their setups: a bound by counting changeovers, and a search over whole runs. */
@NullMarked
package io.github.lsms.internal.lines;

import org.jspecify.annotations.NullMarked;
