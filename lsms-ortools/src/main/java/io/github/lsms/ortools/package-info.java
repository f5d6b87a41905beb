/** The backend on the GLOP and CLP solvers of Google OR-Tools. */
@NullMarked
package io.github.lsms.ortools;

import org.jspecify.annotations.NullMarked;
