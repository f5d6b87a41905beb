/** A machine that makes one batch in a period: its bound and its dynamic program. */
@NullMarked
package io.github.lsms.internal.batches;

import org.jspecify.annotations.NullMarked;
