/** What every step of a search shares: the incumbent, the turns, the thresholds and the trace. */
@NullMarked
package io.github.lsms.internal.search;

import org.jspecify.annotations.NullMarked;
