/** Calling a backend that is not trusted, and trying again when its answer does not hold. */
@NullMarked
package io.github.lsms.internal.solver;

import org.jspecify.annotations.NullMarked;
