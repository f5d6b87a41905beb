/** Stretches of the horizon as problems of their own, and the prices that bound their cost. */
@NullMarked
package io.github.lsms.internal.window;

import org.jspecify.annotations.NullMarked;
