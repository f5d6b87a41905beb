/** Finding a name as a person typed it, and suggesting the one that was meant. */
@NullMarked
package io.github.lsms.app.names;

import org.jspecify.annotations.NullMarked;
