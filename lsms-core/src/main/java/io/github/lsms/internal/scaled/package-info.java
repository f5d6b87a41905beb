/** A plant as the methods see it: stages, stores and speed curves, in units that suit a solver. */
@NullMarked
package io.github.lsms.internal.scaled;

import org.jspecify.annotations.NullMarked;
