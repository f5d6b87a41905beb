/**
 * Prices on the limits that products share. At any prices the products come apart, each has a
 * cheapest plan that is quick to find, and their costs add up to a true bound.
 */
@NullMarked
package io.github.lsms.internal.prices;

import org.jspecify.annotations.NullMarked;
