/** Plans that are built one reservation at a time, each with its parts and its minutes. */
@NullMarked
package io.github.lsms.internal.reserve;

import org.jspecify.annotations.NullMarked;
