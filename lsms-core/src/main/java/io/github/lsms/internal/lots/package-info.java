/** The search of a formulation: prices, cuts, a first plan, fix-and-optimize, and a proof. */
@NullMarked
package io.github.lsms.internal.lots;

import org.jspecify.annotations.NullMarked;
