/** The paper's Two-Phase method. */
@NullMarked
package io.github.lsms.internal.twophase;

import org.jspecify.annotations.NullMarked;
