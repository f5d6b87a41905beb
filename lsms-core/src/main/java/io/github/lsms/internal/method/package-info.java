/** What every method is, and what all of them share: one incumbent and one way to end. */
@NullMarked
package io.github.lsms.internal.method;

import org.jspecify.annotations.NullMarked;
