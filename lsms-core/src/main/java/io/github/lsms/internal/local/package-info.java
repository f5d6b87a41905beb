/** Construction and local search on the network itself, with no program. */
@NullMarked
package io.github.lsms.internal.local;

import org.jspecify.annotations.NullMarked;
