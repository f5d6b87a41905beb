/**
 * The steps that bound a formulation: its linear relaxation, and branch and cut on the whole of it.
 */
@NullMarked
package io.github.lsms.internal.exact;

import org.jspecify.annotations.NullMarked;
