/** SP1, the linear program that chooses production, with every answer verified. */
@NullMarked
package io.github.lsms.internal.sp1;

import org.jspecify.annotations.NullMarked;
