/** The time limit, the cancellation and the threads of one solve. */
@NullMarked
package io.github.lsms.internal.clock;

import org.jspecify.annotations.NullMarked;
