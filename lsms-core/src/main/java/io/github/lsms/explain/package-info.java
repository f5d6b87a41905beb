/**
 * Why orders are late and what to do about it: customers' orders, pegging, causes, promises and
 * comparisons.
 */
@NullMarked
package io.github.lsms.explain;

import org.jspecify.annotations.NullMarked;
