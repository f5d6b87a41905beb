/** Best effort: the easier plants that stand in for one that has no plan. */
@NullMarked
package io.github.lsms.internal.effort;

import org.jspecify.annotations.NullMarked;
