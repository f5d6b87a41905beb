/** Which steps a search takes, and in what order. */
@NullMarked
package io.github.lsms.internal.strategy;

import org.jspecify.annotations.NullMarked;
