/** The {@code lsms} command: one application that embeds the library. It starts in {@code cli}. */
@NullMarked
package io.github.lsms.app;

import org.jspecify.annotations.NullMarked;
