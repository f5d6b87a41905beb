/** The experiment of the paper, with the proved optimum beside its heuristic. */
@NullMarked
package io.github.lsms.app.study;

import org.jspecify.annotations.NullMarked;
