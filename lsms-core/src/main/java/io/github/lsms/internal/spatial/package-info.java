/** Spatial branch and bound on the concave speed cost of the paper's model, window by window. */
@NullMarked
package io.github.lsms.internal.spatial;

import org.jspecify.annotations.NullMarked;
