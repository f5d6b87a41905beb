/** Short programs that each show one use of the library. */
@NullMarked
package io.github.lsms.examples;

import org.jspecify.annotations.NullMarked;
