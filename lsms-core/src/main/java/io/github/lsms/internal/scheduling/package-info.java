/** List scheduling of the lots of a plan, period by period. */
@NullMarked
package io.github.lsms.internal.scheduling;

import org.jspecify.annotations.NullMarked;
