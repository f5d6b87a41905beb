/** Large neighbourhood search on a formulation: fix-and-optimize and its relatives. */
@NullMarked
package io.github.lsms.internal.lns;

import org.jspecify.annotations.NullMarked;
