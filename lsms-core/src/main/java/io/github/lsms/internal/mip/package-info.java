/**
 * General linear and mixed programs: stating one, and solving it on a backend that is not trusted.
 */
@NullMarked
package io.github.lsms.internal.mip;

import org.jspecify.annotations.NullMarked;
